namespace UqNotebooks.Display;

/// <summary>
/// Holds a slider's axes and colour scales still. Axes that rescale hide the very change that the slider is there to
/// show.
/// </summary>
internal static class SliderScales
{
    /// <summary>Makes each scale of the layout wide enough for every frame.</summary>
    public static void Hold(Node layout, Draft[] frames)
    {
        foreach (string key in layout.Keys.ToList())
        {
            if (key.StartsWith("coloraxis", StringComparison.Ordinal))
            {
                HoldColours(layout, key, frames);
            }
            else if (key.StartsWith("scene", StringComparison.Ordinal))
            {
                HoldScene(layout, key, frames);
            }
            else if (key[1..].StartsWith("axis", StringComparison.Ordinal))
            {
                Node[] traces = [.. frames.SelectMany(frame => frame.TracesOn(key))];
                HoldAxis(layout.Child(key), traces, letter: key[..1]);
            }
        }
    }

    private static void HoldColours(Node layout, string key, Draft[] frames)
    {
        foreach (Draft frame in frames)
        {
            ColourScales.Widen(layout.Child(key), frame.Layout.Child(key));
        }
    }

    private static void HoldScene(Node layout, string key, Draft[] frames)
    {
        IEnumerable<Node> allTraces = frames.SelectMany(frame => frame.Traces);
        Node[] traces = [.. allTraces.Where(trace => (trace.Text("scene") ?? "scene") == key)];
        foreach (string letter in new[] { "x", "y", "z" })
        {
            HoldAxis(layout.Child(key).Child(letter + "axis"), traces, letter);
        }
    }

    private static void HoldAxis(Node axis, Node[] traces, string letter)
    {
        IEnumerable<double> reached = traces.SelectMany(trace => Reach(trace, letter));
        if (axis.IsLogarithmic)
        {
            reached = reached.Select(Math.Log10);
        }

        double[] finite = [.. reached.Where(double.IsFinite)];
        if (finite.Length == 0)
        {
            return;
        }

        double least = finite.Min();
        double most = finite.Max();
        if (most > least)
        {
            // A range that the figure already has is kept.
            double padding = (letter == "x" ? 0.02 : 0.05) * (most - least);
            axis.TryAdd("range", new[] { least - padding, most + padding });
        }
    }

    /// <summary>The positions that a trace reaches along one axis, with the ends of its bars and error bars.</summary>
    private static IEnumerable<double> Reach(Node trace, string letter)
    {
        double[] values = trace.Numbers(letter) ?? [];
        bool isBar = trace.Text("type") == "bar";
        if (isBar && letter == "y")
        {
            return values.SelectMany(height => new[] { 0, height });
        }

        if (isBar && trace.GetValueOrDefault("width") is double width)
        {
            return values.SelectMany(centre => new[] { centre - width / 2, centre + width / 2 });
        }

        if (letter == "y" && trace.Find("error_y")?.Numbers("array") is { } halfWidths)
        {
            return values.SelectMany((centre, i) => new[] { centre - halfWidths[i], centre + halfWidths[i] });
        }

        return values;
    }
}
