namespace UqNotebooks.Assimilation;

/// <summary>Which times of a pass are kept: the first, every so many after it, and always the last.</summary>
internal sealed class KeptSteps
{
    private readonly int _keepEvery,
        _last;

    public KeptSteps(double[] times, int keepEvery, double numbersPerTime)
    {
        (_keepEvery, _last) = (Guard.AtLeast(keepEvery, 1), times.Length - 1);
        Times = [.. times.Where((_, step) => SlotOf(step) is not null)];
        Guard.FitsInMemory(
            Times.Length * numbersPerTime,
            nameof(keepEvery),
            "Keep fewer times with a larger keepEvery, or make the run smaller."
        );
    }

    public double[] Times { get; }

    public int? SlotOf(int step) =>
        step % _keepEvery == 0 ? step / _keepEvery
        : step == _last ? step / _keepEvery + 1
        : null;
}
