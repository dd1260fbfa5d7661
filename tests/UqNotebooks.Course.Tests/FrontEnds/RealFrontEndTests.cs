using UqNotebooks.Course.Notebooks;
using Xunit.Abstractions;

namespace UqNotebooks.Course.Tests;

/// <summary>The course in real JupyterLab and VS Code, with no way to the internet.</summary>
public class RealFrontEndTests(ITestOutputHelper log)
{
    [Needs(Tool.Rigs, Tool.Chromium)]
    public Task JupyterLab_runs_saves_and_edits_a_lesson() =>
        LearnAsync("04", "contentVisibility", steps: 18, "stored", "run", "narrow", "reopen", "editing");

    [Needs(Tool.Rigs, Tool.Chromium)]
    public Task JupyterLab_draws_figures_that_are_out_of_view_under_full_windowing() =>
        LearnAsync("04", "full", steps: 9, "run", "reopen");

    [Needs(Tool.Rigs, Tool.Chromium)]
    public Task Plotlys_own_renderer_draws_a_live_figures_JSON() =>
        LearnAsync("00", "contentVisibility", steps: 5, "--plotly-renderer", "run");

    [Needs(Tool.Rigs, Tool.Chromium)]
    public Task VS_Code_shows_every_stored_output() =>
        ReadAsync("trusted", Repository.Course.Lessons("00", "04", "07"));

    [Needs(Tool.Rigs, Tool.Chromium, Tool.Nbclient)]
    public async Task VS_Codes_Restricted_Mode_shows_every_stored_output_and_a_learners_saved_ones()
    {
        using ScratchCourse course = await ScratchCourse.CreateWithKernelAsync();
        Lesson saved = course.Add(
            "90-saved",
            "md:# Saved by a learner",
            ScratchCourse.Setup,
            "Figure.Axes(\"x\", \"y\").Line([0, 1], [0, 1])",
            """
            new Table("Text")
                .Row(@"<b>a</b> | *b* `c` $d$ \(e\) [f](g) www.example.com http://example.com a@example.com")
            """,
            "Lesson00.CheckAverage(values => 0)"
        );
        await Nbclient.RunAsync(course, saved.Path);
        await ReadAsync("restricted", [.. Repository.Course.Lessons("00", "04", "07"), saved.Path], "--restricted");
    }

    [Needs(Tool.Rigs, Tool.Chromium)]
    public async Task Every_stored_figure_is_valid_for_plotly_js_2_and_3()
    {
        using ScratchCourse course = await ScratchCourse.CreateAsync();
        string shipped = Path.Combine(course.Folder.Root, "plotly.js");
        await File.WriteAllTextAsync(shipped, PlotlyScript.Read(course.Folder).Text);
        await Rig.RunAsync(log, steps: 2, "plotly/validate.js", [shipped, .. Repository.Course.Lessons()]);
    }

    private async Task LearnAsync(string number, string windowing, int steps, params string[] arguments)
    {
        using ScratchCourse course = await ScratchCourse.CreateWithKernelAsync();
        string[] options =
        [
            $"--course={course.Folder.Root}",
            $"--kernels={course.JupyterData}",
            $"--out={Rig.Results($"jupyterlab-{number}-{windowing}")}",
            $"--lesson={course.Copy(number).Name}",
            $"--windowing={windowing}",
        ];
        await Rig.RunAsync(log, steps, "jupyterlab/learn.js", [.. options, .. arguments]);
    }

    private Task ReadAsync(string name, string[] notebooks, params string[] arguments)
    {
        string settings = Path.Combine(Repository.Course.Root, ".vscode", "settings.json");
        string[] options = [$"--settings={settings}", $"--out={Rig.Results($"vscode-{name}")}", "--shots"];
        return Rig.RunAsync(log, notebooks.Length, "vscode/read.js", [.. options, .. arguments, .. notebooks]);
    }
}
