using Plotly.NET;

namespace UqNotebooks.Display;

/// <summary>Dots, bars and notes. Each method returns a new chart.</summary>
public static class PointLayers
{
    /// <summary>
    /// A dot, <paramref name="size"/> pixels wide, at each (x, y). Of more than 3,000, an even selection is drawn.
    /// </summary>
    public static GenericChart Points(
        this GenericChart chart,
        IEnumerable<double> x,
        IEnumerable<double> y,
        string? name = null,
        Ink? ink = null,
        double size = 6
    )
    {
        double[] across = Layer.Coordinates(x, nameof(x));
        double[] up = Layer.Coordinates(y, nameof(y), across);
        int[] kept = Thinning.Evenly(across.Length, Thinning.CloudPoints);
        var trace = new Node
        {
            ["mode"] = "markers",
            ["x"] = across.Pick(kept),
            ["y"] = up.Pick(kept),
            ["marker"] = Dot(size, kept.Length),
        };
        return Layer.Add(chart, trace, name, ink);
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
    )
    {
        var trace = new Node { ["mode"] = "markers", ["marker"] = Dot(size, count: 1) };
        Layer.PlaceInSpace(trace, x, y, z);
        return Layer.AddInSpace(chart, trace, name, ink);
    }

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
        double[] across = Layer.Coordinates(x, nameof(x));
        double[] widths = Layer.Coordinates(halfWidths, nameof(halfWidths), across);
        Draft draft = Draft.Of(chart.Points(across, y, name, ink));

        // The bars are thinned just as Points thinned the dots.
        int[] kept = Thinning.Evenly(across.Length, Thinning.CloudPoints);
        Node dots = draft.Traces[^1];
        dots["error_y"] = new Node
        {
            ["array"] = widths.Pick(kept),
            ["thickness"] = 1.2,
            ["width"] = 3,
        };
        Palette.Paint(dots, ink);
        return draft.ToChart();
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
        Guard.NotNull(labels);
        string[] names = [.. labels.Select(label => Node.Escape(Guard.NotNull(label, nameof(labels))))];
        double[] up = Layer.Coordinates(heights, nameof(heights));
        Guard.SameLength(up.Length, nameof(heights), names.Length, nameof(labels));
        Draft draft = Draft.Of(chart);
        RequireFewBars(names.Length, nameof(labels));

        var trace = new Node
        {
            ["type"] = "bar",
            ["x"] = names,
            ["y"] = up,
            ["marker"] = new Node(),
        };
        draft.Layout.Child("xaxis")["type"] = "category";
        draft.Add(trace, name, ink);
        return draft.ToChart();
    }

    /// <summary>
    /// Touching, see-through bars centred on evenly spaced x, as for a histogram. Several layers overlap.
    /// </summary>
    public static GenericChart Bars(
        this GenericChart chart,
        IEnumerable<double> x,
        IEnumerable<double> heights,
        string? name = null,
        Ink? ink = null
    )
    {
        double[] across = Guard.Increasing(x);
        RequireFewBars(across.Length, nameof(x));
        IEnumerable<double> spacings = across.Zip(across.Skip(1), (left, right) => right - left);
        double spacing = across.Length > 1 ? spacings.Min() : 1;
        double width = 0.96 * spacing;
        var trace = new Node
        {
            ["type"] = "bar",
            ["x"] = across,
            ["y"] = Layer.Coordinates(heights, nameof(heights), across),
            ["width"] = width,
            ["offset"] = -width / 2,
            ["opacity"] = 0.55,
            ["marker"] = new Node(),
        };
        return Layer.Add(chart, trace, name, ink);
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
        return Layer.Add(chart, trace, name: null, ink);
    }

    /// <summary>The dots of a crowd are see-through, so that its density shows.</summary>
    private static Node Dot(double size, int count) =>
        new() { ["size"] = Guard.Positive(size), ["opacity"] = count > 300 ? 0.5 : 1 };

    private static void RequireFewBars(int count, string name)
    {
        if (count > Thinning.CloudPoints)
        {
            const string Cure = "Use wider bins, or Line.";
            throw Guard.Error(
                name,
                $"{name} asks for {count} bars, and at most {Thinning.CloudPoints} can be seen. {Cure}"
            );
        }
    }
}
