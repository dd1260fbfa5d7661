using System.Runtime.CompilerServices;
using UqNotebooks.Flows;

namespace UqNotebooks.Diagnostics;

/// <summary>Maps of what a parcel of water meets on its way to and from each point (lesson 12).</summary>
/// <remarks>
/// Parcels have no noise. The amplitudes are joined by straight lines between the stored times, and paths are found by
/// RK4.
/// </remarks>
public static class LagrangianDescriptor
{
    // The most that a step may be, times a bound on how fast a parcel's velocity changes.
    private const double StepSize = 0.5;

    // The most that the amplitudes may change in a step, as a share of their size. A speed or |vorticity| has a kink
    // where it passes through zero, and a single step across a reversal would miss a third of the integral.
    private const double LargestChange = 0.25;
    private const double MostSteps = 1e6;

    /// <summary>
    /// What is added up along a path, for a parcel that is at the basis's point with velocity (u, v).
    /// </summary>
    private delegate double Integrand(FlowMoment moment, FlowBasis basis, double u, double v);

    /// <summary>∫ |vorticity| dt along each path. It is high for water that stays in an eddy's core.</summary>
    /// <param name="history">The flow.</param>
    /// <param name="time">When the parcels are at the grid points.</param>
    /// <param name="reach">The integral runs from time − reach to time + reach, which the history must cover.</param>
    /// <param name="points">The size of the grid along each side.</param>
    public static Field Vorticity(FlowHistory history, double time, double reach, int points = 36) =>
        Integrate(history, time, reach, points, (moment, basis, _, _) => Math.Abs(moment.Slopes.At(basis).Vorticity));

    /// <summary>
    /// ∫ speed dt, the length of each path. It is low at the centre of an eddy that stays in place, and creased where
    /// neighbours part.
    /// </summary>
    /// <inheritdoc cref="Vorticity" path="/param"/>
    public static Field ArcLength(FlowHistory history, double time, double reach, int points = 36) =>
        Integrate(history, time, reach, points, (_, _, u, v) => Math.Sqrt(u * u + v * v));

    /// <summary>
    /// M(x) = ∫ integrand(X(s), s) ds from t − τ to t + τ, where X(t) = x, t is the time and τ the reach.
    /// </summary>
    private static Field Integrate(FlowHistory history, double time, double reach, int points, Integrand integrand)
    {
        RequireCovered(history, time, reach);
        Field grid = history.Flow.OnGrid(points, _ => 0);
        var totals = new double[points, points];
        var basis = new FlowBasis(history.Flow);

        // Every parcel sets out from its grid point twice: back to t − τ, and on to t + τ.
        double[][] legs = [StepTimes(history, time, time - reach), StepTimes(history, time, time + reach)];
        using var work = Work.Begin("Following parcels", legs.Sum(leg => leg.Length - 1));
        foreach (double[] leg in legs)
        {
            (double X, double Y)[] parcels = [.. from x in grid.X from y in grid.Y select (x, y)];
            for (int n = 1; n < leg.Length; n++)
            {
                double start = leg[n - 1];
                double end = leg[n];
                FlowMoment[] stages = [new(history, start), new(history, (start + end) / 2), new(history, end)];
                for (int p = 0; p < parcels.Length; p++)
                {
                    totals[p / points, p % points] += Step(ref parcels[p], stages, end - start, basis, integrand);
                }

                work.Advance();
            }
        }

        return new(grid.X, grid.Y, totals);
    }

    private static void RequireCovered(FlowHistory history, double time, double reach)
    {
        double[] times = Guard.NotNull(history).Times;
        Guard.Between(time, times[0], times[^1]);
        Guard.Positive(reach);
        double room = Math.Min(time - times[0], times[^1] - time);

        // Times far from zero are rounded more coarsely than their span suggests.
        double slack = 1e-9 * (times[^1] - times[0]) + 1e-15 * Math.Abs(time);
        if (reach > room + slack)
        {
            throw Guard.Error(
                nameof(reach),
                $"reach is {reach}, but the history runs only from t = {TimeLabel.Span(times)}.",
                $"Pass at most {room:G10}, or a time nearer the middle."
            );
        }
    }

    /// <summary>Moves a parcel by one step of either sign, and returns what the step adds to its integral.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Step(
        ref (double X, double Y) parcel,
        FlowMoment[] stages,
        double h,
        FlowBasis basis,
        Integrand integrand
    )
    {
        double u = 0;
        double v = 0;
        double sumU = 0;
        double sumV = 0;
        double sumIntegrand = 0;
        for (int k = 0; k < 4; k++)
        {
            // RK4 looks at the start, the middle twice and the end, with weights 1, 2, 2 and 1.
            int stage = (k + 1) / 2;
            int weight = stage == 1 ? 2 : 1;
            double lead = stage * h / 2;
            basis.MoveTo(parcel.X + lead * u, parcel.Y + lead * v);
            (u, v) = basis.Velocity(stages[stage].State);
            sumU += weight * u;
            sumV += weight * v;
            sumIntegrand += weight * integrand(stages[stage], basis, u, v);
        }

        parcel.X += h / 6 * sumU;
        parcel.Y += h / 6 * sumV;
        return Math.Abs(h) / 6 * sumIntegrand;
    }

    /// <summary>
    /// The ends of the steps: every stored time on the way, and as many more as the flow's speed and its
    /// changes demand.
    /// </summary>
    private static double[] StepTimes(FlowHistory history, double from, double to)
    {
        IEnumerable<double> inside = history.Times.Where(t => t > Math.Min(from, to) && t < Math.Max(from, to));
        IEnumerable<double> onTheWay = to > from ? inside : inside.Reverse();
        double[] knots = [from, .. onTheWay, to];
        var earlier = new FlowMoment(history, from);
        List<double> ends = [from];
        for (int n = 1; n < knots.Length; n++)
        {
            var later = new FlowMoment(history, knots[n]);
            double span = knots[n] - knots[n - 1];
            double stepsForSpeed = Math.Abs(span) * Math.Max(earlier.FastestRate(), later.FastestRate()) / StepSize;
            double stepsForChange = earlier.ChangeTo(later) / LargestChange;
            double steps = Math.Max(1, Math.Ceiling(Math.Max(stepsForSpeed, stepsForChange)));
            if (!(ends.Count + steps <= MostSteps + knots.Length * 2 / LargestChange))
            {
                throw TooManySteps(reach: Math.Abs(to - from));
            }

            for (int k = 1; k <= steps; k++)
            {
                ends.Add(knots[n - 1] + span * k / steps);
            }

            earlier = later;
        }

        return [.. ends];
    }

    private static ArgumentException TooManySteps(double reach)
    {
        const string cure = "Shorten it, or check the flow's units.";
        return Guard.Error(
            nameof(reach),
            $"reach is {reach:G6}, and the flow is so fast that a path would need over {MostSteps} steps. {cure}"
        );
    }
}
