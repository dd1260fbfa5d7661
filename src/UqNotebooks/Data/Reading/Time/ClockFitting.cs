namespace UqNotebooks.Data.Reading;

/// <summary>Finds the regular clock that a record's times keep.</summary>
internal static class ClockFitting
{
    private const int MostSteps = 50_000_000;

    /// <summary>
    /// How far a gap may be from whole steps. Decimal years and a logger's clock are only nearly even.
    /// </summary>
    private const double Unevenness = 0.15;

    /// <summary>The clock that sorted times keep, and the slot on it of each.</summary>
    /// <param name="times">In increasing order, perhaps with repeats.</param>
    /// <param name="isDated">Whether they are seconds since the year 1.</param>
    /// <param name="step">A step to impose, in days if dated.</param>
    /// <param name="file">For messages.</param>
    public static (RegularClock Clock, int[] Slots) Fit(double[] times, bool isDated, double? step, DataSource file)
    {
        if (step is { } imposed)
        {
            double length = isDated ? imposed * CalendarTime.SecondsPerDay : imposed;
            return Impose(times, isDated, length, file);
        }

        return Discover(times, isDated, file);
    }

    /// <summary>Whether sorted times are all a whole number of usual steps apart.</summary>
    public static bool AreEven(double[] times, bool isDated)
    {
        (IEnumerable<double> steps, bool inMonths) = GapsInSteps(times, isDated);
        return !steps.Any(gap => IsUneven(gap, inMonths));
    }

    /// <summary>Whether at least half of the gaps between sorted times are one usual step.</summary>
    public static bool AreDense(double[] times, bool isDated)
    {
        double[] steps = [.. GapsInSteps(times, isDated).Steps.Where(gap => gap > 0)];
        return 2 * steps.Count(gap => Math.Round(gap) == 1) >= steps.Length;
    }

    /// <summary>The time from each time to the next.</summary>
    public static IEnumerable<double> Gaps(double[] times) =>
        times.Zip(times.Skip(1), (earlier, later) => later - earlier);

    /// <summary>Each time goes in the step that it falls within.</summary>
    private static (RegularClock Clock, int[] Slots) Impose(double[] times, bool isDated, double step, DataSource file)
    {
        RequireFewSteps((times[^1] - times[0]) / step, times, isDated, file);
        var slots = new int[times.Length];
        for (int i = 1; i < times.Length; i++)
        {
            // A time that begins a step must not be rounded into the one before.
            slots[i] = (int)((times[i] - times[0]) / step + 1e-9);
        }

        return (new(times[0], step, isDated, InMonths: false), slots);
    }

    /// <summary>Each time must come a whole number of usual steps after the last.</summary>
    private static (RegularClock Clock, int[] Slots) Discover(double[] times, bool isDated, DataSource file)
    {
        (double[] places, bool inMonths) = Places(times, isDated);
        double span = places[^1] - places[0];
        double usualGap = UsualGap(places);
        RequireFewSteps(span / usualGap, times, isDated, file);

        var slots = new int[times.Length];
        for (int i = 1; i < times.Length; i++)
        {
            double steps = (places[i] - places[i - 1]) / usualGap;
            if (IsUneven(steps, inMonths))
            {
                string earlier = RegularClock.Show(times[i - 1], isDated);
                string later = RegularClock.Show(times[i], isDated);
                throw file.Error(
                    $"Its times are uneven: {later} comes {steps:G3} usual steps after {earlier}.",
                    $"Pass step: with a length{InDays(isDated)}, to average the values in each step of that length."
                );
            }

            slots[i] = slots[i - 1] + (int)Math.Round(steps);
        }

        double meanStep = slots[^1] == 0 ? usualGap : span / slots[^1];
        return (new(times[0], meanStep, isDated, inMonths), slots);
    }

    /// <summary>Monthly times are evenly spaced only when they are counted in months.</summary>
    private static (double[] Places, bool InMonths) Places(double[] times, bool isDated)
    {
        bool inMonths = isDated && IsMonthly(times);
        return (inMonths ? Array.ConvertAll(times, MonthNumber) : times, inMonths);
    }

    private static (IEnumerable<double> Steps, bool InMonths) GapsInSteps(double[] times, bool isDated)
    {
        (double[] places, bool inMonths) = Places(times, isDated);
        double usualGap = UsualGap(places);
        return (Gaps(places).Select(gap => gap / usualGap), inMonths);
    }

    private static bool IsUneven(double steps, bool inMonths)
    {
        double tolerance = inMonths ? 0 : Unevenness;
        return steps > 0 && (steps < 0.5 || Math.Abs(steps - Math.Round(steps)) > tolerance);
    }

    private static void RequireFewSteps(double steps, double[] times, bool isDated, DataSource file)
    {
        if (steps < MostSteps)
        {
            return;
        }

        string first = RegularClock.Show(times[0], isDated);
        string last = RegularClock.Show(times[^1], isDated);
        throw file.Error(
            $"Its times, from {first} to {last}, make {steps:G3} steps, and the limit is {MostSteps}.",
            $"Look for a mistyped time, or pass a longer step{InDays(isDated)}."
        );
    }

    private static string InDays(bool isDated) => isDated ? " in days" : "";

    private static double MonthNumber(double seconds) => CalendarTime.MonthNumber(CalendarTime.ToDate(seconds));

    /// <summary>
    /// Monthly values may be dated on the first, the middle or the last day. Values every 30 days are not monthly.
    /// </summary>
    private static bool IsMonthly(double[] times)
    {
        const double UnderAMonth = 27 * CalendarTime.SecondsPerDay;
        if (times[0] == times[^1] || Gaps(times).Any(gap => gap is > 0 and < UnderAMonth))
        {
            return false;
        }

        DateTime[] dates = Array.ConvertAll(times, CalendarTime.ToDate);
        return dates.Max(date => date.Day) - dates.Min(date => date.Day) <= 3;
    }

    /// <summary>
    /// The mean of the shortest gaps that are common: gaps in the record make longer ones, and a stray time a shorter.
    /// </summary>
    private static double UsualGap(double[] places)
    {
        double[] gaps = [.. Gaps(places).Where(gap => gap > 0)];
        if (gaps.Length == 0)
        {
            return 1;
        }

        Array.Sort(gaps);
        double shortGap = gaps[gaps.Length / 10];
        IEnumerable<double> similar = gaps.Where(gap => gap >= 0.8 * shortGap && gap <= 1.2 * shortGap);
        return similar.DefaultIfEmpty(gaps[0]).Average();
    }
}
