using Plotly.NET;

namespace UqNotebooks.Display;

/// <summary>Titles, scales and ranges. Each method returns a new chart.</summary>
public static class FigureStyle
{
    /// <summary>Sets the heading.</summary>
    public static GenericChart Title(this GenericChart chart, string title) => Draft.Edit(chart, draft =>
        {
            // Panel letters sit in the top margin too.
            draft.Layout.Child("margin")["t"] = draft.Layout.ContainsKey(PanelLayout.Marker) ? 70 : 45;
            draft.Layout["title"] = Figure.Heading(Guard.NotNull(title));
        });

    /// <summary>Sets the height of the whole figure, in pixels.</summary>
    public static GenericChart Height(this GenericChart chart, int pixels) =>
        Draft.Edit(chart, draft => draft.Layout["height"] = Guard.AtLeast(pixels, 100));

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

    private static GenericChart EditAxes(GenericChart chart, string prefix, Action<Node> edit) =>
        Draft.Edit(chart, draft =>
        {
            foreach (
                string key in draft.Layout.Keys.Where(key => key.StartsWith(prefix, StringComparison.Ordinal)).ToList()
            )
            {
                edit(draft.Layout.Child(key));
            }
        });

    private static void MakeLogarithmic(Node axis)
    {
        bool wasLinear = axis.Text("type") != "log";
        axis["type"] = "log";
        if (wasLinear && axis.Numbers("range") is [double from, double to])
        {
            SetRange(axis, from, to);
        }
    }

    private static void SetRange(Node axis, double from, double to)
    {
        if (Guard.Finite(to) <= Guard.Finite(from))
        {
            throw Guard.Error(nameof(to), $"to is {to}. Pass a number above from, which is {from}.");
        }

        axis["range"] =
            axis.Text("type") == "log" ? new[] { Math.Log10(Guard.Positive(from)), Math.Log10(to) } : [from, to];
    }
}
