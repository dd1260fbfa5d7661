using System.Net;
using UqNotebooks.Course.Kernel;
using UqNotebooks.Course.Notebooks;

namespace UqNotebooks.Course.Book;

/// <summary>Writes the course as linked HTML pages.</summary>
/// <param name="course">The course.</param>
/// <param name="folder">Where the pages go.</param>
/// <param name="katex">The address of KaTeX's files, as seen from a page.</param>
internal sealed class BookWriter(CourseFolder course, string folder, string katex)
{
    private const string Introduction = """
        # Uncertainty quantification, hands on

        A course in C# notebooks on how to measure uncertainty, follow it through a model, and reduce it with data.
        It teaches Nan Chen, Stephen Wiggins and Marios Andreou's
        [*Taming Uncertainty in a Complex World*](https://arxiv.org/abs/2408.01823)
        (Notices of the AMS 72(3), 2025), and is independent of its authors.

        The figures in this book zoom and slide. To change the code and try the exercises, open the same lessons
        from the `notebooks` folder in Jupyter or VS Code.
        """;

    /// <summary>Writes every lesson: those in <paramref name="runs"/> with fresh outputs, the others with their stored ones.</summary>
    /// <returns>The path of the contents page.</returns>
    public string Write(IReadOnlyList<Lesson> lessons, IEnumerable<LessonRun> runs)
    {
        Dictionary<string, LessonRun> fresh = runs.ToDictionary(run => run.Lesson.Name);
        var contents = new List<string>();
        foreach ((int i, Lesson lesson) in lessons.Index())
        {
            string body = fresh.TryGetValue(lesson.Name, out LessonRun? run)
                ? LessonHtml.Body(run.Lesson, cell => run.Results[cell.Number - 1].Outputs)
                : LessonHtml.Body(lesson, cell => cell.Outputs);
            string navigation =
                $"<nav>{Link(lessons.ElementAtOrDefault(i - 1), "prev", "← ", "")}<a href=\"index.html\">Contents</a>{Link(lessons.ElementAtOrDefault(i + 1), "next", "", " →")}</nav>";
            AtomicFile.Write(
                Path.Combine(folder, lesson.Name + ".html"),
                Page(lesson.Title, $"{navigation}\n<main>{body}</main>\n{navigation}")
            );
            IEnumerable<string> sections = LessonHtml
                .Sections(body)
                .Select(section => $"<a href=\"{Address(lesson)}#{section.Id}\">{section.Html}</a>");
            contents.Add(
                $"<li><a href=\"{Address(lesson)}\">{WebUtility.HtmlEncode(lesson.Title)}</a><p>{string.Join(" · ", sections)}</p></li>"
            );
        }

        AtomicFile.Write(Path.Combine(folder, "plotly.min.js"), PlotlyScript.Read(course).Text);
        foreach (string name in new[] { "book.css", "book.js" })
        {
            AtomicFile.Write(Path.Combine(folder, name), EmbeddedText.Read(name));
        }

        string index = Path.Combine(folder, "index.html");
        AtomicFile.Write(
            index,
            Page(
                "Contents",
                $"<main>{LessonHtml.Prose(Introduction)}<ul class=\"contents\">{string.Join('\n', contents)}</ul></main>"
            )
        );
        return index;
    }

    private static string Address(Lesson lesson) => Uri.EscapeDataString(lesson.Name) + ".html";

    private static string Link(Lesson? lesson, string relation, string before, string after) =>
        lesson is null
            ? "<span></span>"
            : $"<a rel=\"{relation}\" href=\"{Address(lesson)}\">{before}{WebUtility.HtmlEncode(lesson.Title)}{after}</a>";

    private string Page(string title, string body) =>
        $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{WebUtility.HtmlEncode(title)} · UqNotebooks</title>
            <link rel="icon" href="data:,">
            <link rel="stylesheet" href="{katex}/katex.min.css">
            <link rel="stylesheet" href="book.css">
            <script defer src="{katex}/katex.min.js"></script>
            <script defer src="plotly.min.js"></script>
            <script defer src="book.js"></script>
            </head>
            <body>
            {body}
            </body>
            </html>

            """;
}
