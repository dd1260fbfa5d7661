using System.Globalization;
using System.Net;
using System.Text.Json;
using System.Text.Json.Nodes;
using Plotly.NET;

namespace UqNotebooks.Display;

/// <summary>A chart as compact Plotly JSON, and in words.</summary>
internal static class FigureJson
{
    public static JsonObject Of(GenericChart chart)
    {
        JsonObject figure = JsonNode.Parse(GenericChart.toFigureJson(chart))!.AsObject(),
            layout = figure["layout"]!.AsObject();
        figure.Remove("frames");
        if (layout.Remove("frames", out JsonNode? frames))
        {
            figure["frames"] = frames;
        }

        IEnumerable<JsonNode?> moving = frames?.AsArray().SelectMany(frame => frame!["data"]!.AsArray()) ?? [];
        foreach (JsonObject trace in figure["data"]!.AsArray().Concat(moving).Cast<JsonObject>())
        {
            Compact(trace, mayDropX: frames is null);
        }

        // Never "responsive": in Plotly's own renderer for JupyterLab, that shrinks a figure's height to nothing.
        figure["config"] = new JsonObject { ["displaylogo"] = false, ["typesetMath"] = false };
        return figure;
    }

    /// <summary>What a reader who cannot see the figure is told.</summary>
    public static string Describe(GenericChart chart)
    {
        Draft draft = Draft.Of(chart);
        Node layout = draft.Layout;
        string Labels(string prefix) =>
            string.Join(
                ", ",
                layout
                    .Where(entry => entry.Key.StartsWith(prefix, StringComparison.Ordinal))
                    .Select(entry => entry.Value is Node axis ? axis.Title ?? axis.Child("colorbar").Title : null)
                    .OfType<string>()
                    .Distinct()
            );
        string names = string.Join(
            "; ",
            draft
                .Traces.Concat(layout.Children("shapes"))
                .Select(item => item.Text("name"))
                .Where(name => name is { Length: > 0 })
                .Distinct()
        );
        string?[] parts =
        [
            layout.Title,
            string.Join("; ", layout.Children("annotations").Select(note => note.Text("text")?.Replace("<br>", " "))),
            Labels("xaxis") == "" ? null : $"{Labels("yaxis")} against {Labels("xaxis")}",
            draft.IsSpace ? "In three dimensions" : null,
            Labels("coloraxis") == "" ? null : $"Colour shows {Labels("coloraxis")}",
            names == "" ? null : $"Shows {names}",
            layout
                .Children("sliders")
                .Select(slider => $"A slider sets {slider.Child("currentvalue").Text("prefix")?.TrimEnd(':', ' ')}")
                .FirstOrDefault(),
        ];
        return WebUtility.HtmlDecode($"Figure: {string.Join(". ", parts.Where(part => !string.IsNullOrEmpty(part)))}.");
    }

    private static void Compact(JsonObject trace, bool mayDropX)
    {
        if (mayDropX && (string?)trace["type"] == "scatter" && Numbers(trace["x"]) is { Length: > 20 } x && IsEven(x))
        {
            trace.Remove("x");
            (trace["x0"], trace["dx"]) = (x[0], (x[^1] - x[0]) / (x.Length - 1));
        }

        foreach (string key in new[] { "x", "y", "z" })
        {
            if (Numbers(trace[key]) is { Length: > 0 } values)
            {
                trace[key] = Rounded(values, key == "x" ? 5 : 4);
            }
            else if (
                trace[key] is JsonArray { Count: > 0 } grid
                && grid.Select(Numbers).ToArray() is var rows
                && rows.All(row => row is not null)
            )
            {
                // The eye tells apart a few hundred colours, so a map keeps a thousandth of its range.
                double[] all = [.. rows.SelectMany(row => row!).Where(double.IsFinite).DefaultIfEmpty()];
                double unit = Math.Pow(10, Math.Floor(Math.Log10((all.Max() - all.Min()) / 1000)));
                trace[key] = new JsonArray([
                    .. rows.Select(row =>
                        Rounded([.. row!.Select(value => unit > 0 ? Math.Round(value / unit) * unit : value)], 12)
                    ),
                ]);
            }
        }
    }

    private static bool IsEven(double[] x)
    {
        double step = (x[^1] - x[0]) / (x.Length - 1);
        return step > 0 && x.Select((value, i) => Math.Abs(value - x[0] - i * step)).All(error => error < 1e-6 * step);
    }

    // Newtonsoft.Json writes NaN and the infinities as strings.
    private static double[]? Numbers(JsonNode? node) =>
        node is JsonArray array
        && array.All(item =>
            item?.GetValueKind() == JsonValueKind.Number
            || item is JsonValue && item.ToString() is "NaN" or "Infinity" or "-Infinity"
        )
            ?
            [
                .. array.Select(item =>
                    item!.GetValueKind() == JsonValueKind.Number ? item.GetValue<double>() : double.NaN
                ),
            ]
            : null;

    /// <summary>Keeps a few significant digits, and more where the values differ only in later ones.</summary>
    private static JsonArray Rounded(double[] values, int digits)
    {
        double[] finite = [.. values.Where(double.IsFinite).DefaultIfEmpty()];
        double range = finite.Max() - finite.Min(),
            extra = range > 0 ? Math.Log10(finite.Max(Math.Abs) / range) : 3;
        string format = FormattableString.Invariant($"G{Math.Min(17, digits + (int)Math.Max(0, Math.Round(extra)))}");
        return new([
            .. values.Select(value =>
                double.IsFinite(value)
                    ? JsonValue.Create(
                        double.Parse(value.ToString(format, CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
                            + 0.0
                    )
                    : null
            ),
        ]);
    }
}
