using UqNotebooks.Course.Notebooks;

namespace UqNotebooks.Course.Tests;

/// <summary>The kernel under Jupyter's own Python tools.</summary>
[Collection(WholeCourseLast.Collection)]
public class JupyterClientTests
{
    [Needs(Tool.KernelTest)]
    public async Task The_kernel_passes_Jupyters_conformance_suite()
    {
        using ScratchCourse course = await ScratchCourse.CreateWithKernelAsync();
        string suite = Path.Combine(Rig.Folder, "conformance.py");
        string output = await Wait.ForSuccessAsync(course.Program(NeedsAttribute.Python!, suite));
        Assert.Matches(@"Ran 10 tests in .*\s+OK$", output);
    }

    [Needs(Tool.Nbclient)]
    public async Task Every_lesson_runs_under_nbclient_and_saves_no_plotly_js()
    {
        using ScratchCourse course = await ScratchCourse.CreateWithKernelAsync();
        Lesson[] lessons = [.. Repository.Course.Lessons().Select(course.Copy)];
        var twoAtOnce = new ParallelOptions { MaxDegreeOfParallelism = 2 };
        await Parallel.ForEachAsync(lessons, twoAtOnce, async (stored, _) =>
        {
            Lesson ran = await Nbclient.RunAsync(course, stored.Path);
            int figures = ran.Code.SelectMany(cell => cell.Outputs).Count(output => Output.Figure(output) is not null);
            Assert.Equal(Nbclient.Figures(stored).Length, figures);
            Assert.DoesNotContain("plotly.js v", ran.Json.ToJsonString(), StringComparison.Ordinal);
        });
    }

    [Needs(Tool.Nbclient, Tool.Unix)]
    public async Task The_kernel_ends_when_its_server_is_killed()
    {
        const string StartThenDie = """
            import os, jupyter_client.manager
            manager, client = jupyter_client.manager.start_new_kernel(kernel_name="uqnotebooks", startup_timeout=200)
            print("started", flush=True)
            os._exit(0)
            """;
        using ScratchCourse course = await ScratchCourse.CreateWithKernelAsync();

        // The kernel shares the script's output, so this returns only once the kernel has ended too.
        Assert.Equal("started", await Wait.ForSuccessAsync(course.Program(NeedsAttribute.Python!, "-c", StartThenDie)));
    }
}
