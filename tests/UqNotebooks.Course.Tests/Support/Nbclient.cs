using UqNotebooks.Course.Notebooks;

namespace UqNotebooks.Course.Tests;

/// <summary>Runs a notebook with Jupyter's own client, in the kernel that a scratch course has registered.</summary>
internal static class Nbclient
{
    private const string Execute = """
        import os, sys, nbclient, nbformat
        path = sys.argv[1]
        notebook = nbformat.read(path, as_version=4)
        folder = {"metadata": {"path": os.path.dirname(path)}}
        nbclient.NotebookClient(notebook, startup_timeout=200, resources=folder).execute()
        nbformat.validate(notebook)
        nbformat.write(notebook, path)
        """;

    /// <summary>Demands a run with no error or warning, and returns the notebook as it was then saved.</summary>
    public static async Task<Lesson> RunAsync(ScratchCourse course, string path)
    {
        await Wait.ForSuccessAsync(course.Program(NeedsAttribute.Python!, "-c", Execute, path));
        var ran = Lesson.Load(path);
        Assert.DoesNotContain(ran.Code.SelectMany(cell => cell.Outputs), output => (string?)output["name"] == "stderr");
        return ran;
    }

    /// <summary>The description of each figure, which is the same whether it is stored or live.</summary>
    public static string[] Figures(Lesson lesson) =>
        [
            .. lesson
                .Code.SelectMany(cell => cell.Outputs)
                .Select(Output.PlainText)
                .Where(text => text.StartsWith("Figure: ", StringComparison.Ordinal)),
        ];
}
