using Plotly.NET;
using static UqNotebooks.Display.Thinning;

namespace UqNotebooks.Display;

/// <summary>Dots, bars and notes. Each method returns a new chart.</summary>
public static class PointLayers
{
    /// <summary>A dot, <paramref name="size"/> pixels wide, at each (x, y). Of more than 3,000, an even selection is drawn.</summary>
    public static GenericChart Points(
        this GenericChart chart,
        IEnumerable<double> x,
        IEnumerable<double> y,
        string? name = null,
        Ink? ink = null,
        double size = 6
    )
    {
        double[] across = Coordinates(x, nameof(x)),
            up = Coordinates(y, nameof(y), across);
        int[] kept = Evenly(across.Length, CloudPoints);
        var trace = new Node
        {
            ["mode"] = "markers",
            ["x"] = across.Pick(kept),
            ["y"] = up.Pick(kept),
            ["marker"] = Dot(size, kept.Length),
        };
        return Draft.Edit(chart, draft => draft.Add(trace, name, ink));
    }

    /// <summary>Dots in a figure begun with <see cref="Figure.Space"/>.</summary>
    public static GenericChart Points3D(
        this GenericChart chart,
        IEnumerable<double> x,
        IEnumerable<double> y,
        IEnumerable<double> z,
        string? name = null,
        Ink? ink = null,
        double size = 2
    ) =>
        CurveLayers.InSpace(
            chart,
            new() { ["mode"] = "markers", ["marker"] = Dot(size, count: 1) },
            x,
            y,
            z,
            name,
            ink
        );

    /// <summary>Measurements, as green dots.</summary>
    public static GenericChart Observations(this GenericChart chart, Series series, string? name = "observations") =>
        chart.Points(Guard.NotNull(series).Times, series.Values, name, Ink.Observation, size: 5);

    /// <summary>Dots with a bar of ± <paramref name="halfWidths"/> on each.</summary>
    public static GenericChart ErrorBars(
        this GenericChart chart,
        IEnumerable<double> x,
        IEnumerable<double> y,
        IEnumerable<double> halfWidths,
        string? name = null,
        Ink? ink = null
    )
    {
        double[] across = Coordinates(x, nameof(x)),
            widths = Coordinates(halfWidths, nameof(halfWidths), across);
        return Draft.Edit(chart.Points(across, y, name, ink), draft =>
        {
            draft.Traces[^1]["error_y"] = new Node
            {
                ["array"] = widths.Pick(Evenly(across.Length, CloudPoints)),
                ["thickness"] = 1.2,
                ["width"] = 3,
            };
            Palette.Paint(draft.Traces[^1], ink);
        });
    }

    /// <summary>A bar for each label. Several layers stand side by side.</summary>
    public static GenericChart Bars(
        this GenericChart chart,
        IEnumerable<string> labels,
        IEnumerable<double> heights,
        string? name = null,
        Ink? ink = null
    )
    {
        string[] names = [.. Guard.NotNull(labels).Select(label => Node.Escape(Guard.NotNull(label, nameof(labels))))];
        double[] up = Coordinates(heights, nameof(heights));
        Guard.SameLength(up.Length, nameof(heights), names.Length, nameof(labels));
        return Draft.Edit(chart, draft =>
        {
            draft.Layout.Child("xaxis")["type"] = "category";
            draft.Add(
                new()
                {
                    ["type"] = "bar",
                    ["x"] = FewBars(names, nameof(labels)),
                    ["y"] = up,
                    ["marker"] = new Node(),
                },
                name,
                ink
            );
        });
    }

    /// <summary>Touching, see-through bars centred on evenly spaced x, as for a histogram. Several layers overlap.</summary>
    public static GenericChart Bars(
        this GenericChart chart,
        IEnumerable<double> x,
        IEnumerable<double> heights,
        string? name = null,
        Ink? ink = null
    )
    {
        double[] across = FewBars(Guard.Increasing(x), nameof(x));
        double width = 0.96 * (across.Length > 1 ? across.Zip(across.Skip(1), (a, b) => b - a).Min() : 1);
        var trace = new Node
        {
            ["type"] = "bar",
            ["x"] = across,
            ["y"] = Coordinates(heights, nameof(heights), across),
            ["width"] = width,
            ["offset"] = -width / 2,
            ["opacity"] = 0.55,
            ["marker"] = new Node(),
        };
        return Draft.Edit(chart, draft => draft.Add(trace, name, ink));
    }

    /// <summary>A few words centred on a point.</summary>
    public static GenericChart Note(this GenericChart chart, double x, double y, string text, Ink ink = Ink.Truth)
    {
        var trace = new Node
        {
            ["mode"] = "text",
            ["x"] = new[] { Guard.Finite(x) },
            ["y"] = new[] { Guard.Finite(y) },
            ["text"] = Node.Escape(Guard.NotNull(text)),
            ["textfont"] = new Node { ["color"] = Palette.Colour(ink) },
            ["cliponaxis"] = false,
            ["hoverinfo"] = "skip",
        };
        return Draft.Edit(chart, draft => draft.Add(trace, name: null, ink));
    }

    private static Node Dot(double size, int count) =>
        new() { ["size"] = Guard.Positive(size), ["opacity"] = count > 300 ? 0.5 : 1 };

    private static T[] FewBars<T>(T[] bars, string name) =>
        bars.Length <= CloudPoints
            ? bars
            : throw Guard.Error(
                name,
                $"{name} asks for {bars.Length} bars, and at most {CloudPoints} can be seen. Use wider bins, or Line."
            );
}
