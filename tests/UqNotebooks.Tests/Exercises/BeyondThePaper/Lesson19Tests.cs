using MathNet.Numerics.LinearAlgebra;
using UqNotebooks.Assimilation;
using UqNotebooks.Display;
using UqNotebooks.Probability;
using static UqNotebooks.Tests.Exercises.Hints;

namespace UqNotebooks.Tests.Exercises;

public class Lesson19Tests
{
    [Fact]
    public void The_gain_of_a_site_is_marked()
    {
        Accepted(Lesson19.CheckSiteGain((u, v, c, noise, t) => Gain(u, v, c, noise * noise / t)));
        Hinted("half of the", Lesson19.CheckSiteGain((u, v, c, noise, t) => 2 * Gain(u, v, c, noise * noise / t)));
        Hinted("bits", Lesson19.CheckSiteGain((u, v, c, s, t) => Gain(u, v, c, s * s / t) * Math.Log2(Math.E)));
        Hinted("correlated", Lesson19.CheckSiteGain((u, v, _, noise, t) => Gain(u, v, 0, noise * noise / t)));
        Hinted("of a move", Lesson19.CheckSiteGain((u, v, c, noise, t) => Gain(u, v, c, noise * noise * t)));
        Hinted("longer time", Lesson19.CheckSiteGain((u, v, c, noise, _) => Gain(u, v, c, noise * noise)));
        Hinted("squared", Lesson19.CheckSiteGain((u, v, c, noise, t) => Gain(u, v, c, noise / t)));
        Hinted("as the spread", Lesson19.CheckSiteGain((u, v, _, noise, t) => Gain(u + v, 0, 0, noise * noise / t)));
        Hinted("add 1", Lesson19.CheckSiteGain((u, v, c, s, t) => Math.Log((u * v - c * c) * t * t / Math.Pow(s, 4))));

        // The gain of u, and then that of v given u
        Accepted(
            Lesson19.CheckSiteGain(
                (u, v, c, noise, t) =>
                {
                    double r = noise * noise / t;
                    return Math.Log(1 + u / r) / 2 + Math.Log(1 + (v - c * c / (u + r)) / r) / 2;
                }
            )
        );
    }

    [Fact]
    public void One_more_drifter_is_marked()
    {
        Accepted(Lesson19.CheckOneMore(OneMore));
        Accepted(Lesson19.CheckOneMore((v, r, n) => Math.Log(Math.Sqrt((r + (n + 1) * v) / (r + n * v)))));
        Hinted("first reading's", Lesson19.CheckOneMore((v, r, _) => OneMore(v, r, 0)));
        Hinted("all the readings", Lesson19.CheckOneMore((v, r, n) => OneMore(v, r / (n + 1), 0)));
        Hinted("one too many", Lesson19.CheckOneMore((v, r, n) => OneMore(v, r, n + 1)));
        Hinted("comes after it", Lesson19.CheckOneMore((v, r, n) => OneMore(v, r, n - 1)));
        Hinted("huge variance", Lesson19.CheckOneMore((_, _, n) => Math.Log((n + 1.0) / n) / 2));
        Hinted("half of the", Lesson19.CheckOneMore((v, r, n) => 2 * OneMore(v, r, n)));
        Hinted("precision", Lesson19.CheckOneMore((v, r, n) => OneMore(v / (n + 1), r, 0)));
    }

    [Fact]
    public void The_repaired_planner_is_marked()
    {
        Accepted(Planner(ByBayes));
        Accepted(Planner((cov, b, r) => cov.MapIndexed((i, j, x) => x - cov[i, b] * cov[b, j] / (cov[b, b] + r))));
        Hinted(
            "Compare her update",
            Planner((cov, b, r) => cov.MapIndexed((i, j, x) => i == b && j == b ? x * r / (x + r) : x))
        );
        Hinted(
            "covariances change too",
            Planner(
                (cov, b, r) => cov.MapIndexed((i, j, x) => i == j ? x - cov[i, b] * cov[i, b] / (cov[b, b] + r) : x)
            )
        );
        Hinted("perfect meter", Planner((cov, b, _) => ByBayes(cov, b, 0)));
        Hinted("never changes", Planner((cov, _, _) => cov));
        Hinted("Subtract", Planner((cov, b, r) => 2 * cov - ByBayes(cov, b, r)));
        Hinted("before you change R", Planner((cov, b, r) => cov * r / (cov[b, b] + r)));
        Hinted("before you change R", Planner(OverwritingAsItGoes));
    }

    private static double Gain(double u, double v, double c, double r)
    {
        var velocity = Matrix<double>.Build.DenseOfRowArrays([u, c], [c, v]);
        return Math.Log((Matrix<double>.Build.DenseIdentity(2) + velocity / r).Determinant()) / 2;
    }

    private static double OneMore(double variance, double r, int earlier)
    {
        double left = 1 / (1 / variance + earlier / r);
        return Math.Log(1 + left / r) / 2;
    }

    private static Matrix<double> ByBayes(Matrix<double> covariance, int station, double r)
    {
        var prior = new MultivariateGaussian(new double[covariance.RowCount], covariance);
        var row = Matrix<double>.Build.Dense(1, prior.Dimension, (_, j) => j == station ? 1 : 0);
        return Bayes.Update(prior, new LinearSensor(row, [r]), new double[1]).Covariance;
    }

    private static Matrix<double> OverwritingAsItGoes(Matrix<double> cov, int b, double r)
    {
        foreach (var (i, j, _) in cov.EnumerateIndexed().ToArray())
        {
            cov[i, j] -= cov[i, b] * cov[b, j] / (cov[b, b] + r);
        }

        return cov;
    }

    private static Verdict Planner(Func<Matrix<double>, int, double, Matrix<double>> update) =>
        Lesson19.CheckPlannedGains(
            (covariance, r, count) =>
            {
                List<double> gains = [];
                while (gains.Count < count)
                {
                    int best = Enumerable.Range(0, covariance.RowCount).MaxBy(i => covariance[i, i]);
                    gains.Add(OneMore(covariance[best, best], r, earlier: 0));
                    covariance = update(covariance, best, r);
                }

                return [.. gains];
            }
        );
}
