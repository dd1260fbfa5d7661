using System.Text.Json.Nodes;
using UqNotebooks.Display;
using static UqNotebooks.Tests.Display.Sketches;
using GenericChart = Plotly.NET.GenericChart;

namespace UqNotebooks.Tests.Display;

public class PanelsAndSliderTests
{
    [Fact]
    public void Panels_share_a_colour_scale_by_label_and_a_colour_by_name()
    {
        GenericChart left = Axes.SignedHeatmap(Ramp(1), "ω").Line([0], [0], "a").Line([0], [0], "b");
        GenericChart right = Axes.SignedHeatmap(Ramp(3), "ω").Line([0], [0], "b");
        JsonObject figure = FigureJson.Of(Figure.Panels(2, left, right));
        JsonNode scale = figure["layout"]!["coloraxis"]!;
        Assert.Equal((-3, 3), ((double)scale["cmin"]!, (double)scale["cmax"]!));
        JsonNode[] named = [.. figure["data"]!.AsArray().Where(trace => (string?)trace!["name"] == "b")!];
        Assert.Equal((string?)named[0]["line"]!["color"], (string?)named[1]["line"]!["color"]);
        Assert.Equal([true, false], named.Select(trace => (bool)trace["showlegend"]!));
    }

    [Fact]
    public void A_slider_stores_only_what_moves_and_holds_its_axes()
    {
        JsonObject figure = FigureJson.Of(
            Figure.Slider("k", [1.0, 10], k => Axes.Line([0, 1], [0, 0]).Line([0, 1], [0, k]))
        );
        Assert.Equal([1], figure["frames"]![1]!["traces"].Numbers());
        Assert.Equal(["y"], figure["frames"]![1]!["data"]![0]!.AsObject().Select(entry => entry.Key));
        Assert.Equal([-0.5, 10.5], figure["layout"]!["yaxis"]!["range"].Numbers());
    }
}
