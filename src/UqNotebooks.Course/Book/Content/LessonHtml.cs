using UqNotebooks.Course.Notebooks;

namespace UqNotebooks.Course.Book;

/// <summary>
/// A lesson's prose and code as HTML. Its outputs are put in later, so it can be made while lessons run.
/// </summary>
internal sealed class LessonHtml
{
    // No notebook can hold this by chance.
    private static readonly string Gap = $"<!--{Guid.NewGuid()}-->";

    private readonly string[] _betweenGaps;

    public LessonHtml(Lesson lesson, Library library, BookFiles files)
    {
        string folder = Path.GetDirectoryName(lesson.Path)!;
        string HtmlOf(Cell cell) =>
            cell.IsCode
                ? CodeCell(cell)
                : ProseHtml.Prose(cell.Source, link => files.AddressOf(link, folder, root: ""));

        var code = new CodeHtml(library, root: "");
        string html = code.Finish(string.Join('\n', lesson.Cells.Select(HtmlOf)));
        _betweenGaps = Headings.WithDistinctAnchors(html).Split(Gap);
        Lesson = lesson;
        Uses = code.Uses;
    }

    public Lesson Lesson { get; }

    /// <summary>The library's types and members that the lesson's code names.</summary>
    public IReadOnlySet<Entry> Uses { get; }

    /// <summary>The whole body, with the given HTML under each code cell.</summary>
    public string With(Func<Cell, string> outputs)
    {
        IEnumerable<string> upToLastGap = _betweenGaps.Zip(Lesson.Code, (before, cell) => before + outputs(cell));
        return string.Concat(upToLastGap) + _betweenGaps[^1];
    }

    private static string CodeCell(Cell cell)
    {
        string style = cell.HasTag("exercise") ? "cell exercise" : "cell";
        return $"<div class=\"{style}\">{ProseHtml.CSharp(cell.Source)}{Gap}</div>";
    }
}
