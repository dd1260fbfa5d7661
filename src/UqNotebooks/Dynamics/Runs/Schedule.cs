namespace UqNotebooks.Dynamics;

/// <summary>Which steps of a run are kept: the start, every so many after it, and always the last.</summary>
internal sealed class Schedule
{
    /// <summary>The most steps taken between two looks at progress and cancellation.</summary>
    public const int LongestLeg = 1024;

    private readonly int _keepEvery;

    public Schedule(TimeGrid timeGrid, int keepEvery, double numbersPerTime)
    {
        (Step, Steps, _keepEvery) = (Guard.NotNull(timeGrid).Step, timeGrid.Steps, Guard.AtLeast(keepEvery, 1));
        Kept = (Steps - 1) / keepEvery + 2;
        Guard.FitsInMemory(
            Kept * (numbersPerTime + 1),
            nameof(keepEvery),
            "Keep fewer steps with a larger keepEvery, or make the run smaller."
        );
        Times = new(() =>
            [.. Enumerable.Range(0, Kept).Select(slot => slot == Kept - 1 ? timeGrid.End : slot * keepEvery * Step)]
        );
    }

    public double Step { get; }

    public int Steps { get; }

    public int Kept { get; }

    /// <summary>Listed only on demand: the statistics of a long run need its values alone.</summary>
    public Lazy<double[]> Times { get; }

    /// <summary>The run in short stretches. Slot is the index in <see cref="Times"/> of a stretch's end, if that is kept.</summary>
    public IEnumerable<(int First, int Steps, int? Slot)> Legs()
    {
        for (int done = 0, slot = 1; done < Steps; )
        {
            int toKept = Math.Min(_keepEvery - done % _keepEvery, Steps - done),
                steps = Math.Min(toKept, LongestLeg);
            yield return (done, steps, steps == toKept ? slot++ : null);
            done += steps;
        }
    }
}
