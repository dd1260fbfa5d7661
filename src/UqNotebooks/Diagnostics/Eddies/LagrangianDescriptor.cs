using System.Runtime.CompilerServices;
using UqNotebooks.Flows;

namespace UqNotebooks.Diagnostics;

/// <summary>Maps of what a parcel of water meets on its way to and from each point.</summary>
/// <remarks>Parcels have no noise. The amplitudes are joined by straight lines between the stored times, and paths are found by RK4.</remarks>
public static class LagrangianDescriptor
{
    // The most that a step may be, times a bound on how fast a parcel's velocity changes.
    private const double StepSize = 0.5,
        MostSteps = 1e6;

    /// <summary>∫ |vorticity| dt along each path. It is high for water that stays in an eddy's core.</summary>
    /// <param name="history">The flow.</param>
    /// <param name="time">When the parcels are at the grid points.</param>
    /// <param name="reach">The integral runs from time − reach to time + reach, which the history must cover.</param>
    /// <param name="points">The size of the grid along each side.</param>
    public static Field Vorticity(FlowHistory history, double time, double reach, int points = 36) =>
        Integrate(history, time, reach, points, (moment, basis, _, _) => Math.Abs(moment.Slopes.At(basis).Vorticity));

    /// <summary>∫ speed dt, the length of each path. It is low at the centre of an eddy that stays in place, and creased where neighbours part.</summary>
    /// <inheritdoc cref="Vorticity" path="/param"/>
    public static Field ArcLength(FlowHistory history, double time, double reach, int points = 36) =>
        Integrate(history, time, reach, points, (_, _, u, v) => Math.Sqrt(u * u + v * v));

    private static Field Integrate(FlowHistory history, double time, double reach, int points, Integrand integrand)
    {
        double[] times = Guard.NotNull(history).Times;
        double slack = 1e-9 * (times[^1] - times[0]),
            room = Math.Min(Guard.Between(time, times[0], times[^1]) - times[0], times[^1] - time);
        if (Guard.Positive(reach) > room + slack)
        {
            throw Guard.Error(
                nameof(reach),
                $"reach is {reach}, but the history runs only from t = {times[0]} to {times[^1]}. Pass at most {room:G6}, or a time nearer the middle."
            );
        }

        Field grid = history.Flow.OnGrid(points, _ => 0);
        var totals = new double[points, points];
        var basis = new FlowBasis(history.Flow);
        double[][] legs = [StepTimes(history, time, time - reach), StepTimes(history, time, time + reach)];
        using var work = Work.Begin("Following parcels", legs.Sum(leg => leg.Length - 1));
        foreach (double[] leg in legs)
        {
            (double X, double Y)[] parcels = [.. from x in grid.X from y in grid.Y select (x, y)];
            for (int n = 1; n < leg.Length; n++, work.Advance())
            {
                Moment[] stages =
                [
                    new(history, leg[n - 1]),
                    new(history, (leg[n - 1] + leg[n]) / 2),
                    new(history, leg[n]),
                ];
                for (int p = 0; p < parcels.Length; p++)
                {
                    totals[p / points, p % points] += Step(
                        ref parcels[p],
                        stages,
                        leg[n] - leg[n - 1],
                        basis,
                        integrand
                    );
                }
            }
        }

        return new(grid.X, grid.Y, totals);
    }

    /// <summary>Moves a parcel by one step of either sign, and returns what the step adds to its integral.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Step(
        ref (double X, double Y) parcel,
        Moment[] stages,
        double h,
        FlowBasis basis,
        Integrand integrand
    )
    {
        double u = 0,
            v = 0,
            sumU = 0,
            sumV = 0,
            sum = 0;
        for (int k = 0; k < 4; k++)
        {
            // RK4 looks at the start, the middle twice and the end, with weights 1, 2, 2 and 1.
            int stage = (k + 1) / 2,
                weight = stage == 1 ? 2 : 1;
            basis.MoveTo(parcel.X + stage * h / 2 * u, parcel.Y + stage * h / 2 * v);
            (u, v) = basis.Velocity(stages[stage].State);
            (sumU, sumV, sum) = (
                sumU + weight * u,
                sumV + weight * v,
                sum + weight * integrand(stages[stage], basis, u, v)
            );
        }

        parcel = (parcel.X + h / 6 * sumU, parcel.Y + h / 6 * sumV);
        return Math.Abs(h) / 6 * sum;
    }

    /// <summary>The ends of the steps: every stored time on the way, and as many more as the flow's speed demands.</summary>
    private static double[] StepTimes(FlowHistory history, double from, double to)
    {
        IEnumerable<double> inside = history.Times.Where(t => t > Math.Min(from, to) && t < Math.Max(from, to));
        double[] knots = [from, .. to > from ? inside : inside.Reverse(), to];
        double[] rates = Array.ConvertAll(knots, t => Rate(history.Flow, new Moment(history, t).State));
        List<double> ends = [from];
        for (int n = 1; n < knots.Length; n++)
        {
            double span = knots[n] - knots[n - 1],
                steps = Math.Max(1, Math.Ceiling(Math.Abs(span) * Math.Max(rates[n - 1], rates[n]) / StepSize));
            if (!(ends.Count + steps <= MostSteps + knots.Length))
            {
                throw Guard.Error(
                    "reach",
                    $"reach is {Math.Abs(to - from):G6}, and the flow is so fast that a path would need over {MostSteps} steps. Shorten it, or check the flow's units."
                );
            }

            ends.AddRange(Enumerable.Range(1, (int)steps).Select(k => knots[n - 1] + span * k / steps));
        }

        return [.. ends];
    }

    /// <summary>A bound on the velocity gradient, plus the rate at which the drift carries a parcel through the shortest wave.</summary>
    private static double Rate(RandomFlow flow, double[] state)
    {
        double waves = flow
            .Wavenumbers.Select((k, m) => 2 * double.Hypot(k.X, k.Y) * double.Hypot(state[2 * m], state[2 * m + 1]))
            .Sum();
        double drift = flow.HasDrift ? flow.MaxWavenumber * (Math.Abs(state[^2]) + Math.Abs(state[^1])) : 0;
        return 2 * Math.PI / flow.DomainSize * (waves + drift);
    }

    private delegate double Integrand(Moment moment, FlowBasis basis, double u, double v);

    /// <summary>The flow at any time, between the stored ones too.</summary>
    private sealed class Moment
    {
        public Moment(FlowHistory history, double time)
        {
            double[] times = history.Times;
            int found = Array.BinarySearch(times, time),
                after = Math.Clamp(found < 0 ? ~found : found, 1, times.Length - 1);
            double share = (time - times[after - 1]) / (times[after] - times[after - 1]);
            State =
            [
                .. history.States.State(after - 1).Zip(history.States.State(after), (a, b) => a + share * (b - a)),
            ];
            Slopes = new(history.Flow, State);
        }

        public double[] State { get; }

        public FlowSlopes Slopes { get; }
    }
}
