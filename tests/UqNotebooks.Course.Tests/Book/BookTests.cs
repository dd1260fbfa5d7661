using UqNotebooks.Course.Book;
using UqNotebooks.Course.Kernel;
using UqNotebooks.Course.Notebooks;

namespace UqNotebooks.Course.Tests;

public class BookTests
{
    [Needs(Tool.Chromium, Tool.Npm)]
    public async Task Every_page_draws_its_figures_and_formulae_offline()
    {
        LessonRun[] runs = await Repository.RunsAsync();
        Assert.Empty(runs.SelectMany(run => run.Failures));
        using ScratchCourse scratch = await ScratchCourse.CreateAsync();
        string katex = await Katex.LocateAsync(scratch.Folder.Book, Shell.Find("npm"), CancellationToken.None);
        string index = new BookWriter(scratch.Folder, scratch.Folder.Book, katex).Write(
            [.. runs.Select(run => run.Lesson)],
            runs
        );

        await using WatchedPage browser = await WatchedPage.OpenAsync();
        await browser.Page.GoToAsync(new Uri(index).AbsoluteUri);
        Assert.Equal(runs.Length, await browser.CountAsync(".contents > li"));
        string? next = await browser.Page.EvaluateExpressionAsync<string>("document.querySelector('.contents a').href");
        foreach (LessonRun run in runs)
        {
            Assert.EndsWith(run.Lesson.Name + ".html", next, StringComparison.Ordinal);
            await browser.Page.GoToAsync(next);
            await browser.UntilAsync("document.body.dataset.drawn");
            Assert.Equal(
                run.Results.SelectMany(result => result.Outputs).Count(output => Output.Figure(output) is not null),
                await browser.Page.EvaluateExpressionAsync<int>(WatchedPage.DrawnFigures)
            );
            Assert.Empty(
                await browser.Page.EvaluateExpressionAsync<string[]>(
                    "[...document.querySelectorAll('.math')].filter(m => !m.querySelector('.katex'))"
                        + ".map(m => m.title + m.textContent)"
                )
            );
            Assert.NotEqual(0, await browser.CountAsync(".code .keyword"));

            // Every slider moves, and a frame that breaks Plotly would be reported as a script error.
            await browser.Page.EvaluateExpressionAsync(
                "Promise.all([...document.querySelectorAll('.figure')].filter(f => f.layout.sliders)"
                    + ".map(f => Plotly.animate(f, ...f.layout.sliders[0].steps[1].args))).then(() => 0)"
            );
            next = await browser.Page.EvaluateExpressionAsync<string?>(
                "document.querySelector('[rel=next]')?.href ?? null"
            );
        }

        Assert.Null(next);
        Assert.Empty(browser.Errors);
        Assert.Empty(browser.OutsideRequests);
    }

    [Fact]
    public async Task Without_npm_the_formulae_come_from_the_CDN() =>
        Assert.Equal(
            Katex.Cdn,
            await Katex.LocateAsync(
                Path.Combine(Path.GetTempPath(), Guid.NewGuid().ToString()),
                npm: null,
                CancellationToken.None
            )
        );

    [Theory]
    [InlineData("$a_1 * b_2 * c$", "<span class=\"math\">a_1 * b_2 * c</span>")]
    [InlineData("$$\nx < y \\\\\n- z\n$$", "<span class=\"math display\">\nx &lt; y \\\\\n- z\n</span>")]
    [InlineData("`$\"{a}\"` and `$\"{b}\"`", "<code>$&quot;{a}&quot;</code> and")]
    [InlineData("[next](02-entropy.ipynb#top)", "href=\"02-entropy.html#top\"")]
    [InlineData("[data](data/a.csv)", "href=\"../notebooks/data/a.csv\"")]
    [InlineData("[paper](https://arxiv.org/abs/1)", "href=\"https://arxiv.org/abs/1\"")]
    public void Prose_keeps_formulae_code_and_links_whole(string markdown, string html) =>
        Assert.Contains(html, ProseHtml.Prose(markdown), StringComparison.Ordinal);
}
