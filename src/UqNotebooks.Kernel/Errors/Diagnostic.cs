using System.Text.Json.Nodes;

namespace UqNotebooks.Kernel.Errors;

/// <summary>A compiler's error, warning or lesser remark.</summary>
/// <param name="Severity">"error", "warning", "info" or "hidden".</param>
/// <param name="Code">Such as CS1002.</param>
/// <param name="Message">In the language of the user's system.</param>
/// <param name="Line">Counted from 0.</param>
/// <param name="Column">Counted from 0, in UTF-16 units.</param>
/// <param name="InCell">Whether the line is the cell's own, not one of an imported file.</param>
internal sealed record Diagnostic(string Severity, string Code, string Message, int Line, int Column, bool InCell)
{
    /// <summary>CS1701 and CS1702 only say that a package was built against an older .NET.</summary>
    public bool IsUsefulWarning => Severity == "warning" && Code is not ("CS1701" or "CS1702");

    public static Diagnostic From(JsonNode json, bool inCell)
    {
        JsonNode? start = json["linePositionSpan"]?["start"];
        return new(
            Severity: (string?)json["severity"] ?? "",
            Code: (string?)json["code"] ?? "",
            Message: (string?)json["message"] ?? "",
            Line: (int?)start?["line"] ?? 0,
            Column: (int?)start?["character"] ?? 0,
            inCell
        );
    }

    public override string ToString() =>
        $"Line {Line + 1}{(InCell ? "" : " of imported code")}: {Severity} {Code}: {Message}";
}
