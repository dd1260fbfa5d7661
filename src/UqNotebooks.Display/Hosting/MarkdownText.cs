using System.Text.RegularExpressions;

namespace UqNotebooks.Display;

/// <summary>Keeps a user's text as text within a line of Markdown.</summary>
internal static partial class MarkdownText
{
    public static string ToMarkdown(this Verdict verdict) =>
        $"> **{Escape(verdict.Heading)}** {Escape(verdict.Message)}";

    public static string Escape(string text)
    {
        string escaped = Meaningful().Replace(text, match => Entity(match.Value[0]));
        return escaped.ReplaceLineEndings("<br>");
    }

    /// <summary>Every renderer reads an entity alike, which cannot be said of a backslash.</summary>
    private static string Entity(char letter)
    {
        string entity = FormattableString.Invariant($"&#{(int)letter};");

        // MathJax looks for $…$ and \(…\) in the finished page, but never across the edge of an element.
        // An element also breaks up an address, which would otherwise become a link.
        return letter is '$' or '\\' or '.' or '/' or '@' ? $"<span>{entity}</span>" : entity;
    }

    /// <summary>The signs of markup and of formulae, and those that would turn an address into a link.</summary>
    [GeneratedRegex(@"[&<>|*_`~\[\]$\\@]|(?<=/)/|(?<=www)\.", RegexOptions.IgnoreCase)]
    private static partial Regex Meaningful();
}
