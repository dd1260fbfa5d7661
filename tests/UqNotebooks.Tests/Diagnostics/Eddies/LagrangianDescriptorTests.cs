using UqNotebooks.Data;
using UqNotebooks.Diagnostics;
using UqNotebooks.Flows;

namespace UqNotebooks.Tests.Diagnostics;

public class LagrangianDescriptorTests
{
    private static readonly RandomFlow Flow = new(1, 0.5, 0.5, drift: new(1, 1));

    [Fact]
    public void A_growing_shear_has_the_closed_form()
    {
        // The mode (0, 1) with amplitude t gives u = √2 t sin y, and each parcel keeps its y. From 0.5 to 2.1, ∫ t dt =
        // 2.08.
        FlowHistory history = History([0, 1, 3], t => [t, 0, 0, 0, 0, 0, 0, 0, 0, 0]);
        Field length = LagrangianDescriptor.ArcLength(history, 1.3, 0.8, points: 5);
        Expect.Close(
            Field.From(length.X, length.Y, (_, y) => 2.08 * Math.Sqrt(2) * Math.Abs(Math.Sin(y))).Values,
            length.Values,
            1e-12
        );
        Expect.Close(
            Field.From(length.X, length.Y, (_, y) => 2.08 * Math.Sqrt(2) * Math.Abs(Math.Cos(y))).Values,
            LagrangianDescriptor.Vorticity(history, 1.3, 0.8, points: 5).Values,
            1e-12
        );
    }

    [Fact]
    public void In_steady_cells_each_parcel_keeps_its_vorticity_however_few_times_are_stored()
    {
        // With waves of one length the vorticity is proportional to ψ, which is constant along a path.
        FlowHistory history = History([0, 4], _ => [1, 0.3, 0, 0, -0.5, 0.8, 0, 0, 0, 0]);
        Field exact = GradientField.Of(history.At(0), 8).Vorticity.Map(vorticity => 4 * Math.Abs(vorticity));
        Expect.Close(exact.Values, LagrangianDescriptor.Vorticity(history, 2, 2, points: 8).Values, 2e-3);
    }

    [Fact]
    public void An_unsteady_flow_agrees_with_tracers_moved_in_tiny_Euler_steps()
    {
        double[] start = Flow.Equilibrium.Sample(1, seed: 1)[0];
        double[] end = Flow.Equilibrium.Sample(1, seed: 2)[0];
        double[] State(double t) => [.. start.Zip(end, (a, b) => a + t * (b - a) / 2)];
        Field length = LagrangianDescriptor.ArcLength(History([0, 2], State), 1, 1, points: 3);
        double[] Leg(int sign)
        {
            double[] LegState(double t) => [.. State(1 + sign * t).Select(value => sign * value)];
            FlowHistory fine = History(Grid.Between(0, 1, 20_001), LegState);
            var starts = from x in length.X from y in length.Y select (x, y);
            return [.. Tracers.Advect(fine, starts, noise: 0, seed: 1).Select(PathLength)];
        }

        Expect.Close(Leg(1).Zip(Leg(-1), (a, b) => a + b), length.Values, 2e-3);
    }

    [Theory]
    [InlineData(1e-2, 0)]
    [InlineData(1e-100, 0)]
    [InlineData(1e-2, 1.7e9)]
    public void A_slow_shear_that_reverses_between_stored_times_has_the_closed_form(double speed, double start)
    {
        // u = √2 · speed · (t − 0.5) sin y, and ∫ |t − 0.5| dt from 0 to 2 is 1.25. Simpson's rule misses at most
        // h²/12 at the kink, and the steps here are h = 0.25 or less.
        double[] State(double t) => [speed * (t - start - 0.5), 0, 0, 0, 0, 0, 0, 0, 0, 0];
        Field length = LagrangianDescriptor.ArcLength(History([start, start + 2], State), start + 1, 1, points: 5);
        Field exact = Field.From(length.X, length.Y, (_, y) => 1.25 * Math.Sqrt(2) * speed * Math.Abs(Math.Sin(y)));
        Expect.Close(exact.Values, length.Values, Math.Sqrt(2) * speed * 0.25 * 0.25 / 12);
    }

    [Fact]
    public void The_whole_of_a_history_at_large_times_can_be_reached()
    {
        // A steady drift of speed 5. The stored times are rounded to 2.4e-7.
        const double Start = 1.7e9;
        FlowHistory history = History([Start, Start + 0.2], _ => [0, 0, 0, 0, 0, 0, 0, 0, 3, 4]);
        Assert.Equal(1, LagrangianDescriptor.ArcLength(history, Start + 0.1, 0.1, points: 2)[0, 0], 2e-6);
        Expect.Refused("reach", () => LagrangianDescriptor.ArcLength(history, Start + 0.1, 1), "1700000000.2");
    }

    [Fact]
    public void Bad_input_is_refused()
    {
        FlowHistory history = Flow.Simulate(new(2, 0.5), seed: 1);
        Expect.Refused("history", () => LagrangianDescriptor.Vorticity(null!, 1, 1));
        Expect.Refused("time", () => LagrangianDescriptor.Vorticity(history, double.NaN, 1));
        Expect.Refused("reach", () => LagrangianDescriptor.Vorticity(history, 1, 0));
        Expect.Refused("reach", () => LagrangianDescriptor.Vorticity(history, 1.5, 1), "at most 0.5");
        Expect.Refused("points", () => LagrangianDescriptor.ArcLength(history, 1, 1, points: 0));
        Expect.Refused(
            "reach",
            () => LagrangianDescriptor.ArcLength(History([0, 2], _ => [.. Enumerable.Repeat(1e12, 10)]), 1, 1),
            "units"
        );
    }

    private static double PathLength(Track track)
    {
        double Move(double[] positions, int n) => Flow.Wrap(positions[n] - positions[n - 1]);
        return Enumerable.Range(1, track.X.Length - 1).Sum(n => double.Hypot(Move(track.X, n), Move(track.Y, n)));
    }

    private static FlowHistory History(double[] times, Func<double, double[]> state) =>
        new(Flow, new(times, [.. times.SelectMany(state)]));
}
