using Deque.AxeCore.Commons;
using PuppeteerSharp;
using PuppeteerSharp.Media;
using UqNotebooks.Course.Kernel;
using UqNotebooks.Course.Notebooks;

namespace UqNotebooks.Course.Tests;

/// <summary>The real book in Chromium, opened from its files, with no network.</summary>
[Collection(WholeCourseLast.Collection)]
public class BookBrowserTests
{
    private const string Lesson06 = "06-bayes-formula.html";
    private const string DrawnPlots = ".live .js-plotly-plot";

    // Whatever sticks out of the page's column, or hides a part of itself.
    private const string Clipped = """
        () => {
          document.querySelectorAll("main details").forEach(part => part.open = true);
          book.fitTables();
          const edge = document.querySelector("main").getBoundingClientRect().right + 1;
          const parts = "main, pre, table, td, dl, p, h1, h2, h3, img, .card, mjx-container > svg, .drawing";
          const hidesText = part => part.matches("pre") && part.scrollWidth > part.clientWidth + 1;
          const isClipped = part => part.getBoundingClientRect().right > edge || hidesText(part);
          const clipped = [...document.querySelector("main").querySelectorAll(parts)].filter(isClipped);
          const found = clipped.map(part => `${location.pathname}: ${part.outerHTML.slice(0, 150)}`);
          return document.documentElement.scrollWidth > innerWidth ? [...found, location.pathname] : found;
        }
        """;

    private const string SeriousFindings = """
        async () => (await axe.run({ resultTypes: ["violations"] })).violations
          .filter(finding => ["serious", "critical"].includes(finding.impact))
          .map(finding => `${location.pathname}: ${finding.id}: ${finding.nodes[0].html.slice(0, 200)}`)
        """;

    private static readonly ViewPortOptions Desktop = new() { Width = 1440, Height = 900 };
    private static readonly ViewPortOptions Phone = new() { Width = 360, Height = 740 };

    [Needs(Tool.Chromium)]
    public async Task Every_lesson_draws_its_formulae_and_each_figure_as_it_comes_into_view()
    {
        await using WatchedPage browser = await OpenAsync(Desktop);
        foreach (LessonRun run in await Repository.RunsAsync())
        {
            await browser.VisitAsync(run.Lesson.Name + ".html");
            Assert.Empty(await browser.TextsAsync(".math:not(:has(svg))"));
            Assert.NotEqual(0, await browser.CountAsync("pre .keyword"));
            Assert.Equal(run.Lesson.Code.Length, await browser.CountAsync(".cell .copy"));

            int figures = run
                .Results.SelectMany(cell => cell.Outputs)
                .Count(output => Output.Figure(output) is not null);
            Assert.Equal(figures, await browser.CountAsync(".figure > img"));
            Assert.InRange(await browser.CountAsync(DrawnPlots), 0, figures - 1);
            for (int figure = 0; figure < figures; figure++)
            {
                await DrawAsync(browser, figure);
            }

            Assert.Equal(figures, await browser.Page.EvaluateExpressionAsync<int>(WatchedPage.DrawnFigures));
            Assert.Empty(await browser.Page.EvaluateFunctionAsync<string[]>(Clipped));

            // Every slider moves, and a frame that breaks Plotly would be reported as a script error.
            await browser.Page.EvaluateExpressionAsync(
                "Promise.all([...document.querySelectorAll('.drawing')].filter(f => f.layout.sliders)"
                    + ".map(f => Plotly.animate(f, ...f.layout.sliders[0].steps[1].args))).then(() => 0)"
            );
        }

        browser.AssertQuiet();
    }

    [Needs(Tool.Chromium)]
    public async Task No_page_has_an_error_or_is_clipped_on_a_phone()
    {
        await using WatchedPage browser = await OpenAsync(Phone);
        var faults = new List<string>();
        foreach (string page in await WrittenBook.PagesAsync())
        {
            await browser.VisitAsync(page);
            faults.AddRange(await browser.Page.EvaluateFunctionAsync<string[]>(Clipped));
            faults.AddRange(await browser.TextsAsync(".math:not(:has(svg))"));
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults));
        browser.AssertQuiet();
    }

    [Needs(Tool.Chromium)]
    public async Task Axe_finds_nothing_serious_on_any_kind_of_page()
    {
        string[] pages =
        [
            "index.html",
            "00-start-here.html",
            "manual/glossary.html",
            "manual/library.html",
            "reference/index.html",
            "reference/UqNotebooks.Diagnostics.Metropolis.html",
            "notices.html",
        ];
        var findings = new List<string>();
        foreach ((ViewPortOptions screen, string colours) in new[] { (Desktop, "light"), (Phone, "dark") })
        {
            await using WatchedPage browser = await OpenAsync(screen);
            await browser.Page.EmulateMediaFeaturesAsync([
                new() { MediaFeature = MediaFeature.PrefersColorScheme, Value = colours },
            ]);
            foreach (string page in pages)
            {
                await browser.VisitAsync(page);
                findings.AddRange(await AuditAsync(browser));
            }

            await browser.VisitAsync(Lesson06);
            await DrawAsync(browser, figure: 1);
            await browser.SearchAsync("gain");
            findings.AddRange(await AuditAsync(browser));
        }

        Assert.True(findings.Count == 0, string.Join('\n', findings));
    }

    [Needs(Tool.Chromium)]
    public async Task Without_scripts_the_pictures_show_and_the_menu_opens()
    {
        await using WatchedPage browser = await OpenAsync(Phone);
        await browser.Page.SetJavaScriptEnabledAsync(false);
        await browser.Page.GoToAsync(await WrittenBook.AddressAsync(Lesson06));
        await AssertOnlyPicturesShowAsync(browser);
        Assert.False(await browser.ShowsAsync(".search"));

        Assert.False(await browser.ShowsAsync(".sidebar"));
        await browser.Page.EvaluateExpressionAsync("document.querySelector('.menu').click()");
        Assert.True(await browser.ShowsAsync(".sidebar"));
    }

    [Needs(Tool.Chromium)]
    public async Task Paper_gets_the_pictures_and_the_solutions_but_no_navigation()
    {
        await using WatchedPage browser = await OpenAsync(Desktop);
        await browser.VisitAsync(Lesson06);
        await DrawAsync(browser, figure: 0);
        await browser.Page.EmulateMediaTypeAsync(MediaType.Print);
        await AssertOnlyPicturesShowAsync(browser);
        Assert.False(await browser.ShowsAsync("header, .sidebar, .contents, .copy"));

        await browser.Page.EvaluateExpressionAsync("dispatchEvent(new Event('beforeprint'))");
        Assert.Equal(0, await browser.CountAsync("main details:not([open])"));
        await browser.Page.EvaluateExpressionAsync("dispatchEvent(new Event('afterprint'))");
        Assert.Equal(0, await browser.CountAsync("main details[open]"));
    }

    [Needs(Tool.Chromium)]
    public async Task A_copy_button_copies_exactly_its_cell()
    {
        await using WatchedPage browser = await OpenAsync(Phone);
        await browser.VisitAsync(Lesson06);
        Cell cell = Lesson.Load(Repository.Course.Lessons("06").Single()).Code[2];
        IElementHandle button = (await browser.Page.QuerySelectorAllAsync(".cell .copy"))[2];
        await button.ClickAsync();
        await browser.UntilAsync("[...document.querySelectorAll('.copy')].some(b => b.textContent === 'Copied')");

        await browser.Page.EvaluateExpressionAsync(
            "document.body.appendChild(document.createElement('textarea')).focus()"
        );
        await browser.Page.Client.SendAsync(
            "Input.dispatchKeyEvent",
            new { type = "keyDown", commands = new[] { "paste" } }
        );
        await browser.UntilAsync("document.activeElement.value");
        Assert.Equal(cell.Source, await browser.Page.EvaluateExpressionAsync<string>("document.activeElement.value"));
    }

    private static async Task<WatchedPage> OpenAsync(ViewPortOptions screen)
    {
        await WrittenBook.FolderAsync();
        WatchedPage browser = await WatchedPage.OpenAsync();
        await browser.Page.SetViewportAsync(screen);
        return browser;
    }

    private static async Task DrawAsync(WatchedPage browser, int figure)
    {
        string holder = FormattableString.Invariant($"document.querySelectorAll('.figure')[{figure}]");
        await browser.Page.EvaluateExpressionAsync($"{holder}.scrollIntoView()");
        await browser.UntilAsync($"{holder}.classList.contains('live')");
    }

    private static async Task<string[]> AuditAsync(WatchedPage browser)
    {
        await browser.Page.EvaluateExpressionAsync(new BundledAxeScriptProvider().GetScript() + ";0");
        await browser.Page.EvaluateExpressionAsync("document.querySelectorAll('details').forEach(d => d.open = true)");
        return await browser.Page.EvaluateFunctionAsync<string[]>(SeriousFindings);
    }

    private static async Task AssertOnlyPicturesShowAsync(WatchedPage browser)
    {
        const string Shown =
            "[...document.querySelectorAll('.figure > img')].filter(i => i.naturalWidth && i.checkVisibility()).length";
        int figures = await browser.CountAsync(".figure");
        Assert.NotEqual(0, figures);
        Assert.Equal(figures, await browser.Page.EvaluateExpressionAsync<int>(Shown));
        Assert.False(await browser.ShowsAsync(".drawing"));
    }
}
