using System.Numerics;
using System.Runtime.CompilerServices;

namespace UqNotebooks.Dynamics;

/// <summary>
/// Tells an unstable Runge–Kutta step from true growth. A step multiplies a mode by R(z) = 1 + z + z²/2 + z³/6 + z⁴/24,
/// where the equations multiply it by exp(z). The step is unstable if |R(z)| exceeds both 1 and |exp(z)|.
/// </summary>
/// <remarks>
/// Finding the modes is costly, so it comes last. The slopes that a step has taken anyway clear nearly every variable,
/// and two more slopes clear most of the rest. <see cref="Clearances"/> spares a run that keeps passing.
/// </remarks>
internal static class RungeKuttaStability
{
    /// <summary>No mode that decays or oscillates is amplified while |z| is below this.</summary>
    public const double SafeRadius = 2.6;

    /// <summary>Nor is any mode amplified while z is within this distance of minus this.</summary>
    public const double DecayRadius = 1.392;

    private static HarmlessModes Harmless => new(SafeRadius, DecayRadius);

    /// <summary>Whether variable i, which a step took from start to end, may hold an unstable mode.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsSuspect(in RungeKutta.Slopes k, int i, double start, double end, double step) =>
        SlopesDiverge(k, i, start, step) || IsStalled(k, i, start, end, step);

    /// <summary>|k₃ − k₂| for variable i: the change between the two slopes at the midpoint.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Change(in RungeKutta.Slopes k, int i) => Math.Abs(k.K3[i] - k.K2[i]);

    /// <summary>Whether step n, from <paramref name="start"/> to <paramref name="end"/>, was unstable.</summary>
    public static bool IsUnstable(
        OdeModel model,
        double time,
        double step,
        double[] start,
        double[] end,
        RungeKutta.Slopes k,
        int n,
        Clearances clearances
    )
    {
        double midTime = time + step / 2;
        double[] fourth = MidpointSlope(model, midTime, start, k.K3, step);
        double[] fifth = MidpointSlope(model, midTime, start, fourth, step);
        List<int> diverging = [];
        List<int> stalled = [];
        for (int i = 0; i < start.Length; i++)
        {
            if (clearances.Covers(n, i, Change(k, i)))
            {
                continue;
            }

            if (SlopesDiverge(k, i, start[i], step) && !SlopesSettle(k.K2[i], k.K3[i], fourth[i], fifth[i]))
            {
                diverging.Add(i);
            }

            if (IsStalled(k, i, start[i], end[i], step))
            {
                stalled.Add(i);
            }
        }

        if (diverging.Count + stalled.Count == 0)
        {
            clearances.NotePass(n, k, examined: _ => false);
            return false;
        }

        // A nonlinear model may be gentle at the start, and not so where the step throws it.
        double[] moves = Moves(start, k, step);
        LocalModes atStart = ModesAt(start);
        LocalModes atMidpoint = ModesAt(Midpoint(start, k.K1, step));
        if (
            AnyAmplified(atStart, diverging)
            || AnyAmplified(ModesAt(end), diverging)
            || AnyAmplified(atMidpoint, stalled)
        )
        {
            return true;
        }

        clearances.NotePass(n, k, examined: i => atStart.HasExamined(i) || atMidpoint.HasExamined(i));
        return false;

        LocalModes ModesAt(double[] state) => new((t, x) => model.Rate(t, x), midTime, state, moves, step);

        static bool AnyAmplified(LocalModes modes, List<int> variables) =>
            variables.Exists(i => Array.Exists(modes.Around(i, Harmless), IsAmplified));
    }

    /// <summary>Whether a step amplifies any mode of the Jacobian that has these columns.</summary>
    public static bool Amplifies(double[][] columns, double step)
    {
        // No eigenvalue exceeds the largest sum of a column, which usually settles the matter.
        double bound = 0;
        foreach (double[] column in columns)
        {
            double sum = 0;
            foreach (double entry in column)
            {
                sum += Math.Abs(entry);
            }

            bound = Math.Max(bound, sum);
        }

        if (step * bound < SafeRadius)
        {
            return false;
        }

        var matrix = new double[columns.Length, columns.Length];
        for (int i = 0; i < columns.Length; i++)
        {
            for (int j = 0; j < columns.Length; j++)
            {
                matrix[i, j] = step * columns[j][i];
            }
        }

        return Array.Exists(UnscaledMatrix.Eigenvalues(matrix, Harmless), IsAmplified);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool SlopesDiverge(in RungeKutta.Slopes k, int i, double start, double step)
    {
        // In one mode, k₃ − k₂ = (z/2)(k₂ − k₁) = (z/2)² k₁. One that is a small part of k₁ has done no harm yet.
        double change = Change(k, i);
        return change > 0.1 * Math.Abs(k.K1[i])
            && change > SafeRadius / 2 * Math.Abs(k.K2[i] - k.K1[i])
            && LocalModes.IsMotion(step * change, start)
            && !SpeedsUp(k.K1[i], k.K2[i], k.K3[i]);
    }

    /// <summary>In true growth each slope exceeds the last, with the same sign. Instability overshoots.</summary>
    private static bool SpeedsUp(double k1, double k2, double k3) => k2 / k1 > 1 && k3 / k2 > 1;

    /// <summary>Whether a variable stays put despite its slope, as when trial states overshoot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsStalled(in RungeKutta.Slopes k, int i, double start, double end, double step)
    {
        // At an ordinary turning point a variable stays put too, but its two midpoint slopes agree.
        double speed = Math.Abs(k.K1[i]);
        double smallPartOfMove = 0.01 * step * speed;
        return Change(k, i) > speed / 2
            && Math.Abs(end - start) < smallPartOfMove
            && LocalModes.IsMotion(smallPartOfMove, start);
    }

    /// <summary>
    /// Takes four midpoint slopes, each reached along the one before. Their differences go like (z/2)ⁿ, so they soon
    /// shrink if k₂ − k₁ was small only by chance.
    /// </summary>
    private static bool SlopesSettle(double second, double third, double fourth, double fifth)
    {
        const double SafeRatio = SafeRadius / 2;
        double halfOfChange = Math.Abs(third - second) / 2;
        return Math.Abs(fourth - third) < SafeRatio * halfOfChange
            && Math.Abs(fifth - fourth) < SafeRatio * SafeRatio * halfOfChange;
    }

    /// <summary>f(t + h/2, x + h k/2), or NaN if f is not defined there.</summary>
    private static double[] MidpointSlope(OdeModel model, double midTime, double[] start, Span<double> k, double step)
    {
        double[] room = Midpoint(start, k, step);
        try
        {
            model.Rate(midTime, room).AsSpan().CopyTo(room);
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            // The run itself never visits this state, so the model may refuse it.
            Array.Fill(room, double.NaN);
        }

        return room;
    }

    // x + h k/2
    private static double[] Midpoint(double[] start, Span<double> k, double step)
    {
        var midpoint = new double[start.Length];
        for (int i = 0; i < start.Length; i++)
        {
            midpoint[i] = start[i] + step / 2 * k[i];
        }

        return midpoint;
    }

    /// <summary>How far its steepest slope would take each variable in a step, or zero if that is rounding.</summary>
    private static double[] Moves(double[] start, RungeKutta.Slopes k, double step)
    {
        var moves = new double[start.Length];
        for (int i = 0; i < start.Length; i++)
        {
            double early = Math.MaxMagnitude(k.K1[i], k.K2[i]);
            double late = Math.MaxMagnitude(k.K3[i], k.K4[i]);
            double move = step * Math.Abs(Math.MaxMagnitude(early, late));
            moves[i] = LocalModes.IsMotion(move, start[i]) ? move : 0;
        }

        return moves;
    }

    private static bool IsAmplified(Complex z)
    {
        Complex byStep = 1 + z * (1 + z / 2 * (1 + z / 3 * (1 + z / 4)));
        double byEquations = Math.Exp(z.Real);

        // R(z) is NaN if it overflows, and that counts as large.
        bool isWithinBound = byStep.Magnitude <= Math.Max(1, byEquations);
        return z.Magnitude > SafeRadius && !isWithinBound;
    }
}
