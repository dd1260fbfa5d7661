using Plotly.NET;
using static UqNotebooks.Display.Thinning;

namespace UqNotebooks.Display;

/// <summary>Lines, bands and guides. Each method returns a new chart; long curves are thinned, and NaN leaves a gap.</summary>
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
        double[] across = Coordinates(x, nameof(x)),
            up = Coordinates(y, nameof(y), across);
        int[] kept = Curve(across, up);
        var trace = new Node
        {
            ["mode"] = stroke == Stroke.Marked ? "lines+markers" : "lines",
            ["x"] = across.Pick(kept),
            ["y"] = up.Pick(kept),
            ["line"] = Palette.Line(stroke),
        };
        return Draft.Edit(chart, draft => draft.Add(trace, name, ink));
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
        double[] across = Coordinates(x, nameof(x));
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
        double[] mean = Guard.NotNull(estimate).Mean.Values,
            spread = estimate.StandardDeviation.Values;
        GenericChart banded = chart.Band(
            estimate.Times,
            mean.Zip(spread, (m, s) => m - 2 * s),
            mean.Zip(spread, (m, s) => m + 2 * s),
            name,
            ink
        );
        return Draft.Edit(banded, draft => draft.Traces[^1]["showlegend"] = false).Line(estimate.Mean, name, ink);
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
        double[] across = Coordinates(x, nameof(x)),
            low = Coordinates(lower, nameof(lower), across),
            high = Coordinates(upper, nameof(upper), across);
        List<double> outlineX = [],
            outlineY = [];
        List<int> run = [];
        foreach (int index in Evenly(across.Length, BandPoints).Append(-1))
        {
            if (index >= 0 && double.IsFinite(across[index] + low[index] + high[index]))
            {
                run.Add(index);
            }
            else if (run.Count > 0)
            {
                // Out along the top and back along the bottom; NaN closes the outline.
                int[] forth = [.. run],
                    back = [.. Enumerable.Reverse(run)];
                outlineX.AddRange([.. across.Pick(forth), .. across.Pick(back), double.NaN]);
                outlineY.AddRange([.. high.Pick(forth), .. low.Pick(back), double.NaN]);
                run.Clear();
            }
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
        return Draft.Edit(chart, draft => draft.Add(trace, name, ink));
    }

    /// <summary>Draws the first 100 members of an ensemble as faint lines, each with at most about 300 points.</summary>
    public static GenericChart Members(
        this GenericChart chart,
        IEnumerable<Series> members,
        string? name = null,
        Ink ink = Ink.Grey
    ) => Draft.Edit(chart, draft =>
        {
            foreach (Series member in Guard.NotNull(members).Take(Thinning.Members))
            {
                int[] kept = Evenly(Guard.NotNull(member, nameof(members)).Times.Length, MemberPoints);
                var trace = new Node
                {
                    ["mode"] = "lines",
                    ["x"] = member.Times.Pick(kept),
                    ["y"] = member.Values.Pick(kept),
                    ["line"] = Palette.Line(Stroke.Thin),
                    ["opacity"] = 0.35,
                    ["hoverinfo"] = "skip",
                };
                draft.Add(trace, name, ink);
            }
        });

    /// <summary>A level line across the whole figure.</summary>
    public static GenericChart HorizontalLine(
        this GenericChart chart,
        double y,
        string? name = null,
        Ink ink = Ink.Grey,
        Stroke stroke = Stroke.Dashed
    ) =>
        Guide(
            chart,
            new()
            {
                ["xref"] = "x domain",
                ["x0"] = 0,
                ["x1"] = 1,
                ["yref"] = "y",
                ["y0"] = Guard.Finite(y),
                ["y1"] = y,
            },
            name,
            ink,
            stroke
        );

    /// <summary>An upright line across the whole figure.</summary>
    public static GenericChart VerticalLine(
        this GenericChart chart,
        double x,
        string? name = null,
        Ink ink = Ink.Grey,
        Stroke stroke = Stroke.Dashed
    ) =>
        Guide(
            chart,
            new()
            {
                ["yref"] = "y domain",
                ["y0"] = 0,
                ["y1"] = 1,
                ["xref"] = "x",
                ["x0"] = Guard.Finite(x),
                ["x1"] = x,
            },
            name,
            ink,
            stroke
        );

    /// <summary>Joins points in a figure begun with <see cref="Figure.Space"/>.</summary>
    public static GenericChart Line3D(
        this GenericChart chart,
        IEnumerable<double> x,
        IEnumerable<double> y,
        IEnumerable<double> z,
        string? name = null,
        Ink? ink = null
    ) =>
        InSpace(
            chart,
            new()
            {
                ["mode"] = "lines",
                ["line"] = new Node { ["width"] = 1.5 },
            },
            x,
            y,
            z,
            name,
            ink
        );

    internal static GenericChart InSpace(
        GenericChart chart,
        Node trace,
        IEnumerable<double> x,
        IEnumerable<double> y,
        IEnumerable<double> z,
        string? name,
        Ink? ink
    )
    {
        double[] first = Coordinates(x, nameof(x));
        int[] kept = Evenly(first.Length, PathPoints);
        (trace["type"], trace["x"]) = ("scatter3d", first.Pick(kept));
        (trace["y"], trace["z"]) = (
            Coordinates(y, nameof(y), first).Pick(kept),
            Coordinates(z, nameof(z), first).Pick(kept)
        );
        return Draft.Edit(chart, draft =>
            (
                draft.IsSpace
                    ? draft
                    : throw Guard.Error(nameof(chart), $"chart has two axes. Begin it with Figure.Space.")
            ).Add(trace, name, ink)
        );
    }

    private static GenericChart Guide(GenericChart chart, Node shape, string? name, Ink ink, Stroke stroke)
    {
        (shape["type"], shape["line"], shape["name"], shape["showlegend"]) = (
            "line",
            Palette.Line(stroke),
            Node.Escape(name ?? ""),
            name is not null
        );
        shape.Child("line").Remove("simplify");
        Palette.Paint(shape, ink);
        return Draft.Edit(chart, draft => draft.Layout.Children("shapes").Add(shape));
    }
}
