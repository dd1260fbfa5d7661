using System.Collections;
using System.Globalization;
using Plotly.NET;

namespace UqNotebooks.Display;

/// <summary>Turns a list of figures into one with Plotly frames, a slider and a play button.</summary>
internal static class SliderFrames
{
    public const int Limit = 200;

    public static GenericChart Build<T>(string label, T[] values, Func<T, GenericChart> draw, int start)
    {
        if (values.Length is < 2 or > Limit)
        {
            throw Guard.Error(
                nameof(values),
                $"values holds {(values.Length > Limit ? "over " : "")}{Math.Min(values.Length, Limit)} value(s). Pass 2 to {Limit}."
            );
        }

        Guard.Index(start, values.Length);
        Draft[] frames = [.. values.Select(value => Draft.Of(draw(value)))];
        int odd = Array.FindIndex(frames, frame => frame.Traces.Count != frames[0].Traces.Count);
        if (odd >= 0)
        {
            throw Guard.Error(
                nameof(draw),
                $"draw gave {frames[0].Traces.Count} layers for {values[0]} but {frames[odd].Traces.Count} for {values[odd]}. Draw the same layers for every value; a point at NaN is invisible."
            );
        }

        // A frame stores only what changes. Plotly.NET has no place for frames, so they ride in the layout.
        string[][] moving =
        [
            .. frames[0].Traces.Select((_, t) => Changing([.. frames.Select(frame => frame.Traces[t])])),
        ];
        int[] traces = [.. Enumerable.Range(0, moving.Length).Where(t => moving[t].Length > 0)];
        string[] layout =
        [
            .. Changing([.. frames.Select(frame => frame.Layout)]).Intersect(["title", "annotations", "shapes"]),
        ];
        List<Node> stored =
        [
            .. frames.Select(
                (frame, f) =>
                    new Node
                    {
                        ["name"] = Name(f),
                        ["traces"] = traces,
                        ["data"] = traces.Select(t => Only(frame.Traces[t], moving[t])).ToList(),
                        ["layout"] = Only(frame.Layout, layout),
                    }
            ),
        ];

        Draft shown = frames[start];
        HoldScales(shown.Layout, frames);
        shown.Layout["frames"] = stored;
        AddControls(shown.Layout, label, [.. values.Select(Caption)], start);
        return shown.ToChart();
    }

    private static string Name(int frame) => frame.ToString(CultureInfo.InvariantCulture);

    private static string Caption<T>(T value) =>
        Node.Escape(
            value is double number
                ? number.ToString(Math.Abs(number) is >= 1e4 and < 1e9 ? "F0" : "G4", CultureInfo.InvariantCulture)
                : Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""
        );

    private static string[] Changing(Node[] versions) =>
        [
            .. versions
                .SelectMany(node => node.Keys)
                .Distinct()
                .Where(key =>
                    versions.Any(node => !Same(node.GetValueOrDefault(key), versions[0].GetValueOrDefault(key)))
                ),
        ];

    private static bool Same(object? a, object? b) =>
        (a, b) switch
        {
            (double[] x, double[] y) => x.SequenceEqual(y),
            (Node x, Node y) => x.Count == y.Count && x.All(entry => Same(entry.Value, y.GetValueOrDefault(entry.Key))),
            (IList x, IList y) => x.Count == y.Count && Enumerable.Range(0, x.Count).All(i => Same(x[i], y[i])),
            _ => Equals(a, b),
        };

    private static Node Only(Node node, string[] keys)
    {
        var part = new Node();
        foreach (string key in keys)
        {
            part[key] = node.GetValueOrDefault(key);
        }

        return part;
    }

    /// <summary>Axes that rescale hide the very change that the slider is there to show.</summary>
    private static void HoldScales(Node layout, Draft[] frames)
    {
        foreach (string key in layout.Keys.ToList())
        {
            if (key.StartsWith("coloraxis", StringComparison.Ordinal))
            {
                Array.ForEach(frames, frame => PanelLayout.Widen(layout.Child(key), frame.Layout.Child(key)));
            }
            else if (key.StartsWith("scene", StringComparison.Ordinal))
            {
                Node[] traces =
                [
                    .. frames.SelectMany(frame => frame.Traces).Where(trace => (trace.Text("scene") ?? "scene") == key),
                ];
                Array.ForEach(["x", "y", "z"], letter =>
                    Hold(layout.Child(key).Child(letter + "axis"), traces, letter)
                );
            }
            else if (key[1..].StartsWith("axis", StringComparison.Ordinal))
            {
                Hold(layout.Child(key), [.. frames.SelectMany(frame => frame.On(key))], key[..1]);
            }
        }
    }

    private static void Hold(Node axis, Node[] traces, string letter)
    {
        IEnumerable<double> Extent(Node trace) =>
            (trace.Numbers(letter) ?? []).SelectMany<double, double>(
                (value, i) =>
                    trace.Text("type") == "bar"
                        ? letter == "y"
                            ? [0, value]
                            : trace.GetValueOrDefault("width") is double width
                                ? [value - width / 2, value + width / 2]
                                : [value]
                        : letter == "y" && (trace.GetValueOrDefault("error_y") as Node)?.Numbers("array") is { } bars
                            ? [value - bars[i], value + bars[i]]
                            : [value]
            );

        double[] values =
        [
            .. traces
                .SelectMany(Extent)
                .Select(value => axis.Text("type") == "log" ? Math.Log10(value) : value)
                .Where(double.IsFinite),
        ];
        if (values.Length > 0 && values.Max() > values.Min())
        {
            double padding = (letter == "x" ? 0.02 : 0.05) * (values.Max() - values.Min());
            axis.TryAdd("range", new[] { values.Min() - padding, values.Max() + padding });
        }
    }

    private static void AddControls(Node layout, string label, string[] captions, int start)
    {
        static Dictionary<string, object> Timing(int milliseconds) =>
            new()
            {
                ["mode"] = "immediate",
                ["fromcurrent"] = true,
                ["frame"] = new Dictionary<string, object> { ["duration"] = milliseconds, ["redraw"] = true },
                ["transition"] = new Dictionary<string, object> { ["duration"] = 0 },
            };
        static Node Animate(string caption, string?[]? frames, int milliseconds) =>
            new()
            {
                ["label"] = caption,
                ["method"] = "animate",
                ["args"] = new object?[] { frames, Timing(milliseconds) },
            };

        layout["height"] = (layout.GetValueOrDefault("height") as int? ?? 400) + 80;
        layout
            .Children("sliders")
            .Add(
                new()
                {
                    ["active"] = start,
                    ["x"] = 0.13,
                    ["len"] = 0.87,
                    ["pad"] = new Node { ["t"] = 48, ["b"] = 4 },
                    ["currentvalue"] = new Node { ["prefix"] = Node.Escape(label) + ": ", ["offset"] = 4 },
                    ["steps"] = captions.Select((caption, f) => Animate(caption, [Name(f)], 0)).ToList(),
                }
            );
        layout
            .Children("updatemenus")
            .Add(
                new()
                {
                    ["type"] = "buttons",
                    ["direction"] = "left",
                    ["showactive"] = false,
                    ["x"] = 0.11,
                    ["y"] = 0,
                    ["xanchor"] = "right",
                    ["yanchor"] = "top",
                    ["pad"] = new Node { ["t"] = 62 },
                    ["buttons"] = new List<Node>
                    {
                        Animate("Play", null, Math.Clamp(6000 / captions.Length, 100, 700)),
                        Animate("Stop", [null], 0),
                    },
                }
            );
    }
}
