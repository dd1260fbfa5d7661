namespace UqNotebooks.Dynamics;

/// <summary>The classical fourth-order method, for any model. Lesson 04 compares it with Euler's.</summary>
internal static class RungeKutta
{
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
        // The learner's rate may return the array that it was given, so each slope is used up before the next is taken.
        var trial = new double[state.Length];
        var weightedSlopes = new double[state.Length];
        for (int n = first; n < first + steps; n++)
        {
            double time = origin + n * step;
            state.CopyTo(trial, 0);
            Array.Clear(weightedSlopes);

            // k₁ = f(t, x)
            AddSlope(time, weight: 1, nextReach: step / 2);

            // k₂ = f(t + h/2, x + h k₁/2)
            AddSlope(time + step / 2, weight: 2, nextReach: step / 2);

            // k₃ = f(t + h/2, x + h k₂/2)
            AddSlope(time + step / 2, weight: 2, nextReach: step);

            // k₄ = f(t + h, x + h k₃)
            AddSlope(time + step, weight: 1, nextReach: 0);

            for (int i = 0; i < state.Length; i++)
            {
                // x ← x + h (k₁ + 2k₂ + 2k₃ + k₄)/6
                state[i] += step / 6 * weightedSlopes[i];
                if (!double.IsFinite(state[i]))
                {
                    throw ModelFailedException.BlewUp(time + step, member, step);
                }
            }
        }

        // Takes the slope k at the trial state, adds weight · k to the sum, and moves the trial to x + nextReach · k.
        void AddSlope(double time, double weight, double nextReach)
        {
            double[] slope;
            try
            {
                slope = model.Rate(time, trial);
            }
            catch (Exception failure) when (failure is not OperationCanceledException)
            {
                throw ModelFailedException.Threw(time, member, failure);
            }

            for (int i = 0; i < state.Length; i++)
            {
                weightedSlopes[i] += weight * slope[i];
                trial[i] = state[i] + nextReach * slope[i];
            }
        }
    }
}
