using UqNotebooks.Display;
using UqNotebooks.Flows;
using UqNotebooks.Probability;
using static UqNotebooks.Tests.Exercises.Hints;

namespace UqNotebooks.Tests.Exercises;

public class Lesson09Tests
{
    [Fact]
    public void The_extra_information_is_marked()
    {
        Accepted(
            Lesson09.CheckExtraNats((k, before, after) => Flow(k).Dimension * Math.Log(Math.Sqrt(after / before)) / 2)
        );
        Hinted("24 numbers", Lesson09.CheckExtraNats((_, before, after) => 6 * Math.Log(after) - 6 * Math.Log(before)));
        Hinted(
            "stands still",
            Lesson09.CheckExtraNats((k, before, after) => Flow(k).Dimension * Math.Log(after / before) / 2)
        );
        Hinted(
            "(0, 0)",
            Lesson09.CheckExtraNats((k, before, after) => Math.Pow(2 * k + 1, 2) * Math.Log(after / before) / 4)
        );
        Hinted(
            "two real numbers",
            Lesson09.CheckExtraNats((k, before, after) => Flow(k).Wavenumbers.Count * Math.Log(after / before) / 4)
        );
    }

    [Fact]
    public void The_score_is_marked()
    {
        Accepted(Lesson09.CheckScore((errors, variances) => Mahalanobis(errors, variances) / errors.Length));
        Hinted("the total", Lesson09.CheckScore(Mahalanobis));
        Hinted(
            "squares already",
            Lesson09.CheckScore((errors, variances) => errors.Select((e, i) => Math.Pow(e / variances[i], 2)).Average())
        );
        Hinted(
            "before you average",
            Lesson09.CheckScore((errors, variances) => errors.Average(e => e * e) / variances.Average())
        );
    }

    [Fact]
    public void The_size_of_the_fleet_is_marked()
    {
        Accepted(
            Lesson09.CheckTracersNeeded(
                (tracers, error, target) => Math.Pow(target / (error * Math.Pow(tracers, 0.25)), -4)
            )
        );
        Hinted(
            "square root",
            Lesson09.CheckTracersNeeded((tracers, error, target) => tracers * error * error / (target * target))
        );
        Hinted(
            "upside down",
            Lesson09.CheckTracersNeeded((tracers, error, target) => tracers / Math.Pow(error / target, 4))
        );
        Hinted(
            "fourth power",
            Lesson09.CheckTracersNeeded((tracers, error, target) => tracers * Math.Sqrt(Math.Sqrt(error / target)))
        );
    }

    private static RandomFlow Flow(int maxWavenumber) => new(maxWavenumber, damping: 0.5, noise: 0.5);

    private static double Mahalanobis(double[] errors, double[] variances) =>
        MultivariateGaussian.Independent(new double[errors.Length], variances).SquaredMahalanobis(errors);
}
