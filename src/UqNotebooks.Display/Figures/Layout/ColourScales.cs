namespace UqNotebooks.Display;

/// <summary>
/// The colour scales of a figure of panels: one for each label, with its bar beside the panels that use it.
/// </summary>
/// <param name="layout">The layout of the whole figure, to which the scales are added.</param>
internal sealed class ColourScales(Node layout)
{
    private readonly Dictionary<string, ColourBar> _barsByLabel = [];

    /// <summary>Widens a colour scale to cover another.</summary>
    public static void Widen(Node scale, Node other)
    {
        if (scale.GetValueOrDefault("cmin") is not double low || scale["cmax"] is not double high)
        {
            return;
        }

        if (other.GetValueOrDefault("cmin") is not double otherLow || other["cmax"] is not double otherHigh)
        {
            return;
        }

        scale["cmin"] = Math.Min(low, otherLow);
        scale["cmax"] = Math.Max(high, otherHigh);
    }

    /// <summary>Puts a panel's heatmaps, if it has any, on the scale for their label.</summary>
    public void Add(Draft panel, PanelPlace place)
    {
        if (panel.ColourLabel is not { } label)
        {
            return;
        }

        if (_barsByLabel.TryGetValue(label, out ColourBar? bar))
        {
            Widen(layout.Child(bar.Key), panel.Layout.Child("coloraxis"));
            bar = bar.Covering(place);
        }
        else
        {
            string key = "coloraxis" + Node.Suffix(_barsByLabel.Count + 1);
            layout[key] = panel.Layout["coloraxis"];
            bar = new ColourBar(key, Right: place.Across[1], Bottom: place.Up[0], Top: place.Up[1]);
        }

        _barsByLabel[label] = bar;
        foreach (Node trace in panel.Traces.Where(trace => trace.ContainsKey("coloraxis")))
        {
            trace["coloraxis"] = bar.Key;
        }
    }

    /// <summary>Positions the bars, once every panel has been added.</summary>
    public void PlaceBars()
    {
        foreach (ColourBar bar in _barsByLabel.Values)
        {
            Node drawn = layout.Child(bar.Key).Child("colorbar");
            drawn["x"] = bar.Right;
            drawn["y"] = (bar.Bottom + bar.Top) / 2;
            drawn["len"] = bar.Top - bar.Bottom;
            drawn["xpad"] = 8;
            drawn["ypad"] = 0;
        }
    }

    /// <summary>A scale's key in the layout, and the outer edges of its panels as fractions of the figure.</summary>
    private sealed record ColourBar(string Key, double Right, double Bottom, double Top)
    {
        public ColourBar Covering(PanelPlace place) =>
            this with
            {
                Right = Math.Max(Right, place.Across[1]),
                Bottom = Math.Min(Bottom, place.Up[0]),
                Top = Math.Max(Top, place.Up[1]),
            };
    }
}
