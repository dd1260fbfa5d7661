namespace UqNotebooks.Display;

/// <summary>
/// The ticks of logarithmic axes. Left alone, Plotly crowds a few decades with every digit, and labels them with a bare
/// "2" and "5".
/// </summary>
internal static class LogarithmicTicks
{
    // Plotly's codes for labels such as 0.01, for labels such as 10⁻⁸, and for ticks at 1, 2 and 5 in each decade.
    private const string Decimals = "~g";
    private const string PowersOfTen = "";
    private const string OneTwoFive = "D2";

    /// <summary>Chooses the ticks of every logarithmic axis that has no format of the author's own.</summary>
    public static void Label(Draft draft)
    {
        foreach ((string key, object? value) in draft.Layout)
        {
            if (value is not Node axis || !axis.IsLogarithmic || HasAuthorsFormat(axis))
            {
                continue;
            }

            double[] exponents = axis.Numbers("range") ?? ExponentsOfData(draft, key);
            double lowest = exponents.Min();
            double highest = exponents.Max();
            axis["tickformat"] = lowest >= -4.1 && highest < 6 ? Decimals : PowersOfTen;
            axis["dtick"] = Spacing(decades: highest - lowest);
        }
    }

    private static bool HasAuthorsFormat(Node axis) => axis.Text("tickformat") is not (null or Decimals or PowersOfTen);

    private static double[] ExponentsOfData(Draft draft, string axisKey)
    {
        string letter = axisKey[..1];
        IEnumerable<double> values = draft.TracesOn(axisKey).SelectMany(trace => trace.Numbers(letter) ?? []);
        return [.. values.Select(Math.Log10).Where(double.IsFinite).DefaultIfEmpty()];
    }

    /// <summary>Null leaves the choice to Plotly, and a number is the decades from one tick to the next.</summary>
    private static object? Spacing(double decades) =>
        decades switch
        {
            < 0.7 => null,
            < 2.6 => OneTwoFive,
            _ => Math.Ceiling(decades / 7.5),
        };
}
