namespace UqNotebooks.Dynamics;

/// <summary>
/// A model's Jacobian J along one run, from nearby states: ∂f/∂xⱼ ≈ (f(x + ε eⱼ) − f(x − ε eⱼ))/2ε.
/// </summary>
/// <remarks>
/// ε is a small fraction of the state's size. That is too long for a variable that is tiny beside the others, or far
/// from zero, so each variable's ε is shortened until a shorter one gives the same slopes.
/// </remarks>
internal sealed class Jacobian(OdeModel model, double[] start)
{
    private const int CallsBetweenTunings = 64;

    private readonly double _startSize = start.Max(Math.Abs);
    private readonly double[][] _columns = [.. start.Select(_ => new double[start.Length])];
    private readonly double[] _longestProbes = new double[start.Length];
    private readonly double[] _probe = new double[start.Length];
    private long _calls;

    /// <summary>What <see cref="At"/> last returned.</summary>
    public double[][] Latest => _columns;

    /// <summary>The columns of J at one state, which hold until the next call.</summary>
    public double[][] At(double time, ReadOnlySpan<double> state)
    {
        bool isDueForTuning = _calls++ % CallsBetweenTunings == 0;
        double usualProbe = UsualProbe(state);
        for (int j = 0; j < state.Length; j++)
        {
            if (isDueForTuning)
            {
                _longestProbes[j] = LongestProbe(time, state, j, usualProbe);
            }

            double epsilon = Math.Min(usualProbe, _longestProbes[j]);
            FindSlopes(time, state, j, Math.Max(epsilon, ShortestProbe(state[j])), _columns[j]);
        }

        return _columns;
    }

    // A few units in the last place.
    private static double ShortestProbe(double value) => Math.Max(1e-15 * Math.Abs(value), 1e-300);

    /// <summary>A small fraction of the size of the state, or of the start if that is larger.</summary>
    private double UsualProbe(ReadOnlySpan<double> state)
    {
        double size = _startSize > 0 ? _startSize : 1;
        foreach (double value in state)
        {
            size = Math.Max(size, Math.Abs(value));
        }

        return 1e-7 * size;
    }

    /// <summary>The longest ε at which every slope along variable j has settled, or ∞ if the usual one does.</summary>
    private double LongestProbe(double time, ReadOnlySpan<double> state, int j, double usualProbe)
    {
        var coarse = new double[state.Length];
        var fine = new double[state.Length];
        var isDone = new bool[state.Length];
        double longest = double.PositiveInfinity;
        FindSlopes(time, state, j, usualProbe, coarse);
        for (double epsilon = usualProbe / 10; epsilon > ShortestProbe(state[j]); epsilon /= 10)
        {
            FindSlopes(time, state, j, epsilon, fine);
            for (int i = 0; i < state.Length; i++)
            {
                bool hasSettled = Math.Abs(fine[i] - coarse[i]) < 1e-4 * Math.Abs(fine[i]);
                if (hasSettled && !isDone[i] && epsilon < usualProbe / 10)
                {
                    longest = epsilon;
                }

                // A slope of zero is truly so, or is lost in rounding. A shorter probe helps with neither.
                isDone[i] |= hasSettled || fine[i] == 0;
            }

            if (!isDone.Contains(false))
            {
                break;
            }

            (coarse, fine) = (fine, coarse);
        }

        return longest;
    }

    private void FindSlopes(double time, ReadOnlySpan<double> state, int j, double epsilon, double[] slopes)
    {
        // Dividing by the distance between the rounded probes, rather than by 2ε, cancels their rounding.
        double above = state[j] + epsilon;
        double below = state[j] - epsilon;
        RateWith(time, state, j, above).AsSpan().CopyTo(slopes);
        double[] rateBelow = RateWith(time, state, j, below);
        for (int i = 0; i < slopes.Length; i++)
        {
            slopes[i] = (slopes[i] - rateBelow[i]) / (above - below);
        }
    }

    private double[] RateWith(double time, ReadOnlySpan<double> state, int j, double value)
    {
        state.CopyTo(_probe);
        _probe[j] = value;
        return model.Rate(time, _probe);
    }
}
