using System.Text;

namespace UqNotebooks.Course.Book;

/// <summary>
/// Puts round a page all that every page has: search, the sidebar, its own contents, and its neighbours.
/// </summary>
/// <param name="lessons">The lessons, for the sidebar.</param>
/// <param name="pages">Every page, in reading order.</param>
internal sealed class PageFrame(IReadOnlyList<ShownLesson> lessons, IReadOnlyList<Page> pages)
{
    /// <summary>The whole HTML document of one of the pages.</summary>
    public string Around(int index)
    {
        Page page = pages[index];
        string root = page.Root;
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{Html.Encode(page.Title)} · UqNotebooks</title>
            <link rel="icon" href="data:,">
            <link rel="stylesheet" href="{root}assets/book.css">
            <script defer src="{root}assets/book.js"></script>
            <script defer src="{root}assets/search.js"></script>
            <script defer src="{root}assets/figures.js"></script>
            <script defer src="{root}assets/formulae.js"></script>
            </head>
            <body data-root="{root}">
            <header>
            <a class="skip" href="#book_main">Skip to the text</a>
            <button class="menu" type="button" popovertarget="book_sidebar">Menu</button>
            <a class="brand" href="{root}{BookFiles.Home}">UqNotebooks</a>
            <form class="search" role="search" hidden>
            <input type="search" aria-label="Search the book" placeholder="Search" spellcheck="false">
            <div class="results" hidden><p role="status"></p><div></div></div>
            </form>
            </header>
            <nav id="book_sidebar" class="sidebar" aria-label="The book" popover>{Sidebar(page)}</nav>
            <div class="page">
            {OwnContents(page)}
            <main id="book_main">
            {Headings.WithSelfLinks(page.Body)}
            </main>
            <footer>
            <nav class="neighbours" aria-label="Previous and next">{Neighbours(index)}</nav>
            <p>UqNotebooks teaches Chen, Wiggins and Andreou's
            <a href="https://arxiv.org/abs/2408.01823">Taming Uncertainty in a Complex World</a>,
            and is independent of its authors. <a href="{root}{Bundle.NoticesAddress}">Notices</a></p>
            </footer>
            </div>
            </body>
            </html>

            """;
    }

    private static string OwnContents(Page page)
    {
        string Entry(Section section) =>
            $"<a class=\"level{section.Level}\" href=\"#{section.Anchor}\">{section.Title}</a>";

        string[] entries = [.. Headings.Sections(page.Body).Where(section => section.Level is 2 or 3).Select(Entry)];
        string list = $"<details><summary>On this page</summary>{Html.List(entries)}</details>";
        return entries.Length == 0 ? "" : $"<nav class=\"contents\" aria-label=\"On this page\">{list}</nav>";
    }

    private string Sidebar(Page current)
    {
        var sidebar = new StringBuilder();
        void Add(string group, IEnumerable<(string Address, string Title)> entries)
        {
            string[] links = [.. entries.Select(Link)];
            sidebar.Append(links.Length == 0 ? "" : $"<p>{group}</p>{Html.List(links)}");
        }

        string Link((string Address, string Title) entry)
        {
            string mark = entry.Address == current.Address ? " aria-current=\"page\"" : "";
            return $"<a href=\"{current.Root}{entry.Address}\"{mark}>{Html.Encode(entry.Title)}</a>";
        }

        foreach (var subject in Outline.Of(lessons))
        {
            Add(subject.Key, subject.Select(shown => (shown.Address, shown.Lesson.Title)));
        }

        Add("Manual", pages.Where(page => page.Part == Part.Manual).Select(page => (page.Address, page.Title)));
        Add("Reference", [(ReferencePages.IndexAddress, "Every type of the library")]);
        return sidebar.ToString();
    }

    private string Neighbours(int index)
    {
        string Link(int neighbour, string relation, string label)
        {
            if (pages.ElementAtOrDefault(neighbour) is not { } page)
            {
                return "";
            }

            string address = pages[index].Root + page.Address;
            return $"<a rel=\"{relation}\" href=\"{address}\"><small>{label}</small> {Html.Encode(page.Title)}</a>";
        }

        return Link(index - 1, "prev", "Previous") + Link(index + 1, "next", "Next");
    }
}
