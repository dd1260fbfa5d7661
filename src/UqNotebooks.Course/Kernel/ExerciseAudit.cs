using UqNotebooks.Course.Notebooks;

namespace UqNotebooks.Course.Kernel;

/// <summary>Demands that each exercise's starter fails its check, and that its folded solution passes.</summary>
internal static class ExerciseAudit
{
    /// <summary>
    /// Runs the solutions in the kernel that has just run the lesson, and adds each fault to the run.
    /// </summary>
    public static async Task RunAsync(LessonRun run, KernelProcess kernel, CancellationToken cancellation)
    {
        var solvedCells = new HashSet<int>();
        foreach (Solution solution in run.Lesson.Solutions)
        {
            Cell cell = solution.After ?? run.Lesson.Code[0];
            CellResult result = await kernel.SubmitAsync(solution.Code, cancellation);
            if (FaultOfSolution(result) is { } fault)
            {
                run.Fail(cell, $"The folded solution after this cell fails: {fault}");
            }
            else if (result.Verdicts.Any())
            {
                solvedCells.Add(cell.Number);
            }
        }

        foreach ((Cell cell, CellResult result) in run.Cells)
        {
            if (FaultOfCell(cell, result, hasSolution: solvedCells.Contains(cell.Number)) is { } fault)
            {
                run.Fail(cell, fault);
            }
        }
    }

    private static string? FaultOfSolution(CellResult result)
    {
        ShownVerdict? unsolved = result.Verdicts.FirstOrDefault(verdict => !verdict.Solved);
        return result.Error ?? result.Warnings.FirstOrDefault() ?? unsolved?.Text;
    }

    private static string? FaultOfCell(Cell cell, CellResult result, bool hasSolution)
    {
        ShownVerdict[] verdicts = [.. result.Verdicts];
        bool saysNotYet = verdicts.Any(verdict => !verdict.Solved);
        if (!cell.HasTag("exercise"))
        {
            return saysNotYet ? "This cell says \"Not yet\" but has no \"exercise\" tag." : null;
        }

        if (verdicts.Length != 1 || !saysNotYet)
        {
            return "An exercise's starter must end in one check that says \"Not yet\".";
        }

        return hasSolution ? null : "No folded solution that passes a check follows this exercise.";
    }
}
