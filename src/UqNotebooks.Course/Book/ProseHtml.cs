using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;
using ColorCode;
using Markdig;
using Markdig.Extensions.AutoIdentifiers;

namespace UqNotebooks.Course.Book;

/// <summary>Turns Markdown, with its formulae, code and links, into the book's HTML.</summary>
internal static partial class ProseHtml
{
    private static readonly MarkdownPipeline Pipeline = new MarkdownPipelineBuilder()
        .UsePipeTables()
        .UseAutoIdentifiers(AutoIdentifierOptions.GitHub)
        .Build();

    /// <summary>A Markdown cell.</summary>
    public static string Prose(string markdown)
    {
        // As in Jupyter, formulae are lifted out before Markdown can read their underscores, bars and backslashes.
        var formulae = new List<string>();
        string lifted = CodeOrFormula().Replace(markdown, match => Lift(match, formulae));
        string html = Markdown.ToHtml(lifted, Pipeline);
        html = Placeholder().Replace(html, match => formulae[int.Parse(Inner(match), CultureInfo.InvariantCulture)]);

        html = FencedCSharp().Replace(html, match => Code(WebUtility.HtmlDecode(Inner(match)).TrimEnd()));
        html = html.Replace("<table>", "<div class=\"scroll\"><table>").Replace("</table>", "</table></div>");
        return RelativeLink().Replace(html, match => $"href=\"{AddressInBook(Inner(match))}");
    }

    /// <summary>A table or a verdict, which holds no formula.</summary>
    public static string MarkdownOutput(string markdown) => Markdown.ToHtml(markdown, Pipeline).ReplaceLineEndings(" ");

    public static string Code(string source)
    {
        ILanguage language = source.StartsWith("#!fsharp", StringComparison.Ordinal)
            ? Languages.FSharp
            : Languages.CSharp;
        return $"<div class=\"code\">{new HtmlClassFormatter().GetHtmlString(source, language)}</div>";
    }

    /// <summary>Adds a formula to the list, and returns its placeholder. Code is left as it is.</summary>
    private static string Lift(Match match, List<string> formulae)
    {
        if (match.Groups["code"].Success)
        {
            return match.Value;
        }

        string style = match.Value.StartsWith("$$", StringComparison.Ordinal) ? "math display" : "math";
        string tex = WebUtility.HtmlEncode(match.Value.Trim('$'));
        formulae.Add($"<span class=\"{style}\">{tex}</span>");
        return FormattableString.Invariant($"\uE000{formulae.Count - 1}\uE001");
    }

    /// <summary>The book lies beside notebooks/, so "../" links hold, and others point into that folder.</summary>
    private static string AddressInBook(string target) =>
        target.EndsWith(".ipynb", StringComparison.Ordinal)
            ? Path.ChangeExtension(target, ".html")
            : $"../notebooks/{target}";

    private static string Inner(Match match) => match.Groups[1].Value;

    [GeneratedRegex(
        @"(?<code>```.*?```|`[^`\n]*`|\\\$)|\$\$.+?\$\$|\$(?:[^$\n]|\n(?!\n))+?\$",
        RegexOptions.Singleline
    )]
    private static partial Regex CodeOrFormula();

    [GeneratedRegex("\uE000(\\d+)\uE001")]
    private static partial Regex Placeholder();

    [GeneratedRegex("<pre><code class=\"language-csharp\">(.*?)</code></pre>", RegexOptions.Singleline)]
    private static partial Regex FencedCSharp();

    [GeneratedRegex("href=\"([^\"#:]+)(?=[\"#])")]
    private static partial Regex RelativeLink();
}
