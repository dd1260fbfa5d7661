using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using UqNotebooks.Course.Kernel;
using UqNotebooks.Course.Notebooks;

namespace UqNotebooks.Course.Tests;

/// <summary>
/// Runs a lesson again in the kernel that has just run it, as a learner does: once unchanged, and then with its data
/// line swapped for each of its <see cref="OwnFiles"/>.
/// </summary>
internal static partial class FurtherPasses
{
    public const string Unchanged = "unchanged";

    private static readonly ConcurrentDictionary<(string Lesson, string Pass), LessonRun> Runs = new();

    /// <summary>What a pass gave. The course is run if it has not been.</summary>
    /// <param name="lesson">The lesson's name or number.</param>
    /// <param name="pass"><see cref="Unchanged"/>, or the name of one of the lesson's own files.</param>
    public static async Task<LessonRun> ResultAsync(string lesson, string pass)
    {
        await Repository.RunsAsync();
        Assert.True(Runs.TryGetValue((lesson[..2], pass), out LessonRun? run), $"{lesson} failed on its first pass.");
        return run;
    }

    public static async Task RunAsync(Lesson lesson, KernelProcess kernel, CancellationToken cancellation)
    {
        string number = lesson.Number;
        Runs[(number, Unchanged)] = await PassAsync(lesson, kernel, source => source, cancellation);

        DirectoryInfo folder = Directory.CreateTempSubdirectory("uq-own-files-");
        try
        {
            foreach (OwnFile file in OwnFiles.All.Where(file => file.Lesson == number))
            {
                string path = Path.Combine(folder.FullName, file.Name);
                await File.WriteAllLinesAsync(path, file.Lines(), cancellation);
                Runs[(number, file.Name)] = await PassOnAsync(
                    lesson,
                    kernel,
                    file.DataLine($"@\"{path}\""),
                    cancellation
                );
            }
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static async Task<LessonRun> PassOnAsync(
        Lesson lesson,
        KernelProcess kernel,
        string dataLine,
        CancellationToken cancellation
    )
    {
        if (lesson.Code.Sum(cell => LineToChange().Count(cell.Source)) != 1)
        {
            return new LessonRun(lesson) { Failures = { $"{lesson.Name} must mark one line as the line to change." } };
        }

        return await PassAsync(lesson, kernel, source => LineToChange().Replace(source, _ => dataLine), cancellation);
    }

    private static async Task<LessonRun> PassAsync(
        Lesson lesson,
        KernelProcess kernel,
        Func<string, string> edit,
        CancellationToken cancellation
    )
    {
        var run = new LessonRun(lesson);
        foreach (Cell cell in lesson.Code)
        {
            CellResult result = await kernel.SubmitAsync(edit(cell.Source), cancellation);
            run.Results.Add(result);
            if (result.Error is not null)
            {
                run.Fail(cell, result.Error);
                break;
            }
        }

        return run;
    }

    [GeneratedRegex("^.*// ← the line to change$", RegexOptions.Multiline)]
    private static partial Regex LineToChange();
}
