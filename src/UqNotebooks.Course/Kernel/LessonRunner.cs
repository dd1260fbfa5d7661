using System.Diagnostics;
using UqNotebooks.Course.Notebooks;

namespace UqNotebooks.Course.Kernel;

/// <summary>Runs lessons, each in a kernel of its own.</summary>
/// <param name="Tool">The kernel.</param>
/// <param name="TimeLimit">How long one lesson may take.</param>
internal sealed record LessonRunner(KernelTool Tool, TimeSpan TimeLimit)
{
    /// <summary>Also holds the exercises to the <see cref="ExerciseAudit"/>.</summary>
    public bool TestSolutions { get; init; }

    /// <summary>Goes on past a cell that fails, as a marker of a learner's notebook must.</summary>
    public bool KeepGoing { get; init; }

    /// <summary>Where the kernels run, and so find <c>setup.csx</c>; by default each lesson's own folder.</summary>
    public string? Folder { get; init; }

    public static int UsualJobs => Math.Min(Environment.ProcessorCount, 4);

    public int Jobs { get; init; } = UsualJobs;

    /// <summary>Called after each cell.</summary>
    public Action<LessonRun>? Advanced { get; init; }

    /// <summary>Called when a lesson ends, well or badly.</summary>
    public Action<LessonRun>? Finished { get; init; }

    /// <summary>More work for the kernel of a lesson that ended well. It shares the lesson's time limit.</summary>
    public Func<Lesson, KernelProcess, CancellationToken, Task>? Afterwards { get; init; }

    public async Task<LessonRun[]> RunAsync(IReadOnlyList<Lesson> lessons, CancellationToken cancellation)
    {
        var runs = new LessonRun[lessons.Count];
        async ValueTask RunOneAsync(int index, CancellationToken token)
        {
            runs[index] = await RunAsync(lessons[index], token);
            Finished?.Invoke(runs[index]);
        }

        var options = new ParallelOptions { MaxDegreeOfParallelism = Jobs, CancellationToken = cancellation };
        await Parallel.ForEachAsync(StartingOrder(lessons.Count), options, RunOneAsync);
        return runs;
    }

    public async Task<LessonRun> RunAsync(Lesson lesson, CancellationToken cancellation)
    {
        var run = new LessonRun(lesson);
        var clock = Stopwatch.StartNew();
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(TimeLimit);
        using var kernel = new KernelProcess(Tool, Folder ?? Path.GetDirectoryName(lesson.Path)!);
        try
        {
            await RunCellsAsync(run, kernel, deadline.Token);
            if (TestSolutions && run.Failures.Count == 0)
            {
                await ExerciseAudit.RunAsync(run, kernel, deadline.Token);
            }

            if (Afterwards is not null && run.Failures.Count == 0)
            {
                await Afterwards(lesson, kernel, deadline.Token);
            }
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested && lesson.Code.Length > 0)
        {
            Cell unfinished = lesson.Code.ElementAtOrDefault(run.Results.Count) ?? lesson.Code[^1];
            string limit = FormattableString.Invariant($"{TimeLimit.TotalSeconds} s");
            run.Fail(
                unfinished,
                $"Still running after {limit}, so the kernel was stopped. Allow longer with --timeout."
            );
        }

        run.Duration = clock.Elapsed;
        run.PeakMemory = kernel.PeakMemory;
        return run;
    }

    /// <summary>
    /// The later lessons are the long ones. Started last, one of them would run on alone while the other cores idled.
    /// </summary>
    private IEnumerable<int> StartingOrder(int count)
    {
        IEnumerable<int> indices = Enumerable.Range(0, count);
        return Jobs > 1 ? indices.Reverse() : indices;
    }

    private async Task RunCellsAsync(LessonRun run, KernelProcess kernel, CancellationToken cancellation)
    {
        foreach (Cell cell in run.Lesson.Code)
        {
            CellResult result = await kernel.SubmitAsync(cell.Source, cancellation);
            run.Results.Add(result);
            Advanced?.Invoke(run);
            if (result.Error is null)
            {
                continue;
            }

            run.Fail(cell, result.Error);
            if (!KeepGoing)
            {
                return;
            }
        }
    }
}
