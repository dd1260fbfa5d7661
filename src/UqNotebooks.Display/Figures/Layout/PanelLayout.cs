using Plotly.NET;

namespace UqNotebooks.Display;

/// <summary>Merges single figures into one, giving each its own axes and a lettered title.</summary>
internal static class PanelLayout
{
    /// <summary>A layout key that Plotly keeps for an author's own use; here it marks a figure of panels.</summary>
    public const string Marker = "meta";

    private const int MostColumns = 6;

    // One for each letter of the alphabet.
    private const int MostPanels = 26;

    // In pixels: the width of an average letter of a title, and how much wider than its panel a title may be.
    private const double LetterWidth = 6.6;
    private const double TitleOverhang = 30;

    public static GenericChart Arrange(GenericChart[][] charts, int leastColumns, string name)
    {
        Draft[][] rows = [.. charts.Select(row => Guard.NotNull(row, name).Select(Draft.Of).ToArray())];
        Draft[] panels = [.. rows.SelectMany(row => row)];
        RequireRoom(rows, leastColumns, name);
        RequireSingleFigures(panels, name);

        // Adding a panel can remove its y label, which the places depend on, so they are all found first.
        var grid = new PanelGrid(rows, leastColumns);
        List<PanelPlace> places = grid.Places();

        Draft whole = Theme.Blank(title: null, height: 0);
        var colourScales = new ColourScales(whole.Layout);
        for (int i = 0; i < panels.Length; i++)
        {
            Draft panel = panels[i];
            string suffix = Node.Suffix(i + 1);
            if (panel.IsSpace)
            {
                AddScene(whole, panel, places[i], suffix);
            }
            else
            {
                AddAxes(whole, panel, places[i], suffix);
                AddShapesAndAnnotations(whole, panel, suffix);
            }

            colourScales.Add(panel, places[i]);
            whole.Traces.AddRange(panel.Traces);
            Node title = Title(panel, places[i], suffix, letter: (char)('a' + i));
            whole.Layout.Children("annotations").Add(title);
        }

        colourScales.PlaceBars();
        int margins = whole.LegendEntries().Any() ? 135 : 100;
        whole.Layout["height"] = (int)grid.Height + margins;
        whole.Layout[Marker] = "panels";
        return whole.ToChart();
    }

    private static void RequireRoom(Draft[][] rows, int leastColumns, string name)
    {
        int count = rows.Sum(row => row.Length);
        bool rowsFit = leastColumns <= MostColumns && rows.All(row => row.Length is >= 1 and <= MostColumns);
        if (!rowsFit || count is 0 or > MostPanels)
        {
            throw Guard.Error(
                name,
                $"{name} holds {count} figures. Pass 1 to {MostPanels}, with 1 to {MostColumns} in each row."
            );
        }
    }

    private static void RequireSingleFigures(Draft[] panels, string name)
    {
        if (panels.Any(panel => panel.Layout.ContainsKey(Marker) || panel.Layout.ContainsKey("frames")))
        {
            const string Cure = "Pass single figures; use Figure.Rows for uneven rows, and put panels inside a slider.";
            throw Guard.Error(name, $"{name} holds panels or a slider. {Cure}");
        }
    }

    private static void AddScene(Draft whole, Draft panel, PanelPlace place, string suffix)
    {
        panel.Layout.Child("scene")["domain"] = new Node { ["x"] = place.Across, ["y"] = place.Up };
        whole.Layout["scene" + suffix] = panel.Layout["scene"];
        foreach (Node trace in panel.Traces)
        {
            trace["scene"] = "scene" + suffix;
        }
    }

    private static void AddAxes(Draft whole, Draft panel, PanelPlace place, string suffix)
    {
        Node xAxis = panel.Layout.Child("xaxis");
        xAxis["domain"] = place.Across;
        xAxis["anchor"] = "y" + suffix;
        whole.Layout["xaxis" + suffix] = xAxis;

        Node yAxis = panel.Layout.Child("yaxis");
        yAxis["domain"] = place.Up;
        yAxis["anchor"] = "x" + suffix;
        whole.Layout["yaxis" + suffix] = yAxis;
        if (panel.IsMap)
        {
            yAxis["scaleanchor"] = "x" + suffix;
        }

        if (place.HidesYLabel)
        {
            yAxis.Remove("title");
        }

        foreach (Node trace in panel.Traces)
        {
            trace["xaxis"] = "x" + suffix;
            trace["yaxis"] = "y" + suffix;
        }
    }

    private static void AddShapesAndAnnotations(Draft whole, Draft panel, string suffix)
    {
        foreach (string kind in new[] { "shapes", "annotations" })
        {
            foreach (Node item in panel.Layout.Children(kind))
            {
                item["xref"] = PanelReference(item.Text("xref"), "x", suffix);
                item["yref"] = PanelReference(item.Text("yref"), "y", suffix);
                whole.Layout.Children(kind).Add(item);
            }
        }
    }

    /// <summary>
    /// A position in data units moves to the panel's axis; any other becomes a fraction of the panel.
    /// </summary>
    private static string PanelReference(string? reference, string axis, string suffix)
    {
        bool inDataUnits = reference is null || reference == axis;
        return inDataUnits ? axis + suffix : $"{axis}{suffix} domain";
    }

    private static Node Title(Draft panel, PanelPlace place, string suffix, char letter)
    {
        string given = panel.Layout.Title ?? "";
        string lettered = given.StartsWith('(') ? given : $"({letter}) {given}".TrimEnd();
        int lettersInLine = (int)((place.Pixels + TitleOverhang) / LetterWidth);

        // A scene has no axes to measure from, so its title is placed on the page.
        return new Node
        {
            ["text"] = Wrap(lettered, lettersInLine),
            ["xref"] = panel.IsSpace ? "paper" : $"x{suffix} domain",
            ["yref"] = panel.IsSpace ? "paper" : $"y{suffix} domain",
            ["x"] = panel.IsSpace ? place.Across.Average() : 0.5,
            ["y"] = panel.IsSpace ? place.Up[1] : 1,
            ["xanchor"] = "center",
            ["yanchor"] = "bottom",
            ["yshift"] = 2,
            ["showarrow"] = false,
        };
    }

    /// <summary>Breaks a long title once, at the last space that fits, but never straight after its "(a)".</summary>
    private static string Wrap(string title, int lettersInLine)
    {
        if (title.Length <= lettersInLine)
        {
            return title;
        }

        int space = title.LastIndexOf(' ', lettersInLine);
        return space > "(a)".Length ? $"{title[..space]}<br>{title[(space + 1)..]}" : title;
    }
}
