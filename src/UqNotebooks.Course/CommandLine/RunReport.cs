using Spectre.Console;
using UqNotebooks.Course.Kernel;
using UqNotebooks.Course.Notebooks;
using static System.FormattableString;

namespace UqNotebooks.Course;

/// <summary>Runs lessons in view of the user: bars on a terminal, a line for each lesson anywhere.</summary>
internal static class RunReport
{
    public static Task<LessonRun[]> RunAsync(LessonRunner runner, Lesson[] lessons, CancellationToken cancellation)
    {
        Console.WriteLine($"Running {lessons.Length} lesson(s), {Math.Min(runner.Jobs, lessons.Length)} at a time.");
        if (Console.IsOutputRedirected || !AnsiConsole.Profile.Capabilities.Interactive)
        {
            LessonRunner printing = runner with { Finished = run => Console.WriteLine(Summary(run)) };
            return printing.RunAsync(lessons, cancellation);
        }

        Progress progress = AnsiConsole.Progress().AutoClear(true).HideCompleted(true);
        return progress.StartAsync(screen => WithBars(runner, lessons, screen).RunAsync(lessons, cancellation));
    }

    private static LessonRunner WithBars(LessonRunner runner, Lesson[] lessons, ProgressContext screen)
    {
        ProgressTask AddBar(Lesson lesson) =>
            screen.AddTask(Markup.Escape(lesson.Name), maxValue: lesson.Code.Length + 1);

        Dictionary<Lesson, ProgressTask> bars = lessons.ToDictionary(lesson => lesson, AddBar);
        return runner with
        {
            Advanced = run => bars[run.Lesson].Increment(1),
            Finished = run =>
            {
                bars[run.Lesson].Value = bars[run.Lesson].MaxValue;
                AnsiConsole.WriteLine(Summary(run));
            },
        };
    }

    private static string Summary(LessonRun run)
    {
        string outcome = run.Failures.Count == 0 ? "ok" : "FAILED";
        string summary = Invariant($"  {outcome, -6} {run.Lesson.Name, -38} {run.Duration.TotalSeconds, 5:F1} s");
        if (run.PeakMemory != 0)
        {
            summary += Invariant($", {run.PeakMemory / 1e6, 4:F0} MB");
        }

        // The first cell's time is mostly the kernel's start.
        if (run.Results.Skip(1).MaxBy(result => result.Duration) is { } slowest)
        {
            int number = run.Results.IndexOf(slowest) + 1;
            summary += Invariant($", slowest cell {number} ({slowest.Duration.TotalSeconds:F1} s)");
        }

        return summary;
    }
}
