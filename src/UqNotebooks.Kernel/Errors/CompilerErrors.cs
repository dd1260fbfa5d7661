using System.Globalization;
using System.Text.RegularExpressions;

namespace UqNotebooks.Kernel.Errors;

/// <summary>
/// Sets out a cell's compiler errors: each with its line, a mark at the place, and a cure if one is known.
/// </summary>
internal static partial class CompilerErrors
{
    /// <summary>One slip can cause dozens of errors, and the first few are the ones to read.</summary>
    private const int MostShown = 5;

    public static CellError Describe(Diagnostic[] errors, CellText cell, DeclaredTypes types)
    {
        var lines = new List<string>();
        var hintsGiven = new HashSet<string>();
        foreach (Diagnostic error in errors.Take(MostShown))
        {
            string source = error.InCell ? cell.Lines.ElementAtOrDefault(error.Line) ?? "" : "";
            lines.Add(WithoutCellAssemblies(error.ToString()));
            lines.AddRange(Quote(source, error.Column));
            string? hint = Hints.For(error, source, types);
            if (hint is not null && hintsGiven.Add(hint))
            {
                lines.Add($"Hint: {hint}");
            }
        }

        if (errors.Length > MostShown)
        {
            lines.Add($"There are {errors.Length - MostShown} more errors. Mend the first, and they may go too.");
        }

        return new CellError("CompilerError", WithoutCellAssemblies(errors[0].ToString()))
        {
            Text = string.Join('\n', lines),
        };
    }

    /// <summary>The compiler tells two types of one name apart by naming the assembly of each one's cell.</summary>
    private static string WithoutCellAssemblies(string message) => CellAssembly().Replace(message, "");

    private static string[] Quote(string source, int column)
    {
        if (string.IsNullOrWhiteSpace(source))
        {
            return [];
        }

        int lettersBefore = new StringInfo(source[..Math.Min(column, source.Length)]).LengthInTextElements;
        return ["    " + source.Replace('\t', ' '), "    " + new string(' ', lettersBefore) + "^"];
    }

    [GeneratedRegex(@" \[ℛ\*[^\]]*\]")]
    private static partial Regex CellAssembly();
}
