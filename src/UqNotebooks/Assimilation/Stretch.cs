namespace UqNotebooks.Assimilation;

/// <summary>Consecutive times of a run, and what their innovations say against the filter.</summary>
/// <param name="First">The first step.</param>
/// <param name="Last">The last step.</param>
/// <param name="Evidence">The total of the evidence.</param>
/// <param name="Sum">The sum of the normalised innovations.</param>
/// <param name="Count">How many times had readings.</param>
/// <param name="BadCount">How many of those counted against the filter.</param>
/// <param name="IsGross">Whether any was too far off to be excused.</param>
internal readonly record struct Stretch(
    int First,
    int Last,
    double Evidence,
    double Sum,
    int Count,
    int BadCount,
    bool IsGross
)
{
    /// <summary>This stretch, followed by one more time.</summary>
    public Stretch Then(int step, double evidence, double normalised, bool isGross)
    {
        // A past that speaks for the filter can only weaken the case against it, so the stretch starts afresh.
        Stretch past = Evidence > 0 ? this : new Stretch { First = step };
        return new Stretch(
            past.First,
            Last: step,
            past.Evidence + evidence,
            past.Sum + normalised,
            past.Count + 1,
            past.BadCount + (evidence > 0 ? 1 : 0),
            past.IsGross || isGross
        );
    }
}
