using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using UqNotebooks.Kernel.Interactive;

namespace UqNotebooks.Kernel.Requests;

/// <summary>Signatures and their XML docs as plain text, which is the one form that every front end shows.</summary>
internal static partial class HelpText
{
    public static string FromSignatures(Envelope? answer) =>
        string.Join("\n\n", (answer?.Items("signatures") ?? []).Select(Describe));

    public static string FromHover(Envelope? answer)
    {
        string markdown = string.Join('\n', (answer?.Items("content") ?? []).Select(part => (string?)part["value"]));
        return QuoteMark().Replace(markdown.ReplaceLineEndings("\n"), "    ").Trim();
    }

    private static string Describe(JsonNode signature)
    {
        string documentation = (string?)signature["documentation"]?["value"] ?? "";
        IEnumerable<string> lines = documentation
            .Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .Select(line => "    " + line);
        return string.Join('\n', lines.Prepend((string?)signature["label"] ?? ""));
    }

    [GeneratedRegex("^> ?", RegexOptions.Multiline)]
    private static partial Regex QuoteMark();
}
