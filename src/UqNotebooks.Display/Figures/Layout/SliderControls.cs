using System.Globalization;

namespace UqNotebooks.Display;

/// <summary>The slider, and the Play and Stop buttons, beneath a figure that has frames.</summary>
internal static class SliderControls
{
    // In pixels.
    private const int Height = 80;

    /// <summary>Adds the controls, with a step for each value, and makes the figure taller to hold them.</summary>
    public static void Add<T>(Node layout, string label, T[] values, int start)
    {
        string[] captions = [.. values.Select(Caption)];
        int figureHeight = layout.GetValueOrDefault("height") as int? ?? Theme.UsualHeight;
        layout["height"] = figureHeight + Height;
        layout.Children("sliders").Add(Slider(label, captions, start));
        layout.Children("updatemenus").Add(Buttons(captions.Length));
    }

    private static string Caption<T>(T value)
    {
        if (value is double number)
        {
            // G4 would write 20000 as 2E+04.
            string format = Math.Abs(number) is >= 1e4 and < 1e9 ? "F0" : "G4";
            return number.ToString(format, CultureInfo.InvariantCulture);
        }

        return Node.Escape(Convert.ToString(value, CultureInfo.InvariantCulture) ?? "");
    }

    private static Node Slider(string label, string[] captions, int start)
    {
        List<Node> steps = [.. captions.Select((caption, i) => Animate(caption, [SliderFrames.Name(i)], 0))];
        return new Node
        {
            ["active"] = start,
            ["x"] = 0.13,
            ["len"] = 0.87,
            ["pad"] = new Node { ["t"] = 48, ["b"] = 4 },
            ["currentvalue"] = new Node { ["prefix"] = Node.Escape(label) + ": ", ["offset"] = 4 },
            ["steps"] = steps,
        };
    }

    private static Node Buttons(int frameCount)
    {
        // Playing takes about six seconds. To Plotly, null means every frame, and a list holding null means stop.
        int millisecondsEach = Math.Clamp(6000 / frameCount, 100, 700);
        Node play = Animate("Play", frames: null, millisecondsEach);
        Node stop = Animate("Stop", frames: [null], milliseconds: 0);
        return new Node
        {
            ["type"] = "buttons",
            ["direction"] = "left",
            ["showactive"] = false,
            ["x"] = 0.11,
            ["y"] = 0,
            ["xanchor"] = "right",
            ["yanchor"] = "top",
            ["pad"] = new Node { ["t"] = 62 },
            ["buttons"] = new List<Node> { play, stop },
        };
    }

    /// <summary>A button or a step of the slider, which shows each of the named frames for a time.</summary>
    private static Node Animate(string caption, string?[]? frames, int milliseconds)
    {
        var timing = new Dictionary<string, object>
        {
            ["mode"] = "immediate",
            ["fromcurrent"] = true,
            ["frame"] = new Dictionary<string, object> { ["duration"] = milliseconds, ["redraw"] = true },
            ["transition"] = new Dictionary<string, object> { ["duration"] = 0 },
        };
        return new Node
        {
            ["label"] = caption,
            ["method"] = "animate",
            ["args"] = new object?[] { frames, timing },
        };
    }
}
