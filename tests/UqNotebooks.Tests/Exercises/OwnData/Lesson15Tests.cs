using UqNotebooks.Display;
using static UqNotebooks.Tests.Exercises.Hints;

namespace UqNotebooks.Tests.Exercises;

public class Lesson15Tests
{
    [Fact]
    public void The_cycle_is_marked()
    {
        static double[] Cycle(double[] values, int period, int end, bool skipGaps = true)
        {
            double[] sums = new double[period];
            double[] counts = new double[period];
            foreach (int i in Enumerable.Range(0, end).Where(i => !skipGaps || !double.IsNaN(values[i])))
            {
                sums[i % period] += values[i];
                counts[i % period]++;
            }

            return [.. sums.Zip(counts, (sum, count) => sum / count)];
        }

        Accepted(Lesson15.CheckCycle((values, period, split) => Cycle(values, period, split)));
        Hinted("have leaked", Lesson15.CheckCycle((values, period, _) => Cycle(values, period, values.Length)));
        Hinted(
            "One value has leaked",
            Lesson15.CheckCycle((values, period, split) => Cycle(values, period, split + 1))
        );
        Hinted("spoils", Lesson15.CheckCycle((values, period, split) => Cycle(values, period, split, skipGaps: false)));
        Hinted(
            "not a zero",
            Lesson15.CheckCycle(
                (values, period, split) => Cycle([.. values.Select(x => double.IsNaN(x) ? 0 : x)], period, split)
            )
        );
    }

    [Fact]
    public void The_coverage_is_marked()
    {
        static int Inside(double[] errors, double[] variances) =>
            errors.Where((e, i) => e * e / variances[i] < 3.8415).Count();

        Accepted(Lesson15.CheckCoverage((errors, variances) => (double)Inside(errors, variances) / errors.Length));
        Hinted(
            "square root",
            Lesson15.CheckCoverage(
                (errors, variances) => (double)Inside(errors, [.. variances.Select(r => r * r)]) / errors.Length
            )
        );
        Hinted(
            "either side",
            Lesson15.CheckCoverage(
                (errors, variances) =>
                    (double)Inside([.. errors.Select(e => Math.Max(e, 0))], variances) / errors.Length
            )
        );
        Hinted(
            "percentage",
            Lesson15.CheckCoverage((errors, variances) => 100.0 * Inside(errors, variances) / errors.Length)
        );
        Hinted(
            "rounded down",
            Lesson15.CheckCoverage((errors, variances) => Inside(errors, variances) / errors.Length)
        );
    }

    [Fact]
    public void The_ensemble_crps_is_marked()
    {
        // The defining integral, exact because the integrand is constant between neighbouring points.
        static double Integral(double[] members, double outcome)
        {
            double[] edges = [.. members.Append(outcome).Order()];
            double ShareUpTo(double point) => (double)members.Count(x => x <= point) / members.Length;
            double Gap(double point) => ShareUpTo(point) - (outcome <= point ? 1 : 0);
            return edges.Zip(edges.Skip(1), (from, to) => (to - from) * Math.Pow(Gap(from), 2)).Sum();
        }

        static double Miss(double[] members, double outcome) =>
            members.Sum(x => Math.Abs(outcome - x)) / members.Length;
        static double HalfSpread(double[] members) => Miss(members, 0) - Integral(members, 0);

        Accepted(Lesson15.CheckEnsembleCrps(Integral));
        Hinted("first term alone", Lesson15.CheckEnsembleCrps(Miss));
        Hinted(
            "one half",
            Lesson15.CheckEnsembleCrps((members, outcome) => Integral(members, outcome) - HalfSpread(members))
        );
        Hinted(
            "fair",
            Lesson15.CheckEnsembleCrps(
                (members, outcome) => Integral(members, outcome) - HalfSpread(members) / (members.Length - 1)
            )
        );
        Hinted(
            "then average",
            Lesson15.CheckEnsembleCrps((members, outcome) => Miss([members.Average()], outcome) - HalfSpread(members))
        );
    }
}
