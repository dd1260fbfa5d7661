using UqNotebooks.Assimilation;
using UqNotebooks.Dynamics;
using UqNotebooks.Probability;
using static UqNotebooks.Tests.Assimilation.Tables;

namespace UqNotebooks.Tests.Assimilation;

/// <summary>
/// Models with little or no noise. The long decimals are from dense conditioning in 120 digits or more.
/// </summary>
public class SingularNoiseTests
{
    private static readonly MultivariateGaussian Unit = MultivariateGaussian.Independent([0, 0], [1, 1]);

    [Theory]
    [InlineData(new[] { 0.9, 0.3, 0.1, 0.2 }, new[] { 0.0, 0, 0, 0 }, 40, 0.1101897777, 0.0975485632)]
    [InlineData(new[] { 1.25, 1, -0.375, 0 }, new[] { 1, -0.5, -0.5, 0.25 }, 100, 0.0854562821, 0.1754919464)]
    [InlineData(new[] { 0.5, 0, 0, 0.5 }, new[] { 1.0, 1, 1, 1 }, 80, 0.0686927157, 0.1922359360)]
    [InlineData(new[] { 0.8, 0, 2.4, 0 }, new[] { 1.0, 3, 3, 9 }, 10, 0.1020713216, 0.1810234898)]
    [InlineData(new[] { 0.5, 1, 0, 0 }, new[] { 1.0, 0, 0, 0 }, 20, 0.0386694821, 0.1956293425)]
    public void The_smoother_and_the_paths_need_no_noise(
        double[] f,
        double[] q,
        int count,
        double mean,
        double variance
    )
    {
        var model = new LinearModel(ArrayOf(f[..2], f[2..]), ArrayOf(q[..2], q[2..]));
        var filter = new KalmanFilter(Unit, model, new LinearSensor(ArrayOf([1.0, 0]), [0.25]));

        Gaussian first = filter.Smooth(Sines(count)).At(0).Marginal(0);
        Moments starts = Moments.Of(filter.SamplePaths(Sines(count), 2000, seed: 1).Select(path => path.At(0)[0]));

        Assert.Equal(mean, first.Mean, 1e-10);
        Assert.Equal(variance, first.Variance, 1e-10);
        Expect.WithinSamplingError(mean, starts.Mean, Math.Sqrt(variance / 2000));
        Expect.WithinSamplingError(variance, starts.Variance, variance * Math.Sqrt(2.0 / 2000));
    }

    [Theory]
    [InlineData(0.9)]
    [InlineData(1.5)]
    public void Paths_of_a_model_with_no_noise_obey_it(double factor)
    {
        double[,] f = ArrayOf([factor, 0.3], [0.1, 0.2]);
        var filter = new KalmanFilter(Unit, new(f, new double[2, 2]), new LinearSensor(ArrayOf([1.0, 0]), [0.25]));
        foreach (Trajectory path in filter.SamplePaths(Sines(1500), count: 3, seed: 1))
        {
            for (int t = 0; t < 1499; t++)
            {
                double[] u = path.At(t);
                Expect.Close([factor * u[0] + 0.3 * u[1], 0.1 * u[0] + 0.2 * u[1]], path.At(t + 1), 1e-13);
            }
        }
    }

    [Theory]
    [InlineData(600)]
    [InlineData(3000)]
    public void A_variance_may_shrink_to_nothing(int count)
    {
        var prior = MultivariateGaussian.Independent([0], [1]);
        var filter = new KalmanFilter(prior, LinearModel.Scalar(0.5, 0), LinearSensor.Scalar(1));
        double[][] readings = Sines(count);

        // u_t = u_0 / 2ᵗ, so this is a regression on u_0.
        double precision = 1 + 4.0 / 3;
        double projection = readings.Select((row, t) => row[0] * Math.Pow(0.5, t)).Sum();
        double misfit = readings.Sum(row => row[0] * row[0]) - projection * projection / precision;
        double logLikelihood = -(misfit + Math.Log(precision) + count * Math.Log(2 * Math.PI)) / 2;

        Assert.Equal(logLikelihood, filter.LogLikelihood(readings), 1e-9);
        Assert.Equal(-701.7180541, filter.LogLikelihood(readings[..600]), 1e-7);
        StateEstimate smoothed = filter.Smooth(readings);
        Assert.Equal(projection / precision, smoothed.At(0).Mean[0], 1e-12);
        Assert.Equal(1 / precision, smoothed.At(0).Covariance[0, 0], 1e-12);
        Assert.Equal(0, smoothed.At(count - 1).Covariance[0, 0]);
    }

    [Theory]
    [InlineData(2, 0, 600, 1)]
    [InlineData(10, 0.7, 2000, 1)]
    [InlineData(10, 0.7, 2000, 0)]
    public void A_variable_that_no_reading_needs_may_overflow(double growth, double drive, int count, double noise)
    {
        var model = new LinearModel(ArrayOf([0.5, 0], [drive, growth]), ArrayOf([1.0, 0], [0, 1]));
        var filter = new KalmanFilter(Unit, model, new LinearSensor(ArrayOf([1.0, 0]), [noise]));
        var start = MultivariateGaussian.Independent([0], [1]);
        var alone = new KalmanFilter(start, LinearModel.Scalar(0.5, 1), LinearSensor.Scalar(noise));
        double[][] readings = Sines(count);

        StateEstimate smoothed = filter.Smooth(readings);

        Assert.Equal(alone.LogLikelihood(readings), filter.LogLikelihood(readings), 1e-8);
        Expect.Close(alone.Smooth(readings).Component(0).Mean.Values, smoothed.Component(0).Mean.Values, 1e-12);
        Assert.Contains("variable 1 grows without limit", smoothed.ToString(), StringComparison.Ordinal);
        Assert.Throws<OverflowException>(() => smoothed.Component(1));
        Assert.Throws<OverflowException>(() => smoothed.At(count - 1));
        Assert.Throws<OverflowException>(() => filter.SamplePaths(readings, count: 1, seed: 1));
    }

    [Fact]
    public void An_overflowed_variable_is_refused_once_a_reading_needs_it()
    {
        var model = new LinearModel(ArrayOf([0.5, 0], [0, 2]), ArrayOf([1.0, 0], [0, 1]));
        var filter = new KalmanFilter(Unit, model, new LinearSensor(ArrayOf([1.0, 0], [0, 1]), [1, 1]));
        double[][] readings = [.. Sines(600).Select(row => new[] { row[0], double.NaN })];

        Assert.Equal(-840.7788633, filter.LogLikelihood(readings), 1e-7);
        var error = Assert.Throws<OverflowException>(() => filter.LogLikelihood([.. readings, [0, 0]]));
        Assert.Contains("t = 600, in variable 1", error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(0)]
    public void A_reading_that_rounding_would_swamp_is_refused(double noise)
    {
        // The sum of the two variables doubles at each step, and only their difference is read.
        var model = new LinearModel(ArrayOf([1.25, 0.75], [0.75, 1.25]), ArrayOf([1.0, 0], [0, 1]));
        var filter = new KalmanFilter(Unit, model, new LinearSensor(ArrayOf([1.0, -1]), [noise]));
        var start = MultivariateGaussian.Independent([0], [2]);
        var difference = new KalmanFilter(start, LinearModel.Scalar(0.5, 2), LinearSensor.Scalar(noise));

        Assert.Equal(difference.LogLikelihood(Sines(20)), filter.LogLikelihood(Sines(20)), 1e-8);
        var error = Assert.Throws<OverflowException>(() => filter.LogLikelihood(Sines(100)));
        Assert.Contains("lost in rounding", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Readings_may_arrive_in_one_reused_array()
    {
        static IEnumerable<double[]> Readings()
        {
            var row = new double[1];
            foreach (double value in new[] { 1.0, 2, 6 })
            {
                row[0] = value;
                yield return row;
            }
        }

        var prior = MultivariateGaussian.Independent([0], [1]);
        var filter = new KalmanFilter(prior, LinearModel.Scalar(1, 0), LinearSensor.Scalar(1));
        Assert.Equal(2.25, filter.Run(Readings()).At(2).Mean[0], 1e-14);
        Assert.Equal(2.25, filter.Smooth(Readings()).At(0).Mean[0], 1e-14);
        Assert.Equal(2.25, Bayes.Update(prior, LinearSensor.Scalar(1), Readings()).Mean[0], 1e-14);
    }

    private static double[][] Sines(int count) => [.. Enumerable.Range(0, count).Select(t => new[] { Math.Sin(t) })];
}
