namespace UqNotebooks;

/// <summary>The times 0, step, 2·step, …, end at which a simulation advances.</summary>
public sealed record TimeGrid
{
    /// <summary>Divides the time from 0 to <paramref name="end"/> into a whole number of steps.</summary>
    public TimeGrid(double end, double step)
    {
        Guard.Positive(end);
        Guard.Positive(step);
        double steps = end / step;
        if (steps >= int.MaxValue - 1)
        {
            throw Guard.Error(
                nameof(step),
                $"step is {step}, which makes {steps:G3} steps to {end}. Use a longer step or an earlier end."
            );
        }

        Steps = (int)Math.Round(steps);
        if (Steps == 0 || Math.Abs(steps - Steps) > 1e-6)
        {
            throw Guard.Error(
                nameof(end),
                $"end is {end}, which is {steps:G8} steps of {step}.",
                $"Use a whole number of steps, as with end = {Math.Ceiling(steps) * step:G12}."
            );
        }

        End = end;
        Step = step;
    }

    /// <summary>The last time.</summary>
    public double End { get; }

    /// <summary>The length of a step.</summary>
    public double Step { get; }

    /// <summary>The number of steps, one less than the number of times.</summary>
    public int Steps { get; }

    /// <summary>The time after <paramref name="index"/> steps.</summary>
    public double this[int index] => Guard.Index(index, Steps + 1) * Step;

    /// <summary>All the times, from 0 to the end, as a new array.</summary>
    public double[] ToArray() => Grid.Between(0, End, Steps + 1);

    /// <summary>
    /// The index of the entry of increasing <paramref name="times"/> nearest to a time within their span.
    /// </summary>
    internal static int Nearest(double[] times, double time)
    {
        double slack = 1e-9 * (times[^1] - times[0]) + Grid.RoundingAt(time);
        bool withinSpan = double.IsFinite(time) && time >= times[0] - slack && time <= times[^1] + slack;
        if (!withinSpan)
        {
            throw Guard.Error(nameof(time), $"time is {time}. Pass a time from {times[0]} to {times[^1]}.");
        }

        // A search that misses gives the complement of the index of the first later time.
        int found = Array.BinarySearch(times, time);
        int firstNotEarlier = found < 0 ? ~found : found;
        int after = Math.Min(firstNotEarlier, times.Length - 1);
        if (after == 0)
        {
            return 0;
        }

        int before = after - 1;
        return time - times[before] < times[after] - time ? before : after;
    }
}
