namespace UqNotebooks.Dynamics;

/// <summary>The classical fourth-order method, for any model. Lesson 04 compares it with Euler's.</summary>
internal static class RungeKutta
{
    private const int MostOnStack = 256;

    /// <summary>
    /// Takes steps of length h in place, from the time origin + first · h. Each slope k is taken at a trial state
    /// reached along the slope before.
    /// </summary>
    public static void TakeSteps(
        OdeModel model,
        double[] state,
        double origin,
        double step,
        int first,
        int steps,
        int? member
    )
    {
        int size = state.Length;
        var k = new Slopes(4 * size <= MostOnStack ? stackalloc double[4 * size] : new double[4 * size]);
        var trial = new double[size];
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
                trial[i] = state[i] + step / 6 * (k.K1[i] + 2 * k.K2[i] + 2 * k.K3[i] + k.K4[i]);
                if (!double.IsFinite(trial[i]))
                {
                    throw ModelFailedException.BlewUp(time + step, member, step);
                }

                mayBeUnstable |= RungeKuttaStability.IsSuspect(k, i, start: state[i], end: trial[i], step);
            }

            if (mayBeUnstable && !model.IsCheckedByCaller)
            {
                RungeKuttaStability.Check(model, time, step, start: state, end: trial, k, member);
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
            for (int i = 0; i < slope.Length; i++)
            {
                slope[i] = rate[i];
                trial[i] = state[i] + nextReach * slope[i];
            }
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
