namespace UqNotebooks.Data.Reading;

/// <summary>
/// Numbers such as −999 that stand for "missing". Each could also be real, so it counts only where it stands apart
/// from the data.
/// </summary>
internal static class FillNumbers
{
    private const double NetcdfFill = 9.96921e36;

    /// <summary>Seldom real: a small gap between one of these and the data is enough.</summary>
    private static readonly double[] Usual =
    [
        -99.9,
        -99.99,
        -99.999,
        -999,
        -999.9,
        -999.99,
        -999.999,
        -9999,
        -9999.9,
        -9999.99,
        -99999,
        -99999.9,
        -999999,
        -32767,
        -32768,
    ];

    /// <summary>Often real: these must lie far from the data.</summary>
    private static readonly double[] Possible =
    [
        -9.9,
        -9.99,
        -9.999,
        -99,
        -6999,
        -7999,
        -8888,
        9.99,
        9.999,
        99,
        99.9,
        99.99,
        99.999,
        999,
        999.9,
        999.99,
        999.999,
        9999,
        9999.9,
        9999.99,
        99999,
        99999.9,
        999999,
        32767,
        65535,
    ];

    /// <summary>Replaces fill numbers by NaN: those given, or else those found.</summary>
    public static void Remove(Span<double> values, double[]? given, DataSource file)
    {
        // Count each number that could be a fill, and find the range of the rest.
        Dictionary<double, int> suspects = [];
        double low = double.PositiveInfinity;
        double high = double.NegativeInfinity;
        foreach (double value in values)
        {
            if (IsSuspect(value, given))
            {
                suspects[value] = suspects.GetValueOrDefault(value) + 1;
            }
            else if (!double.IsNaN(value))
            {
                low = Math.Min(low, value);
                high = Math.Max(high, value);
            }
        }

        HashSet<double> fills = [];
        foreach ((double value, int count) in suspects.OrderBy(suspect => suspect.Key))
        {
            if (given is not null || StandsApart(value, count, low, high))
            {
                fills.Add(value);
                file.Note($"Took {value} as missing, {count} time(s).");
            }
            else if (low > high && suspects.Count == 1)
            {
                file.Warn($"Every value is {value}.", $"If that means missing, choose another column.");
            }
            else if (IsUsual(value) || value < low || value > high)
            {
                FormattableString cure = $"If it means missing, pass missing: [{value}].";
                file.Note($"Kept {value}, {count} time(s), as it lies near the other values. {cure}");
            }
        }

        foreach (ref double value in values)
        {
            if (fills.Contains(value))
            {
                value = double.NaN;
            }
        }
    }

    private static bool IsSuspect(double value, double[]? given) =>
        given is null ? IsUsual(value) || Possible.Contains(value) : given.Contains(value);

    /// <summary>Whether a suspect is far enough from the other values, which run from low to high.</summary>
    private static bool StandsApart(double value, int count, double low, double high)
    {
        bool hasOtherValues = low <= high;
        if (!hasOtherValues)
        {
            return IsUsual(value);
        }

        double range = high - low;
        double gap = Math.Max(low - value, value - high);
        if (IsUsual(value))
        {
            return gap > 0.05 * range;
        }

        // One outlier may be real, but seldom the very same outlier again.
        double leastGap = count > 1 ? range : 3 * range;
        return gap > leastGap && gap > Math.Abs(value) / 2;
    }

    private static bool IsUsual(double value)
    {
        double size = Math.Abs(value);
        if (size >= 9e19)
        {
            double powerOfTen = Math.Pow(10, Math.Round(Math.Log10(size)));
            return IsNear(size, powerOfTen, 2e-3)
                || IsNear(size, NetcdfFill, 1e-3)
                || IsNear(size, float.MaxValue, 1e-3);
        }

        // A fill that passed through single precision is right to seven digits: −99.99 becomes −99.98999786.
        return value < -99 && Usual.Any(fill => IsNear(value, fill, 1e-7));
    }

    private static bool IsNear(double value, double fill, double tolerance) => Math.Abs(value / fill - 1) <= tolerance;
}
