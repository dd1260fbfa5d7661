using System.Numerics;
using System.Runtime.CompilerServices;

namespace UqNotebooks.Dynamics;

/// <summary>
/// Follows one Euler–Maruyama path, and tells an unstable step from true growth. A step multiplies a mode of the drift
/// by 1 + z, where the equations multiply it by exp(z).
/// </summary>
/// <remarks>
/// Euler's method amplifies every undamped oscillation a little, however short the step, and noise can throw a path
/// briefly to where the drift is steep. So one step proves nothing. Instead, each time that a variable's moves double,
/// the modes are found and asked how much of that growth was the method's.
/// </remarks>
internal sealed class EulerStability(
    Func<double, double[], double[]> drift,
    Func<double, double, double>? scalarDrift,
    int dimension,
    Schedule schedule,
    int? member
)
{
    // The run fails once the method has multiplied a variable's moves by exp(2) ≈ 7.
    private const double MostFalseGrowth = 2;

    // It also fails if it ends on this many plainly unstable steps, though they may have had no time to grow.
    private const int LastSteps = 4;

    // A variable has calmed down if for so many steps its moves stay below this fraction of their mark.
    private const int CalmSteps = 32;
    private const double CalmFraction = 1.0 / 16;

    // A step amplifies nothing while |1 + z| is at most this.
    private const double DecayRadius = 1;

    private readonly Growth[] _growth = new Growth[dimension];
    private bool _endsUnstably = true;

    /// <summary>For a model of one variable.</summary>
    public static EulerStability OfScalar(Func<double, double, double> drift, Schedule schedule, int? member) =>
        new((time, x) => [drift(time, x[0])], drift, dimension: 1, schedule, member);

    /// <summary>
    /// Throws if the step is unstable. <paramref name="states"/> is the next stretch of the path, and begins with the
    /// state after <paramref name="first"/> steps.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Check(ReadOnlySpan<double> states, int first)
    {
        int steps = states.Length / dimension - 1;
        for (int done = 0; done < steps; done += CalmSteps)
        {
            int count = Math.Min(CalmSteps, steps - done);
            ReadOnlySpan<double> block = states.Slice(done * dimension, (count + 1) * dimension);
            if (AnyMoveDoubles(block))
            {
                for (int n = 0; n < count; n++)
                {
                    CheckGrowth(block.Slice(n * dimension, 2 * dimension), first + done + n);
                }
            }

            LowerCalmMarks(block, first + done + count);
        }

        for (int n = Math.Max(first, schedule.Steps - LastSteps); n < first + steps && _endsUnstably; n++)
        {
            _endsUnstably = IsPlainlyUnstable(states.Slice((n - first) * dimension, 2 * dimension), n);
        }

        if (first + steps == schedule.Steps && _endsUnstably)
        {
            throw ModelFailedException.Unstable(schedule.Steps * schedule.Step, member, schedule.Step);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool AnyMoveDoubles(ReadOnlySpan<double> states)
    {
        for (int i = 0; i < dimension; i++)
        {
            if (AnyMoveExceeds(states, i, 2 * _growth[i].Mark))
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool AnyMoveExceeds(ReadOnlySpan<double> states, int variable, double limit)
    {
        int stride = dimension;
        double before = states[variable];
        for (int at = variable + stride; (uint)at < (uint)states.Length; at += stride)
        {
            double after = states[at];
            double move = Math.Abs(after - before);
            if (move > limit && LocalModes.IsMotion(move, before))
            {
                return true;
            }

            before = after;
        }

        return false;
    }

    /// <summary>Judges the growth of each variable whose move doubles its mark in step n, between two states.</summary>
    private void CheckGrowth(ReadOnlySpan<double> pair, int n)
    {
        // Variables that double together share their modes, which are found once.
        LocalModes? modes = null;
        double falseRate = 0;
        for (int i = 0; i < dimension; i++)
        {
            ref Growth growth = ref _growth[i];
            double move = Move(pair, i);
            if (move <= 2 * growth.Mark)
            {
                continue;
            }

            // A variable's first move only sets its mark.
            if (growth.Mark > 0)
            {
                if (!IsGentleScalar(pair, n))
                {
                    // A mode's false growth is at most |z|²/2 a step, so a slower one cannot fail the run.
                    var harmless = new HarmlessModes(Math.Sqrt(2 * MostFalseGrowth / schedule.Steps), DecayRadius);
                    modes ??= ModesAt(pair, n);
                    foreach (Complex z in modes.Around(i, harmless))
                    {
                        falseRate = Math.Max(falseRate, FalseGrowthRate(z));
                    }
                }

                // The modes may have been different since the mark, so all those steps are blamed for one doubling at
                // most. This step alone may answer for more.
                double sinceMark = Math.Min(falseRate * (n - growth.MarkedAt), Math.Log(2));
                double inThisStep = Math.Min(falseRate, Math.Log(move / growth.Mark));
                double blame = Math.Max(sinceMark, inThisStep);
                growth.Blame = blame > 0 ? growth.Blame + blame : 0;
                if (growth.Blame > MostFalseGrowth)
                {
                    throw ModelFailedException.Unstable((n + 1) * schedule.Step, member, schedule.Step);
                }
            }

            growth.Mark = move;
            growth.MarkedAt = n;
        }
    }

    /// <summary>Keeps the large moves of an early transient from hiding later growth.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LowerCalmMarks(ReadOnlySpan<double> states, int n)
    {
        for (int i = 0; i < dimension; i++)
        {
            // A variable under suspicion keeps its mark: it may only be at the turn of a slow oscillation.
            ref Growth growth = ref _growth[i];
            while (growth is { Blame: 0, Mark: > 0 } && !AnyMoveExceeds(states, i, CalmFraction * growth.Mark))
            {
                bool isAtRest = !AnyMoveExceeds(states, i, limit: 0);
                growth.Mark = isAtRest ? 0 : CalmFraction * growth.Mark;
                growth.MarkedAt = n;
            }
        }
    }

    /// <summary>Whether step n amplifies a mode that is too fast for it, with |z| over 1.</summary>
    private bool IsPlainlyUnstable(ReadOnlySpan<double> pair, int n)
    {
        if (IsGentleScalar(pair, n))
        {
            return false;
        }

        LocalModes modes = ModesAt(pair, n);
        var harmless = new HarmlessModes(Radius: 1, DecayRadius);
        for (int i = 0; i < dimension; i++)
        {
            if (Array.Exists(modes.Around(i, harmless), z => z.Magnitude > 1 && FalseGrowthRate(z) > 0))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Clears a model of one variable without the arrays of <see cref="LocalModes"/>, which cost more than a short run
    /// does. Its z is real, and no steeper than the drift across a whole move. Only a z below −2 adds false growth.
    /// </summary>
    private bool IsGentleScalar(ReadOnlySpan<double> pair, int n)
    {
        if (scalarDrift is null)
        {
            return false;
        }

        double time = n * schedule.Step;
        double move = Math.Max(Move(pair, variable: 0), _growth[0].Mark);
        double above = pair[0] + move;
        double below = pair[0] - move;
        try
        {
            double slope = (scalarDrift(time, above) - scalarDrift(time, below)) / (above - below);
            return schedule.Step * slope > -2 * DecayRadius;
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            // The run itself need never visit these states, so a model may refuse them.
            return false;
        }
    }

    private LocalModes ModesAt(ReadOnlySpan<double> pair, int n)
    {
        var moves = new double[dimension];
        for (int i = 0; i < dimension; i++)
        {
            moves[i] = Math.Max(Move(pair, i), _growth[i].Mark);
        }

        return new(drift, n * schedule.Step, pair[..dimension].ToArray(), moves, schedule.Step);
    }

    /// <summary>How far a variable moves between two states, or zero if that is only rounding.</summary>
    private double Move(ReadOnlySpan<double> pair, int variable)
    {
        double move = Math.Abs(pair[dimension + variable] - pair[variable]);
        return LocalModes.IsMotion(move, pair[variable]) ? move : 0;
    }

    /// <summary>
    /// The logarithm of the growth that one step adds to a mode, or zero if most of the mode's growth is true.
    /// </summary>
    private static double FalseGrowthRate(Complex z)
    {
        double trueRate = Math.Max(z.Real, 0);
        double falseRate = Math.Log((1 + z).Magnitude) - trueRate;
        return falseRate > trueRate ? falseRate : 0;
    }

    /// <param name="Mark">The move against which a variable's later moves are measured.</param>
    /// <param name="MarkedAt">The step at which the mark was set.</param>
    /// <param name="Blame">The logarithm of the growth that the method has caused, in doublings in a row.</param>
    private record struct Growth(double Mark, int MarkedAt, double Blame);
}
