namespace UqNotebooks.Display;

/// <summary>Where one panel stands.</summary>
/// <param name="Across">Its left and right edges, as fractions of the figure's width.</param>
/// <param name="Up">Its bottom and top edges, as fractions of the figure's height.</param>
/// <param name="Pixels">Its width, in a figure of the usual width.</param>
/// <param name="HidesYLabel">Whether the panel to its left already has the same y label.</param>
internal sealed record PanelPlace(double[] Across, double[] Up, double Pixels, bool HidesYLabel);

/// <summary>Shares the page among rows of panels, leaving room for their labels and colour bars.</summary>
internal sealed class PanelGrid
{
    // In pixels, for a figure of the usual width. Plotly takes fractions, so a narrower window scales them.
    private const double FigureWidth = 770;
    private const double LabelledGap = 72;
    private const double BareGap = 42;
    private const double ColourBarGap = 62;
    private const double RowGap = 88;
    private const double NarrowestPanel = 40;
    private const double SpaceHeight = 360;
    private const double TallestMap = 340;
    private const double OnlyRowHeight = 270;
    private const double RowHeight = 195;

    private readonly Draft[][] _rows;
    private readonly int _leastColumns;

    public PanelGrid(Draft[][] rows, int leastColumns)
    {
        _rows = rows;
        _leastColumns = leastColumns;
        Height = rows.Sum(PanelHeight) + RowGap * (rows.Length - 1);
    }

    /// <summary>The height of all the rows and the gaps between them, in pixels.</summary>
    public double Height { get; }

    /// <summary>The place of each panel, in reading order.</summary>
    public List<PanelPlace> Places()
    {
        var places = new List<PanelPlace>();
        double top = Height;
        foreach (Draft[] row in _rows)
        {
            double[] gaps = Gaps(row);
            double width = PanelWidth(row);
            double height = PanelHeight(row);
            double rowWidth = width * Columns(row) + gaps.Sum();
            for (int column = 0; column < row.Length; column++)
            {
                double left = column * width + gaps.Take(column).Sum();
                double[] across = Fractions(left, width, rowWidth);
                double[] up = Fractions(top - height, height, Height);
                bool hidesYLabel = column > 0 && !NeedsYLabel(row, column);
                places.Add(new PanelPlace(across, up, width, hidesYLabel));
            }

            top -= height + RowGap;
        }

        return places;
    }

    private int Columns(Draft[] row) => Math.Max(row.Length, _leastColumns);

    /// <summary>
    /// The gaps between a row's columns. Rows with as many columns share the widest, so they line up.
    /// </summary>
    private double[] Gaps(Draft[] row)
    {
        Draft[][] alike = [.. _rows.Where(other => Columns(other) == Columns(row))];
        IEnumerable<int> laterColumns = Enumerable.Range(1, Columns(row) - 1);
        return [.. laterColumns.Select(column => alike.Max(other => GapBefore(other, column)))];
    }

    private double PanelWidth(Draft[] row)
    {
        bool hasColourBarAtEdge = _rows.Any(other => other[^1].ColourLabel is not null);
        double usable = hasColourBarAtEdge ? FigureWidth - ColourBarGap : FigureWidth;
        return Math.Max(NarrowestPanel, (usable - Gaps(row).Sum()) / Columns(row));
    }

    private double PanelHeight(Draft[] row)
    {
        if (row.Any(panel => panel.IsSpace))
        {
            return SpaceHeight;
        }

        if (row.Any(panel => panel.IsMap))
        {
            return Math.Min(PanelWidth(row), TallestMap);
        }

        return _rows.Length == 1 ? OnlyRowHeight : RowHeight;
    }

    private static double GapBefore(Draft[] row, int column)
    {
        double gap = NeedsYLabel(row, column) ? LabelledGap : BareGap;
        return FollowsColourBar(row, column) ? gap + ColourBarGap : gap;
    }

    // A y label is not repeated along a row. A short row's last columns are empty.
    private static bool NeedsYLabel(Draft[] row, int column) =>
        column < row.Length && row[column].YLabel != row[column - 1].YLabel;

    // A colour bar stands after the last panel that uses it.
    private static bool FollowsColourBar(Draft[] row, int column)
    {
        if (column >= row.Length)
        {
            return false;
        }

        string? labelBefore = row[column - 1].ColourLabel;
        return labelBefore is not null && labelBefore != row[column].ColourLabel;
    }

    private static double[] Fractions(double start, double length, double total)
    {
        double from = Math.Max(0, start / total);
        double to = Math.Min(1, (start + length) / total);
        return [Math.Round(from, 4), Math.Round(to, 4)];
    }
}
