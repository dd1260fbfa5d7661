using System.Diagnostics;
using UqNotebooks.Course.Notebooks;

namespace UqNotebooks.Course.Kernel;

/// <summary>Runs lessons, each in a kernel of its own.</summary>
/// <param name="Tool">The kernel.</param>
/// <param name="TimeLimit">How long one lesson may take.</param>
internal sealed record LessonRunner(KernelTool Tool, TimeSpan TimeLimit)
{
    /// <summary>Also demands that each exercise's starter fails its check, and that its folded solution passes.</summary>
    public bool TestSolutions { get; init; }

    /// <summary>Goes on past a cell that fails, as a marker of a learner's notebook must.</summary>
    public bool KeepGoing { get; init; }

    /// <summary>Where the kernels run, and so find <c>setup.csx</c>; by default each lesson's own folder.</summary>
    public string? Folder { get; init; }

    public int Jobs { get; init; } = Math.Min(Environment.ProcessorCount, 4);

    /// <summary>Called after each cell.</summary>
    public Action<LessonRun>? Advanced { get; init; }

    /// <summary>Called when a lesson ends, well or badly.</summary>
    public Action<LessonRun>? Finished { get; init; }

    public async Task<LessonRun[]> RunAsync(IReadOnlyList<Lesson> lessons, CancellationToken cancellation)
    {
        var runs = new LessonRun[lessons.Count];
        await Parallel.ForAsync(
            0,
            lessons.Count,
            new ParallelOptions { MaxDegreeOfParallelism = Jobs, CancellationToken = cancellation },
            async (i, token) =>
            {
                runs[i] = await RunAsync(lessons[i], token);
                Finished?.Invoke(runs[i]);
            }
        );
        return runs;
    }

    public async Task<LessonRun> RunAsync(Lesson lesson, CancellationToken cancellation)
    {
        var run = new LessonRun(lesson);
        var clock = Stopwatch.StartNew();
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(TimeLimit);
        using var kernel = new KernelProcess(Tool, Folder ?? Path.GetDirectoryName(lesson.Path)!);
        Cell? current = null;
        try
        {
            foreach (Cell cell in lesson.Code.TakeWhile(_ => KeepGoing || run.Failures.Count == 0))
            {
                CellResult result = await kernel.SubmitAsync((current = cell).Source, deadline.Token);
                run.Results.Add(result);
                if (result.Error is { } error)
                {
                    run.Failures.Add(run.Describe(cell, error));
                }

                Advanced?.Invoke(run);
            }

            if (TestSolutions && run.Failures.Count == 0)
            {
                await TestSolutionsAsync(run, kernel, deadline.Token);
            }
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested && current is not null)
        {
            run.Failures.Add(
                run.Describe(
                    current,
                    FormattableString.Invariant(
                        $"Still running after {TimeLimit.TotalSeconds} s, so the kernel was stopped. Allow longer with --timeout."
                    )
                )
            );
        }

        (run.Duration, run.PeakMemory) = (clock.Elapsed, kernel.PeakMemory);
        return run;
    }

    private static async Task TestSolutionsAsync(LessonRun run, KernelProcess kernel, CancellationToken cancellation)
    {
        var solved = new HashSet<int>();
        foreach ((Cell? after, string code) in run.Lesson.Solutions)
        {
            Cell cell = after ?? run.Lesson.Code[0];
            CellResult result = await kernel.SubmitAsync(code, cancellation);
            if (
                (
                    result.Error
                    ?? result
                        .Warnings.Concat(
                            result.Verdicts.Where(verdict => !verdict.Solved).Select(verdict => verdict.Text)
                        )
                        .FirstOrDefault()
                ) is
                { } fault
            )
            {
                run.Failures.Add(run.Describe(cell, $"The folded solution after this cell fails: {fault}"));
            }
            else if (result.Verdicts.Any())
            {
                solved.Add(cell.Number);
            }
        }

        foreach ((Cell cell, CellResult result) in run.Lesson.Code.Zip(run.Results))
        {
            string? fault =
                !cell.HasTag("exercise")
                    ? (
                        result.Verdicts.Any(verdict => !verdict.Solved)
                            ? "This cell says \"Not yet\" but has no \"exercise\" tag."
                            : null
                    )
                : result.Verdicts.ToArray() is not [(Solved: false, _, _)]
                    ? "An exercise's starter must end in one check that says \"Not yet\"."
                : !solved.Contains(cell.Number) ? "No folded solution that passes a check follows this exercise."
                : null;
            run.Failures.AddRange(fault is null ? [] : [run.Describe(cell, fault)]);
        }
    }
}
