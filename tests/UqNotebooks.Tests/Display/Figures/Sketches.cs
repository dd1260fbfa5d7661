using System.Text.Json.Nodes;
using UqNotebooks.Display;
using GenericChart = Plotly.NET.GenericChart;

namespace UqNotebooks.Tests.Display;

/// <summary>Small things to draw on, and to draw.</summary>
internal static class Sketches
{
    public static GenericChart Axes => Figure.Axes("x", "y");

    /// <summary>A field that rises along x from zero to <paramref name="top"/>.</summary>
    public static Field Ramp(double top) => Field.From([0, 1], [0, 1, 2], (x, _) => top * x);

    /// <summary>The JSON of a chart's first trace.</summary>
    public static JsonNode Trace(GenericChart chart) => FigureJson.Of(chart)["data"]![0]!;
}
