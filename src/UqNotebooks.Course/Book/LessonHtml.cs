using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using ColorCode;
using Markdig;
using Markdig.Extensions.AutoIdentifiers;
using UqNotebooks.Course.Notebooks;

namespace UqNotebooks.Course.Book;

/// <summary>Turns a lesson's cells and outputs into the body of a page.</summary>
internal static partial class LessonHtml
{
    private static readonly MarkdownPipeline Pipeline = new MarkdownPipelineBuilder()
        .UsePipeTables()
        .UseAutoIdentifiers(AutoIdentifierOptions.GitHub)
        .Build();

    /// <param name="lesson">The lesson.</param>
    /// <param name="outputs">The outputs to show under a code cell.</param>
    public static string Body(Lesson lesson, Func<Cell, IEnumerable<JsonObject>> outputs) =>
        string.Join(
            '\n',
            lesson.Cells.Select(cell =>
                cell.IsCode
                    ? $"<div class=\"cell{(cell.HasTag("exercise") ? " exercise" : "")}\">{Code(cell.Source)}{string.Concat(outputs(cell).Select(Show))}</div>"
                    : Prose(cell.Source)
            )
        );

    /// <summary>The anchor and the HTML of each second-level heading in a body.</summary>
    public static IEnumerable<(string Id, string Html)> Sections(string body) =>
        Section().Matches(body).Select(match => (match.Groups[1].Value, match.Groups[2].Value));

    public static string Prose(string markdown)
    {
        // As in Jupyter, formulae are lifted out before Markdown can read their underscores, bars and backslashes.
        var formulae = new List<string>();
        string lifted = CodeOrFormula()
            .Replace(markdown, match =>
            {
                if (match.Groups["code"].Success)
                {
                    return match.Value;
                }

                formulae.Add(
                    $"<span class=\"math{(match.Value.StartsWith("$$", StringComparison.Ordinal) ? " display" : "")}\">{WebUtility.HtmlEncode(match.Value.Trim('$'))}</span>"
                );
                return FormattableString.Invariant($"\uE000{formulae.Count - 1}\uE001");
            });
        string html = Placeholder()
            .Replace(Markdown.ToHtml(lifted, Pipeline), match =>
                formulae[int.Parse(match.Groups[1].Value, System.Globalization.CultureInfo.InvariantCulture)]
            );
        html = FencedCSharp().Replace(html, match => Code(WebUtility.HtmlDecode(match.Groups[1].Value).TrimEnd()));
        html = html.Replace("<table>", "<div class=\"scroll\"><table>").Replace("</table>", "</table></div>");

        // The book lies beside notebooks/, so "../" links hold, and others point into that folder.
        return RelativeLink()
            .Replace(html, match =>
                match.Groups[1].Value.EndsWith(".ipynb", StringComparison.Ordinal)
                    ? $"href=\"{Path.ChangeExtension(match.Groups[1].Value, ".html")}"
                    : $"href=\"../notebooks/{match.Groups[1].Value}"
            );
    }

    private static string Code(string source) =>
        $"<div class=\"code\">{new HtmlClassFormatter().GetHtmlString(source, source.StartsWith("#!fsharp", StringComparison.Ordinal) ? Languages.FSharp : Languages.CSharp)}</div>";

    private static string Show(JsonObject output)
    {
        string text = WebUtility.HtmlEncode(Output.PlainText(output));
        if (Output.Figure(output) is { } figure)
        {
            // ToJsonString escapes '<', so no label can close the script element.
            return $"<div class=\"scroll\"><div class=\"figure\" role=\"figure\" aria-label=\"{text}\"></div><script type=\"application/json\">{figure.ToJsonString()}</script></div>";
        }

        string markdown = Output.Form(output, Output.Markdown);
        string html =
            markdown == ""
                ? Output.Form(output, "text/html")
                : Markdown.ToHtml(markdown, Pipeline).ReplaceLineEndings(" ");

        // A learner's notebook may hold the set-up cell's saved scripts, which are of no use here.
        return $"<div class=\"output scroll\">{(html == "" || html.Contains("<script", StringComparison.OrdinalIgnoreCase) ? $"<pre>{text}</pre>" : html)}</div>";
    }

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

    [GeneratedRegex("<h2 id=\"([^\"]*)\">(.*?)</h2>")]
    private static partial Regex Section();
}
