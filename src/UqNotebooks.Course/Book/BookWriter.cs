using UqNotebooks.Course.Kernel;
using UqNotebooks.Course.Notebooks;

namespace UqNotebooks.Course.Book;

/// <summary>Writes the lessons, the manual and the library's reference as linked HTML pages.</summary>
internal sealed class BookWriter
{
    private readonly CourseFolder _course;
    private readonly BookFiles _files;
    private readonly Library _library;
    private readonly LessonHtml[] _lessons;

    // The manual and the reference
    private readonly Page[] _laterPages;

    /// <summary>Does all that needs no outputs, which is most of the work. It writes no file.</summary>
    /// <param name="course">The course, with its library built.</param>
    /// <param name="lessons">Every lesson.</param>
    /// <param name="folder">Where the pages will go.</param>
    public BookWriter(CourseFolder course, IEnumerable<Lesson> lessons, string folder)
    {
        _course = course;
        _files = new(course, folder);
        _library = new(course);
        _lessons = [.. lessons.Select(lesson => new LessonHtml(lesson, _library, _files))];
        _laterPages = [.. Manual.Pages(course).Select(ManualPage), .. new ReferencePages(_library, _lessons).Write()];
    }

    /// <summary>
    /// Writes the book. The lessons in <paramref name="runs"/> get fresh outputs, and the others their stored ones.
    /// </summary>
    /// <returns>The path of the front page.</returns>
    public string Write(IReadOnlyList<LessonRun> runs)
    {
        ShownLesson Shown(LessonHtml html) => new(html.Lesson, runs.FirstOrDefault(run => run.Lesson == html.Lesson));

        ShownLesson[] shown = [.. _lessons.Select(Shown)];
        Page front = new FrontPage(shown, _files).Write();
        Page[] pages = [front, .. _lessons.Zip(shown, LessonPage), .. _laterPages, Bundle.Notices()];

        Bundle.Save(_course, _files);
        _files.CopyLinkedFiles();
        _files.Save("assets/sections.js", SearchIndex.Script(pages));
        var frame = new PageFrame(shown, pages);
        foreach ((int index, Page page) in pages.Index())
        {
            _files.Save(page.Address, frame.Around(index));
        }

        return _files.PathOf(front.Address);
    }

    private Page LessonPage(LessonHtml html, ShownLesson shown) =>
        new(shown.Address, shown.Lesson.Title, Part.Lessons, html.With(cell => OutputHtml.Of(cell, shown, _files)));

    private Page ManualPage((string File, string Address) source)
    {
        string from = Path.GetDirectoryName(source.File)!;
        string markdown = File.ReadAllText(source.File).ReplaceLineEndings("\n");
        string prose = ProseHtml.Prose(markdown, link => _files.AddressOf(link, from, Page.Up));
        string body = Headings.WithDistinctAnchors(new CodeHtml(_library, Page.Up).Finish(prose));
        string title = Headings.Sections(body).FirstOrDefault() is { } first
            ? Html.Text(first.Title)
            : Path.GetFileNameWithoutExtension(source.File);
        return new(source.Address, title, Part.Manual, body);
    }
}
