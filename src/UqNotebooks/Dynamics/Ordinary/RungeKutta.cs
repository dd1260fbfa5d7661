namespace UqNotebooks.Dynamics;

/// <summary>The classical fourth-order method, for any model.</summary>
internal static class RungeKutta
{
    /// <summary>x ← x + h (k₁ + 2k₂ + 2k₃ + k₄)/6, where each slope k is taken at a trial state reached along the slope before.</summary>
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
        double[] trial = new double[state.Length],
            sum = new double[state.Length];
        for (int n = first; n < first + steps; n++)
        {
            double time = origin + n * step;
            state.CopyTo(trial, 0);
            Array.Clear(sum);
            AddSlope(time, weight: 1, reach: step / 2);
            AddSlope(time + step / 2, weight: 2, reach: step / 2);
            AddSlope(time + step / 2, weight: 2, reach: step);
            AddSlope(time + step, weight: 1, reach: 0);
            for (int i = 0; i < state.Length; i++)
            {
                state[i] += step / 6 * sum[i];
                if (!double.IsFinite(state[i]))
                {
                    throw ModelFailedException.BlewUp(time + step, member, step);
                }
            }
        }

        void AddSlope(double time, double weight, double reach)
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
                sum[i] += weight * slope[i];
                trial[i] = state[i] + reach * slope[i];
            }
        }
    }
}
