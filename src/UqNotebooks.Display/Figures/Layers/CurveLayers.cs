using Plotly.NET;

namespace UqNotebooks.Display;

/// <summary>
/// Lines, bands and guides. Each method returns a new chart; long curves are thinned, and NaN leaves a gap.
/// </summary>
public static class CurveLayers
{
    /// <summary>Joins the points (x, y). A name puts the line in the legend.</summary>
    public static GenericChart Line(
        this GenericChart chart,
        IEnumerable<double> x,
        IEnumerable<double> y,
        string? name = null,
        Ink? ink = null,
        Stroke stroke = Stroke.Solid
    )
    {
        double[] across = Layer.Coordinates(x, nameof(x));
        double[] up = Layer.Coordinates(y, nameof(y), across);
        int[] kept = Thinning.Curve(across, up);
        var trace = new Node
        {
            ["mode"] = stroke == Stroke.Marked ? "lines+markers" : "lines",
            ["x"] = across.Pick(kept),
            ["y"] = up.Pick(kept),
            ["line"] = Palette.JoiningLine(stroke),
        };
        return Layer.Add(chart, trace, name, ink);
    }

    /// <summary>Draws a function at the points x.</summary>
    public static GenericChart Line(
        this GenericChart chart,
        IEnumerable<double> x,
        Func<double, double> y,
        string? name = null,
        Ink? ink = null,
        Stroke stroke = Stroke.Solid
    )
    {
        double[] across = Layer.Coordinates(x, nameof(x));
        return chart.Line(across, across.Select(Guard.NotNull(y)), name, ink, stroke);
    }

    /// <summary>Draws a series against its times.</summary>
    public static GenericChart Line(
        this GenericChart chart,
        Series series,
        string? name = null,
        Ink? ink = null,
        Stroke stroke = Stroke.Solid
    ) => chart.Line(Guard.NotNull(series).Times, series.Values, name, ink, stroke);

    /// <summary>Draws the mean, in a band of two standard deviations on each side.</summary>
    public static GenericChart Line(
        this GenericChart chart,
        UncertainSeries estimate,
        string? name = null,
        Ink? ink = null
    )
    {
        Guard.NotNull(estimate);
        double[] means = estimate.Mean.Values;
        double[] spreads = estimate.StandardDeviation.Values;
        IEnumerable<double> lower = means.Zip(spreads, (mean, spread) => mean - 2 * spread);
        IEnumerable<double> upper = means.Zip(spreads, (mean, spread) => mean + 2 * spread);

        // The line stands for both in the legend.
        Draft banded = Draft.Of(chart.Band(estimate.Times, lower, upper, name, ink));
        banded.Traces[^1]["showlegend"] = false;
        return banded.ToChart().Line(estimate.Mean, name, ink);
    }

    /// <summary>The truth, in black.</summary>
    public static GenericChart Truth(this GenericChart chart, Series series, string? name = "truth") =>
        chart.Line(series, name, Ink.Truth, Stroke.Thin);

    /// <summary>The belief before the observations, in orange: the mean and two standard deviations.</summary>
    public static GenericChart Prior(
        this GenericChart chart,
        UncertainSeries estimate,
        string? name = "prior ± 2 sd"
    ) => chart.Line(estimate, name, Ink.Prior);

    /// <summary>The belief after the observations, in blue: the mean and two standard deviations.</summary>
    public static GenericChart Posterior(
        this GenericChart chart,
        UncertainSeries estimate,
        string? name = "posterior ± 2 sd"
    ) => chart.Line(estimate, name, Ink.Posterior);

    /// <summary>Shades the region between two curves.</summary>
    public static GenericChart Band(
        this GenericChart chart,
        IEnumerable<double> x,
        IEnumerable<double> lower,
        IEnumerable<double> upper,
        string? name = null,
        Ink? ink = null
    )
    {
        double[] across = Layer.Coordinates(x, nameof(x));
        double[] low = Layer.Coordinates(lower, nameof(lower), across);
        double[] high = Layer.Coordinates(upper, nameof(upper), across);
        int[] kept = Thinning.Evenly(across.Length, Thinning.BandPoints);
        List<double> outlineX = [];
        List<double> outlineY = [];
        foreach (int[] forth in UnbrokenRuns(kept, i => double.IsFinite(across[i] + low[i] + high[i])))
        {
            // Out along the top and back along the bottom; NaN closes the outline.
            int[] back = [.. Enumerable.Reverse(forth)];
            outlineX.AddRange([.. across.Pick(forth), .. across.Pick(back), double.NaN]);
            outlineY.AddRange([.. high.Pick(forth), .. low.Pick(back), double.NaN]);
        }

        var trace = new Node
        {
            ["mode"] = "lines",
            ["x"] = outlineX.ToArray(),
            ["y"] = outlineY.ToArray(),
            ["fill"] = "toself",
            ["line"] = new Node { ["width"] = 0 },
            ["hoverinfo"] = "skip",
        };
        return Layer.Add(chart, trace, name, ink);
    }

    /// <summary>
    /// Draws the first 100 members of an ensemble as faint lines, each with at most about 300 points.
    /// </summary>
    public static GenericChart Members(
        this GenericChart chart,
        IEnumerable<Series> members,
        string? name = null,
        Ink ink = Ink.Grey
    )
    {
        Draft draft = Draft.Of(chart);
        Guard.NotNull(members);
        foreach (Series member in members.Take(Thinning.Members))
        {
            Guard.NotNull(member, nameof(members));
            int[] kept = Thinning.Evenly(member.Times.Length, Thinning.MemberPoints);
            var trace = new Node
            {
                ["mode"] = "lines",
                ["x"] = member.Times.Pick(kept),
                ["y"] = member.Values.Pick(kept),
                ["line"] = Palette.JoiningLine(Stroke.Thin),
                ["opacity"] = 0.35,
                ["hoverinfo"] = "skip",
            };
            draft.Add(trace, name, ink);
        }

        return draft.ToChart();
    }

    /// <summary>A level line across the whole figure.</summary>
    public static GenericChart HorizontalLine(
        this GenericChart chart,
        double y,
        string? name = null,
        Ink ink = Ink.Grey,
        Stroke stroke = Stroke.Dashed
    )
    {
        Guard.Finite(y);
        Node shape = Spanning(along: "x", fixedAxis: "y", position: y);
        return AddGuide(chart, shape, name, ink, stroke);
    }

    /// <summary>An upright line across the whole figure.</summary>
    public static GenericChart VerticalLine(
        this GenericChart chart,
        double x,
        string? name = null,
        Ink ink = Ink.Grey,
        Stroke stroke = Stroke.Dashed
    )
    {
        Guard.Finite(x);
        Node shape = Spanning(along: "y", fixedAxis: "x", position: x);
        return AddGuide(chart, shape, name, ink, stroke);
    }

    /// <summary>Joins points in a figure begun with <see cref="Figure.Space"/>.</summary>
    public static GenericChart Line3D(
        this GenericChart chart,
        IEnumerable<double> x,
        IEnumerable<double> y,
        IEnumerable<double> z,
        string? name = null,
        Ink? ink = null
    )
    {
        var trace = new Node
        {
            ["mode"] = "lines",
            ["line"] = new Node { ["width"] = 1.5 },
        };
        Layer.PlaceInSpace(trace, x, y, z);
        return Layer.AddInSpace(chart, trace, name, ink);
    }

    /// <summary>Splits the indices at each one that cannot be drawn, and leaves that one out.</summary>
    private static IEnumerable<int[]> UnbrokenRuns(int[] indices, Func<int, bool> canDraw)
    {
        List<int> run = [];
        foreach (int index in indices)
        {
            if (canDraw(index))
            {
                run.Add(index);
            }
            else if (run.Count > 0)
            {
                yield return [.. run];
                run.Clear();
            }
        }

        if (run.Count > 0)
        {
            yield return [.. run];
        }
    }

    /// <summary>A shape that runs the whole length of one axis, at a fixed position on the other.</summary>
    private static Node Spanning(string along, string fixedAxis, double position) =>
        new()
        {
            [along + "ref"] = along + " domain",
            [along + "0"] = 0,
            [along + "1"] = 1,
            [fixedAxis + "ref"] = fixedAxis,
            [fixedAxis + "0"] = position,
            [fixedAxis + "1"] = position,
        };

    private static GenericChart AddGuide(GenericChart chart, Node shape, string? name, Ink ink, Stroke stroke)
    {
        shape["type"] = "line";
        shape["line"] = Palette.Line(stroke);
        shape["name"] = Node.Escape(name ?? "");
        shape["showlegend"] = name is not null;
        Palette.Paint(shape, ink);

        Draft draft = Draft.Of(chart);
        draft.Layout.Children("shapes").Add(shape);
        return draft.ToChart();
    }
}
