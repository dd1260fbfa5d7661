using System.Text.RegularExpressions;
using UqNotebooks.Course.Notebooks;

namespace UqNotebooks.Course.Book;

/// <summary>The book's first page: its question, three routes, and a card for each lesson.</summary>
/// <remarks>A card says only what the notebooks say, so it cannot fall behind them.</remarks>
internal sealed partial class FrontPage(IReadOnlyList<ShownLesson> lessons, BookFiles files)
{
    private const string Introduction = """
        # How wrong might the forecast be?

        A river will peak at 3.1 metres, and the wall is 3.5 metres high. Should anyone move their car? That depends on
        how far the number can be trusted. This course teaches **uncertainty quantification**: how to measure
        uncertainty, follow it through a model, and reduce it with data.

        It follows Nan Chen, Stephen Wiggins and Marios Andreou's
        [*Taming Uncertainty in a Complex World*](https://arxiv.org/abs/2408.01823) (Notices of the AMS 72(3), 2025).
        You write each method by hand, in C#, and test it beside a control. You need calculus, matrices and a little
        probability, but no C#: the first lesson sets it beside Python.

        The figures here zoom and slide. To change the code and solve the exercises, open the same lessons from the
        course's `notebooks` folder in Jupyter or VS Code.
        """;

    private static readonly Route[] Routes =
    [
        new(
            "Half a day",
            "From a density to an ocean current. Read 00 and 01 beforehand, and skip the sections marked “can wait”.",
            "00 01 04 06 07 08"
        ),
        new(
            "The whole paper",
            "Every figure of the paper and its supplement, in about three days.",
            "00 01 02 03 04 05 06 07 08 09 10 11 12 13 14"
        ),
        new(
            "I have my own data",
            "Change one line to run lesson 15 on a time series, or 16 on tracks. The others explain their methods.",
            "00 06 07 08 13 15 16"
        ),
    ];

    public Page Write()
    {
        string routes = string.Concat(Routes.Select(RouteCard));
        IEnumerable<string> subjects = Outline.Of(lessons).Select(Subject);
        string body = $"""
            <div class="opening">{ProseHtml.Prose(Introduction, link => link)}</div>
            <p><a class="begin" href="{lessons[0].Address}">Begin with lesson {lessons[0].Number}</a></p>
            <h2 id="routes">Choose a route</h2>
            <div class="cards routes">{routes}</div>
            {string.Join('\n', subjects)}
            """;
        return new(BookFiles.Home, "Uncertainty quantification, hands on", Part.Home, body);
    }

    private static string Chips(IEnumerable<ShownLesson> linked)
    {
        static string Chip(ShownLesson shown)
        {
            string title = Html.Encode(shown.Lesson.Title);
            return $"<a class=\"chip\" href=\"{shown.Address}\" title=\"{title}\">{shown.Number}</a>";
        }

        return string.Join(' ', linked.Select(Chip));
    }

    private static string Opening(Lesson lesson) => lesson.Cells.FirstOrDefault(cell => !cell.IsCode)?.Source ?? "";

    private string RouteCard(Route route)
    {
        string[] numbers = route.Lessons.Split(' ');
        string steps = Chips(lessons.Where(shown => numbers.Contains(shown.Number)));
        return $"<div class=\"card\"><h3>{route.Name}</h3><p>{route.Advice}</p><p>{steps}</p></div>";
    }

    private string Subject(IGrouping<string, ShownLesson> subject)
    {
        string anchor = subject.Key.ToLowerInvariant().Replace(' ', '-');
        string cards = string.Concat(subject.Select(LessonCard));
        return $"<h2 id=\"{anchor}\">{subject.Key}</h2><div class=\"cards\">{cards}</div>";
    }

    private string LessonCard(ShownLesson shown)
    {
        string picture = Cover(shown) is { } cover ? $"<img src=\"{cover}\" alt=\"\">" : "";
        string title = $"<a href=\"{shown.Address}\">{picture}{Html.Encode(shown.Lesson.Title)}</a>";

        // A lesson's opening links to the earlier ones that it builds on.
        string opening = Opening(shown.Lesson);
        ShownLesson[] needed = [.. lessons.TakeWhile(earlier => earlier != shown).Where(IsLinkedIn(opening))];
        string needs = needed.Length == 0 ? "Needs no other lesson" : $"Needs {Chips(needed)}";
        Match time = StatedTime().Match(opening);
        string minutes = time.Success ? $" · {time.Groups["core"].Value}–{time.Groups["whole"].Value}&nbsp;min" : "";

        string facts = $"<p class=\"facts\">{needs}{minutes}</p>";
        return $"<div class=\"card lesson\"><h3>{title}</h3><p>{Html.Encode(Question(shown))}</p>{facts}</div>";
    }

    private static Func<ShownLesson, bool> IsLinkedIn(string markdown) =>
        shown => markdown.Contains($"]({shown.Lesson.Name}.ipynb", StringComparison.Ordinal);

    /// <summary>The first picture of the cell tagged "cover", or else the lesson's first.</summary>
    private string? Cover(ShownLesson shown)
    {
        IEnumerable<string?> pictures =
            from cell in shown.Lesson.Code.OrderByDescending(cell => cell.HasTag("cover"))
            from output in Enumerable.Range(0, shown.Outputs(cell).Count)
            select shown.SavePicture(cell, output, files);
        return pictures.FirstOrDefault(picture => picture is not null);
    }

    /// <summary>The first lesson has a map of the course, with a row for each lesson and its question.</summary>
    private string Question(ShownLesson shown)
    {
        IEnumerable<Match> rows = lessons[0].Lesson.Cells.SelectMany(cell => MapRow().Matches(cell.Source));
        return rows.FirstOrDefault(row => row.Groups["name"].Value == shown.Lesson.Name)?.Groups["question"].Value
            ?? "";
    }

    [GeneratedRegex(@"takes\sabout\s(?<whole>\d+)\sminutes,\sor\s(?<core>\d+)")]
    private static partial Regex StatedTime();

    [GeneratedRegex(@"^\| \[[^\]]*\]\((?<name>[^)]*)\.ipynb\) \| (?<question>[^|]*) \|", RegexOptions.Multiline)]
    private static partial Regex MapRow();

    private sealed record Route(string Name, string Advice, string Lessons);
}
