using UqNotebooks.Dynamics;
using UqNotebooks.Probability;

namespace UqNotebooks.Tests.Dynamics;

public class SdeModelTests
{
    private static readonly SdeModel Damped = SdeModel.Scalar((_, x) => -x, (_, _) => 1);
    private static readonly TimeGrid ToOne = new(end: 1, step: 0.01);

    [Fact]
    public void Multiplicative_noise_is_read_in_Itos_sense()
    {
        // dx = x dW keeps its mean, and ln x falls by t/2. In Stratonovich's sense the mean would grow to 1.65 and ln x
        // stay level.
        double[] ends = SdeModel
            .Scalar((_, _) => 0, (_, x) => x)
            .SimulateEnsemble(Enumerable.Repeat(1.0, 4000), new TimeGrid(1, 0.002), seed: 1, keepEvery: 500)
            .ValuesAt(1, 0);
        Moments plain = Moments.Of(ends);
        Moments logs = Moments.Of(ends.Select(x => Math.Log(x)));
        Expect.WithinSamplingError(1, plain.Mean, plain.StandardError);
        Expect.WithinSamplingError(-0.5, logs.Mean, logs.StandardError);
    }

    [Fact]
    public void Several_noises_give_the_covariance_G_times_its_transpose()
    {
        const int Members = 5000;
        double[][] diffusion =
        [
            [1, 2, 0],
            [0, -1, 3],
        ];
        var model = new SdeModel(dimension: 2, noises: 3, (_, _) => [1, 0], (_, _) => diffusion);
        var ensemble = model.SimulateEnsemble(Enumerable.Repeat(new double[2], Members), new TimeGrid(1, 0.1), seed: 1);
        double[] x = ensemble.ValuesAt(1, 0);
        double[] y = ensemble.ValuesAt(1, 1);
        Expect.WithinSamplingError(1, x.Average(), Math.Sqrt(5.0 / Members));
        Expect.WithinSamplingError(5, Moments.Of(x).Variance, 5 * Math.Sqrt(2.0 / Members));
        Expect.WithinSamplingError(10, Moments.Of(y).Variance, 10 * Math.Sqrt(2.0 / Members));
        Expect.WithinSamplingError(-2, Moments.Covariance(x, y), Math.Sqrt((5 * 10 + 4.0) / Members));
    }

    [Fact]
    public void The_scalar_and_vector_forms_agree_even_if_a_lambda_overwrites_its_state()
    {
        var scalar = SdeModel.Scalar((t, x) => Math.Sin(t) - x, (t, _) => t / 30, (_, x) => Math.Cos(x));
        static double[] Drift(double t, double[] x)
        {
            x[0] = Math.Sin(t) - x[0];
            return [x[0]];
        }

        static double[][] Diffusion(double t, double[] x)
        {
            x[0] = Math.Cos(x[0]);
            double[] row = [t / 30, x[0]];
            return [row];
        }

        var vector = new SdeModel(1, 2, Drift, Diffusion);
        var grid = new TimeGrid(30, 0.01);
        Assert.Equal(
            scalar.Simulate(2, grid, seed: 3).Component(0).Values,
            vector.Simulate(2, grid, seed: 3).Component(0).Values
        );
    }

    [Fact]
    public void The_drift_is_taken_at_the_start_of_each_step() =>
        Assert.Equal(
            3000 * 2999 / 2,
            SdeModel.Scalar((t, _) => t, (_, _) => 0).Simulate(0, new TimeGrid(3000, 1), seed: 1).Final[0]
        );

    [Theory]
    [InlineData(1, 7)]
    [InlineData(1, 1024)]
    [InlineData(3, 2)]
    [InlineData(3, 1500)]
    [InlineData(500, 3)]
    [InlineData(2, int.MaxValue)]
    public void Keeping_fewer_states_changes_none(int dimension, int keepEvery)
    {
        double[][] factors = [.. Enumerable.Range(1, dimension).Select(i => new double[] { i })];
        var model = new SdeModel(dimension, 1, (_, x) => x, (_, _) => factors);
        var grid = new TimeGrid(2.5, 0.001);
        Trajectory all = model.Simulate(new double[dimension], grid, seed: 1);
        Trajectory some = model.Simulate(new double[dimension], grid, seed: 1, keepEvery);
        Assert.Equal(2.5, some.Times[^1]);
        Assert.All(some.Times, time => Assert.True(all.At(time).SequenceEqual(some.At(time))));
    }

    [Fact]
    public void A_member_depends_only_on_the_seed_and_its_place()
    {
        double[] Ends(int count, int seed) => Damped.SimulateEnsemble(new double[count], ToOne, seed).ValuesAt(1, 0);
        Assert.Equal(Ends(3, 1), Ends(40, 1)[..3]);
        Assert.Equal(Damped.Simulate(0, ToOne, seed: 1).Final[0], Ends(3, 1)[0]);
        Assert.Equal(80, Ends(40, 1).Union(Ends(40, 2)).Count());
    }

    [Fact]
    public void A_failure_names_the_time_the_member_and_the_cause()
    {
        static void Fails(SdeModel model, double time, int member, string phrase)
        {
            var failure = Assert.Throws<ModelFailedException>(() =>
                model.SimulateEnsemble([0.0, 1, 1], new TimeGrid(2000, 0.5), seed: 1)
            );
            Assert.Equal((time, member), (failure.Time, failure.Member));
            Assert.Contains(phrase, failure.Message, StringComparison.Ordinal);
        }

        static double Breaks(double t, double x) => t >= 700 && x > 0 ? double.NaN : 0;
        static double Throws(double t, double x) => t >= 700 && x > 0 ? throw new InvalidOperationException("mine") : 0;
        static double[][] Column(params double[] factors) => [.. factors.Select(factor => new[] { factor })];

        Fails(SdeModel.Scalar((_, _) => 0, Breaks), 700.5, 1, "step shorter than 0.5");
        Fails(new SdeModel(1, 1, (t, x) => [Breaks(t, x[0])], (_, _) => Column(0)), 700.5, 1, "step shorter than 0.5");
        Fails(SdeModel.Scalar(Throws, (_, _) => 0), 700, 1, "mine");
        Fails(new SdeModel(1, 1, (_, _) => [0], (t, x) => Column(Throws(t, x[0]))), 700, 1, "mine");
        Fails(new SdeModel(1, 1, (_, _) => [0, 0], (_, _) => Column(0)), 0, 0, "drift returned 2");
        Fails(new SdeModel(1, 2, (_, _) => [0], (_, _) => Column(0, 0)), 0, 0, "2 row(s)");
        Fails(new SdeModel(1, 2, (_, _) => [0], (_, _) => Column(0)), 0, 0, "noises is 2");
    }

    [Fact]
    public void A_run_can_be_cancelled()
    {
        using var stop = new CancellationTokenSource();
        using var watch = LongCalls.Watch((_, _) => stop.Cancel(), stop.Token);
        Assert.ThrowsAny<OperationCanceledException>(() => Damped.Simulate(0, new TimeGrid(1000, 0.01), seed: 1));
    }

    [Fact]
    public void Bad_arguments_are_refused()
    {
        Expect.Refused("diffusions", () => SdeModel.Scalar((_, x) => -x), "OdeModel");
        Expect.Refused("diffusions", () => SdeModel.Scalar((_, x) => -x, (_, _) => 1, null!));
        Expect.Refused("noises", () => new SdeModel(1, 0, (_, x) => x, (_, x) => [x]));
        Expect.Refused("start", () => Damped.Simulate([1, 2], ToOne, seed: 1), "2 value(s)");
        Expect.Refused("start", () => Damped.Simulate(double.NaN, ToOne, seed: 1), "NaN");
        Expect.Refused("timeGrid", () => Damped.Simulate(0, null!, seed: 1));
        Expect.Refused("keepEvery", () => Damped.Simulate(0, ToOne, seed: 1, keepEvery: 0));
        Expect.Refused("starts", () => Damped.SimulateEnsemble([1.0], ToOne, seed: 1), "call Simulate");
        Expect.Refused(
            "keepEvery",
            () => Damped.SimulateEnsemble(new double[1000], new TimeGrid(1e6, 0.001), seed: 1),
            "GB"
        );
    }
}
