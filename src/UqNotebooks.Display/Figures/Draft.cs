using Microsoft.FSharp.Collections;
using Plotly.NET;
using Plotly.NET.LayoutObjects;
using Plotly.NET.TraceObjects;
using Dynamic = DynamicObj.DynamicObj;

namespace UqNotebooks.Display;

/// <summary>An editable copy of a Plotly.NET chart. Editing a copy means that a cell run twice draws the same figure.</summary>
internal sealed class Draft
{
    public List<Node> Traces { get; init; } = [];

    public Node Layout { get; init; } = [];

    public bool IsSpace => Layout.ContainsKey("scene");

    public static Draft Of(GenericChart chart) =>
        new()
        {
            Traces = [.. GenericChart.getTraces(Guard.NotNull(chart)).Select(ToNode)],
            Layout = ToNode(GenericChart.getLayout(chart)),
        };

    public static GenericChart Edit(GenericChart chart, Action<Draft> edit)
    {
        Draft draft = Of(chart);
        edit(draft);
        return draft.ToChart();
    }

    /// <summary>Adds a trace. Traces of one name share a legend entry; one with no name has none.</summary>
    public void Add(Node trace, string? name, Ink? ink)
    {
        trace["name"] = Node.Escape(name ?? "");
        trace["legendgroup"] = Node.Escape(name ?? "");
        trace.TryAdd("showlegend", name is not null);
        Palette.Paint(trace, ink);
        Traces.Add(trace);
    }

    /// <summary>Keeps the first legend entry of each name and colour.</summary>
    private void DropRepeatedLegendEntries()
    {
        var seen = new HashSet<(string?, string?)>();
        foreach (
            Node item in Traces
                .Concat(Layout.Children("shapes"))
                .Where(item => item.GetValueOrDefault("showlegend") is true)
        )
        {
            Node? style = (item.GetValueOrDefault("line") ?? item.GetValueOrDefault("marker")) as Node;
            item["showlegend"] = seen.Add((item.Text("name"), style?.Text("color")));
        }
    }

    /// <summary>The traces drawn against an axis of the layout, such as "yaxis2".</summary>
    public IEnumerable<Node> On(string axis) =>
        Traces.Where(trace =>
            !trace.ContainsKey("scene") && (trace.Text(axis[..1] + "axis") ?? axis[..1]) == axis.Replace("axis", "")
        );

    public GenericChart ToChart()
    {
        Palette.PaintUnchosen(Traces);
        DropRepeatedLegendEntries();
        LabelLogarithmicTicks();
        IEnumerable<Trace> traces = Traces.Select(node =>
        {
            string type = node.Text("type") ?? "scatter";
            return Fill<Trace>(type == "scatter3d" ? new Trace3D(type) : new Trace2D(type), node);
        });
        return GenericChart.NewMultiChart(
            ListModule.OfSeq(traces),
            Fill(new Layout(), Layout),
            new Config(),
            Defaults.DefaultDisplayOptions
        );
    }

    // Left alone, Plotly crowds a few decades with every digit, and labels them with a bare "2" and "5".
    private void LabelLogarithmicTicks()
    {
        foreach ((string key, object? value) in Layout)
        {
            if (value is Node axis && axis.Text("type") == "log" && axis.Text("tickformat") is null or "~g" or "")
            {
                double[] powers = axis.Numbers("range")
                    ??
                    [
                        .. On(key)
                            .SelectMany(trace => trace.Numbers(key[..1]) ?? [])
                            .Select(Math.Log10)
                            .Where(double.IsFinite)
                            .DefaultIfEmpty(),
                    ];
                double decades = powers.Max() - powers.Min();
                axis["tickformat"] = powers.Min() >= -4.1 && powers.Max() < 6 ? "~g" : "";
                axis["dtick"] = decades switch
                {
                    < 0.7 => null,
                    < 2.6 => "D2",
                    _ => Math.Ceiling(decades / 7.5),
                };
            }
        }
    }

    private static Node ToNode(Dynamic source)
    {
        var node = new Node();
        foreach ((string key, object value) in source.GetProperties(includeInstanceProperties: false))
        {
            node[key] = value switch
            {
                Dynamic child => ToNode(child),
                IEnumerable<Dynamic> children => children.Select(ToNode).ToList(),
                _ => value,
            };
        }

        if (source is Trace trace)
        {
            node["type"] = trace.type;
        }

        return node;
    }

    // Plotly.NET's With… methods merge into a part of a chart only if that part has Plotly.NET's own type.
    private static T Fill<T>(T target, Node node)
        where T : Dynamic
    {
        foreach ((string key, object? value) in node.Where(entry => target is not Trace || entry.Key != "type"))
        {
            target.SetProperty(
                key,
                value switch
                {
                    Node child => Fill(Empty(key), child),
                    List<Node> list when key == "annotations" => list.Select(item => Fill(new Annotation(), item))
                        .ToArray(),
                    List<Node> list when key == "shapes" => list.Select(item => Fill(new Shape(), item)).ToArray(),
                    List<Node> list => list.Select(item => Fill(new Dynamic(), item)).ToArray(),
                    _ => value,
                }
            );
        }

        return target;
    }

    private static Dynamic Empty(string key) =>
        key.TrimEnd("0123456789".ToCharArray()) switch
        {
            "xaxis" or "yaxis" or "zaxis" => new LinearAxis(),
            "coloraxis" => new ColorAxis(),
            "scene" => new Scene(),
            "title" => new Title(),
            "legend" => new Legend(),
            "margin" => new Margin(),
            "font" => new Font(),
            "line" => new Line(),
            "marker" => new Marker(),
            _ => new Dynamic(),
        };
}
