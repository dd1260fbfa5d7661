using System.Runtime.CompilerServices;

namespace UqNotebooks.Dynamics;

/// <summary>The classical fourth-order method, for any model. Lesson 04 compares it with Euler's.</summary>
internal static class RungeKutta
{
    private const int MostOnStack = 256;

    /// <summary>
    /// Takes steps of length h in place, from the time origin + first · h. Each slope k is taken at a trial state
    /// reached along the slope before. With no <paramref name="clearances"/>, the caller must notice an unstable step.
    /// </summary>
    public static void TakeSteps(
        OdeModel model,
        double[] state,
        double origin,
        double step,
        int first,
        int steps,
        int? member,
        Clearances? clearances
    )
    {
        int size = state.Length;
        var k = new Slopes(4 * size <= MostOnStack ? stackalloc double[4 * size] : new double[4 * size]);
        var trial = new double[size];
        double sixthStep = step / 6;
        double[]? lastReturned = null;
        using var turn = model.Reuse.TakeTurn();
        for (int n = first; n < first + steps; n++)
        {
            double time = origin + n * step;
            state.AsSpan().CopyTo(trial);

            // k₁ = f(t, x)
            TakeSlope(k.K1, time, nextReach: step / 2);

            // k₂ = f(t + h/2, x + h k₁/2)
            TakeSlope(k.K2, time + step / 2, nextReach: step / 2);

            // k₃ = f(t + h/2, x + h k₂/2)
            TakeSlope(k.K3, time + step / 2, nextReach: step);

            // k₄ = f(t + h, x + h k₃)
            TakeSlope(k.K4, time + step, nextReach: 0);

            bool mayBeUnstable = false;
            for (int i = 0; i < size; i++)
            {
                // x ← x + h (k₁ + 2k₂ + 2k₃ + k₄)/6
                trial[i] = state[i] + sixthStep * (k.K1[i] + 2 * k.K2[i] + 2 * k.K3[i] + k.K4[i]);
                if (!double.IsFinite(trial[i]))
                {
                    throw ModelFailedException.BlewUp(time + step, member, step);
                }

                mayBeUnstable |=
                    clearances is not null
                    && RungeKuttaStability.IsSuspect(k, i, start: state[i], end: trial[i], step)
                    && clearances.NeedsCheck(n, i, RungeKuttaStability.Change(k, i));
            }

            if (mayBeUnstable && RungeKuttaStability.IsUnstable(model, time, step, state, trial, k, n, clearances!))
            {
                throw ModelFailedException.Unstable(time + step, member, step);
            }

            trial.AsSpan().CopyTo(state);
        }

        // Takes the slope k at the trial state, and moves the trial to x + nextReach · k.
        void TakeSlope(Span<double> slope, double time, double nextReach)
        {
            double[] rate;
            try
            {
                rate = model.Rate(time, trial, lastReturned);
            }
            catch (Exception failure) when (failure is not OperationCanceledException)
            {
                throw ModelFailedException.Threw(time, member, failure);
            }

            // The learner's rate may return the array that it was given, or one that it will fill again.
            lastReturned = rate;
            KeepAndFollow(rate, slope, state, nextReach, trial);
        }
    }

    /// <summary>Copies the rate to the slope k, and sets the trial state to x + reach · k.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void KeepAndFollow(double[] rate, Span<double> slope, double[] state, double reach, double[] trial)
    {
        for (int i = 0; i < slope.Length; i++)
        {
            double k = rate[i];
            slope[i] = k;
            trial[i] = state[i] + reach * k;
        }
    }

    /// <summary>The four slopes of one step.</summary>
    internal readonly ref struct Slopes
    {
        public Slopes(Span<double> room)
        {
            int size = room.Length / 4;
            K1 = room[..size];
            K2 = room.Slice(size, size);
            K3 = room.Slice(2 * size, size);
            K4 = room.Slice(3 * size, size);
        }

        public Span<double> K1 { get; }

        public Span<double> K2 { get; }

        public Span<double> K3 { get; }

        public Span<double> K4 { get; }
    }
}
