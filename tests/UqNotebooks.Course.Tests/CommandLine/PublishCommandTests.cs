using UqNotebooks.Course.Kernel;
using UqNotebooks.Course.Notebooks;
using UqNotebooks.Course.Publishing;

namespace UqNotebooks.Course.Tests;

public class PublishCommandTests
{
    private const string Starter = "exercise:Lesson00.CheckAverage(values => throw new NotImplementedException())";

    [Needs(Tool.Chromium)]
    public async Task Publishing_stores_pictures_changes_no_byte_the_second_time_and_is_seen_to_go_stale()
    {
        using ScratchCourse course = await ScratchCourse.CreateAsync();
        string input = Path.Combine(course.Folder.Root, "input.txt");
        await File.WriteAllTextAsync(input, "1");
        string path = course
            .Add(
                "01-line",
                ScratchCourse.Setup,
                "Figure.Axes(\"x\", \"y\")"
                    + ".Line([0, 1], [0, double.Parse(System.IO.File.ReadAllText(\"../input.txt\"))])",
                "timing:$\"{Environment.TickCount64} ms\"",
                Starter,
                Solution("values.Average()")
            )
            .Path;
        await Wait.ForSuccessAsync(course.Command("publish"));
        var published = Lesson.Load(path);
        await using (WatchedPage browser = await WatchedPage.OpenAsync())
        {
            string picture = Output.Text(published.Code[1].Outputs.Single()["data"]![Output.Picture]);
            Assert.Equal(
                860,
                await browser.Page.EvaluateFunctionAsync<int>(
                    "async png => { const i = new Image(); i.src = 'data:image/png;base64,' + png; "
                        + "await i.decode(); return i.width; }",
                    picture
                )
            );
        }

        Assert.Contains(
            "No change",
            await Wait.ForSuccessAsync(course.Command("publish", "1")),
            StringComparison.Ordinal
        );
        Assert.Equal(published.Bytes, await File.ReadAllBytesAsync(path));

        await File.WriteAllTextAsync(input, "2");
        LessonRun run = await (await Repository.RunnerAsync()).RunAsync(published, CancellationToken.None);
        Assert.Contains("code cell 2", Assert.Single(Freshness.Differences(run)), StringComparison.Ordinal);

        await File.WriteAllTextAsync(
            path,
            (await File.ReadAllTextAsync(path)).Replace("TickCount64", "TickCount", StringComparison.Ordinal)
        );
        Assert.Contains(
            "the code has changed",
            Assert.Single(Freshness.Differences(new(Lesson.Load(path)))),
            StringComparison.Ordinal
        );
        await using var camera = new FigureCamera(course.Folder);
        Assert.Contains(
            "edited while it ran",
            (
                await Assert.ThrowsAsync<CourseException>(() =>
                    Publisher.StoreAsync(run, camera, CancellationToken.None)
                )
            ).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task A_warning_or_a_faulty_exercise_stops_every_notebook_from_changing()
    {
        using ScratchCourse course = await ScratchCourse.CreateAsync();
        Lesson clean = course.Add("01-clean", "1 + 1");
        course.Add(
            "02-faulty",
            ScratchCourse.Setup,
            "void F() { int unused; }",
            Starter,
            Solution("values.Sum()"),
            "exercise:Lesson00.CheckAverage(values => values.Average())"
        );
        (int exitCode, string output) = await course.RunAsync("publish");
        Assert.Equal(1, exitCode);
        Assert.Matches(@"code cell 2.*\n.*CS0168", output);
        Assert.Matches(@"code cell 3.*\n.*folded solution after this cell fails.*That is the sum", output);
        Assert.Matches(@"code cell 4.*\n.*starter must", output);
        Assert.Equal(clean.Bytes, await File.ReadAllBytesAsync(clean.Path));
    }

    private static string Solution(string body) =>
        $"md:<details>\n\n```csharp\nLesson00.CheckAverage(values => {body})\n```\n</details>";
}
