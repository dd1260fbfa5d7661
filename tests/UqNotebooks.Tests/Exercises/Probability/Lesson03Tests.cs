using UqNotebooks.Display;
using UqNotebooks.Probability;
using static UqNotebooks.Tests.Exercises.Hints;

namespace UqNotebooks.Tests.Exercises;

public class Lesson03Tests
{
    [Fact]
    public void Relative_entropy_is_marked()
    {
        static Verdict Summing(Func<double, double, double> term) =>
            Lesson03.CheckLackOfInformation((p, q) => p.Zip(q, term).Sum());

        Accepted(Summing((p, q) => Math.Log(Math.Pow(p / q, p))));
        Hinted("swapped", Summing((p, q) => Math.Log(Math.Pow(q / p, q))));
        Hinted("upside down", Summing((p, q) => Math.Log(Math.Pow(q / p, p))));
        Hinted("in bits", Summing((p, q) => Math.Log2(Math.Pow(p / q, p))));
        Hinted("true probability is zero", Summing((p, q) => p * (Math.Log(p) - Math.Log(q))));
        Hinted("really is infinite", Summing((p, q) => p * q == 0 ? 0 : p * Math.Log(p / q)));
        Hinted("Subtract the entropy", Summing((p, q) => -p * Math.Log(q)));
        Hinted("entropy difference", Summing((p, q) => Math.Log(Math.Pow(p, p) / Math.Pow(q, q))));
    }

    [Fact]
    public void Signal_and_dispersion_are_marked()
    {
        // The answer picks, from the true and the model's variance, what to divide by and which ratio to use.
        static Verdict Using(Func<double, double, (double Divisor, double Ratio)> pick, double half = 0.5) =>
            Lesson03.CheckSignalAndDispersion(
                (p, q) =>
                {
                    var (divisor, ratio) = pick(p.Variance, q.Variance);
                    return (half * Math.Pow(p.Mean - q.Mean, 2) / divisor, half * (ratio - Math.Log(Math.E * ratio)));
                }
            );

        static (double, double) WithIntegerHalfInDispersion(Gaussian p, Gaussian q)
        {
            double signal = Math.Pow(p.Mean - q.Mean, 2) / (2 * q.Variance);
            double ratio = p.Variance / q.Variance;
            return (signal, 1 / 2 * (ratio - 1 - Math.Log(ratio)));
        }

        Accepted(Using((truth, model) => (model, truth / model)));
        Hinted("swapped", Using((truth, model) => (truth, model / truth)));
        Hinted("not the truth's", Using((truth, model) => (truth, truth / model)));
        Hinted("upside down", Using((truth, model) => (model, model / truth)));
        Hinted("standard deviations", Using((truth, model) => (Math.Sqrt(model), Math.Sqrt(truth / model))));
        Hinted("their factor", Using((truth, model) => (model, truth / model), half: 1));
        Hinted("dispersion came out as zero", Lesson03.CheckSignalAndDispersion(WithIntegerHalfInDispersion));
        Hinted("write 0.5", Using((truth, model) => (model, truth / model), half: 1 / 2));
    }

    [Fact]
    public void The_floor_is_marked()
    {
        static Verdict Using(Func<double, double, double> raise, Func<double[], double[], double> divisor) =>
            Lesson03.CheckFloor(
                (x, p, epsilon) =>
                {
                    double[] raised = Array.ConvertAll(p, value => raise(value, epsilon));
                    return Array.ConvertAll(raised, value => value / divisor(x, raised));
                }
            );

        Accepted(Using(Math.Max, Grid.Integrate));
        Hinted("added area", Using(Math.Max, (_, _) => 1));
        Hinted("knows the spacing", Using(Math.Max, (_, raised) => raised.Sum()));
        Hinted("everywhere", Using((value, epsilon) => value + epsilon, Grid.Integrate));
        Hinted("only the zeros", Using((value, epsilon) => value > 0 ? value : epsilon, Grid.Integrate));
    }
}
