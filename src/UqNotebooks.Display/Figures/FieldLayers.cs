using Plotly.NET;
using static UqNotebooks.Display.Thinning;

namespace UqNotebooks.Display;

/// <summary>Fields in the plane. Each method returns a new chart; a grid finer than 128 points a side is thinned.</summary>
public static class FieldLayers
{
    /// <summary>Colours a field that has a sign: blue below zero, white at zero, red above.</summary>
    /// <param name="chart">The figure.</param>
    /// <param name="field">The values.</param>
    /// <param name="label">The colour bar's label. Panels with the same label share one scale.</param>
    /// <param name="limit">The size at which the colours saturate; by default the largest in the field.</param>
    public static GenericChart SignedHeatmap(this GenericChart chart, Field field, string label, double? limit = null)
    {
        double size = limit is { } given
            ? Guard.Positive(given, nameof(limit))
            : Guard.NotNull(field).Values.Max(Math.Abs);
        return Coloured(chart, field, label, Palette.Diverging, size > 0 ? -size : -1, size > 0 ? size : 1);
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
        double low = Guard.Finite(from ?? Guard.NotNull(field).Values.Min(), nameof(from)),
            high = Guard.Finite(to ?? Guard.NotNull(field).Values.Max(), nameof(to));
        return high >= low
            ? Coloured(chart, field, label, Palette.Sequential, low, high)
            : throw Guard.Error(nameof(to), $"to is {high}. Pass a number above from, which is {low}.");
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
        Node trace = Gridded("contour", field);
        trace["contours"] = new Node
        {
            ["coloring"] = "none",
            ["start"] = Guard.Finite(level),
            ["end"] = level,
            ["size"] = 1,
        };
        (trace["autocontour"], trace["showscale"], trace["hoverinfo"], trace["line"]) = (
            false,
            false,
            "skip",
            Palette.Line(stroke)
        );
        trace.Child("line").Remove("simplify");
        return Draft.Edit(chart, draft => draft.Add(trace, name, ink));
    }

    /// <summary>Arrows for the velocity (u, v).</summary>
    /// <param name="chart">The figure.</param>
    /// <param name="u">The velocity along x.</param>
    /// <param name="v">The velocity along y.</param>
    /// <param name="speed">The speed of an arrow that just reaches the next; by default the fastest. Give compared panels the same one.</param>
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
        int[] columns = Centred(u.X.Length, across),
            rows = Centred(u.Y.Length, across);
        double fastest = speed is { } given
            ? Guard.Positive(given, nameof(speed))
            : u.Values.Zip(v.Values, double.Hypot).Max();
        double scale =
            fastest > 0 ? Math.Min((u.X[^1] - u.X[0]) / columns.Length, (u.Y[^1] - u.Y[0]) / rows.Length) / fastest : 0;
        List<double> x = [],
            y = [];
        foreach ((int i, int j) in columns.SelectMany(i => rows.Select(j => (i, j))))
        {
            // Tail, tip, one barb, tip, the other barb.
            double dx = scale * u[i, j],
                dy = scale * v[i, j],
                tipX = u.X[i] + dx / 2,
                tipY = u.Y[j] + dy / 2;
            x.AddRange([tipX - dx, tipX, tipX - 0.3 * dx - 0.15 * dy, tipX, tipX - 0.3 * dx + 0.15 * dy, double.NaN]);
            y.AddRange([tipY - dy, tipY, tipY - 0.3 * dy + 0.15 * dx, tipY, tipY - 0.3 * dy - 0.15 * dx, double.NaN]);
        }

        var trace = new Node
        {
            ["mode"] = "lines",
            ["x"] = x.ToArray(),
            ["y"] = y.ToArray(),
            ["line"] = Palette.Line(Stroke.Thin),
            ["hoverinfo"] = "skip",
        };
        return Draft.Edit(chart, draft => draft.Add(trace, name, ink));
    }

    private static int[] Centred(int count, int limit)
    {
        int stride = (count + limit - 1) / limit;
        return [.. Enumerable.Range(0, count).Where(i => i % stride == stride / 2)];
    }

    private static Node Gridded(string type, Field field)
    {
        int[] columns = Centred(Guard.NotNull(field).X.Length, MapPoints),
            rows = Centred(field.Y.Length, MapPoints);
        double[][] z = [.. rows.Select(j => Array.ConvertAll(columns, i => field[i, j]))];
        return new()
        {
            ["type"] = type,
            ["x"] = field.X.Pick(columns),
            ["y"] = field.Y.Pick(rows),
            ["z"] = z,
        };
    }

    private static GenericChart Coloured(
        GenericChart chart,
        Field field,
        string label,
        object[][] colours,
        double low,
        double high
    ) => Draft.Edit(chart, draft =>
        {
            Node trace = Gridded("heatmap", field);
            (trace["coloraxis"], trace["zsmooth"], trace["name"]) = ("coloraxis", "best", "");
            draft.Traces.Add(trace);
            draft.Layout.Child("xaxis").TryAdd("range", new[] { field.X[0], field.X[^1] });
            draft.Layout.Child("yaxis").TryAdd("range", new[] { field.Y[0], field.Y[^1] });
            draft.Layout["coloraxis"] = new Node
            {
                ["colorscale"] = colours,
                ["cmin"] = low,
                ["cmax"] = high,
                ["colorbar"] = new Node
                {
                    ["title"] = new Node
                    {
                        ["text"] = Node.Escape(Guard.NotNull(label)),
                        ["side"] = "right",
                        ["font"] = new Node { ["size"] = 13 },
                    },
                    ["tickfont"] = new Node { ["size"] = 11 },
                    ["thickness"] = 12,
                    ["outlinewidth"] = 0,
                    ["exponentformat"] = "power",
                },
            };
        });
}
