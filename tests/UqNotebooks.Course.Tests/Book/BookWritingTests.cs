using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using UqNotebooks.Course.Book;
using UqNotebooks.Course.Kernel;
using UqNotebooks.Course.Notebooks;

namespace UqNotebooks.Course.Tests;

/// <summary>The book of a learner's own notebooks, which may hold anything.</summary>
public class BookWritingTests
{
    [Theory]
    [InlineData("$a_1 * b_2 * c$", "<span class=\"math\">a_1 * b_2 * c</span>")]
    [InlineData("$$\nx < y \\\\\n- z\n$$", "<span class=\"math display\">\nx &lt; y \\\\\n- z\n</span>")]
    [InlineData("`$\"{a}\"` and `$\"{b}\"`", "<code>$&quot;{a}&quot;</code> and")]
    [InlineData("[next](02-entropy.ipynb#top)", "href=\"02-entropy.html#top\"")]
    [InlineData("[next](../notebooks/02-entropy.ipynb)", "href=\"02-entropy.html\"")]
    [InlineData("[data](data/a%20b.csv)", "href=\"files/notebooks/data/a%20b.csv\"")]
    [InlineData("![data](<data/a b.csv>)", "src=\"files/notebooks/data/a%20b.csv\"")]
    [InlineData("[gone](data/gone.csv)", "href=\"../notebooks/data/gone.csv\"")]
    [InlineData("[paper](https://arxiv.org/abs/1?a&b)", "href=\"https://arxiv.org/abs/1?a&amp;b\"")]
    [InlineData("`Bayes.Update` and `Bayes.Nothing`", "Bayes.Update</code></a> and <code>Bayes.Nothing</code></p>")]
    [InlineData("[`Bayes`](#top)", "<a href=\"#top\"><code>Bayes</code></a>")]
    public async Task Prose_keeps_formulae_code_and_links_whole(string markdown, string html) =>
        Assert.Contains(html, await PageOfAsync("md:" + markdown), StringComparison.Ordinal);

    [Theory]
    [InlineData("Probability.Gaussian Probability.Gaussian#Mean", "var g = new Gaussian(0, 1);", "g.Mean")]
    [InlineData("", "var g = (Mean: 1, Gaussian: 2);", "g.Mean + g.Gaussian")]
    [InlineData("", "\"Gaussian\" // Gaussian", "double Entropy(double p) => p;", "Entropy(1)")]
    [InlineData("Probability.Moments", "Moments g;", "var g = (Mean: 1, 2);", "g.Mean")]
    [InlineData("Probability.Moments Probability.Moments#Mean", "Moments[] all;", "all.Select(one => one.Mean)")]
    [InlineData(
        "Display.Figure Display.Figure#Axes Display.CurveLayers#Line",
        "Figure.Axes(\"x\", \"y\").Line([0, 1], [0, 1])"
    )]
    [InlineData("Probability.Gaussian", "Gaussian g;", "int broken = (((;", "} } \"open", "/* open", "1")]
    [InlineData("Probability.Moments", "using System.Text;\nrecord Own(int A);\nstatic class More { }", "Moments m;")]
    public async Task A_name_links_to_the_reference_only_if_it_is_the_librarys(string expected, params string[] cells)
    {
        string page = await PageOfAsync(cells);
        IEnumerable<string> linked = Regex
            .Matches(page, "class=\"api\" href=\"reference/UqNotebooks.([^\"]*)")
            .Select(link => link.Groups[1].Value.Replace(".html", ""));
        Assert.Equal(expected, string.Join(' ', linked));

        string text = WebUtility.HtmlDecode(Regex.Replace(page, "<[^>]*>", ""));
        Assert.All(cells, cell => Assert.Contains(cell, text, StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_notebook_may_have_thousands_of_cells()
    {
        string page = await PageOfAsync([.. Enumerable.Repeat("Gaussian g;", 3000)]);
        Assert.Equal(3000, Regex.Count(page, "Gaussian.html"));
    }

    [Fact]
    public async Task Headings_that_repeat_get_anchors_of_their_own()
    {
        string page = await PageOfAsync("md:## Try it", "1", "md:## Try it", "md:## Try it 1");
        IEnumerable<string> anchors = Regex.Matches(page, "<h2 id=\"([^\"]*)").Select(match => match.Groups[1].Value);
        Assert.Equal(["try-it", "try-it-1", "try-it-1-1"], anchors);
    }

    [Fact]
    public async Task A_file_outside_the_lessons_and_the_manual_is_never_copied_in()
    {
        using ScratchCourse course = await ScratchCourse.CreateAsync();
        await File.WriteAllTextAsync(Path.Combine(course.Folder.Root, "private.txt"), "mine");
        Lesson lesson = course.Add("01-any", "md:[a](../private.txt) [b](data/%2E%2E/%2E%2E/private.txt) [c](%00)");
        new BookWriter(course.Folder, [lesson], course.Folder.Book).Write([]);
        Assert.Single(Directory.GetFiles(course.Folder.Root, "private.txt", SearchOption.AllDirectories));
    }

    [Fact]
    public async Task A_stored_picture_is_dropped_if_changed_code_draws_another_figure()
    {
        using ScratchCourse course = await ScratchCourse.CreateAsync();
        Lesson stored = course.Copy("06");
        Cell[] drawing = [.. stored.Code.Where(cell => cell.Outputs.Any(output => Output.Figure(output) is not null))];
        drawing[0].Json["source"] = drawing[0].Source + " // changed";

        var run = new LessonRun(stored);
        foreach (Cell cell in stored.Code)
        {
            run.Results.Add(new CellResult());
            run.Results[^1].Outputs.AddRange(cell.Outputs.Select(output => (JsonObject)output.DeepClone()));
        }

        Output.Figure(run.Results[drawing[0].Number - 1].Outputs[0])!["data"] = new JsonArray();
        new BookWriter(course.Folder, [stored], course.Folder.Book).Write([run]);
        string page = await File.ReadAllTextAsync(Path.Combine(course.Folder.Book, stored.Name + ".html"));
        IEnumerable<string> standIns = Regex
            .Matches(page, "role=\"figure\"[^>]*><(\\w+)")
            .Select(tag => tag.Groups[1].Value);
        Assert.Equal(["p", .. Enumerable.Repeat("img", drawing.Length - 1)], standIns);
    }

    private static async Task<string> PageOfAsync(params string[] cells)
    {
        using ScratchCourse course = await ScratchCourse.CreateAsync();
        AtomicFile.Write(Path.Combine(course.Folder.Notebooks, "data", "a b.csv"), "1");
        Lesson[] lessons = [course.Add("01-any", cells), course.Add("02-entropy", "1")];
        var html = new LessonHtml(
            lessons[0],
            new Library(course.Folder),
            new BookFiles(course.Folder, course.Folder.Book)
        );
        return html.With(_ => "");
    }
}
