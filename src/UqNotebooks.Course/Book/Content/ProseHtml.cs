using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;
using Markdig;
using Markdig.Extensions.AutoIdentifiers;

namespace UqNotebooks.Course.Book;

/// <summary>Turns Markdown, with its formulae and links, into the book's HTML.</summary>
internal static partial class ProseHtml
{
    private static readonly MarkdownPipeline Pipeline = new MarkdownPipelineBuilder()
        .UsePipeTables()
        .UseAutoIdentifiers(AutoIdentifierOptions.GitHub)
        .Build();

    /// <param name="markdown">A Markdown cell, or a page of the manual.</param>
    /// <param name="addressInBook">Where a link that was written for the course's folder leads in the book.</param>
    public static string Prose(string markdown, Func<string, string> addressInBook)
    {
        // As in Jupyter, formulae are lifted out before Markdown can read their underscores, bars and backslashes.
        var formulae = new List<string>();
        string lifted = CodeOrFormula().Replace(markdown, match => Lift(match, formulae));
        string html = Markdown.ToHtml(lifted, Pipeline);
        html = Placeholder().Replace(html, match => Restore(match, formulae));

        return Address().Replace(html, match => Html.Encode(addressInBook(WebUtility.HtmlDecode(match.Value))));
    }

    /// <summary>A table or a verdict, which holds no formula.</summary>
    public static string MarkdownOutput(string markdown) => Markdown.ToHtml(markdown, Pipeline).ReplaceLineEndings(" ");

    /// <summary>
    /// Code in the form that Markdown gives a fenced block, which <see cref="CodeHtml"/> then finishes.
    /// </summary>
    public static string CSharp(string source) =>
        $"<pre><code class=\"language-csharp\">{Html.Encode(source)}</code></pre>";

    /// <summary>Adds a formula to the list, and returns its placeholder. Code is left as it is.</summary>
    private static string Lift(Match match, List<string> formulae)
    {
        if (match.Groups["code"].Success)
        {
            return match.Value;
        }

        string style = match.Value.StartsWith("$$", StringComparison.Ordinal) ? "math display" : "math";
        formulae.Add($"<span class=\"{style}\">{Html.Encode(match.Value.Trim('$'))}</span>");
        return FormattableString.Invariant($"\uE000{formulae.Count - 1}\uE001");
    }

    private static string Restore(Match placeholder, List<string> formulae)
    {
        int index = int.Parse(placeholder.Groups[1].Value, CultureInfo.InvariantCulture);
        return formulae.ElementAtOrDefault(index) ?? placeholder.Value;
    }

    [GeneratedRegex(
        @"(?<code>```.*?```|`[^`\n]*`|\\\$)|\$\$.+?\$\$|\$(?:[^$\n]|\n(?!\n))+?\$",
        RegexOptions.Singleline
    )]
    private static partial Regex CodeOrFormula();

    [GeneratedRegex("\uE000([0-9]{1,6})\uE001")]
    private static partial Regex Placeholder();

    [GeneratedRegex("(?<= (href|src)=\")[^\"]+")]
    private static partial Regex Address();
}
