namespace UqNotebooks.Diagnostics;

/// <summary>One eddy followed through time. See <see cref="Eddies.Follow"/>.</summary>
public sealed class EddyLife
{
    private readonly double[] _times;
    private readonly int _first;
    private readonly Eddy[] _stages;

    internal EddyLife(double[] times, int first, Eddy[] stages)
    {
        _times = times;
        _first = first;
        _stages = stages;

        int last = first + stages.Length - 1;
        Birth = (times[Math.Max(first - 1, 0)] + times[first]) / 2;
        Death = (times[last] + times[Math.Min(last + 1, times.Length - 1)]) / 2;
        IsCutShort = first == 0 || last == times.Length - 1;
    }

    /// <summary>The times at which it was seen.</summary>
    public double[] Times => _times[_first..(_first + _stages.Length)];

    /// <summary>
    /// Half-way from the time before it was first seen to that time, or else the start of the record.
    /// </summary>
    public double Birth { get; }

    /// <summary>Half-way from the time it was last seen to the next, or else the end of the record.</summary>
    public double Death { get; }

    /// <summary>The time from birth to death.</summary>
    public double Lifetime => Death - Birth;

    /// <summary>
    /// Whether it was there at the start or the end of the record, so that its lifetime is only a lower bound.
    /// </summary>
    public bool IsCutShort { get; }

    /// <summary>
    /// The eddy at the record's time nearest to <paramref name="time"/>, or null if it was not alive then.
    /// </summary>
    public Eddy? At(double time) => _stages.ElementAtOrDefault(TimeGrid.Nearest(_times, time) - _first);

    /// <summary>The birth and the death.</summary>
    public override string ToString()
    {
        string caveat = IsCutShort ? ", cut short by the record" : "";
        return FormattableString.Invariant($"An eddy that lives from t = {TimeLabel.Span(Birth, Death)}{caveat}");
    }
}
