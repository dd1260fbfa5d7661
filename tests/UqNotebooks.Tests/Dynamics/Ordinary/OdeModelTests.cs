using UqNotebooks.Dynamics;

namespace UqNotebooks.Tests.Dynamics;

public class OdeModelTests
{
    private static readonly OdeModel Linear = OdeModel.Scalar((t, x) => -x + 1);
    private static readonly OdeModel Oscillator = new(2, (t, x) => [x[1], -x[0]]);
    private static readonly TimeGrid ToOne = new(end: 1, step: 0.01);

    [Fact]
    public void Linear_models_follow_their_closed_form()
    {
        var random = new SeededRandom(1);
        for (int trial = 0; trial < 20; trial++)
        {
            double a = random.Uniform(0.1, 2);
            double f = random.Uniform(-3, 3);
            double start = random.Uniform(-5, 5);
            Series x = OdeModel
                .Scalar((t, x) => -a * x + f)
                .Solve(start, new TimeGrid(10, 0.005), random.Next(50) + 1)
                .Component(0);
            Expect.Close(
                x.Times.Select(t => start * Math.Exp(-a * t) + (1 - Math.Exp(-a * t)) * f / a),
                x.Values,
                1e-9
            );
        }
    }

    [Fact]
    public void Halving_the_step_divides_the_error_by_sixteen()
    {
        // Nonlinear and dependent on t, so that every stage matters. The solution is 1/(2 − sin t).
        var model = OdeModel.Scalar((t, x) => x * x * Math.Cos(t));
        double Error(double step) => model.Solve(0.5, new TimeGrid(2, step)).Final[0] - 1 / (2 - Math.Sin(2));
        Assert.InRange(Math.Log2(Error(0.01) / Error(0.005)), 3.9, 4.1);
    }

    [Theory]
    [InlineData(25, new[] { 0, 0.25, 0.5, 0.75, 1 })]
    [InlineData(40, new[] { 0, 0.4, 0.8, 1 })]
    [InlineData(100, new[] { 0, 1.0 })]
    [InlineData(int.MaxValue, new[] { 0, 1.0 })]
    public void Thinning_keeps_both_ends_and_changes_no_value(int keepEvery, double[] times)
    {
        Trajectory all = Oscillator.Solve([1, 0], ToOne);
        Trajectory thinned = Oscillator.Solve([1, 0], ToOne, keepEvery);
        Expect.Close(times, thinned.Times, 1e-15);
        Assert.Equal(times.Select(all.At), times.Select(thinned.At));
    }

    [Fact]
    public void Advance_agrees_with_Solve_and_can_resume()
    {
        var forced = OdeModel.Scalar((t, x) => Math.Cos(t));
        Assert.Equal(forced.Solve(0, new TimeGrid(30, 0.01), keepEvery: 1500).Final, forced.Advance([0], 30, 0.01));
        Assert.Equal(Math.Sin(3), forced.Advance(forced.Advance([0], 1, 0.01), 2, 0.01, startTime: 1)[0], 1e-10);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1e-9)]
    [InlineData(0.004)]
    [InlineData(Math.PI)]
    public void Advance_ends_at_the_duration_whatever_the_step(double duration) =>
        Expect.Close([Math.Cos(duration), -Math.Sin(duration)], Oscillator.Advance([1, 0], duration, 0.01), 5e-10);

    [Fact]
    public void A_rate_may_overwrite_and_return_its_argument()
    {
        double[] start = [1, 0];
        var inPlace = new OdeModel(2, (t, x) =>
        {
            (x[0], x[1]) = (x[1], -x[0]);
            return x;
        });
        Assert.Equal(Oscillator.Solve(start, ToOne).Final, inPlace.Solve(start, ToOne).Final);
        Assert.Equal(Oscillator.Advance(start, 1, 0.01), inPlace.Advance(start, 1, 0.01));
        Assert.Equal(Oscillator.LyapunovExponents(start, ToOne), inPlace.LyapunovExponents(start, ToOne));
        Assert.Equal([1, 0], start);
    }

    [Fact]
    public void A_blow_up_names_the_time_and_the_lowest_member()
    {
        // dx/dt = x² reaches infinity at t = 1/x(0). Member 70 gets there first, but member 37 is the lowest that does.
        static double Start(int member) =>
            member switch
            {
                37 => 0.5,
                70 => 10,
                _ => -1,
            };
        var starts = Enumerable.Range(0, 100).Select(Start);
        var failure = Assert.Throws<ModelFailedException>(() =>
            OdeModel.Scalar((t, x) => x * x).SolveEnsemble(starts, new TimeGrid(3, 0.001))
        );
        Assert.Equal(37, failure.Member);
        Assert.InRange(failure.Time, 2, 2.005);
        Assert.Matches(@"t = 2\.00\d in member 37.*shorter than 0\.001", failure.Message);
    }

    [Fact]
    public void An_exception_in_the_rate_is_kept_as_the_cause()
    {
        var model = new OdeModel(1, (t, x) => [t < 0.499 ? 0 : x[1]]);
        var failure = Assert.Throws<ModelFailedException>(() => model.Solve(1, ToOne));
        Assert.IsType<IndexOutOfRangeException>(failure.InnerException);
        Assert.Equal(0.5, failure.Time, 1e-12);
        Assert.Null(failure.Member);
    }

    [Fact]
    public void A_rate_of_the_wrong_length_is_explained()
    {
        var failure = Assert.Throws<ModelFailedException>(() => new OdeModel(2, (t, x) => [1]).Advance([0, 0], 1, 0.1));
        Assert.Contains("returned 1 value(s) but dimension is 2", failure.Message, StringComparison.Ordinal);
        Assert.Throws<ModelFailedException>(() => new OdeModel(2, (t, x) => null!).Solve([0, 0], ToOne));
    }

    [Fact]
    public void Long_runs_can_be_cancelled()
    {
        var lorenz = new Lorenz63();
        var endless = new TimeGrid(1e6, 0.01);
        double[][] starts =
        [
            [1, 1, 1],
            [2, 2, 2],
        ];
        Action[] runs =
        [
            () => Linear.Solve(1, endless, int.MaxValue),
            () => Linear.Advance([1], endless.End, endless.Step),
            () => lorenz.SolveEnsemble(starts, new TimeGrid(1e4, 0.01), int.MaxValue),
            () => lorenz.LyapunovExponents([1, 1, 1], new TimeGrid(1e3, 0.01)),
        ];
        foreach (Action run in runs)
        {
            using var stop = new CancellationTokenSource();
            using var watch = LongCalls.Watch((_, _) => stop.Cancel(), stop.Token);
            Assert.ThrowsAny<OperationCanceledException>(run);
        }
    }

    [Fact]
    public void Bad_arguments_are_refused()
    {
        Expect.Refused("dimension", () => new OdeModel(0, (t, x) => x));
        Expect.Refused("rate", () => new OdeModel(1, null!));
        Expect.Refused("rate", () => OdeModel.Scalar(null!));
        Expect.Refused("start", () => Oscillator.Solve(1, ToOne), "1 value(s)", "2 variable(s)");
        Expect.Refused("start", () => Oscillator.Solve([1, double.NaN], ToOne), "start[1] is NaN");
        Expect.Refused("timeGrid", () => Linear.Solve(1, null!));
        Expect.Refused("keepEvery", () => Linear.Solve(1, ToOne, keepEvery: 0));
        Expect.Refused("starts", () => Linear.SolveEnsemble([1.0], ToOne), "at least 2");
        double[] sound = [1, 0];
        double[] tooShort = [1];
        Expect.Refused("starts[1]", () => Oscillator.SolveEnsemble([sound, tooShort], ToOne));
        Expect.Refused("starts[1]", () => Oscillator.SolveEnsemble([sound, null!], ToOne));
        Expect.Refused(
            "keepEvery",
            () => Linear.SolveEnsemble(new double[1000], new TimeGrid(1e6, 0.001)),
            "GB",
            "larger keepEvery"
        );
        Expect.Refused("duration", () => Linear.Advance([1], -1, 0.1));
        Expect.Refused("step", () => Linear.Advance([1], 1, 0));
        Expect.Refused("step", () => Linear.Advance([1], 1, 1e-300), "longer step");
        Expect.Refused("startTime", () => Linear.Advance([1], 1, 0.1, double.NaN));
        Expect.Refused("component", () => Linear.Solve(1, ToOne).Component(1));
        Expect.Refused("time", () => Linear.Solve(1, ToOne).At(2));
    }
}
