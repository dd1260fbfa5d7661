using Plotly.NET;

namespace UqNotebooks.Display;

/// <summary>Titles, scales and ranges. Each method returns a new chart.</summary>
public static class FigureStyle
{
    /// <summary>Sets the heading.</summary>
    public static GenericChart Title(this GenericChart chart, string title)
    {
        Draft draft = Draft.Of(chart);

        // Panel letters sit in the top margin too.
        bool hasPanels = draft.Layout.ContainsKey(PanelLayout.Marker);
        draft.Layout.Child("margin")["t"] = hasPanels ? 70 : 45;
        draft.Layout["title"] = Theme.Heading(Guard.NotNull(title));
        return draft.ToChart();
    }

    /// <summary>Sets the height of the whole figure, in pixels.</summary>
    public static GenericChart Height(this GenericChart chart, int pixels)
    {
        Draft draft = Draft.Of(chart);
        draft.Layout["height"] = Guard.AtLeast(pixels, 100);
        return draft.ToChart();
    }

    /// <summary>Makes the x axis logarithmic.</summary>
    public static GenericChart LogX(this GenericChart chart) => EditAxes(chart, "xaxis", MakeLogarithmic);

    /// <summary>Makes the y axis logarithmic.</summary>
    public static GenericChart LogY(this GenericChart chart) => EditAxes(chart, "yaxis", MakeLogarithmic);

    /// <summary>Fixes the ends of the x axis, in the data's own units even on a logarithmic axis.</summary>
    public static GenericChart RangeX(this GenericChart chart, double from, double to) =>
        EditAxes(chart, "xaxis", axis => SetRange(axis, from, to));

    /// <summary>Fixes the ends of the y axis, in the data's own units even on a logarithmic axis.</summary>
    public static GenericChart RangeY(this GenericChart chart, double from, double to) =>
        EditAxes(chart, "yaxis", axis => SetRange(axis, from, to));

    /// <summary>Edits the x axis, or the y axis, of every panel.</summary>
    private static GenericChart EditAxes(GenericChart chart, string prefix, Action<Node> edit)
    {
        Draft draft = Draft.Of(chart);
        string[] keys = [.. draft.Layout.Keys.Where(key => key.StartsWith(prefix, StringComparison.Ordinal))];
        foreach (string key in keys)
        {
            edit(draft.Layout.Child(key));
        }

        return draft.ToChart();
    }

    private static void MakeLogarithmic(Node axis)
    {
        if (axis.IsLogarithmic)
        {
            return;
        }

        axis["type"] = "log";
        if (axis.Numbers("range") is [double from, double to])
        {
            if (from <= 0)
            {
                throw Guard.Error(
                    "chart",
                    $"chart has an axis from {TimeLabel.Span(from, to)}, but a logarithmic one must start above zero.",
                    $"First give it such a range, with RangeX or RangeY."
                );
            }

            SetRange(axis, from, to);
        }
    }

    private static void SetRange(Node axis, double from, double to)
    {
        Guard.Finite(to);
        Guard.Finite(from);
        if (to <= from)
        {
            throw Guard.Error(nameof(to), $"to is {to}. Pass a number above from, which is {from}.");
        }

        if (axis.IsLogarithmic)
        {
            // Plotly takes the ends of a logarithmic axis as powers of ten.
            Guard.Positive(from);
            axis["range"] = new[] { Math.Log10(from), Math.Log10(to) };
        }
        else
        {
            axis["range"] = new[] { from, to };
        }
    }
}
