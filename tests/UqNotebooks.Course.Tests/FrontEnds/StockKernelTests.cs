using System.Text.Json;
using UqNotebooks.Course.Notebooks;

namespace UqNotebooks.Course.Tests;

/// <summary>The lessons under .NET Interactive's own Jupyter mode, which a user's kernelspec may still start.</summary>
public class StockKernelTests
{
    // JupyterLab puts an output's HTML in the page and then recreates its scripts, which is what makes them run.
    private const string ShowAsJupyterLabDoes = """
        html => {
          const output = document.body.appendChild(document.createElement("div"));
          output.innerHTML = html;
          for (const old of output.querySelectorAll("script")) {
            old.replaceWith(Object.assign(document.createElement("script"), { textContent: old.textContent }));
          }
        }
        """;

    [Needs(Tool.Nbclient, Tool.Chromium)]
    public async Task A_lesson_runs_and_its_figures_draw_without_require_js()
    {
        using ScratchCourse course = await CreateWithStockKernelAsync();
        Lesson stored = course.Copy("00");
        Lesson ran = await Nbclient.RunAsync(course, stored.Path);
        Assert.DoesNotContain(ran.Code.SelectMany(cell => cell.Outputs), output => Output.Figure(output) is not null);

        await using WatchedPage browser = await WatchedPage.OpenAsync();
        foreach (string html in Html(ran).Where(html => !html.Contains("probeAddresses", StringComparison.Ordinal)))
        {
            await browser.Page.EvaluateFunctionAsync(ShowAsJupyterLabDoes, html);
        }

        await browser.UntilAsync($"{WatchedPage.DrawnFigures} == {Nbclient.Figures(stored).Length}");
        Assert.Equal("undefined", await browser.Page.EvaluateExpressionAsync<string>("typeof require"));
        Assert.Empty(browser.Errors);
        Assert.Empty(browser.OutsideRequests);

        // With no Jupyter and no set-up output, a figure turns to the CDN, and says what to do when that fails too.
        await browser.Page.GoToAsync("about:blank");
        string figure = Html(ran).First(html => html.Contains("uq-figure", StringComparison.Ordinal));
        await browser.Page.EvaluateFunctionAsync(ShowAsJupyterLabDoes, figure);
        await browser.UntilAsync("document.body.innerText.includes('This figure needs plotly.js. Run')");
        Assert.Equal(["https://cdn.plot.ly/plotly-2.28.0.min.js"], browser.OutsideRequests);
    }

    [Needs(Tool.Nbclient)]
    public async Task Online_mode_keeps_the_saved_notebook_small()
    {
        using ScratchCourse course = await CreateWithStockKernelAsync();
        const string Figure = "Figure.Axes(\"x\", \"y\").Line([0, 1], [0, 1])";
        Lesson lesson = course.Add("01-online", ScratchCourse.Setup, "Figure.UseOnlineMode();", Figure);
        Lesson ran = await Nbclient.RunAsync(course, lesson.Path);
        Assert.InRange(ran.Bytes.Length, 1, 100_000);
        Assert.Contains("cdn.plot.ly", Html(ran).Last(), StringComparison.Ordinal);
    }

    private static async Task<ScratchCourse> CreateWithStockKernelAsync()
    {
        ScratchCourse course = await ScratchCourse.CreateAsync();
        string stock = (await Repository.RunnerAsync()).Tool.Assembly;
        var spec = new
        {
            argv = new[]
            {
                Shell.Dotnet,
                stock,
                "jupyter",
                "--default-kernel",
                "csharp",
                "--http-local-only",
                "{connection_file}",
            },
            display_name = "Stock",
            language = "C#",
            env = new { DOTNET_INTERACTIVE_CLI_TELEMETRY_OPTOUT = "1" },
        };
        AtomicFile.Write(course.KernelSpec, JsonSerializer.Serialize(spec));
        return course;
    }

    private static IEnumerable<string> Html(Lesson lesson) =>
        lesson
            .Code.SelectMany(cell => cell.Outputs)
            .Select(output => Output.Form(output, "text/html"))
            .Where(html => html != "");
}
