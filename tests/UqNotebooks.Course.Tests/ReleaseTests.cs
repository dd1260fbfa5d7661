using System.Formats.Tar;
using UqNotebooks.Course.Notebooks;

namespace UqNotebooks.Course.Tests;

/// <summary>What people made with the first release, which is built here from its commit.</summary>
public class ReleaseTests
{
    public const string FirstRelease = "7f955ca";

    [Needs(Tool.History, Tool.Nbclient)]
    public async Task Its_kernelspec_is_upgraded_and_its_copies_and_notebooks_run_on_the_new_kernel()
    {
        using ScratchCourse course = await ScratchCourse.CreateAsync();
        course.Add("99-any", "1");
        var released = new CourseFolder(
            Directory.CreateDirectory(Path.Combine(course.JupyterData, "released")).FullName
        );
        string archive = released.Root + ".tar";
        await Wait.ForSuccessAsync(
            Shell.Command(Repository.Course.Root, "git", "archive", "--output", archive, FirstRelease)
        );
        await TarFile.ExtractToDirectoryAsync(archive, released.Root, overwriteFiles: false);

        Task<string> RunReleasedAsync(params string[] arguments)
        {
            var command = course.Program(
                Shell.Dotnet,
                ["run", "--project", "src/UqNotebooks.Course", "--", .. arguments]
            );
            command.WorkingDirectory = released.Root;
            return Wait.ForSuccessAsync(command);
        }

        var copy = new CourseFolder(Path.Combine(course.JupyterData, "copy"));
        await RunReleasedAsync("new", copy.Root);
        await RunReleasedAsync("setup");
        Assert.Contains("--http-local-only", await File.ReadAllTextAsync(course.KernelSpec), StringComparison.Ordinal);
        Assert.Contains("Upgraded", await Wait.ForSuccessAsync(course.Command("setup")), StringComparison.Ordinal);
        Assert.DoesNotContain(
            "--http-local-only",
            await File.ReadAllTextAsync(course.KernelSpec),
            StringComparison.Ordinal
        );

        // The old library under the new kernel, and then an old notebook and its setup.csx with the new library.
        string old = copy.Lessons("00")[0];
        string moved = Path.Combine(course.Folder.Notebooks, Path.GetFileName(old));
        File.Copy(old, moved);
        string setup = Path.Combine(course.Folder.Notebooks, "setup.csx");
        File.Copy(Path.Combine(copy.Notebooks, "setup.csx"), setup, overwrite: true);
        string[] figures = Nbclient.Figures(Lesson.Load(old));
        Assert.Equal(figures, Nbclient.Figures(await Nbclient.RunAsync(course, old)));
        Assert.Equal(figures, Nbclient.Figures(await Nbclient.RunAsync(course, moved)));
    }
}
