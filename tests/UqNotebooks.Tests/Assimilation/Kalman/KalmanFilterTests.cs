using MathNet.Numerics.LinearAlgebra;
using UqNotebooks.Assimilation;
using UqNotebooks.Dynamics;
using UqNotebooks.Probability;
using static UqNotebooks.Tests.Assimilation.DenseConditioning;
using static UqNotebooks.Tests.Assimilation.Tables;

namespace UqNotebooks.Tests.Assimilation;

public class KalmanFilterTests
{
    private static readonly MatrixBuilder<double> M = Matrix<double>.Build;
    private static readonly MultivariateGaussian Unit = MultivariateGaussian.Independent([0, 0], [1, 1]);
    private static readonly LinearModel Turning = new(
        ArrayOf([0.9, 0.3], [-0.3, 0.9]),
        ArrayOf([0.2, 0.05], [0.05, 0.1]),
        [0.1, -0.2]
    );
    private static readonly LinearSensor First = new(ArrayOf([1.0, 0]), [0.5]);

    [Fact]
    public void Random_changing_systems_with_gaps_match_dense_conditioning()
    {
        for (int seed = 0; seed < 40; seed++)
        {
            var random = new SeededRandom(seed);
            int n = 1 + random.Next(18);
            int p = seed == 0 ? 70 : 1 + random.Next(4);
            int times = 4;
            Matrix<double> Draw(int rows, int columns) =>
                M.Dense(rows, columns, random.Normals(rows * columns)) / Math.Sqrt(columns);
            Matrix<double> Spread(int size, int rank, double floor)
            {
                Matrix<double> root = Draw(size, rank);
                return root * root.Transpose() + floor * M.DenseIdentity(size);
            }

            // Every other system has a model noise of rank one.
            var prior = new MultivariateGaussian(random.Normals(n), Spread(n, n, 0.1));
            var steps = Enumerable
                .Range(1, times - 1)
                .Select(_ =>
                    (
                        F: Draw(n, n) / 3 + M.DenseIdentity(n) * 0.8,
                        Q: Spread(n, seed % 2 == 0 ? n : 1, 0),
                        B: Draw(n, 1).Column(0)
                    )
                )
                .ToArray();
            var sensors = Enumerable.Range(0, times).Select(_ => (G: Draw(p, n), R: Spread(p, p, 0.1))).ToArray();
            bool IsMissing(int k) => k == 2 || (k > 0 && random.Next(3) == 0);
            double[] Reading(int k) => [.. random.Normals(p).Select(value => IsMissing(k) ? double.NaN : value)];
            double[][] seen = [.. Enumerable.Range(0, times).Select(Reading)];
            var filter = new KalmanFilter(
                prior,
                k => new(steps[k].F, steps[k].Q, steps[k].B),
                k => new(sensors[k].G, sensors[k].R)
            );

            (Vector<double> Mean, Matrix<double> Covariance, double LogLikelihood) Exact(int through)
            {
                double[] all = [.. seen.SelectMany(row => row)];
                int[] used = [.. Enumerable.Range(0, (through + 1) * p).Where(i => !double.IsNaN(all[i]))];
                Matrix<double> g = sensors.Select(s => s.G).Aggregate((a, b) => a.DiagonalStack(b));
                Matrix<double> r = sensors.Select(s => s.R).Aggregate((a, b) => a.DiagonalStack(b));
                var (mean, covariance) = DenseConditioning.Path(prior, steps);
                return Condition(
                    mean,
                    covariance,
                    M.DenseOfRowVectors(used.Select(g.Row)),
                    M.Dense(used.Length, used.Length, (i, j) => r[used[i], used[j]]),
                    Vector<double>.Build.DenseOfEnumerable(used.Select(i => all[i]))
                );
            }

            StateEstimate filtered = filter.Run(seen);
            StateEstimate smoothed = filter.Smooth(seen);
            var whole = Exact(times - 1);
            Assert.Equal(whole.LogLikelihood, filter.LogLikelihood(seen), 1e-8);
            for (int k = 0; k < times; k++)
            {
                AssertMarginal(Exact(k), k, filtered.At(k));
                AssertMarginal(whole, k, smoothed.At(k));
            }

            Expect.Close(
                whole.Covariance.SubMatrix(n, n, 2 * n, n).Enumerate(),
                smoothed.CovarianceWithNext(1).Enumerate(),
                1e-9
            );
        }
    }

    [Fact]
    public void Sampled_paths_have_the_smoothers_mean_covariance_and_lagged_covariance()
    {
        double[][] seen = Rows([1], [double.NaN], [-0.5], [2], [0.3]);
        var filter = new KalmanFilter(Unit, Turning, First);
        StateEstimate smoothed = filter.Smooth(seen);
        Trajectory[] paths = filter.SamplePaths(seen, count: 20_000, seed: 1);
        double[] Draws(int time, int i) => [.. paths.Select(path => path.At(time)[i])];
        double Variance(int time, int i) => smoothed.At(time).Covariance[i, i];
        var cases = from t in new[] { 0, 3 } from i in new[] { 0, 1 } from j in new[] { 0, 1 } select (t, i, j);
        foreach ((int t, int i, int j) in cases)
        {
            Expect.WithinSamplingError(
                smoothed.At(t + j).Mean[i],
                Draws(t + j, i).Average(),
                Math.Sqrt(Variance(t + j, i) / paths.Length)
            );
            AssertCovariance(Draws(t, i), Draws(t, j), Variance(t, i), Variance(t, j), smoothed.At(t).Covariance[i, j]);
            AssertCovariance(
                Draws(t, i),
                Draws(t + 1, j),
                Variance(t, i),
                Variance(t + 1, j),
                smoothed.CovarianceWithNext(t)[i, j]
            );
        }
    }

    [Theory]
    [InlineData(1e-12, 1)]
    [InlineData(1e-24, 1)]
    [InlineData(1, 1e20)]
    [InlineData(1e-12, 1e12)]
    [InlineData(1e-24, 1e24)]
    public void A_sharp_sensor_and_a_broad_prior_keep_every_digit(double noise, double breadth)
    {
        // A straight line seen at t = 0 and 1: the intercept and the slope are then known from the two readings alone.
        var line = new LinearModel(ArrayOf([1.0, 1], [0, 1]), new double[2, 2]);
        var filter = new KalmanFilter(
            MultivariateGaussian.Independent([0, 0], [breadth, breadth]),
            line,
            new LinearSensor(ArrayOf([1.0, 0]), [noise])
        );
        StateEstimate filtered = filter.Run(Rows([2], [5]));
        StateEstimate smoothed = filter.Smooth(Rows([2], [5]));
        Expect.Close([5, 3], filtered.At(1).Mean, 1e-9);
        Expect.Close([1, 1, 1, 2], (filtered.At(1).Covariance / noise).Enumerate(), 1e-9);
        Expect.Close([1, -1, -1, 2], (smoothed.At(0).Covariance / noise).Enumerate(), 1e-9);
    }

    [Fact]
    public void After_a_million_steps_the_covariance_is_the_Riccati_fixed_point()
    {
        StateEstimate estimate = new KalmanFilter(Unit, Turning, First).Run(
            Enumerable.Repeat(new[] { 1.0 }, 1_000_000),
            keepEvery: 300_000
        );
        Matrix<double> f = MatrixOf([0.9, 0.3], [-0.3, 0.9]);
        Matrix<double> last = estimate.At(999_999).Covariance;
        Matrix<double> forecast = f * last * f.Transpose() + MatrixOf([0.2, 0.05], [0.05, 0.1]);
        Assert.Equal([0, 300_000, 600_000, 900_000, 999_999], estimate.Times);
        Assert.Equal(last, last.Transpose());
        Expect.Close(
            (forecast.Inverse() + M.DenseOfDiagonalArray([2, 0])).Inverse().Enumerate(),
            last.Enumerate(),
            1e-13
        );
    }

    [Fact]
    public void A_model_and_a_sensor_draw_with_their_own_covariances()
    {
        var random = new SeededRandom(1);
        var sensor = new LinearSensor(M.DenseIdentity(2), MatrixOf([1, 0.6], [0.6, 2]));
        double[][] reads =
        [
            .. Enumerable.Range(0, 20_000).Select(_ => sensor.Observe(Turning.Advance([1, 0], random), random)),
        ];
        Expect.WithinSamplingError(-0.5, reads.Average(read => read[1]), Math.Sqrt(2.1 / reads.Length));
        AssertCovariance([.. reads.Select(read => read[0])], [.. reads.Select(read => read[1])], 1.2, 2.1, 0.65);
    }

    [Fact]
    public void Bad_input_is_refused()
    {
        var filter = new KalmanFilter(Unit, Turning, First);
        Expect.Refused("observations", () => filter.Run([]), "empty");
        Expect.Refused("observations", () => filter.Run(Rows([1], [1, 2])), "observations[1]");
        Expect.Refused("observations", () => filter.Run(Rows([double.PositiveInfinity])), "Infinity");
        Expect.Refused("times", () => filter.Run(Rows([1]), [0, 1]));
        Expect.Refused("time", () => filter.Run(Rows([1], [1])).CovarianceWithNext(0), "Smooth");
        Expect.Refused("keepEvery", () => filter.SamplePaths(Rows([1], [1]), int.MaxValue, seed: 1), "GB");
        Expect.Refused("model", () => new KalmanFilter(Unit, LinearModel.Scalar(1, 1), First));
        Expect.Refused(
            "noiseCovariance",
            () => new LinearModel(M.DenseIdentity(2), MatrixOf([1, 0.5], [0, 1])),
            "not symmetric"
        );
        Expect.Refused("transition", () => new LinearModel(ArrayOf([double.NaN]), new double[1, 1]), "NaN");
        Expect.Refused("noiseVariances", () => new LinearSensor(new double[1, 1], [-1]), "zero or");
        var exploding = new KalmanFilter(
            MultivariateGaussian.Independent([0], [1]),
            LinearModel.Scalar(10, 1),
            LinearSensor.Scalar(1)
        );
        IEnumerable<double[]> nothing = Enumerable.Repeat(new[] { double.NaN }, 1000);
        var overflow = Assert.Throws<OverflowException>(() => exploding.Run(nothing));
        Assert.Contains("overflowed at t = 15", overflow.Message, StringComparison.Ordinal);
    }
}
