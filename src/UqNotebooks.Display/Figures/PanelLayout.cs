using Plotly.NET;

namespace UqNotebooks.Display;

/// <summary>Merges single figures into one, giving each its own axes and share of the page.</summary>
internal sealed class PanelLayout
{
    /// <summary>A layout key that Plotly keeps for an author's own use; here it marks a figure of panels.</summary>
    public const string Marker = "meta";

    // In pixels, for a figure of the usual width. Plotly takes fractions, so a narrower window scales them.
    private const double Width = 770,
        LabelledGap = 72,
        BareGap = 42,
        ColourBarGap = 62,
        RowGap = 88;

    private readonly Draft _whole = Figure.Blank(title: null, height: 0);
    private readonly Dictionary<string, (string Key, double Right, double Bottom, double Top)> _colourBars = [];
    private int _count;

    public static GenericChart Arrange(GenericChart[][] charts, int leastColumns, string name)
    {
        Draft[][] rows = [.. charts.Select(row => Guard.NotNull(row, name).Select(Draft.Of).ToArray())];
        if (
            rows.Length == 0
            || rows.Any(row => row.Length is 0 or > 6)
            || leastColumns > 6
            || rows.Sum(row => row.Length) > 26
        )
        {
            throw Guard.Error(
                name,
                $"{name} holds {rows.Sum(row => row.Length)} figures. Pass 1 to 26, with 1 to 6 in each row."
            );
        }

        if (
            rows.SelectMany(row => row)
                .Any(panel => panel.Layout.ContainsKey(Marker) || panel.Layout.ContainsKey("frames"))
        )
        {
            throw Guard.Error(
                name,
                $"{name} holds panels or a slider. Pass single figures; use Figure.Rows for uneven rows, and put panels inside a slider."
            );
        }

        return new PanelLayout().Place(rows, leastColumns);
    }

    /// <summary>Widens a colour scale to cover another.</summary>
    public static void Widen(Node scale, Node other)
    {
        if (
            scale.GetValueOrDefault("cmin") is double low
            && scale["cmax"] is double high
            && other.GetValueOrDefault("cmin") is double otherLow
            && other["cmax"] is double otherHigh
        )
        {
            (scale["cmin"], scale["cmax"]) = (Math.Min(low, otherLow), Math.Max(high, otherHigh));
        }
    }

    private static string? ColourLabel(Draft panel) =>
        (panel.Layout.GetValueOrDefault("coloraxis") as Node)?.Child("colorbar").Title;

    private static string? YLabel(Draft panel) => (panel.Layout.GetValueOrDefault("yaxis") as Node)?.Title;

    private static bool IsMap(Draft panel) =>
        panel.Layout.GetValueOrDefault("yaxis") is Node axis && axis.ContainsKey("scaleanchor");

    private GenericChart Place(Draft[][] rows, int leastColumns)
    {
        // A y label is not repeated along a row, and a colour bar stands after the last panel that uses it.
        bool SharesLabel(Draft[] row, int i) => i >= row.Length || YLabel(row[i]) == YLabel(row[i - 1]);
        bool EndsScale(Draft[] row, int i) =>
            i + 1 < row.Length && ColourLabel(row[i]) is { } label && label != ColourLabel(row[i + 1]);
        int Columns(Draft[] row) => Math.Max(row.Length, leastColumns);

        var gaps = rows.Select(row =>
                Enumerable
                    .Range(1, Columns(row) - 1)
                    .Select(i =>
                        rows.Where(other => Columns(other) == Columns(row))
                            .Max(other =>
                                (SharesLabel(other, i) ? BareGap : LabelledGap)
                                + (EndsScale(other, i - 1) ? ColourBarGap : 0)
                            )
                    )
                    .ToArray()
            )
            .ToArray();
        double usable = Width - (rows.Any(row => ColourLabel(row[^1]) is not null) ? ColourBarGap : 0);
        double[] widths = [.. rows.Select((row, r) => Math.Max(40, (usable - gaps[r].Sum()) / Columns(row)))];
        double[] heights =
        [
            .. rows.Select(
                (row, r) =>
                    row.Any(panel => panel.IsSpace) ? 360
                    : row.Any(IsMap) ? Math.Min(widths[r], 340)
                    : rows.Length == 1 ? 270
                    : 195
            ),
        ];
        double total = heights.Sum() + RowGap * (rows.Length - 1),
            top = total;
        bool[][] bare = [.. rows.Select(row => row.Select((_, i) => i > 0 && SharesLabel(row, i)).ToArray())];
        for (int r = 0; r < rows.Length; top -= heights[r++] + RowGap)
        {
            double span = widths[r] * Columns(rows[r]) + gaps[r].Sum();
            for (int i = 0; i < rows[r].Length; i++)
            {
                double left = i * widths[r] + gaps[r].Take(i).Sum();
                Add(
                    rows[r][i],
                    Domain(left, widths[r], span),
                    Domain(top - heights[r], heights[r], total),
                    bare[r][i],
                    widths[r]
                );
            }
        }

        foreach ((string key, double right, double bottom, double upper) in _colourBars.Values)
        {
            Node bar = _whole.Layout.Child(key).Child("colorbar");
            (bar["x"], bar["y"], bar["len"], bar["xpad"], bar["ypad"]) = (
                right,
                (bottom + upper) / 2,
                upper - bottom,
                8,
                0
            );
        }

        bool hasLegend = _whole
            .Traces.Concat(_whole.Layout.Children("shapes"))
            .Any(item => item.GetValueOrDefault("showlegend") is true);
        (_whole.Layout["height"], _whole.Layout[Marker]) = ((int)total + (hasLegend ? 135 : 100), "panels");
        return _whole.ToChart();
    }

    private static double[] Domain(double start, double length, double total) =>
        [Math.Round(Math.Max(0, start / total), 4), Math.Round(Math.Min(1, (start + length) / total), 4)];

    private void Add(Draft panel, double[] across, double[] up, bool hideYLabel, double pixels)
    {
        string suffix = ++_count == 1 ? "" : _count.ToString(System.Globalization.CultureInfo.InvariantCulture);
        if (panel.IsSpace)
        {
            panel.Layout.Child("scene")["domain"] = new Node { ["x"] = across, ["y"] = up };
            _whole.Layout["scene" + suffix] = panel.Layout["scene"];
            panel.Traces.ForEach(trace => trace["scene"] = "scene" + suffix);
        }
        else
        {
            AddAxes(panel, suffix, across, up, hideYLabel);
        }

        AddColourScale(panel, across[1], up);
        _whole.Traces.AddRange(panel.Traces);
        string title = panel.Layout.Title ?? "";
        _whole
            .Layout.Children("annotations")
            .Add(
                new()
                {
                    ["text"] = Wrap(
                        title.StartsWith('(') ? title : $"({(char)('a' + _count - 1)}) {title}".TrimEnd(),
                        (int)((pixels + 30) / 6.6)
                    ),
                    ["xref"] = panel.IsSpace ? "paper" : $"x{suffix} domain",
                    ["yref"] = panel.IsSpace ? "paper" : $"y{suffix} domain",
                    ["x"] = panel.IsSpace ? across.Average() : 0.5,
                    ["y"] = panel.IsSpace ? up[1] : 1,
                    ["xanchor"] = "center",
                    ["yanchor"] = "bottom",
                    ["yshift"] = 2,
                    ["showarrow"] = false,
                }
            );
    }

    private static string Wrap(string title, int letters)
    {
        int space = title.Length > letters ? title.LastIndexOf(' ', letters) : -1;
        return space > 3 ? $"{title[..space]}<br>{title[(space + 1)..]}" : title;
    }

    private void AddAxes(Draft panel, string suffix, double[] across, double[] up, bool hideYLabel)
    {
        Node x = panel.Layout.Child("xaxis"),
            y = panel.Layout.Child("yaxis");
        (x["domain"], x["anchor"], y["domain"], y["anchor"]) = (across, "y" + suffix, up, "x" + suffix);
        (_whole.Layout["xaxis" + suffix], _whole.Layout["yaxis" + suffix]) = (x, y);
        if (IsMap(panel))
        {
            y["scaleanchor"] = "x" + suffix;
        }

        if (hideYLabel)
        {
            y.Remove("title");
        }

        panel.Traces.ForEach(trace => (trace["xaxis"], trace["yaxis"]) = ("x" + suffix, "y" + suffix));
        foreach (string kind in new[] { "shapes", "annotations" })
        {
            foreach (Node item in panel.Layout.Children(kind))
            {
                (item["xref"], item["yref"]) = (Reference(item.Text("xref"), "x"), Reference(item.Text("yref"), "y"));
                _whole.Layout.Children(kind).Add(item);
            }
        }

        string Reference(string? old, string axis) =>
            old is null || old == axis ? axis + suffix : $"{axis}{suffix} domain";
    }

    private void AddColourScale(Draft panel, double right, double[] up)
    {
        if (ColourLabel(panel) is not { } label)
        {
            return;
        }

        if (_colourBars.TryGetValue(label, out var bar))
        {
            Widen(_whole.Layout.Child(bar.Key), panel.Layout.Child("coloraxis"));
            _colourBars[label] = (
                bar.Key,
                Math.Max(bar.Right, right),
                Math.Min(bar.Bottom, up[0]),
                Math.Max(bar.Top, up[1])
            );
        }
        else
        {
            string key =
                _colourBars.Count == 0 ? "coloraxis" : FormattableString.Invariant($"coloraxis{_colourBars.Count + 1}");
            (_colourBars[label], _whole.Layout[key]) = ((key, right, up[0], up[1]), panel.Layout["coloraxis"]);
        }

        foreach (Node trace in panel.Traces.Where(trace => trace.ContainsKey("coloraxis")))
        {
            trace["coloraxis"] = _colourBars[label].Key;
        }
    }
}
