namespace UqNotebooks.Assimilation;

/// <summary>Which times of a pass are kept: the first, every so many after it, and always the last.</summary>
internal sealed class KeptSteps
{
    private readonly int _keepEvery;
    private readonly int _lastStep;

    public KeptSteps(double[] times, int keepEvery, double numbersPerTime)
    {
        _keepEvery = Guard.AtLeast(keepEvery, 1);
        _lastStep = times.Length - 1;
        Times = [.. times.Where((_, step) => SlotOf(step) is not null)];
        Guard.FitsInMemory(
            Times.Length * numbersPerTime,
            nameof(keepEvery),
            "Keep fewer times with a larger keepEvery, or make the run smaller."
        );
    }

    public double[] Times { get; }

    /// <summary>The place of this step among the kept times, or null if it is not kept.</summary>
    public int? SlotOf(int step)
    {
        if (step % _keepEvery == 0)
        {
            return step / _keepEvery;
        }

        return step == _lastStep ? step / _keepEvery + 1 : null;
    }
}
