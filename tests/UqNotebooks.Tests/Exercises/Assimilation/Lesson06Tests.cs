using UqNotebooks.Assimilation;
using UqNotebooks.Display;
using UqNotebooks.Probability;
using static UqNotebooks.Tests.Exercises.Hints;

namespace UqNotebooks.Tests.Exercises;

public class Lesson06Tests
{
    [Fact]
    public void The_posterior_probabilities_are_marked()
    {
        static double[] ByEvidence(double[] prior, double[] likelihood)
        {
            double evidence = prior.Select((p, i) => p * likelihood[i]).Sum();
            return [.. prior.Select((p, i) => p / evidence * likelihood[i])];
        }

        Accepted(Lesson06.CheckPosterior(ByEvidence));
        Hinted(
            "do not sum to one",
            Lesson06.CheckPosterior((prior, likelihood) => [.. prior.Select((p, i) => p * likelihood[i])])
        );
        Hinted(
            "ignores the prior",
            Lesson06.CheckPosterior((_, likelihood) => [.. likelihood.Select(l => l / likelihood.Sum())])
        );
        Hinted(
            "not added",
            Lesson06.CheckPosterior(
                (prior, likelihood) => [.. prior.Select((p, i) => (p + likelihood[i]) / (1 + likelihood.Sum()))]
            )
        );
    }

    [Fact]
    public void The_library_solves_the_Gaussian_update() => Accepted(Lesson06.CheckUpdate(Update));

    [Fact]
    public void Each_wrong_Gaussian_update_gets_its_hint()
    {
        static (double, double) WithWeightsSwapped(double m, double r, double[] v, double noise)
        {
            double noiseOfAverage = noise / v.Length;
            double total = r + noiseOfAverage;
            return ((r * m + noiseOfAverage * v.Average()) / total, r * r / total);
        }

        Hinted("swapped", Lesson06.CheckUpdate(WithWeightsSwapped));
        Hinted("noiseVariance / L", Lesson06.CheckUpdate((m, r, v, noise) => Update(m, r, [v.Average()], noise)));
        Hinted(
            "Return the variance",
            Lesson06.CheckUpdate(
                (m, r, v, noise) => (Update(m, r, v, noise).Mean, Math.Pow(1 / r + v.Length / noise, -0.5))
            )
        );
        Hinted(
            "minus the prior mean",
            Lesson06.CheckUpdate((m, r, v, noise) => Update(m, r, [.. v.Select(reading => reading + m)], noise))
        );
    }

    [Fact]
    public void The_hidden_variance_is_marked()
    {
        static double ByTheLibrary(double[,] r, double noise)
        {
            var prior = new MultivariateGaussian([0, 0], r);
            double[,] firstOnly =
            {
                { 1, 0 },
            };
            MultivariateGaussian posterior = Bayes.Update(prior, new LinearSensor(firstOnly, [noise]), [0.0]);
            return posterior.Marginal(1).Variance;
        }

        Accepted(Lesson06.CheckHiddenVariance(ByTheLibrary));
        Hinted(
            "perfect reading",
            Lesson06.CheckHiddenVariance((r, _) => (r[0, 0] * r[1, 1] - r[0, 1] * r[1, 0]) / r[0, 0])
        );
        Hinted(
            "for an observed variable",
            Lesson06.CheckHiddenVariance((r, noise) => r[1, 1] - r[1, 1] * r[1, 0] / (r[0, 0] + noise))
        );
        Hinted(
            "as much as the observed one",
            Lesson06.CheckHiddenVariance((r, noise) => (1 - r[0, 0] / (r[0, 0] + noise)) * r[1, 1])
        );
        Hinted(
            "covariance[0, 0]",
            Lesson06.CheckHiddenVariance((r, noise) => r[1, 1] - r[0, 1] * r[1, 0] / (r[1, 1] + noise))
        );
    }

    private static (double Mean, double Variance) Update(
        double mean,
        double variance,
        double[] readings,
        double noiseVariance
    )
    {
        Gaussian posterior = Bayes.Update(new Gaussian(mean, variance), readings, noiseVariance);
        return (posterior.Mean, posterior.Variance);
    }
}
