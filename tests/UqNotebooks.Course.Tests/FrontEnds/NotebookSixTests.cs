using UqNotebooks.Course.Notebooks;

namespace UqNotebooks.Course.Tests;

public class NotebookSixTests
{
    private const string Idle =
        "Jupyter.notebook.get_cells().every(c => c.cell_type != 'code' || typeof c.input_prompt_number == 'number')";

    private const string RunAll =
        "Jupyter.notebook.clear_all_output(); document.querySelector('#run_all_cells a').click()";

    private const string Run =
        "code => { const cell = Jupyter.notebook.insert_cell_at_bottom('code'); cell.set_text(code); cell.execute(); }";

    private const string LastOutputs =
        "JSON.stringify(Jupyter.notebook.get_cells().slice(-2).map(c => c.output_area.outputs))";
    private const string Faults = ".output_error, .output_stderr";

    [Needs(Tool.ClassicNotebook, Tool.Chromium, Tool.Unix)]
    public async Task Run_All_draws_every_figure_offline_and_a_long_call_can_be_interrupted()
    {
        using ScratchCourse course = await ScratchCourse.CreateAsync();
        Lesson lesson = course.Copy("04");
        await using RunningJupyter server = await RunningJupyter.StartAsync(
            course,
            "jupyter-notebook",
            $"exec {Shell.Find("jupyter-notebook")} \"$@\""
        );

        await using WatchedPage browser = await WatchedPage.OpenAsync();
        await browser.Page.GoToAsync(
            $"http://127.0.0.1:{server.Port}/notebooks/notebooks/{lesson.Name}.ipynb?token={server.Token}"
        );
        await browser.UntilAsync("window.Jupyter?.notebook?.kernel?.info_reply?.language_info != null");
        await browser.Page.EvaluateExpressionAsync(RunAll);
        string allDrawn = $"{Idle} && {WatchedPage.DrawnFigures} == {Nbclient.Figures(lesson).Length}";
        await browser.UntilAsync($"({allDrawn}) || !!document.querySelector('{Faults}')");
        Assert.Equal(0, await browser.CountAsync(Faults));
        Assert.Empty(browser.OutsideRequests);

        await browser.Page.EvaluateFunctionAsync(Run, "var kept = 6 * 7; " + ScratchCourse.LongCall);
        await browser.UntilAsync("!!document.querySelector('.output progress')");
        await browser.Page.EvaluateExpressionAsync("Jupyter.notebook.kernel.interrupt()");
        await browser.UntilAsync(Idle);
        await browser.Page.EvaluateFunctionAsync(
            Run,
            "$\"kept {kept}, then {Enumerable.Range(1, 3).InParallel(n => n).Sum()}\""
        );
        await browser.UntilAsync(Idle);
        Assert.Matches("[Cc]ancel.*kept 42, then 6", await browser.Page.EvaluateExpressionAsync<string>(LastOutputs));
    }
}
