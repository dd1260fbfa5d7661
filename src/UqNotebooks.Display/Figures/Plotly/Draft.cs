using Plotly.NET;

namespace UqNotebooks.Display;

/// <summary>
/// An editable copy of a Plotly.NET chart. Editing a copy means that a cell run twice draws the same figure.
/// </summary>
internal sealed class Draft
{
    public List<Node> Traces { get; init; } = [];

    public Node Layout { get; init; } = [];

    /// <summary>Whether it has three axes.</summary>
    public bool IsSpace => Layout.ContainsKey("scene");

    /// <summary>Whether its two axes have the same scale.</summary>
    public bool IsMap => Layout.Find("yaxis") is { } axis && axis.ContainsKey("scaleanchor");

    public string? YLabel => Layout.Find("yaxis")?.Title;

    /// <summary>The label of its colour bar, if it has one.</summary>
    public string? ColourLabel => Layout.Find("coloraxis")?.Child("colorbar").Title;

    public static Draft Of(GenericChart chart)
    {
        Guard.NotNull(chart);
        return new Draft
        {
            Traces = [.. GenericChart.getTraces(chart).Select(PlotlyObjects.ToNode)],
            Layout = PlotlyObjects.ToNode(GenericChart.getLayout(chart)),
        };
    }

    /// <summary>Adds a trace. Traces of one name share a legend entry; one with no name has none.</summary>
    public void Add(Node trace, string? name, Ink? ink)
    {
        string escapedName = Node.Escape(name ?? "");
        trace["name"] = escapedName;
        trace["legendgroup"] = escapedName;
        trace.TryAdd("showlegend", name is not null);
        Palette.Paint(trace, ink);
        Traces.Add(trace);
    }

    /// <summary>Everything that can have a name: the traces, and shapes such as a level line.</summary>
    public IEnumerable<Node> TracesAndShapes() => Traces.Concat(Layout.Children("shapes"));

    public IEnumerable<Node> LegendEntries() =>
        TracesAndShapes().Where(item => item.GetValueOrDefault("showlegend") is true);

    /// <summary>The traces drawn against an axis of the layout, such as "yaxis2".</summary>
    public IEnumerable<Node> TracesOn(string axisKey)
    {
        // A trace calls that axis "y2". One that names no y axis is on the first, "y".
        string letter = axisKey[..1];
        string shortName = axisKey.Replace("axis", "");
        IEnumerable<Node> flatTraces = Traces.Where(trace => !trace.ContainsKey("scene"));
        return flatTraces.Where(trace => (trace.Text(letter + "axis") ?? letter) == shortName);
    }

    /// <summary>Settles the colours, the legend and the ticks, and makes a new chart.</summary>
    public GenericChart ToChart()
    {
        Palette.PaintUnchosen(Traces);
        DropRepeatedLegendEntries();
        LogarithmicTicks.Label(this);
        return PlotlyObjects.ToChart(Traces, Layout);
    }

    /// <summary>Keeps the first legend entry of each name and colour.</summary>
    private void DropRepeatedLegendEntries()
    {
        var seen = new HashSet<(string? Name, string? Colour)>();
        foreach (Node entry in LegendEntries())
        {
            var style = (entry.GetValueOrDefault("line") ?? entry.GetValueOrDefault("marker")) as Node;
            bool isFirst = seen.Add((entry.Text("name"), style?.Text("color")));
            entry["showlegend"] = isFirst;
        }
    }
}
