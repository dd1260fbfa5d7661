using MathNet.Numerics.LinearAlgebra;
using UqNotebooks.Assimilation;
using UqNotebooks.Information;
using UqNotebooks.Probability;
using static UqNotebooks.Tests.Assimilation.Tables;

namespace UqNotebooks.Tests.Assimilation;

public class ExactKnowledgeTests
{
    private static readonly MultivariateGaussian One = MultivariateGaussian.Independent([0], [1]);
    private static readonly MultivariateGaussian Two = MultivariateGaussian.Independent([0, 0], [1, 1]);

    [Fact]
    public void Exact_readings_are_the_state()
    {
        StateEstimate estimate = new KalmanFilter(One, LinearModel.Scalar(0.5, 1), LinearSensor.Scalar(0)).Smooth(
            Rows([1], [2])
        );

        Assert.Equal([1, 2], estimate.Component(0).Mean.Values);
        Assert.Equal([0, 0], estimate.Component(0).Variance.Values);
        Assert.Equal(-3.4628770664, estimate.LogLikelihood, 1e-10);
    }

    [Fact]
    public void An_exactly_known_start_stays_known()
    {
        var start = MultivariateGaussian.Independent([2], [0]);
        StateEstimate estimate = new KalmanFilter(start, LinearModel.Scalar(1, 1), LinearSensor.Scalar(1)).Smooth(
            Rows([1], [4])
        );

        Expect.Close([2, 3], estimate.Component(0).Mean.Values, 1e-14);
        Expect.Close([0, 0.5], estimate.Component(0).Variance.Values, 1e-14);
        Assert.Equal(-3.6844506567, estimate.LogLikelihood, 1e-10);
    }

    [Theory]
    [InlineData(1e-6, 0)]
    [InlineData(1, 0)]
    [InlineData(1e6, 0)]
    [InlineData(1, 1e4)]
    public void Exact_readings_of_an_exact_model_must_agree_with_it(double scale, double level)
    {
        // A point that turns about (level, 0). Two readings of its x fix it for ever.
        (double sin, double cos) = Math.SinCos(0.3);
        var turn = new LinearModel(
            ArrayOf([cos, -sin], [sin, cos]),
            new double[2, 2],
            [level * (1 - cos), -level * sin]
        );
        var prior = MultivariateGaussian.Independent([level, 0], [scale * scale, scale * scale]);
        var filter = new KalmanFilter(prior, turn, new LinearSensor(ArrayOf([1.0, 0]), [0]));
        double[][] readings =
        [
            .. Enumerable.Range(0, 2000).Select(t => new[] { level + scale * Math.Cos(0.3 * t + 1) }),
        ];

        StateEstimate estimate = filter.Smooth(readings);

        IEnumerable<double> heights = estimate.Times.Select(t => scale * Math.Sin(0.3 * t + 1));
        Expect.Close(heights, estimate.Component(1).Mean.Values, 1e-9 * scale);
        Assert.Equal(filter.LogLikelihood(readings[..2]), estimate.LogLikelihood);
        Assert.Empty(estimate.Warnings);

        readings[1500][0] += 1e-7 * (scale + level);
        Expect.Refused("observations", () => filter.Run(readings), "contradict", "t = 1500", "some noise");
    }

    [Fact]
    public void A_constant_cannot_be_read_as_two_values()
    {
        Assert.Equal(3, Bayes.Update(new Gaussian(0, 1), [3, 3], noiseVariance: 0).Mean);
        Expect.Refused("observations", () => Bayes.Update(new Gaussian(0, 1), [3, 4], noiseVariance: 0), "is 1 away");

        // Two readings that share one noise must be equal.
        var twins = new LinearSensor(MatrixOf([1], [1]), MatrixOf([2, 2], [2, 2]));
        Assert.Equal(1, Bayes.Update(One, twins, [3, 3]).Mean[0], 1e-14);
        Expect.Refused("observations", () => Bayes.Update(One, twins, [3, 3.001]), "contradict");
    }

    [Fact]
    public void An_exact_sensor_may_first_appear_late()
    {
        var noisy = LinearSensor.Scalar(1);
        var exact = LinearSensor.Scalar(0);
        var filter = new KalmanFilter(One, _ => LinearModel.Scalar(1, 0), step => step < 3 ? noisy : exact);

        StateEstimate estimate = filter.Smooth(Rows([1], [0], [2], [0.7], [0.7]));

        Expect.Close([0.7, 0.7, 0.7, 0.7, 0.7], estimate.Component(0).Mean.Values, 1e-14);
        Assert.Equal([0, 1, 2, 3], estimate.NormalisedInnovations.Times);
    }

    [Theory]
    [InlineData(1e12, 1e-12)]
    [InlineData(1e40, 1)]
    public void Fresh_noise_is_news_however_broad_the_prior_was(double breadth, double noise)
    {
        var prior = MultivariateGaussian.Independent([0], [breadth]);
        var filter = new KalmanFilter(prior, LinearModel.Scalar(1, noise), LinearSensor.Scalar(0));
        double step = Math.Sqrt(noise);

        double expected = new Gaussian(0, breadth).LogDensity(0) + new Gaussian(0, noise).LogDensity(step);
        Assert.Equal(expected, filter.LogLikelihood(Rows([0], [step])), 1e-9);
    }

    [Fact]
    public void Rounding_that_an_exact_model_magnifies_is_reported_unless_readings_correct_it()
    {
        // 0.1 is the fixed point of u′ = 3u − 0.2, but not in binary.
        var start = MultivariateGaussian.Independent([0.1], [0]);
        var filter = new KalmanFilter(start, LinearModel.Scalar(3, 0, offset: -0.2), LinearSensor.Scalar(0));

        StateEstimate unread = filter.Run(Enumerable.Repeat(new[] { double.NaN }, 60));
        StateEstimate read = filter.Run(Enumerable.Repeat(new[] { 0.1 }, 60));

        Assert.Contains("rounding errors", Assert.Single(unread.Warnings), StringComparison.Ordinal);
        Assert.Empty(read.Warnings);
        Assert.Equal(0.1, read.At(59).Mean[0], 1e-15);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1e-20)]
    [InlineData(1)]
    public void The_gain_is_right_for_any_noise(double noise)
    {
        Matrix<double> g = MatrixOf([1, 0.3], [0.7, -2]);
        Matrix<double> correlated = MatrixOf([1, 2], [2, 4]) * noise;

        Matrix<double> single = Bayes.Gain(Two, new LinearSensor(ArrayOf([1, 0.3]), [noise]));
        Matrix<double> pair = Bayes.Gain(Two, new LinearSensor(g, correlated));

        Expect.Close([1 / (1.09 + noise), 0.3 / (1.09 + noise)], single.Enumerate(), 1e-14);
        Expect.Close(DenseConditioning.Gain(Two.Covariance, g, correlated).Enumerate(), pair.Enumerate(), 1e-13);
    }

    [Fact]
    public void A_sensor_with_one_noise_draws_it_once()
    {
        var sensor = new LinearSensor(MatrixOf([1], [1], [1]), MatrixOf([0, 0, 0], [0, 1, 3], [0, 3, 9]));
        var random = new SeededRandom(1);
        double[][] draws = [.. Enumerable.Range(0, 2000).Select(_ => sensor.Observe([0], random))];

        Assert.All(draws, draw => Expect.Close([0, draw[1], 3 * draw[1]], draw, 1e-14));
        Expect.WithinSamplingError(1, draws.Average(draw => draw[1] * draw[1]), Math.Sqrt(2.0 / 2000));
    }

    [Fact]
    public void What_is_known_exactly_has_probabilities_but_no_density()
    {
        var belief = MultivariateGaussian.Independent([2, 0], [0, 1]);
        Gaussian known = belief.Marginal(0);

        Assert.Equal([0, 1, 2, 2], [known.Cdf(1.9), known.Cdf(2), known.Quantile(0), known.Sample(1, seed: 1)[0]]);
        Assert.Equal([0, 1], [ForecastScore.Crps(known, 2), ForecastScore.Crps(known, 3)]);
        Assert.All(belief.Sample(10, seed: 1), draw => Assert.Equal(2, draw[0]));
        Assert.Equal(double.NegativeInfinity, Entropy.Of(belief));
        Assert.Equal(double.PositiveInfinity, RelativeEntropy.Of(belief, Two));
        Assert.Equal(double.PositiveInfinity, RelativeEntropy.Of(known, new Gaussian(0, 1)));
        Assert.Throws<InvalidOperationException>(() => belief.LogDensity([2, 0]));
        Assert.Throws<InvalidOperationException>(() => known.Density(2));
        Expect.Refused("model", () => RelativeEntropy.Of(Two, belief), "singular");
        Expect.Refused("model", () => RelativeEntropy.Of(new Gaussian(0, 1), known), "no density");
    }
}
