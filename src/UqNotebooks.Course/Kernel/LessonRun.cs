using UqNotebooks.Course.Notebooks;

namespace UqNotebooks.Course.Kernel;

/// <summary>What running a lesson gave.</summary>
internal sealed class LessonRun(Lesson lesson)
{
    private const int LongestQuotation = 60;

    public Lesson Lesson => lesson;

    /// <summary>A result for each code cell that was reached, in order.</summary>
    public List<CellResult> Results { get; } = [];

    /// <summary>Each code cell that was reached, with its result.</summary>
    public IEnumerable<(Cell Cell, CellResult Result)> Cells => lesson.Code.Zip(Results);

    /// <summary>What stopped the lesson or is wrong with its exercises, each naming the lesson and the cell.</summary>
    public List<string> Failures { get; } = [];

    /// <summary>The warnings of the cells that did not fail.</summary>
    public IEnumerable<string> Warnings =>
        from ran in Cells
        where ran.Result.Error is null
        from warning in ran.Result.Warnings
        select Describe(ran.Cell, warning);

    public IEnumerable<ShownVerdict> Verdicts => Results.SelectMany(result => result.Verdicts);

    public TimeSpan Duration { get; set; }

    public long PeakMemory { get; set; }

    public void Fail(Cell cell, string fault) => Failures.Add(Describe(cell, fault));

    public string Describe(Cell cell, string fault)
    {
        string firstLine = cell.Source.Trim().Split('\n')[0];
        string quotation = firstLine.Length > LongestQuotation ? firstLine[..LongestQuotation] + "…" : firstLine;
        string indented = fault.Trim().Replace("\n", "\n  ");
        return $"{lesson.Name}, code cell {cell.Number} ({quotation}):\n  {indented}";
    }
}
