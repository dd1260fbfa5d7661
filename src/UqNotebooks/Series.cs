namespace UqNotebooks;

/// <summary>One quantity through time.</summary>
public sealed class Series
{
    private readonly Lazy<double[]> _times;

    /// <summary>Pairs increasing times with finite values, and keeps a copy of both.</summary>
    public Series(IEnumerable<double> times, IEnumerable<double> values)
    {
        _times = new(Guard.Increasing(times));
        Values = Guard.Numbers(values);
        Guard.SameLength(Values.Length, nameof(values), Times.Length, nameof(times));
    }

    /// <summary>Takes arrays that are known to be sound, with no copy.</summary>
    internal Series(Lazy<double[]> times, double[] values)
    {
        _times = times;
        Values = values;
    }

    /// <summary>The times, in increasing order.</summary>
    public double[] Times => _times.Value;

    /// <summary>The value at each time.</summary>
    public double[] Values { get; }

    /// <summary>The value at the stored time nearest to <paramref name="time"/>.</summary>
    public double At(double time) => Values[TimeGrid.Nearest(Times, time)];

    /// <summary>The part from one time to another, both included.</summary>
    public Series Between(double from, double to = double.PositiveInfinity)
    {
        Range kept = Window(Times, from, to);
        return new(Times[kept], Values[kept]);
    }

    /// <summary>The span and the number of values.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"{Values.Length} values from t = {TimeLabel.Span(Times)}");

    /// <summary>The indices of the increasing times that lie from one time to another, both included.</summary>
    internal static Range Window(double[] times, double from, double to)
    {
        int first = FirstFrom(times, from);
        int last = LastUpTo(times, to);
        if (double.IsNaN(from) || double.IsNaN(to) || last < first)
        {
            throw Guard.Error(
                nameof(from),
                $"No time lies between from = {from} and to = {to}. Choose a window within {times[0]} to {times[^1]}."
            );
        }

        return first..(last + 1);
    }

    // For a time that is not stored, BinarySearch gives the complement (~) of the next one's index.
    private static int FirstFrom(double[] times, double from)
    {
        int found = Array.BinarySearch(times, from);
        if (found >= 0)
        {
            return found;
        }

        int before = ~found - 1;
        return MissesByRounding(times, before, from) ? before : before + 1;
    }

    private static int LastUpTo(double[] times, double to)
    {
        int found = Array.BinarySearch(times, to);
        if (found >= 0)
        {
            return found;
        }

        int after = ~found;
        return MissesByRounding(times, after, to) ? after : after - 1;
    }

    // 0.1 + 0.2 is a little over 0.3, and a window that ends at 0.3 should still hold it.
    private static bool MissesByRounding(double[] times, int index, double end)
    {
        if (index < 0 || index >= times.Length)
        {
            return false;
        }

        double time = times[index];
        double gapBefore = index > 0 ? time - times[index - 1] : double.PositiveInfinity;
        double gapAfter = index + 1 < times.Length ? times[index + 1] - time : double.PositiveInfinity;
        double gap = Math.Min(gapBefore, gapAfter);

        // Rounding grows with the record's length and with its distance from zero. It is never taken to be much of a
        // gap, which matters where the times are spread over many powers of ten.
        double fromLength = Math.Min(1e-12 * (times[^1] - times[0]), gap / 1000);
        double fromOrigin = Math.Min(Grid.RoundingAt(time), gap / 4);
        return Math.Abs(time - end) <= fromLength + fromOrigin;
    }
}
