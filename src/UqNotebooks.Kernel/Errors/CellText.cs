using System.Text.RegularExpressions;

namespace UqNotebooks.Kernel.Errors;

/// <summary>A cell's code, in lines as the compiler counts them.</summary>
internal sealed partial class CellText(string code)
{
    public string Code { get; } = code;

    /// <summary>The lines, without their endings.</summary>
    public string[] Lines { get; } = LineBreak().Split(code);

    public bool Holds(string part) => Code.Contains(part, StringComparison.Ordinal);

    /// <summary>The line, counted from 0, on which a part of the cell begins; null for code from elsewhere.</summary>
    public int? FirstLineOf(string part)
    {
        int start = Code.LastIndexOf(part, StringComparison.Ordinal);
        return start < 0 || part == "" ? null : LineBreak().Count(Code.AsSpan(0, start));
    }

    [GeneratedRegex(@"\r\n|[\r\n\u0085\u2028\u2029]")]
    private static partial Regex LineBreak();
}
