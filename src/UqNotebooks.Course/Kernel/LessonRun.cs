using UqNotebooks.Course.Notebooks;

namespace UqNotebooks.Course.Kernel;

/// <summary>What running a lesson gave.</summary>
internal sealed class LessonRun(Lesson lesson)
{
    public Lesson Lesson => lesson;

    /// <summary>A result for each code cell that was reached, in order.</summary>
    public List<CellResult> Results { get; } = [];

    /// <summary>What stopped the lesson or is wrong with its exercises, each naming the lesson and the cell.</summary>
    public List<string> Failures { get; } = [];

    public IEnumerable<string> Warnings =>
        lesson
            .Code.Zip(Results)
            .Where(pair => pair.Second.Error is null)
            .SelectMany(pair => pair.Second.Warnings.Select(warning => Describe(pair.First, warning)));

    public TimeSpan Duration { get; set; }

    public long PeakMemory { get; set; }

    public string Describe(Cell cell, string fault)
    {
        string first = cell.Source.Trim().Split('\n')[0];
        return $"{lesson.Name}, code cell {cell.Number} ({(first.Length > 60 ? first[..60] + "…" : first)}):\n  {fault.Trim().Replace("\n", "\n  ")}";
    }
}
