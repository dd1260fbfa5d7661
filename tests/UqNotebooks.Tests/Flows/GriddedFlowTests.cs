using UqNotebooks.Data;
using UqNotebooks.Flows;

namespace UqNotebooks.Tests.Flows;

public class GriddedFlowTests
{
    private static readonly double[] Times = [0, 0.5, 2];
    private static readonly double[] X = [-3, -1, 0.5, 3];
    private static readonly double[] Y = [-2, 0, 4];

    // Solid rotation at the rate 1 + t, which turns through t + t²/2. Interpolation is exact for it.
    private static readonly GriddedFlow Spinning = Of((t, _, y) => -(1 + t) * y, (t, x, _) => (1 + t) * x);

    private static GriddedFlow Of(Func<double, double, double, double> u, Func<double, double, double, double> v) =>
        new(
            Times,
            Times.Select(t => Field.From(X, Y, (x, y) => u(t, x, y))),
            Times.Select(t => Field.From(X, Y, (x, y) => v(t, x, y)))
        );

    [Fact]
    public void The_velocity_is_linear_within_each_cell()
    {
        static double Kinked(double t, double x, double y) => Math.Abs(t - 0.5) * Math.Abs(x + 1) * (1 + Math.Abs(y));
        GriddedFlow flow = Of(Kinked, (t, x, y) => t + x * y);
        var random = new SeededRandom(1);
        var inside = Enumerable
            .Range(0, 200)
            .Select(_ => (random.Uniform(0, 2), random.Uniform(-3, 3), random.Uniform(-2, 4)));
        (double, double, double)[] corners = [(0, -3, -2), (2, 3, 4)];

        foreach ((double t, double x, double y) in inside.Concat(corners))
        {
            (double u, double v) = flow.Velocity(t, x, y);
            Expect.Close([Kinked(t, x, y), t + x * y], [u, v], 1e-12);
        }
    }

    [Fact]
    public void A_tracer_follows_a_quickening_rotation_to_second_order()
    {
        static double Error(int substeps)
        {
            Track track = Spinning.Carry("a", 1, 0, [0, 1, 2], substeps);
            return double.Hypot(track.X[2] - Math.Cos(4), track.Y[2] - Math.Sin(4));
        }

        Assert.InRange(Error(100), 0, 1e-3);
        Assert.InRange(Error(50) / Error(100), 3.9, 4.1);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(24)]
    public void A_track_ends_at_its_last_fix_on_the_grid(int substeps)
    {
        Track track = Of((_, _, _) => 2, (_, _, _) => 0).Carry("a", 0.3, 1, [0, 0.5, 1, 1.5, 2], substeps);

        Assert.Equal([0, 0.5, 1], track.Times);
        Expect.Close([0.3, 1.3, 2.3], track.X, 1e-12);
    }

    [Fact]
    public void Bad_arguments_are_refused()
    {
        Field map = Field.From(X, Y, (_, _) => 0);
        Field other = Field.From(Y, X, (_, _) => 0);

        Expect.Refused("times", () => new GriddedFlow([0], [map], [map]));
        Expect.Refused("u", () => new GriddedFlow([0, 1], [map], [map, map]));
        Expect.Refused("v", () => new GriddedFlow([0, 1], [map, map], [map, other]), "one grid");
        Expect.Refused("time", () => Spinning.Velocity(2.5, 0, 0), "from 0 to 2");
        Expect.Refused("y", () => Spinning.Velocity(1, 0, double.NaN));
        Expect.Refused("x", () => Spinning.Carry("a", 7, 0, [0, 1]), "from -3 to 3");
        Expect.Refused("times", () => Spinning.Carry("a", 0, 0, [0, 3]), "from 0 to 2");
        Expect.Refused("substeps", () => Spinning.Carry("a", 0, 0, [0, 1], substeps: 0));
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(1.7e9, 1)]
    [InlineData(0, 1e-100)]
    public void Fixes_many_turns_apart_still_follow_a_rotation(double start, double unit)
    {
        double[] axis = [-3 * unit, 0, 3 * unit];
        Field u = Field.From(axis, axis, (_, y) => -y);
        Field v = Field.From(axis, axis, (x, _) => x);
        var flow = new GriddedFlow([start, start + 40], [u, u], [v, v]);
        Track track = flow.Carry("a", unit, 0, [start, start + 40]);

        // The midpoint method's angle is out by a fraction θ²/6, for steps of θ = 0.1 radians.
        Expect.Close([Math.Cos(40), Math.Sin(40)], [track.X[^1] / unit, track.Y[^1] / unit], 40 * 0.01 / 6);
    }

    [Fact]
    public void A_gust_between_two_steps_is_not_missed()
    {
        Field calm = Field.From(X, Y, (_, _) => 0);
        Field gust = calm.Map(_ => 2);
        var flow = new GriddedFlow([0, 9, 10, 11, 1000], [calm, calm, gust, calm, calm], Enumerable.Repeat(calm, 5));
        Assert.Equal(2, flow.Carry("a", 0, 0, [0, 1000]).X[^1], 1e-12);
    }

    [Fact]
    public void A_flow_too_fast_to_follow_is_refused()
    {
        GriddedFlow flow = Of((_, x, _) => -1e30 * x, (_, _, _) => 0);
        Expect.Refused("substeps", () => flow.Carry("a", 1, 0, [1, 2]), "units");
    }
}
