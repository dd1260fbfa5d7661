using System.Net;
using System.Reflection;
using System.Text.RegularExpressions;
using UqNotebooks.Course.Book;
using UqNotebooks.Course.Notebooks;

namespace UqNotebooks.Course.Tests;

/// <summary>What the real book's files hold. These tests need no browser.</summary>
[Collection(WholeCourseLast.Collection)]
public partial class BookContentTests
{
    [Fact]
    public async Task Every_link_leads_to_a_file_and_an_anchor_within_the_book()
    {
        string folder = await WrittenBook.FolderAsync();
        var pages = (await WrittenBook.PagesAsync())
            .Select(page => Path.GetFullPath(Path.Combine(folder, page)))
            .ToDictionary(path => path, File.ReadAllText);
        var anchors = pages.ToDictionary(page => page.Key, page => Values(Anchor(), page.Value));
        Assert.All(anchors.Values, Assert.Distinct);

        bool Leads(string from, string link)
        {
            string[] parts = [.. link.Split('#').Select(Uri.UnescapeDataString)];
            string file = parts[0] == "" ? from : Path.GetFullPath(Path.Combine(from, "..", parts[0]));
            bool isInBook = File.Exists(file) && file.StartsWith(folder, StringComparison.Ordinal);
            return isInBook && (parts.Length == 1 || anchors[file].Contains(parts[1]));
        }

        var links = pages.SelectMany(page => Values(LocalAddress(), page.Value).Select(link => (page.Key, link)));
        Assert.InRange(links.Count(), 10_000, int.MaxValue);
        Assert.DoesNotContain(links, found => !Leads(found.Key, found.link));

        string[] searched = Values(SearchAddress(), await WrittenBook.ReadAsync("assets/sections.js"));
        Assert.NotEmpty(searched);
        Assert.DoesNotContain(searched, link => !Leads(Path.Combine(folder, "index.html"), Regex.Unescape(link)));
    }

    [Fact]
    public async Task Next_leads_through_every_page_and_each_lists_every_lesson()
    {
        string[] lessons = [.. Repository.Course.Lessons().Select(PageOf)];
        var visited = new List<string>();
        for (string? page = "index.html"; page is not null && !visited.Contains(page); )
        {
            string html = await WrittenBook.ReadAsync(page);
            string sidebar = Values(Sidebar(), html).Single();
            Assert.All(lessons, lesson => Assert.Contains(lesson, sidebar, StringComparison.Ordinal));
            Assert.Equal(visited.LastOrDefault(), Neighbour(html, "prev"));
            visited.Add(page);
            page = Neighbour(html, "next");
        }

        Assert.Equal(lessons, visited.Skip(1).Take(lessons.Length));
        Assert.Equal(await WrittenBook.PagesAsync(), visited.Order());
    }

    [Fact]
    public async Task The_front_page_gives_each_lesson_a_picture_a_question_a_time_and_what_it_needs()
    {
        string front = await WrittenBook.ReadAsync("index.html");
        string[] cards = Values(LessonCard(), front);
        Assert.Equal(Repository.Course.Lessons().Length, cards.Length);
        Assert.All(cards, card => Assert.Matches(@"<img .*\?</p>.*Needs .* \d+–\d+&nbsp;min", card));
        Assert.Contains("Needs 08 12 14 ·", Html.Text(cards[18]), StringComparison.Ordinal);
        Assert.Contains("17-filters-in-many-dimensions-11-0.png", cards[17], StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(LessonTests.Lessons), MemberType = typeof(LessonTests))]
    public async Task A_lessons_page_holds_all_its_code_unchanged_and_links_to_the_glossary(string name)
    {
        var lesson = Lesson.Load(Repository.Course.Lessons(name).Single());
        string html = await WrittenBook.ReadAsync(name + ".html");
        string[] shown = [.. Values(CodeBlock(), html).Select(WithoutTags)];
        IEnumerable<string> code = lesson
            .AllCode()
            .Where(text => !text.StartsWith("#!fsharp", StringComparison.Ordinal));
        Assert.All(code, source => Assert.Contains(source.TrimEnd(), shown));
        Assert.Contains("](../docs/glossary.md)", lesson.Prose(), StringComparison.Ordinal);

        // Each lesson's checks are the library's, so every call of one must have been understood and linked.
        int calls = lesson.AllCode().Sum(source => Regex.Count(source, @"Lesson\d\d\.Check"));
        Assert.Equal(calls, Regex.Count(html, @"<a class=""api""[^>]*>Lesson\d\d</a>\.<a class=""api"""));
    }

    [Fact]
    public async Task The_reference_describes_every_public_type_and_member()
    {
        // Reflection is a route to the public API that shares nothing with the book's.
        var assembly = Assembly.LoadFrom(Path.Combine(Repository.Course.Library, "UqNotebooks.dll"));
        const BindingFlags Own =
            BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly;
        string[] ofAnyRecord = ["Equals", "GetHashCode", "ToString", "Deconstruct", "<Clone>$"];
        foreach (Type type in assembly.GetExportedTypes().Where(type => !type.IsSubclassOf(typeof(Delegate))))
        {
            string html = await WrittenBook.ReadAsync($"reference/{type.FullName!.Replace('+', '.')}.html");
            IEnumerable<string> names = type.GetMembers(Own)
                .Where(member =>
                    member is not (MethodBase { IsSpecialName: true } or FieldInfo { IsSpecialName: true })
                )
                .Select(member => member.Name == "Item" ? "this" : member.Name)
                .Except(ofAnyRecord);
            Assert.All(names, name => Assert.Contains($"<h3 id=\"{name}\">", html, StringComparison.Ordinal));
        }

        foreach (
            string page in (await WrittenBook.PagesAsync()).Where(page =>
                page.StartsWith("reference/", StringComparison.Ordinal)
            )
        )
        {
            Assert.False(
                (await WrittenBook.ReadAsync(page)).Contains(
                    "<div class=\"paragraph\"></div>",
                    StringComparison.Ordinal
                ),
                page
            );
        }
    }

    [Fact]
    public async Task A_type_links_to_the_lessons_that_use_it_and_no_others()
    {
        string html = await WrittenBook.ReadAsync("reference/UqNotebooks.Dynamics.Lorenz96.html");
        string[] users =
        [
            .. Repository
                .Course.Lessons()
                .Where(path =>
                    Lesson.Load(path).AllCode().Any(code => code.Contains("Lorenz96", StringComparison.Ordinal))
                )
                .Select(path => "../" + PageOf(path)),
        ];
        Assert.NotEmpty(users);
        Assert.Equal(users, Values(LocalAddress(), Values(UsedIn(), html)[0]));
    }

    [Fact]
    public async Task Every_name_in_the_table_of_notation_is_in_the_library()
    {
        string html = await WrittenBook.ReadAsync("manual/glossary.html");
        Assert.Contains("<a class=\"api\"", html, StringComparison.Ordinal);
        Assert.DoesNotMatch("<code>[A-Z][^<]*</code>(?!</a>)", html);
    }

    [Theory]
    [InlineData("plotly.min.js", "plotly.js v2")]
    [InlineData("lunr.js", "Oliver Nightingale")]
    [InlineData("mathjax.js", "MathJax")]
    public async Task Each_borrowed_script_has_its_notice(string file, string mark)
    {
        Assert.Contains(mark, await WrittenBook.ReadAsync($"assets/{file}"), StringComparison.Ordinal);
        string notices = Html.Text(await WrittenBook.ReadAsync("notices.html"));
        Assert.Matches($"{file}.*Permission is hereby granted.*Version 2.0, January 2004.*END OF TERMS", notices);
    }

    private static string PageOf(string lesson) => Path.GetFileNameWithoutExtension(lesson) + ".html";

    private static string WithoutTags(string html) => WebUtility.HtmlDecode(Regex.Replace(html, "<[^>]*>", ""));

    private static string? Neighbour(string html, string relation) =>
        Regex.Match(html, $"rel=\"{relation}\" href=\"(?:\\.\\./)?([^\"]*)") is { Success: true } link
            ? link.Groups[1].Value
            : null;

    private static string[] Values(Regex pattern, string html) =>
        [.. pattern.Matches(html).Select(match => match.Groups[1].Value)];

    [GeneratedRegex("<[^>]* id=\"([^\"]*)\"")]
    private static partial Regex Anchor();

    [GeneratedRegex("<[^>]* (?:href|src)=\"(?!https://|data:)([^\"]*)\"")]
    private static partial Regex LocalAddress();

    [GeneratedRegex("\"address\":\"([^\"]*)\"")]
    private static partial Regex SearchAddress();

    [GeneratedRegex("<nav id=\"book_sidebar\"(.*?)</nav>")]
    private static partial Regex Sidebar();

    [GeneratedRegex("<div class=\"card lesson\">(.*?)</div>")]
    private static partial Regex LessonCard();

    [GeneratedRegex("<code class=\"csharp\">(.*?)</code>", RegexOptions.Singleline)]
    private static partial Regex CodeBlock();

    [GeneratedRegex("<p class=\"facts\">Used in (.*?)</p>")]
    private static partial Regex UsedIn();
}
