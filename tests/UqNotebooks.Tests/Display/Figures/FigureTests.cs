using System.Globalization;
using System.Text.Json.Nodes;
using Plotly.NET.CSharp;
using UqNotebooks.Display;
using static UqNotebooks.Tests.Display.Sketches;
using GenericChart = Plotly.NET.GenericChart;

namespace UqNotebooks.Tests.Display;

public class FigureTests
{
    [Fact]
    public void A_million_points_are_thinned_without_losing_a_spike_or_a_gap()
    {
        double[] x = Grid.Between(0, 1, 1_000_000);
        double[] y = new double[x.Length];
        y[123_457] = 9;
        y[654_321] = double.NaN;
        GenericChart chart = Axes.Line(x, y).Points(x, y).Band(x, y, y).Members([new Series(x, x)]);
        JsonArray drawn = Trace(chart)["y"]!.AsArray();
        Assert.Contains(drawn, value => (double?)value == 9);
        Assert.Contains(null, drawn);
        Assert.InRange(FigureJson.Of(chart).ToJsonString().Length, 1, 100_000);
    }

    [Fact]
    public void Rounding_keeps_the_shape_of_data_with_a_large_offset()
    {
        Assert.Equal([0.1235, 12.35], Trace(Axes.Line([0, 1], [0.123456, 12.3456]))["y"].Numbers());
        Assert.Equal([1e9 + 0.25, 1e9 + 0.75], Trace(Axes.Line([0, 1], [1e9 + 0.25, 1e9 + 0.75]))["y"].Numbers());
    }

    [Fact]
    public void A_label_stays_text_everywhere()
    {
        const string Label = "</script><a href=\"x\">&";
        static GenericChart Panel(string title) =>
            Figure
                .Map(Label, Label, title)
                .Bars([Label], [1], Label)
                .Note(0, 0, Label)
                .VerticalLine(0, Label)
                .Heatmap(Ramp(1), Label);

        GenericChart chart = Figure.Slider(Label, [Label, Label + "2"], title =>
            Figure.Panels(1, Panel(title)).Title(Label)
        );
        Assert.DoesNotContain("\\u003Ca", FigureJson.Of(chart).ToJsonString(), StringComparison.Ordinal);
        Assert.Equal(2, FigureOutput.Html(chart).Split("</script>").Length);
        Assert.Contains(Label, FigureJson.Describe(chart), StringComparison.Ordinal);
        Assert.DoesNotContain(
            "<a",
            new Table(Label).Row(Label).ToMarkdown() + new Verdict(Label, false, Label).ToMarkdown(),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Adding_a_layer_leaves_the_first_figure_as_it_was()
    {
        GenericChart first = Axes.Line([0, 1], [0, 1]);
        string before = FigureJson.Of(first).ToJsonString();
        Figure.Panels(2, first.Line([0, 1], [1, 0]).LogY().VerticalLine(0.5), first);
        Assert.Equal(before, FigureJson.Of(first).ToJsonString());
    }

    [Fact]
    public void Plotly_NET_restyles_a_figure_and_its_own_charts_take_our_layers()
    {
        GenericChart restyled = Axes.Line([0, 1], [0, 1]).WithXAxisStyle<double, double, string>(TitleText: "new");
        JsonNode axis = FigureJson.Of(restyled)["layout"]!["xaxis"]!;
        Assert.Equal(("new", "outside"), ((string?)axis["title"]!["text"], (string?)axis["ticks"]));

        GenericChart layered = Chart.Point<double, double, string>([1], [2]).Line([0, 1], [0, 1]);
        Assert.Equal(2, FigureJson.Of(layered)["data"]!.AsArray().Count);
    }

    [Fact]
    public void A_prior_is_banded_at_two_standard_deviations_and_points_go_into_space()
    {
        JsonArray outline = Trace(Axes.Prior(new([0, 1], [1, 2], [4, 9])))["y"]!.AsArray();
        Assert.Equal([5, 8, -4, -3], outline.Take(4).Select(value => (double)value!));

        JsonObject space = FigureJson.Of(Figure.Space("x", "y", "z").Points3D([1], [2], [3]).Height(300));
        JsonNode dots = space["data"]![0]!;
        Assert.Equal("scatter3d", (string?)dots["type"]);
        Assert.Equal(3, dots["z"].Numbers()[0]);
        Assert.Equal(300, (int)space["layout"]!["height"]!);
    }

    [Fact]
    public void A_heatmap_has_a_row_for_each_y() =>
        Assert.Equal([0, 1, 0, 1, 0, 1], Trace(Axes.Heatmap(Ramp(1), "v"))["z"].Numbers());

    [Fact]
    public void A_logarithmic_range_is_the_same_in_either_order()
    {
        Assert.Equal([-2, 1], FigureJson.Of(Axes.LogY().RangeY(0.01, 10))["layout"]!["yaxis"]!["range"].Numbers());
        Assert.Equal([-2, 1], FigureJson.Of(Axes.RangeY(0.01, 10).LogY())["layout"]!["yaxis"]!["range"].Numbers());
    }

    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    public void Output_is_the_same_in_any_culture(string culture)
    {
        static string Draw() =>
            FigureJson.Of(Figure.Slider("k", [0.5, 1.5], k => Axes.Band([0, 1], [0, 0], [k, k]))).ToJsonString()
            + new Table("a").Row(-0.5);
        string expected = Draw();
        CultureInfo.CurrentCulture = new(culture);
        Assert.Equal(expected, Draw());
    }

    [Fact]
    public void Bad_input_is_refused()
    {
        Expect.Refused("y", () => Axes.Line([0, 1], [0]), "1 value(s) but x has 2");
        Expect.Refused("x", () => Axes.Points([], []), "empty");
        Expect.Refused("from", () => Axes.LogY().RangeY(0, 1), "above zero");
        Expect.Refused("chart", () => Axes.Line3D([0], [0], [0]), "Figure.Space");
        Expect.Refused("panels", () => Figure.Panels(1, Figure.Panels(1, Axes)), "Figure.Rows");
        Expect.Refused("values", () => Figure.Slider("k", Enumerable.Range(0, int.MaxValue), _ => Axes), "over 200");
        Expect.Refused(
            "draw",
            () => Figure.Slider("k", [0, 1], k => k == 0 ? Axes : Axes.Line([0], [0])),
            "same layers"
        );
    }

    [Fact]
    public void A_scale_with_no_room_is_refused_and_the_right_argument_blamed()
    {
        Field zero = Field.From([0, 1], [-1, 1], (_, _) => 0);
        Expect.Refused("to", () => Axes.Heatmap(zero, "v", from: 1, to: 1), "above from");
        Expect.Refused("from", () => Axes.Heatmap(zero, "v", from: 1), "highest");

        GenericChart map = Axes.Heatmap(zero, "v", from: 0);
        Expect.Refused("chart", () => map.LogX(), "from 0 to 1", "RangeX");
        Expect.Refused("chart", () => map.LogY(), "from -1 to 1", "RangeY");
        Assert.Equal([-1, 0], FigureJson.Of(map.RangeX(0.1, 1).LogX())["layout"]!["xaxis"]!["range"].Numbers());
    }
}
