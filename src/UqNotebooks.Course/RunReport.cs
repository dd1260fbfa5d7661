using Spectre.Console;
using UqNotebooks.Course.Kernel;
using UqNotebooks.Course.Notebooks;

namespace UqNotebooks.Course;

/// <summary>Runs lessons in view of the user: bars on a terminal, a line for each lesson anywhere.</summary>
internal static class RunReport
{
    public static async Task<LessonRun[]> RunAsync(
        LessonRunner runner,
        Lesson[] lessons,
        CancellationToken cancellation
    )
    {
        Console.WriteLine($"Running {lessons.Length} lesson(s), {Math.Min(runner.Jobs, lessons.Length)} at a time.");
        if (Console.IsOutputRedirected || !AnsiConsole.Profile.Capabilities.Interactive)
        {
            return await (runner with { Finished = run => Console.WriteLine(Summary(run)) }).RunAsync(
                lessons,
                cancellation
            );
        }

        return await AnsiConsole
            .Progress()
            .AutoClear(true)
            .HideCompleted(true)
            .StartAsync(bars =>
            {
                var tasks = lessons.ToDictionary(
                    lesson => lesson,
                    lesson => bars.AddTask(Markup.Escape(lesson.Name), maxValue: lesson.Code.Length + 1)
                );
                return (
                    runner with
                    {
                        Advanced = run => tasks[run.Lesson].Increment(1),
                        Finished = run =>
                        {
                            tasks[run.Lesson].Value = tasks[run.Lesson].MaxValue;
                            AnsiConsole.WriteLine(Summary(run));
                        },
                    }
                ).RunAsync(lessons, cancellation);
            });
    }

    private static string Summary(LessonRun run)
    {
        // The first cell's time is mostly the kernel's start.
        (int index, CellResult? slowest) = run
            .Results.Index()
            .Skip(1)
            .OrderBy(item => item.Item.Duration)
            .LastOrDefault();
        return FormattableString.Invariant(
                $"  {(run.Failures.Count == 0 ? "ok    " : "FAILED")} {run.Lesson.Name, -38} {run.Duration.TotalSeconds, 5:F1} s"
            )
            + (run.PeakMemory == 0 ? "" : FormattableString.Invariant($", {run.PeakMemory / 1e6, 4:F0} MB"))
            + (
                slowest is null
                    ? ""
                    : FormattableString.Invariant($", slowest cell {index + 1} ({slowest.Duration.TotalSeconds:F1} s)")
            );
    }
}
