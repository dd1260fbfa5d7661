using System.Text.Json;
using System.Text.Json.Nodes;

namespace UqNotebooks.Kernel.Interactive;

/// <summary>A line from .NET Interactive: an event, or a command that it asks the front end to carry out.</summary>
internal sealed record Envelope(JsonObject Json)
{
    /// <summary>The event type given to text that something wrote straight to the process's output.</summary>
    public const string RawText = "RawText";

    private static readonly string[] Openings = ["{\"event\":", "{\"token\":"];

    public bool IsCommand => Json.ContainsKey("commandType");

    public string Type => (string?)Json[IsCommand ? "commandType" : "eventType"] ?? "";

    public JsonObject Body => Json[IsCommand ? "command" : "event"] as JsonObject ?? [];

    /// <summary>Names the command concerned. The parts of command "7" are "7.1", "7.2" and so on.</summary>
    public string Token => (string?)(IsCommand ? Json : Json["command"])?["token"] ?? "";

    public string RootToken => Token.Split('.')[0];

    /// <summary>
    /// The code that an event is about: the cell, a part of it between magic commands, or an imported file.
    /// </summary>
    public string Code => (string?)Json["command"]?["command"]?["code"] ?? "";

    public string Text(string field) => (string?)Body[field] ?? "";

    public IEnumerable<JsonNode> Items(string field) => (Body[field] as JsonArray ?? []).OfType<JsonNode>();

    /// <summary>What one line of the process's output holds.</summary>
    public static IEnumerable<Envelope> In(string line)
    {
        // A program that a cell starts shares this output, and may leave its last line unfinished.
        int start = Openings
            .Select(opening => line.IndexOf(opening, StringComparison.Ordinal))
            .Where(index => index >= 0)
            .DefaultIfEmpty(line.Length)
            .Min();
        if (Parse(line[start..]) is not { } envelope)
        {
            return [Raw(line + "\n")];
        }

        return start == 0 ? [envelope] : [Raw(line[..start]), envelope];
    }

    private static Envelope Raw(string text) =>
        new(
            new JsonObject
            {
                ["eventType"] = RawText,
                ["event"] = new JsonObject { ["text"] = text },
            }
        );

    private static Envelope? Parse(string text)
    {
        try
        {
            bool isEnvelope = text.Contains("\"routingSlip\":", StringComparison.Ordinal);
            return isEnvelope ? new Envelope(JsonNode.Parse(text)!.AsObject()) : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
