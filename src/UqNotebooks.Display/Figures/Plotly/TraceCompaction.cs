using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace UqNotebooks.Display;

/// <summary>Shortens the JSON of a trace, by leaving out digits that no screen could show.</summary>
internal static class TraceCompaction
{
    // Enough to write any double exactly.
    private const int MostDigits = 17;

    public static void Compact(JsonObject trace, bool mayDropX)
    {
        if (mayDropX && (string?)trace["type"] == "scatter")
        {
            ReplaceEvenXByStep(trace);
        }

        RoundCoordinate(trace, "x", digits: 5);
        RoundCoordinate(trace, "y", digits: 4);
        RoundCoordinate(trace, "z", digits: 4);
    }

    /// <summary>Plotly can rebuild evenly spaced x from the first value and the step.</summary>
    private static void ReplaceEvenXByStep(JsonObject trace)
    {
        double[]? x = Numbers(trace["x"]);
        if (x is null || x.Length <= 20)
        {
            return;
        }

        double step = (x[^1] - x[0]) / (x.Length - 1);
        IEnumerable<double> errors = x.Select((value, i) => Math.Abs(value - x[0] - i * step));
        if (step > 0 && errors.All(error => error < 1e-6 * step))
        {
            trace.Remove("x");
            trace["x0"] = x[0];
            trace["dx"] = step;
        }
    }

    private static void RoundCoordinate(JsonObject trace, string key, int digits)
    {
        if (trace[key] is not JsonArray array || array.Count == 0)
        {
            return;
        }

        if (Numbers(array) is { } values)
        {
            trace[key] = Rounded(values, digits);
            return;
        }

        // Otherwise it holds the rows of a map, or labels, which are left alone.
        double[][] rows = [.. array.Select(Numbers).OfType<double[]>()];
        if (rows.Length == array.Count)
        {
            trace[key] = RoundedMap(rows);
        }
    }

    /// <summary>The eye tells apart a few hundred colours, so a map keeps a thousandth of its range.</summary>
    private static JsonArray RoundedMap(double[][] rows)
    {
        double[] finite = FiniteOrZero(rows.SelectMany(row => row));
        double thousandth = (finite.Max() - finite.Min()) / 1000;
        double unit = Math.Pow(10, Math.Floor(Math.Log10(thousandth)));

        var map = new JsonArray();
        foreach (double[] row in rows)
        {
            double[] multiples = unit > 0 ? Array.ConvertAll(row, value => Math.Round(value / unit) * unit) : row;

            // This drops the rounding error of the product, as in 0.30000000000000004.
            JsonNode written = Rounded(multiples, digits: 12);
            map.Add(written);
        }

        return map;
    }

    /// <summary>Keeps a few significant digits, and more where the values differ only in later ones.</summary>
    private static JsonArray Rounded(double[] values, int digits)
    {
        double[] finite = FiniteOrZero(values);
        double range = finite.Max() - finite.Min();
        double sharedDigits = range > 0 ? Math.Log10(finite.Max(Math.Abs) / range) : 3;
        int extraDigits = (int)Math.Max(0, Math.Round(sharedDigits));
        string format = FormattableString.Invariant($"G{Math.Min(MostDigits, digits + extraDigits)}");
        return new JsonArray([.. values.Select(value => RoundedOrNull(value, format))]);
    }

    private static JsonValue? RoundedOrNull(double value, string format)
    {
        if (!double.IsFinite(value))
        {
            return null;
        }

        string text = value.ToString(format, CultureInfo.InvariantCulture);

        // Adding zero turns −0 into 0.
        return JsonValue.Create(double.Parse(text, CultureInfo.InvariantCulture) + 0.0);
    }

    /// <summary>The finite values, or a single zero if there are none, so that there is always a range.</summary>
    private static double[] FiniteOrZero(IEnumerable<double> values) =>
        [.. values.Where(double.IsFinite).DefaultIfEmpty()];

    /// <summary>The numbers of an array, with NaN for any that is not finite; null if it holds anything else.</summary>
    private static double[]? Numbers(JsonNode? node)
    {
        if (node is not JsonArray array || !array.All(item => IsNumber(item) || IsNotFinite(item)))
        {
            return null;
        }

        return [.. array.Select(item => IsNumber(item) ? item!.GetValue<double>() : double.NaN)];
    }

    private static bool IsNumber(JsonNode? item) => item?.GetValueKind() == JsonValueKind.Number;

    // Newtonsoft.Json writes NaN and the infinities as strings.
    private static bool IsNotFinite(JsonNode? item) =>
        item is JsonValue && item.ToString() is "NaN" or "Infinity" or "-Infinity";
}
