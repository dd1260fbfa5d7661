using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;
using UqNotebooks.Course.Notebooks;

namespace UqNotebooks.Course.Tests;

public class RunCommandTests
{
    private const string Spin =
        "System.IO.File.WriteAllText(\"../pid.tmp\", $\"{Environment.ProcessId}\"); "
        + "System.IO.File.Move(\"../pid.tmp\", \"../pid\"); "
        + "while (true) System.Threading.Thread.Sleep(50);";

    [Fact]
    public async Task Run_is_the_default_and_writes_the_book_but_not_the_notebooks()
    {
        using ScratchCourse course = await ScratchCourse.CreateAsync();
        Lesson lesson = course.Add(
            "01-sum",
            "md:# 01 · Sum",
            ScratchCourse.Setup,
            ScratchCourse.Setup,
            "Figure.Axes(\"</script>\", \"y\").Line([0, 1], [0, 1])",
            "$\"<b>{6 * 7}\""
        );
        string output = await Wait.ForSuccessAsync(course.Command());
        Assert.EndsWith(Path.Combine("book", "index.html"), output, StringComparison.Ordinal);
        string page = await File.ReadAllTextAsync(Path.Combine(course.Folder.Book, "01-sum.html"));
        Assert.Contains("&lt;b&gt;42", page, StringComparison.Ordinal);
        Assert.Equal(page.Split("<script").Length, page.Split("</script>").Length);
        Assert.Equal(lesson.Bytes, await File.ReadAllBytesAsync(lesson.Path));
        Assert.Equal(2, Directory.GetFileSystemEntries(course.Folder.Notebooks).Length);
    }

    [Fact]
    public async Task A_tables_text_stays_text_in_the_book()
    {
        const string Text = "<b>a</b> | *b* _c_ `d` $e$ \\(f\\) [g](h) <http://example.com> &amp; ~~i~~";
        using ScratchCourse course = await ScratchCourse.CreateAsync();
        course.Add("01-table", ScratchCourse.Setup, $"new Table(\"\", \"n\").Row(@\"{Text}\" + \"\\n# j\", 1)");
        await Wait.ForSuccessAsync(course.Command());
        string page = await File.ReadAllTextAsync(Path.Combine(course.Folder.Book, "01-table.html"));
        string[] cells = [.. Regex.Matches(page, "<td[^>]*>(.*?)</td>").Select(cell => cell.Groups[1].Value)];
        Assert.Equal(
            [Text + "<br># j", "1"],
            cells.Select(cell => WebUtility.HtmlDecode(Regex.Replace(cell, "</?span>", "")))
        );
        Assert.DoesNotMatch("<(?!/?span>|br>)", cells[0]);
    }

    [Fact]
    public async Task A_failure_names_the_lesson_the_cell_and_the_error()
    {
        using ScratchCourse course = await ScratchCourse.CreateAsync();
        course.Add("01-throws", ScratchCourse.Setup, "new Gaussian(0, -1)");
        course.Add("02-typo", "int x = y;");
        course.Add("03-dies", "Environment.Exit(3);");
        (int exitCode, string output) = await course.RunAsync("run");
        Assert.Equal(1, exitCode);
        Assert.Matches(@"01-throws, code cell 2 \(new Gaussian.*\n.*variance is -1", output);
        Assert.Matches(@"02-typo, code cell 1.*\n.*CS0103", output);
        Assert.Matches(@"03-dies, code cell 1.*\n.*The kernel stopped", output);
    }

    [Fact]
    public async Task Before_the_first_build_the_setup_cell_gives_the_command()
    {
        using ScratchCourse course = await ScratchCourse.CreateAsync();
        Directory.Delete(course.Folder.Library, recursive: true);
        var run = await (await Repository.RunnerAsync()).RunAsync(
            course.Add("01-early", ScratchCourse.Setup),
            CancellationToken.None
        );
        Assert.Contains(
            "dotnet run --project src/UqNotebooks.Course -- setup",
            Assert.Single(run.Failures),
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("run 7", "There is no lesson \"7\"")]
    [InlineData("run --timeout 0", "--timeout is 0")]
    [InlineData("run 2", "02-torn.ipynb is not a notebook")]
    [InlineData("pubish", "Unrecognized command or argument 'pubish'")]
    public async Task Bad_input_is_explained(string arguments, string message)
    {
        using ScratchCourse course = await ScratchCourse.CreateAsync();
        await File.WriteAllTextAsync(Path.Combine(course.Folder.Notebooks, "02-torn.ipynb"), "{\"cells\": [");
        (int exitCode, string output) = await course.RunAsync(arguments.Split(' '));
        Assert.NotEqual(0, exitCode);
        Assert.Contains(message, output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_time_out_leaves_no_kernel()
    {
        using ScratchCourse course = await ScratchCourse.CreateAsync();
        course.Add("01-endless", Spin);
        (int exitCode, string output) = await course.RunAsync("run", "--timeout", "25");
        Assert.Equal(1, exitCode);
        Assert.Contains("Still running after 25 s", output, StringComparison.Ordinal);
        await AssertKernelIsGoneAsync(course);
    }

    [Needs(Tool.Unix)]
    public async Task Stopping_the_command_leaves_no_kernel()
    {
        using ScratchCourse course = await ScratchCourse.CreateAsync();
        course.Add("01-endless", Spin);
        using Process command = Process.Start(course.Command("run"))!;
        await Wait.UntilAsync(() => File.Exists(Path.Combine(course.Folder.Root, "pid")), "the cell to start");

        // SIGTERM takes the same path as Ctrl+C, which a test started in the background is set to ignore.
        await Wait.ForSuccessAsync(course.Program("/bin/sh", "-c", $"kill -TERM {command.Id}"));
        await command.WaitForExitAsync().WaitAsync(Wait.Limit);
        Assert.NotEqual(0, command.ExitCode);
        await AssertKernelIsGoneAsync(course);
    }

    private static async Task AssertKernelIsGoneAsync(ScratchCourse course)
    {
        int id = int.Parse(
            await File.ReadAllTextAsync(Path.Combine(course.Folder.Root, "pid")),
            CultureInfo.InvariantCulture
        );
        Assert.Throws<ArgumentException>(() => Process.GetProcessById(id));
    }
}
