using UqNotebooks.Numerics;

namespace UqNotebooks.Assimilation;

/// <summary>
/// Watches that a belief about n variables stays within a computer's numbers. A variable that overflows is set aside,
/// with all that depend on it, so that its infinity cannot reach the variables that do not.
/// </summary>
internal sealed class StateRange(int n)
{
    // A reading is refused once rounding may be a thousandth of its spread.
    private const double MostCancellation = 1e13;

    private readonly double[] _variances = new double[n];

    /// <summary>The variables that are set aside. The array is replaced, and never changed.</summary>
    public int[] Overflowed { get; private set; } = [];

    /// <summary>Passes the overflow on to each variable whose forecast uses one that is set aside.</summary>
    public void Forecast(Transition step)
    {
        if (Overflowed.Length > 0)
        {
            Overflowed = DependingOn(Overflowed, step);
        }
    }

    /// <summary>Finds the variables that have overflowed, and clears their entries of μ and C.</summary>
    public void SetAside(double[] mean, Block root)
    {
        Measure(root);
        for (int j = 0; j < n; j++)
        {
            bool fits = double.IsFinite(_variances[j]) && double.IsFinite(mean[j]);
            if (!fits && !Overflowed.Contains(j))
            {
                Overflowed = [.. Overflowed, j];
            }
        }

        foreach (int j in Overflowed)
        {
            mean[j] = 0;
            _variances[j] = 0;
            for (int i = 0; i < n; i++)
            {
                root[i, j] = 0;
            }
        }
    }

    /// <summary>Notes the variances of a root, for <see cref="RequireReadable"/>.</summary>
    public void Measure(Block root) => BlockAlgebra.ColumnSquares(root, _variances);

    /// <summary>Refuses a reading whose forecast has overflowed, or is a small difference of huge numbers.</summary>
    public void RequireReadable(Reading reading, Block root, bool mustHaveSpread, double? time)
    {
        foreach (int j in Overflowed)
        {
            if (reading.Row[j] != 0)
            {
                throw KalmanErrors.Overflow(time, j);
            }
        }

        // The variance that g·u would have if nothing in it cancelled
        double uncancelled = 0;
        for (int j = 0; j < n; j++)
        {
            uncancelled += reading.Row[j] * reading.Row[j] * _variances[j];
        }

        // A noisy reading's spread is at least 1, so the costly part is seldom needed.
        double leastSpread = Math.Sqrt(uncancelled) / MostCancellation;
        double noiseSd = reading.IsExact ? 0 : 1;
        bool isInDoubt = mustHaveSpread && leastSpread > noiseSd && double.IsFinite(leastSpread);
        if (isInDoubt && Rows.Length(Rows.Loadings(root, reading.Row)) < leastSpread)
        {
            throw KalmanErrors.LostInRounding(time, reading.Number);
        }
    }

    private int[] DependingOn(int[] variables, Transition step) =>
        [.. Enumerable.Range(0, n).Where(j => variables.Any(i => step.Transposed[i, j] != 0))];
}
