using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using UqNotebooks.Course.Notebooks;

namespace UqNotebooks.Course.Book;

/// <summary>Turns a lesson's cells and outputs into the body of a page.</summary>
internal static partial class LessonHtml
{
    /// <param name="lesson">The lesson.</param>
    /// <param name="outputs">The outputs to show under a code cell.</param>
    public static string Body(Lesson lesson, Func<Cell, IEnumerable<JsonObject>> outputs)
    {
        string Html(Cell cell) => cell.IsCode ? CodeCell(cell, outputs(cell)) : ProseHtml.Prose(cell.Source);

        return string.Join('\n', lesson.Cells.Select(Html));
    }

    /// <summary>The anchor and the HTML of each second-level heading in a body.</summary>
    public static IEnumerable<(string Id, string Html)> Sections(string body) =>
        Section().Matches(body).Select(match => (match.Groups[1].Value, match.Groups[2].Value));

    private static string CodeCell(Cell cell, IEnumerable<JsonObject> outputs)
    {
        string style = cell.HasTag("exercise") ? "cell exercise" : "cell";
        return $"<div class=\"{style}\">{ProseHtml.Code(cell.Source)}{string.Concat(outputs.Select(Show))}</div>";
    }

    private static string Show(JsonObject output)
    {
        string text = WebUtility.HtmlEncode(Output.PlainText(output));
        if (Output.Figure(output) is { } figure)
        {
            // ToJsonString escapes '<', so no label can close the script element.
            string place = $"<div class=\"figure\" role=\"figure\" aria-label=\"{text}\"></div>";
            string data = $"<script type=\"application/json\">{figure.ToJsonString()}</script>";
            return $"<div class=\"scroll\">{place}{data}</div>";
        }

        string html = RichForm(output) ?? $"<pre>{text}</pre>";
        return $"<div class=\"output scroll\">{html}</div>";
    }

    private static string? RichForm(JsonObject output)
    {
        string markdown = Output.Form(output, Output.Markdown);
        string html = markdown == "" ? Output.Form(output, "text/html") : ProseHtml.MarkdownOutput(markdown);

        // A learner's notebook may hold the set-up cell's saved scripts, which are of no use here.
        bool hasScript = html.Contains("<script", StringComparison.OrdinalIgnoreCase);
        return html == "" || hasScript ? null : html;
    }

    [GeneratedRegex("<h2 id=\"([^\"]*)\">(.*?)</h2>")]
    private static partial Regex Section();
}
