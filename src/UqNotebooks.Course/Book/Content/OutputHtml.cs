using System.Text.Json.Nodes;
using UqNotebooks.Course.Notebooks;

namespace UqNotebooks.Course.Book;

/// <summary>Turns a cell's outputs into HTML.</summary>
internal static class OutputHtml
{
    public static string Of(Cell cell, ShownLesson shown, BookFiles files)
    {
        string Show(JsonObject output, int index) =>
            Output.Figure(output) is { } figure
                ? Figure(figure, Output.PlainText(output), shown.SavePicture(cell, index, files))
                : $"<div class=\"output\">{RichForm(output) ?? PlainForm(output)}</div>";

        return string.Concat(shown.Outputs(cell).Select(Show));
    }

    /// <summary>The picture, or else the description, stands in until figures.js draws the figure.</summary>
    private static string Figure(JsonNode figure, string description, string? picture)
    {
        string text = Html.Encode(description);
        (int width, int height) = Output.SizeOf(figure);
        string size = FormattableString.Invariant($"width=\"{width}\" height=\"{height}\"");
        string standIn = picture is null ? $"<p>{text}</p>" : $"<img src=\"{picture}\" alt=\"{text}\" {size}>";

        // ToJsonString escapes '<', so no label can close the script element.
        string data = $"<script type=\"application/json\">{figure.ToJsonString()}</script>";
        return $"<div class=\"figure\" role=\"figure\" aria-label=\"{text}\">{standIn}{data}</div>";
    }

    private static string PlainForm(JsonObject output) => $"<pre>{Html.Encode(Output.PlainText(output))}</pre>";

    private static string? RichForm(JsonObject output)
    {
        string markdown = Output.Form(output, Output.Markdown);
        string html = markdown == "" ? Output.Form(output, "text/html") : ProseHtml.MarkdownOutput(markdown);

        // A learner's notebook may hold the set-up cell's saved scripts, which are of no use here.
        bool hasScript = html.Contains("<script", StringComparison.OrdinalIgnoreCase);
        return html == "" || hasScript ? null : html;
    }
}
