using Plotly.NET;

namespace UqNotebooks.Display;

/// <summary>
/// Fields in the plane. Each method returns a new chart; a grid finer than 128 points a side is thinned. Where
/// a field is missing, a heatmap is grey, and there are no contours or arrows.
/// </summary>
public static class FieldLayers
{
    // How far an arrow's barbs reach back from its tip, and out to each side, as fractions of its length.
    private const double BarbBack = 0.3;
    private const double BarbOut = 0.15;

    private const string LandColour = "#b8b8b8";

    /// <summary>Colours a field that has a sign: blue below zero, white at zero, red above.</summary>
    /// <param name="chart">The figure.</param>
    /// <param name="field">The values.</param>
    /// <param name="label">The colour bar's label. Panels with the same label share one scale.</param>
    /// <param name="limit">The size at which the colours saturate; by default the largest in the field.</param>
    public static GenericChart SignedHeatmap(this GenericChart chart, Field field, string label, double? limit = null)
    {
        double size = limit is null
            ? Guard.NotNull(field).Values.Max(Math.Abs)
            : Guard.Positive(limit.Value, nameof(limit));

        // A field that is zero everywhere still needs a scale.
        double saturation = size > 0 ? size : 1;
        return AddHeatmap(chart, field, label, Palette.Diverging, -saturation, saturation);
    }

    /// <summary>Colours a field from pale (low) to dark blue (high).</summary>
    /// <param name="chart">The figure.</param>
    /// <param name="field">The values.</param>
    /// <param name="label">The colour bar's label. Panels with the same label share one scale.</param>
    /// <param name="from">The palest value; by default the field's lowest.</param>
    /// <param name="to">The darkest value; by default the field's highest.</param>
    public static GenericChart Heatmap(
        this GenericChart chart,
        Field field,
        string label,
        double? from = null,
        double? to = null
    )
    {
        double low = from ?? Guard.NotNull(field).Values.Min();
        Guard.Finite(low, nameof(from));
        double high = to ?? Guard.NotNull(field).Values.Max();
        Guard.Finite(high, nameof(to));
        if (to is null && high < low)
        {
            throw Guard.Error(nameof(from), $"from is {low}. Pass a number below the field's highest value, {high}.");
        }

        // A constant field may meet an end that is given, but two given ends must leave room for a scale.
        bool bothAreGiven = from is not null && to is not null;
        if (high < low || (bothAreGiven && high == low))
        {
            throw Guard.Error(nameof(to), $"to is {high}. Pass a number above from, which is {low}.");
        }

        return AddHeatmap(chart, field, label, Palette.Sequential, low, high);
    }

    /// <summary>The curve along which a field equals <paramref name="level"/>.</summary>
    public static GenericChart Contour(
        this GenericChart chart,
        Field field,
        double level,
        string? name = null,
        Ink? ink = null,
        Stroke stroke = Stroke.Solid
    )
    {
        Node trace = GridTrace("contour", field);
        trace["contours"] = new Node
        {
            ["coloring"] = "none",
            ["start"] = Guard.Finite(level),
            ["end"] = level,
            ["size"] = 1,
        };
        trace["autocontour"] = false;
        trace["showscale"] = false;
        trace["hoverinfo"] = "skip";
        trace["line"] = Palette.Line(stroke);
        return Layer.Add(chart, trace, name, ink);
    }

    /// <summary>Arrows for the velocity (u, v).</summary>
    /// <param name="chart">The figure.</param>
    /// <param name="u">The velocity along x.</param>
    /// <param name="v">The velocity along y.</param>
    /// <param name="speed">
    /// The speed of an arrow that just reaches the next; by default the fastest. Give compared panels the same one.
    /// </param>
    /// <param name="across">The most arrows along each side.</param>
    /// <param name="name">The entry in the legend.</param>
    /// <param name="ink">The colour.</param>
    public static GenericChart Arrows(
        this GenericChart chart,
        Field u,
        Field v,
        double? speed = null,
        int across = 12,
        string? name = null,
        Ink ink = Ink.Truth
    )
    {
        Guard.NotNull(u).RequireSameGrid(v, nameof(v));
        Guard.Between(across, 2, 64);
        int[] columns = Thinning.Midpoints(u.X.Length, across);
        int[] rows = Thinning.Midpoints(u.Y.Length, across);
        double fastest = speed is null
            ? u.Zip(v, double.Hypot).Values.Max()
            : Guard.Positive(speed.Value, nameof(speed));

        // The fastest arrow just reaches the next.
        double columnSpacing = (u.X[^1] - u.X[0]) / columns.Length;
        double rowSpacing = (u.Y[^1] - u.Y[0]) / rows.Length;
        double scale = fastest > 0 ? Math.Min(columnSpacing, rowSpacing) / fastest : 0;

        List<double> x = [];
        List<double> y = [];
        foreach (int i in columns)
        {
            foreach (int j in rows.Where(j => !double.IsNaN(u[i, j] + v[i, j])))
            {
                double dx = scale * u[i, j];
                double dy = scale * v[i, j];
                x.AddRange(ArrowCoordinates(centre: u.X[i], along: dx, sideways: -dy));
                y.AddRange(ArrowCoordinates(centre: u.Y[j], along: dy, sideways: dx));
            }
        }

        var trace = new Node
        {
            ["mode"] = "lines",
            ["x"] = x.ToArray(),
            ["y"] = y.ToArray(),
            ["line"] = Palette.JoiningLine(Stroke.Thin),
            ["hoverinfo"] = "skip",
        };
        return Layer.Add(chart, trace, name, ink);
    }

    /// <summary>
    /// One coordinate of an arrow's tail, tip, one barb, tip and other barb; then NaN, to lift the pen.
    /// </summary>
    /// <param name="centre">That coordinate of the arrow's middle.</param>
    /// <param name="along">That component of the arrow.</param>
    /// <param name="sideways">That component of the arrow turned a quarter turn to the left.</param>
    private static double[] ArrowCoordinates(double centre, double along, double sideways)
    {
        double tip = centre + along / 2;
        double tail = tip - along;
        double behindTip = tip - BarbBack * along;
        double leftBarb = behindTip + BarbOut * sideways;
        double rightBarb = behindTip - BarbOut * sideways;
        return [tail, tip, leftBarb, tip, rightBarb, double.NaN];
    }

    /// <summary>A trace of the field's values, thinned, with a row for each y.</summary>
    private static Node GridTrace(string type, Field field)
    {
        Guard.NotNull(field);
        int[] columns = Thinning.Midpoints(field.X.Length, Thinning.MapPoints);
        int[] rows = Thinning.Midpoints(field.Y.Length, Thinning.MapPoints);
        double[][] z = [.. rows.Select(j => Array.ConvertAll(columns, i => field[i, j]))];
        return new Node
        {
            ["type"] = type,
            ["x"] = field.X.Pick(columns),
            ["y"] = field.Y.Pick(rows),
            ["z"] = z,
        };
    }

    private static GenericChart AddHeatmap(
        GenericChart chart,
        Field field,
        string label,
        object[][] colours,
        double low,
        double high
    )
    {
        Draft draft = Draft.Of(chart);
        Node trace = GridTrace("heatmap", field);
        if (field.HasMissing)
        {
            draft.Traces.Add(Backdrop(field));
        }

        trace["coloraxis"] = "coloraxis";
        trace["zsmooth"] = "best";
        trace["name"] = "";
        draft.Traces.Add(trace);

        draft.Layout.Child("xaxis").TryAdd("range", new[] { field.X[0], field.X[^1] });
        draft.Layout.Child("yaxis").TryAdd("range", new[] { field.Y[0], field.Y[^1] });
        draft.Layout["coloraxis"] = new Node
        {
            ["colorscale"] = colours,
            ["cmin"] = low,
            ["cmax"] = high,
            ["colorbar"] = ColourBar(Guard.NotNull(label)),
        };
        return draft.ToChart();
    }

    /// <summary>
    /// Grey behind a heatmap. It shows where values are missing, which would otherwise look like zero.
    /// </summary>
    private static Node Backdrop(Field field) =>
        new()
        {
            ["type"] = "heatmap",
            ["x"] = new[] { field.X[0], field.X[^1] },
            ["y"] = new[] { field.Y[0], field.Y[^1] },
            ["z"] = new double[][] { [0] },
            ["colorscale"] = new object[][] { [0, LandColour], [1, LandColour] },
            ["showscale"] = false,
            ["hoverinfo"] = "skip",
            ["name"] = "",
        };

    private static Node ColourBar(string label) =>
        new()
        {
            ["title"] = new Node
            {
                ["text"] = Node.Escape(label),
                ["side"] = "right",
                ["font"] = new Node { ["size"] = 13 },
            },
            ["tickfont"] = new Node { ["size"] = 11 },
            ["thickness"] = 12,
            ["outlinewidth"] = 0,
            ["exponentformat"] = "power",
        };
}
