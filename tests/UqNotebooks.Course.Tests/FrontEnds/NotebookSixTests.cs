using System.Diagnostics;
using System.Net;
using System.Net.NetworkInformation;
using System.Text.Json.Nodes;
using UqNotebooks.Course.Notebooks;

namespace UqNotebooks.Course.Tests;

public class JupyterTests
{
    private const string Execute = """
        import sys, nbclient, nbformat
        notebook = nbformat.read(sys.argv[1], as_version=4)
        nbformat.validate(notebook)
        nbclient.NotebookClient(notebook, startup_timeout=200, resources={"metadata": {"path": "notebooks"}}).execute()
        nbformat.write(notebook, sys.argv[1])
        """;

    // JupyterLab puts an output's HTML in the page and then recreates its scripts, which is what makes them run.
    private const string ShowAsJupyterLabDoes = """
        html => {
          const output = document.body.appendChild(document.createElement("div"));
          output.innerHTML = html;
          for (const old of output.querySelectorAll("script")) old.replaceWith(Object.assign(document.createElement("script"), { textContent: old.textContent }));
        }
        """;

    private const string Idle = "Jupyter.notebook.get_cells().every(c => c.cell_type != 'code' || typeof c.input_prompt_number == 'number')";

    [Needs(Tool.Nbclient, Tool.Chromium)]
    public async Task A_lesson_runs_under_nbclient_and_its_figures_draw_without_require_js()
    {
        using ScratchCourse course = await ScratchCourse.CreateAsync();
        Lesson stored = Copy("00", course);
        Lesson ran = await ExecuteAsync(course, stored);
        Assert.DoesNotContain(ran.Code.SelectMany(cell => cell.Outputs), output => (string?)output["name"] == "stderr");

        await using WatchedPage browser = await WatchedPage.OpenAsync();
        foreach (string html in Html(ran).Where(html => !html.Contains("probeAddresses", StringComparison.Ordinal)))
        {
            await browser.Page.EvaluateFunctionAsync(ShowAsJupyterLabDoes, html);
        }

        await browser.UntilAsync($"{WatchedPage.DrawnFigures} == {Figures(stored)}");
        Assert.Equal("undefined", await browser.Page.EvaluateExpressionAsync<string>("typeof require"));
        Assert.Empty(browser.Errors);
        Assert.Empty(browser.OutsideRequests);

        // With the set-up output cleared, a figure turns to the CDN, and says what to do when that fails too.
        await browser.Page.GoToAsync("about:blank");
        await browser.Page.EvaluateFunctionAsync(ShowAsJupyterLabDoes, Html(ran).First(html => html.Contains("uq-figure", StringComparison.Ordinal)));
        await browser.UntilAsync("document.body.innerText.includes('Run the first cell')");
        Assert.Equal(["https://cdn.plot.ly/plotly-2.28.0.min.js"], browser.OutsideRequests);
    }

    [Needs(Tool.Nbclient)]
    public async Task Online_mode_keeps_the_saved_notebook_small()
    {
        using ScratchCourse course = await ScratchCourse.CreateAsync();
        Lesson ran = await ExecuteAsync(course, course.Add("01-online", ScratchCourse.Setup, "Figure.UseOnlineMode();", "Figure.Axes(\"x\", \"y\").Line([0, 1], [0, 1])"));
        Assert.InRange(ran.Bytes.Length, 1, 100_000);
        Assert.Contains("cdn.plot.ly", Html(ran).Last(), StringComparison.Ordinal);
    }

    [Needs(Tool.ClassicNotebook, Tool.Chromium, Tool.Unix)]
    public async Task Run_All_in_Jupyter_draws_every_figure_offline_and_a_long_call_can_be_interrupted()
    {
        using ScratchCourse course = await ScratchCourse.CreateAsync();
        Lesson lesson = Copy("04", course);
        ProcessStartInfo jupyter = course.Command("jupyter", "--no-browser", "--allow-root", "--ip=127.0.0.1", "--port=18888", "--log-level=CRITICAL");

        // The hardest case for Interrupt: a script's background job, which ignores that signal.
        using Process command = Process.Start(course.Program("/bin/sh", ["-c", "trap '' INT; exec \"$@\"", "sh", jupyter.FileName, .. jupyter.ArgumentList]))!;
        try
        {
            string runtime = Path.Combine(course.JupyterData, "runtime");
            await Wait.UntilAsync(() => Directory.Exists(runtime) && Directory.GetFiles(runtime, "nbserver-*-open.html").Length > 0, "Jupyter to start");
            JsonNode server = JsonNode.Parse(await File.ReadAllTextAsync(Directory.GetFiles(runtime, "nbserver-*.json").Single()))!;
            IPEndPoint[] before = KernelPorts();

            await using WatchedPage browser = await WatchedPage.OpenAsync();
            await browser.Page.GoToAsync($"{server["url"]}notebooks/notebooks/{lesson.Name}.ipynb?token={server["token"]}");
            await browser.UntilAsync("window.Jupyter?.notebook?.kernel?.info_reply?.language_info != null");
            await browser.Page.EvaluateExpressionAsync("Jupyter.notebook.clear_all_output(); document.querySelector('#run_all_cells a').click()");
            await browser.UntilAsync($"({Idle} && {WatchedPage.DrawnFigures} == {Figures(lesson)}) || !!document.querySelector('.output_error, .output_stderr')");
            Assert.Equal(0, await browser.CountAsync(".output_error, .output_stderr"));
            Assert.DoesNotContain(browser.OutsideRequests, address => address.Contains("plot", StringComparison.Ordinal));
            Assert.NotEmpty(KernelPorts().Except(before));
            Assert.All(KernelPorts().Except(before), port => Assert.True(IPAddress.IsLoopback(port.Address), port.ToString()));

            const string Run = "code => { const cell = Jupyter.notebook.insert_cell_at_bottom('code'); cell.set_text(code); cell.execute(); }";
            await browser.Page.EvaluateFunctionAsync(Run, "var kept = 6 * 7; Enumerable.Range(0, 6000).InParallel(n => { System.Threading.Thread.Sleep(50); return n; });");
            await browser.UntilAsync("!!document.querySelector('.output progress')");
            await browser.Page.EvaluateExpressionAsync("Jupyter.notebook.kernel.interrupt()");
            await browser.UntilAsync(Idle);
            await browser.Page.EvaluateFunctionAsync(Run, "$\"kept {kept}, then {Enumerable.Range(1, 3).InParallel(n => n).Sum()}\"");
            await browser.UntilAsync(Idle);
            string outputs = await browser.Page.EvaluateExpressionAsync<string>("JSON.stringify(Jupyter.notebook.get_cells().slice(-2).map(c => c.output_area.outputs))");
            Assert.Matches("[Cc]ancel.*kept 42, then 6", outputs);
        }
        finally
        {
            await Wait.ForExitAsync(course.Program("/bin/sh", "-c", $"kill -TERM {command.Id}"));
            using var limit = new CancellationTokenSource(Wait.Limit);
            await Shell.WaitAsync(command, limit.Token);
        }
    }

    // The kernel's HTTP service takes the first free port of this range.
    private static IPEndPoint[] KernelPorts() => [.. IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners().Where(port => port.Port is >= 2048 and <= 3000)];

    private static Lesson Copy(string number, ScratchCourse course)
    {
        string source = Repository.Course.Lessons(number).Single(), copy = Path.Combine(course.Folder.Notebooks, Path.GetFileName(source));
        File.Copy(source, copy);
        return Lesson.Load(copy);
    }

    private static async Task<Lesson> ExecuteAsync(ScratchCourse course, Lesson lesson)
    {
        await Wait.ForSuccessAsync(course.Command("setup"));
        await Wait.ForSuccessAsync(course.Program(NeedsAttribute.Python!, "-c", Execute, lesson.Path));
        return Lesson.Load(lesson.Path);
    }

    private static int Figures(Lesson lesson) => lesson.Code.SelectMany(cell => cell.Outputs).Count(output => Output.Figure(output) is not null);

    private static IEnumerable<string> Html(Lesson lesson) =>
        lesson.Code.SelectMany(cell => cell.Outputs).Select(output => Output.Text(output["data"]?["text/html"])).Where(html => html != "");
}
