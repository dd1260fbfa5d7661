namespace UqNotebooks.Display;

/// <summary>The look that every figure shares: its fonts, margins, legend and axes.</summary>
internal static class Theme
{
    /// <summary>The height of a figure with two axes, in pixels.</summary>
    public const int UsualHeight = 400;

    /// <summary>A figure with no axes yet.</summary>
    public static Draft Blank(string? title, int height)
    {
        var layout = new Node
        {
            ["height"] = height,
            ["paper_bgcolor"] = "white",
            ["plot_bgcolor"] = "white",
            ["font"] = new Node
            {
                ["family"] = "Helvetica, Arial, sans-serif",
                ["size"] = 13,
                ["color"] = "#222",
            },
            ["margin"] = new Node
            {
                ["l"] = 65,
                ["r"] = 25,
                ["t"] = 45,
                ["b"] = 55,
            },
            ["showlegend"] = true,
            ["legend"] = new Node
            {
                ["orientation"] = "h",
                ["traceorder"] = "normal",
                ["x"] = 0.5,
                ["xanchor"] = "center",
                ["yref"] = "container",
                ["y"] = 0.005,
                ["yanchor"] = "bottom",
            },
        };
        if (title is not null)
        {
            layout["title"] = Heading(title);
        }

        return new Draft { Layout = layout };
    }

    public static Node Heading(string title) =>
        new()
        {
            ["text"] = Node.Escape(title),
            ["font"] = new Node { ["size"] = 16 },
            ["y"] = 1,
            ["yanchor"] = "top",
            ["pad"] = new Node { ["t"] = 14 },
        };

    public static Node Axis(string label) =>
        new()
        {
            ["title"] = new Node
            {
                ["text"] = Node.Escape(label),
                ["standoff"] = 6,
                ["font"] = new Node { ["size"] = 13 },
            },
            ["tickfont"] = new Node { ["size"] = 11 },
            ["showline"] = true,
            ["linecolor"] = "#888",
            ["gridcolor"] = "#eee",
            ["zeroline"] = false,
            ["ticks"] = "outside",
            ["ticklen"] = 3,
            ["exponentformat"] = "power",
            ["automargin"] = true,
        };
}
