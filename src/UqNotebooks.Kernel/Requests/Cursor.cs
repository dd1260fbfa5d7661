using System.Globalization;
using System.Text.Json.Nodes;
using UqNotebooks.Kernel.Errors;
using UqNotebooks.Kernel.Protocol;

namespace UqNotebooks.Kernel.Requests;

/// <summary>A place in a cell. Jupyter counts code points, and .NET counts UTF-16 units, of which 𝜎 is two.</summary>
/// <param name="Code">The cell.</param>
/// <param name="Index">The UTF-16 units before the place.</param>
internal sealed record Cursor(string Code, int Index)
{
    /// <summary>The place as Jupyter counts it.</summary>
    public int CodePoints => Before.EnumerateRunes().Count();

    public string Before => Code[..Index];

    /// <summary>
    /// The start of the name that the cursor is in or just after; the cursor itself if there is none.
    /// </summary>
    public Cursor NameStart => this with { Index = Index - Before.Reverse().TakeWhile(IsInName).Count() };

    public Cursor NameEnd => this with { Index = Index + Code.Skip(Index).TakeWhile(IsInName).Count() };

    public static Cursor In(Message request)
    {
        string code = request.Field<string>("code");
        int codePoints = request.Field("cursor_pos", usual: code.Length);
        return new(code, code.EnumerateRunes().Take(codePoints).Sum(letter => letter.Utf16SequenceLength));
    }

    /// <summary>The cell and the place, as a command to .NET Interactive gives them.</summary>
    public JsonObject ToCommand()
    {
        string[] linesSoFar = new CellText(Before).Lines;
        var position = new JsonObject { ["line"] = linesSoFar.Length - 1, ["character"] = linesSoFar[^1].Length };
        return new() { ["code"] = Code, ["linePosition"] = position };
    }

    private static bool IsInName(char letter) =>
        char.IsLetterOrDigit(letter)
        || letter == '_'
        || char.GetUnicodeCategory(letter) == UnicodeCategory.NonSpacingMark;
}
