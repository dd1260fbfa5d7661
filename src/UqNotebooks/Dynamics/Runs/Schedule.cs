namespace UqNotebooks.Dynamics;

/// <summary>A short stretch of a run.</summary>
/// <param name="First">How many steps come before it.</param>
/// <param name="Steps">How many steps it takes.</param>
/// <param name="Slot">The index in <see cref="Schedule.Times"/> of its end, or null if that is not kept.</param>
internal readonly record struct Leg(int First, int Steps, int? Slot);

/// <summary>Which steps of a run are kept: the start, every so many after it, and always the last.</summary>
internal sealed class Schedule
{
    /// <summary>The most steps taken between two looks at progress and cancellation.</summary>
    public const int LongestLeg = 1024;

    private readonly int _keepEvery;

    public Schedule(TimeGrid timeGrid, int keepEvery, double numbersPerTime)
    {
        Guard.NotNull(timeGrid);
        Step = timeGrid.Step;
        Steps = timeGrid.Steps;
        _keepEvery = Guard.AtLeast(keepEvery, 1);

        // The start, the kept steps before the last, and the last.
        Kept = (Steps - 1) / keepEvery + 2;
        Guard.FitsInMemory(
            Kept * (numbersPerTime + 1),
            nameof(keepEvery),
            "Keep fewer steps with a larger keepEvery, or make the run smaller."
        );
        Times = new(() => ListTimes(timeGrid.End));
    }

    public double Step { get; }

    public int Steps { get; }

    /// <summary>How many states are kept.</summary>
    public int Kept { get; }

    /// <summary>Listed only on demand: the statistics of a long run need its values alone.</summary>
    public Lazy<double[]> Times { get; }

    /// <summary>The run in short stretches, none of which passes a kept step.</summary>
    public IEnumerable<Leg> Legs()
    {
        int done = 0;
        int nextSlot = 1;
        while (done < Steps)
        {
            int stepsToKept = Math.Min(_keepEvery - done % _keepEvery, Steps - done);
            if (stepsToKept > LongestLeg)
            {
                yield return new Leg(done, LongestLeg, Slot: null);
                done += LongestLeg;
            }
            else
            {
                yield return new Leg(done, stepsToKept, nextSlot);
                done += stepsToKept;
                nextSlot++;
            }
        }
    }

    private double[] ListTimes(double end)
    {
        var times = new double[Kept];
        for (int slot = 0; slot < Kept - 1; slot++)
        {
            times[slot] = slot * _keepEvery * Step;
        }

        times[^1] = end;
        return times;
    }
}
