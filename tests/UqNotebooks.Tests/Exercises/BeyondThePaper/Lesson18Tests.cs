using UqNotebooks.Display;
using UqNotebooks.Probability;
using static UqNotebooks.Tests.Exercises.Hints;

namespace UqNotebooks.Tests.Exercises;

public class Lesson18Tests
{
    [Fact]
    public void The_prior_variance_is_marked()
    {
        static double Variance(int kx, int ky, double side, double r) =>
            2 * Math.PI * Math.PI * r * (1 + kx * kx + ky * ky) / side / side;
        static Verdict Mark(double cycle = Math.Tau, double added = 1, double power = 2, double share = 0.5) =>
            Lesson18.CheckPriorVariance(
                (kx, ky, side, r) => share * r * Math.Pow(cycle / side * Math.Sqrt(kx * kx + ky * ky + added), power)
            );

        Accepted(Mark());
        Accepted(Lesson18.CheckPriorVariance(Variance));
        Hinted("two parts share it", Mark(share: 1));
        Hinted("by s²", Mark(power: 1));
        Hinted("by s²", Mark(power: 1, share: 1));
        Hinted("|k|² + 1", Mark(added: 0));
        Hinted("its 2π", Mark(cycle: 1));
        Hinted("Find the factor", Mark(power: -2));
        Hinted("side that is given", Lesson18.CheckPriorVariance((kx, ky, _, r) => Variance(kx, ky, 1000, r)));
        Hinted("Return the variance", Lesson18.CheckPriorVariance((x, y, l, r) => Math.Sqrt(Variance(x, y, l, r))));
    }

    [Fact]
    public void The_tracer_noise_is_marked()
    {
        static double Rms(IEnumerable<double> values) => Math.Sqrt(values.Average(x => x * x));
        static Verdict Mark(double power) => Lesson18.CheckTracerNoise((e, gap) => Rms(e) * Math.Pow(gap, power));
        static Verdict MarkSize(Func<double[], double> size) =>
            Lesson18.CheckTracerNoise((e, gap) => size(e) * Math.Sqrt(gap));

        Accepted(Mark(0.5));
        Accepted(Lesson18.CheckTracerNoise((e, gap) => Rms(e.Select(x => x * gap)) / Math.Sqrt(gap)));
        Hinted("also depends on Δt", Mark(0));
        Hinted("must multiply", Mark(-0.5));
        Hinted("in proportion", Mark(1));
        Hinted("square root", Lesson18.CheckTracerNoise((e, gap) => Rms(e) * Rms(e) * gap));
        Hinted("steady error", MarkSize(e => Rms(e.Select(x => x - e.Average()))));
        Hinted("steady error", MarkSize(e => Math.Sqrt(e.Sum(x => Math.Pow(x - e.Average(), 2)) / (e.Length - 1))));
        Hinted("squared misfits", MarkSize(e => e.Average(Math.Abs)));
        Hinted("squared misfits", Lesson18.CheckTracerNoise((e, _) => Rms(e) * Math.Sqrt(3)));
    }

    [Fact]
    public void The_crowded_drifters_are_marked()
    {
        // The learner's mean squared error, from the gain, the prior's variance, and the shared and own variances
        static Verdict Mark(Func<double, double, double, double, int, double> actual) =>
            Lesson18.CheckCrowdedDrifters(
                (r, shared, own, n) =>
                {
                    double gain = n * r / (n * r + shared + own);
                    return (r - gain * r, actual(gain, r, shared, own, n));
                }
            );
        static (double, double) Knowing(double r, double shared, double own, int n) =>
            (1 / (1 / r + 1 / (shared + own / n)), 1 / (1 / r + 1 / (shared + own / n)));
        static (double, double) Roots((double First, double Second) pair) =>
            (Math.Sqrt(pair.First), Math.Sqrt(pair.Second));

        Accepted(Lesson18.CheckCrowdedDrifters(ByPrecisions));
        Accepted(Mark((k, r, shared, own, n) => (1 - k) * (1 - k) * r + k * k * (shared + own / n)));
        Hinted("does not shrink the shared", Mark((k, r, _, _, _) => (1 - k) * r));
        Hinted("also misses", Mark((k, _, shared, own, n) => k * k * (shared + own / n)));
        Hinted("does shrink those", Mark((k, r, shared, own, _) => (1 - k) * (1 - k) * r + k * k * (shared + own)));
        Hinted("gain squared", Mark((k, r, shared, own, n) => (1 - k) * r + k * (shared + own / n)));
        Hinted("Subtract the truth", Mark((k, r, shared, _, _) => (1 - k) * r + shared));
        Hinted("the best gain", Mark((_, r, shared, own, n) => Knowing(r, shared, own, n).Item2));
        Hinted("knows of the shared", Lesson18.CheckCrowdedDrifters(Knowing));
        Hinted("square roots", Lesson18.CheckCrowdedDrifters((r, s, own, n) => Roots(ByPrecisions(r, s, own, n))));
    }

    [Fact]
    public void The_accepted_error_of_crowded_drifters_is_that_of_a_simulation()
    {
        var random = new SeededRandom(1);
        double SquaredError(int trial)
        {
            double truth = 4 * random.Normal();
            double shared = Math.Sqrt(3) * random.Normal();
            (double mean, double variance) = (0, 16);
            for (int drifter = 0; drifter < 10; drifter++)
            {
                double gain = variance / (variance + 4);
                mean += gain * (truth + shared + random.Normal() - mean);
                variance *= 1 - gain;
            }

            return (mean - truth) * (mean - truth);
        }

        var errors = Moments.Of(Enumerable.Range(0, 40_000).Select(SquaredError));
        Expect.WithinSamplingError(ByPrecisions(16, 3, 1, 10).Actual, errors.Mean, errors.StandardDeviation / 200);
    }

    // The stated variance, plus what the covariances between the readings add
    private static (double Stated, double Actual) ByPrecisions(double r, double shared, double own, int n)
    {
        double stated = 1 / (1 / r + n / (shared + own));
        double weight = stated / (shared + own);
        return (stated, stated + n * (n - 1) * weight * weight * shared);
    }
}
