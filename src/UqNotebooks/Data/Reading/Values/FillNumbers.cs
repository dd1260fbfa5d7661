namespace UqNotebooks.Data.Reading;

/// <summary>Numbers such as −999 that stand for "missing". Each could also be real, so it counts only where it stands apart from the data.</summary>
internal static class FillNumbers
{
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
    private static readonly double[] Possible =
    [
        -9.99,
        -9.999,
        -99,
        99.9,
        99.99,
        999,
        999.9,
        999.99,
        9999,
        9999.9,
        99999,
        999999,
        32767,
    ];

    /// <summary>Replaces fill numbers by NaN: those given, or else those found.</summary>
    public static void Remove(Span<double> values, double[]? given, TextFile file)
    {
        Dictionary<double, int> suspects = [];
        (double low, double high) = (double.PositiveInfinity, double.NegativeInfinity);
        foreach (double value in values)
        {
            if (given?.Contains(value) ?? (IsUsual(value) || Possible.Contains(value)))
            {
                suspects[value] = suspects.GetValueOrDefault(value) + 1;
            }
            else if (!double.IsNaN(value))
            {
                (low, high) = (Math.Min(low, value), Math.Max(high, value));
            }
        }

        bool StandsApart(double value)
        {
            double gap = Math.Max(low - value, value - high);
            return IsUsual(value)
                ? low > high || gap > 0.05 * (high - low)
                : low <= high && gap > 3 * (high - low) && gap > Math.Abs(value) / 2;
        }

        HashSet<double> fills = [.. suspects.Keys.Where(value => given is not null || StandsApart(value))];
        foreach (
            (double value, int count) in suspects
                .Where(suspect =>
                    fills.Contains(suspect.Key) || IsUsual(suspect.Key) || suspect.Key < low || suspect.Key > high
                )
                .OrderBy(suspect => suspect.Key)
        )
        {
            file.Note(
                fills.Contains(value)
                    ? (FormattableString)$"Took {value} as missing, {count} time(s)."
                    : $"Kept {value}, {count} time(s), as it lies near the other values. If it means missing, pass missing: [{value}]."
            );
        }

        foreach (ref double value in values)
        {
            value = fills.Contains(value) ? double.NaN : value;
        }
    }

    // A fill that passed through single precision is right to seven digits: −99.99 becomes −99.98999786.
    private static bool IsUsual(double value) =>
        Math.Abs(value) >= 9e19
            ? IsNear(Math.Abs(value), Math.Pow(10, Math.Round(Math.Log10(Math.Abs(value)))), 2e-3)
                || IsNear(Math.Abs(value), 9.96921e36, 1e-3)
                || IsNear(Math.Abs(value), float.MaxValue, 1e-3)
            : value < -99 && Usual.Any(fill => IsNear(value, fill, 1e-7));

    private static bool IsNear(double value, double fill, double tolerance) => Math.Abs(value / fill - 1) <= tolerance;
}
