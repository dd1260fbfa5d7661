using Microsoft.FSharp.Collections;
using Plotly.NET;
using Plotly.NET.LayoutObjects;
using Plotly.NET.TraceObjects;
using Dynamic = DynamicObj.DynamicObj;

namespace UqNotebooks.Display;

/// <summary>
/// Copies Plotly.NET's objects into nodes, and back. Its With… methods merge into a part of a chart only if that part
/// has Plotly.NET's own type, so on the way back each part is given the type that its key calls for.
/// </summary>
internal static class PlotlyObjects
{
    private static readonly char[] Digits = [.. "0123456789"];

    public static Node ToNode(Dynamic source)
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

    public static GenericChart ToChart(List<Node> traces, Node layout) =>
        GenericChart.NewMultiChart(
            ListModule.OfSeq(traces.Select(ToTrace)),
            Fill(new Layout(), layout),
            new Config(),
            Defaults.DefaultDisplayOptions
        );

    private static Trace ToTrace(Node node)
    {
        string type = node.Text("type") ?? "scatter";
        Trace trace = type == "scatter3d" ? new Trace3D(type) : new Trace2D(type);
        return Fill(trace, node);
    }

    private static T Fill<T>(T target, Node node)
        where T : Dynamic
    {
        foreach ((string key, object? value) in node)
        {
            // A trace is given its type when it is made.
            if (target is Trace && key == "type")
            {
                continue;
            }

            target.SetProperty(key, ToProperty(key, value));
        }

        return target;
    }

    private static object? ToProperty(string key, object? value) =>
        value switch
        {
            Node child => Fill(EmptyFor(key), child),
            List<Node> items when key == "annotations" => FillEach(() => new Annotation(), items),
            List<Node> items when key == "shapes" => FillEach(() => new Shape(), items),
            List<Node> items => FillEach(() => new Dynamic(), items),
            _ => value,
        };

    private static T[] FillEach<T>(Func<T> empty, List<Node> items)
        where T : Dynamic => [.. items.Select(item => Fill(empty(), item))];

    private static Dynamic EmptyFor(string key) =>
        key.TrimEnd(Digits) switch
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
