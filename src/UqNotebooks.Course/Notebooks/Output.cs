using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace UqNotebooks.Course.Notebooks;

/// <summary>Reads the parts of an output in the notebook format.</summary>
internal static partial class Output
{
    public const string Plotly = "application/vnd.plotly.v1+json";
    public const string Picture = "image/png";
    public const string Markdown = "text/markdown";

    private const int UsualWidth = 860;
    private const int UsualHeight = 450;

    /// <summary>The format stores text as one string or as a list of lines.</summary>
    public static string Text(JsonNode? node) =>
        node is JsonArray lines ? string.Concat(lines.Select(line => (string?)line)) : (string?)node ?? "";

    public static JsonArray Lines(string text)
    {
        IEnumerable<string> lines = AfterNewline().Split(text.Replace("\r\n", "\n")).Where(line => line != "");
        return new([.. lines.Select(line => JsonValue.Create(line))]);
    }

    public static string PlainText(JsonNode output) => Text(output["text"] ?? output["data"]?["text/plain"]);

    /// <summary>The text of one of an output's forms, or nothing if it lacks that form.</summary>
    public static string Form(JsonNode output, string mimeType) => Text(output["data"]?[mimeType]);

    public static JsonNode? Figure(JsonNode output) => output["data"]?[Plotly];

    /// <summary>The size of a figure's picture, in pixels.</summary>
    public static (int Width, int Height) SizeOf(JsonNode figure)
    {
        JsonNode? layout = figure["layout"];
        return ((int)((double?)layout?["width"] ?? UsualWidth), (int)((double?)layout?["height"] ?? UsualHeight));
    }

    [GeneratedRegex(@"(?<=\n)")]
    private static partial Regex AfterNewline();
}
