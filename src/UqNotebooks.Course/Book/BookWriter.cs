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

    /// <summary>
    /// Writes every lesson: those in <paramref name="runs"/> with fresh outputs, the others with their stored ones.
    /// </summary>
    /// <returns>The path of the contents page.</returns>
    public string Write(IReadOnlyList<Lesson> lessons, IEnumerable<LessonRun> runs)
    {
        Dictionary<string, LessonRun> fresh = runs.ToDictionary(run => run.Lesson.Name);
        var entries = new List<string>();
        foreach ((int i, Lesson lesson) in lessons.Index())
        {
            string body = Body(lesson, fresh.GetValueOrDefault(lesson.Name));
            string navigation = Navigation(lessons.ElementAtOrDefault(i - 1), lessons.ElementAtOrDefault(i + 1));
            Save(lesson.Name + ".html", Page(lesson.Title, $"{navigation}\n<main>{body}</main>\n{navigation}"));
            entries.Add(ContentsEntry(lesson, body));
        }

        Save("plotly.min.js", PlotlyScript.Read(course).Text);
        Save("book.css", EmbeddedText.Read("book.css"));
        Save("book.js", EmbeddedText.Read("book.js"));

        string contents = $"<ul class=\"contents\">{string.Join('\n', entries)}</ul>";
        Save("index.html", Page("Contents", $"<main>{ProseHtml.Prose(Introduction)}{contents}</main>"));
        return Path.Combine(folder, "index.html");
    }

    private static string Body(Lesson lesson, LessonRun? run) =>
        run is null
            ? LessonHtml.Body(lesson, cell => cell.Outputs)
            : LessonHtml.Body(run.Lesson, cell => run.Results[cell.Number - 1].Outputs);

    private static string Navigation(Lesson? previous, Lesson? next)
    {
        const string Nothing = "<span></span>";
        string back = previous is null
            ? Nothing
            : $"<a rel=\"prev\" href=\"{Address(previous)}\">← {Title(previous)}</a>";
        string on = next is null ? Nothing : $"<a rel=\"next\" href=\"{Address(next)}\">{Title(next)} →</a>";
        return $"<nav>{back}<a href=\"index.html\">Contents</a>{on}</nav>";
    }

    private static string ContentsEntry(Lesson lesson, string body)
    {
        string address = Address(lesson);
        IEnumerable<string> sections = LessonHtml
            .Sections(body)
            .Select(section => $"<a href=\"{address}#{section.Id}\">{section.Html}</a>");
        return $"<li><a href=\"{address}\">{Title(lesson)}</a><p>{string.Join(" · ", sections)}</p></li>";
    }

    private static string Address(Lesson lesson) => Uri.EscapeDataString(lesson.Name) + ".html";

    private static string Title(Lesson lesson) => WebUtility.HtmlEncode(lesson.Title);

    private void Save(string name, string text) => AtomicFile.Write(Path.Combine(folder, name), text);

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
