namespace UqNotebooks.Data.Reading;

/// <summary>Evenly spaced times.</summary>
/// <param name="First">The first time: a number, or seconds since the year 1 if dated.</param>
/// <param name="Step">In the same units, or in months if <paramref name="InMonths"/>.</param>
/// <param name="IsDated">Whether the times are dates.</param>
/// <param name="InMonths">Whether the steps are calendar months, which differ in length.</param>
internal sealed record RegularClock(double First, double Step, bool IsDated, bool InMonths)
{
    public const int MostSteps = 50_000_000;

    /// <summary>The clock that sorted times keep, and the step on it of each.</summary>
    /// <param name="times">In increasing order, perhaps with repeats.</param>
    /// <param name="isDated">Whether they are seconds since the year 1.</param>
    /// <param name="step">A step to impose, in days if dated.</param>
    /// <param name="file">For messages.</param>
    public static (RegularClock Clock, int[] Slots) Fit(double[] times, bool isDated, double? step, TextFile file)
    {
        bool inMonths = isDated && step is null && IsMonthly(times);
        double[] places = inMonths ? Array.ConvertAll(times, time => MonthNumber(DateText.ToDate(time))) : times;
        double unit = step * (isDated ? 86_400 : 1) ?? UsualGap(places);
        if (!((places[^1] - places[0]) / unit < MostSteps))
        {
            throw file.Error(
                $"Its times, from {Show(times[0], isDated)} to {Show(times[^1], isDated)}, make {(places[^1] - places[0]) / unit:G3} steps, and the limit is {MostSteps}. Look for a mistyped time, or pass a longer step{(isDated ? " in days" : "")}."
            );
        }

        var slots = new int[times.Length];
        for (int i = 1; i < times.Length; i++)
        {
            // Decimal years and a logger's clock are only nearly even.
            double steps = (places[i] - places[i - 1]) / unit;
            slots[i] = step is null
                ? slots[i - 1] + (int)Math.Round(steps)
                : (int)((places[i] - places[0]) / unit + 1e-9);
            if (
                step is null
                && steps > 0
                && (steps < 0.5 || Math.Abs(steps - Math.Round(steps)) > (inMonths ? 0 : 0.15))
            )
            {
                throw file.Error(
                    $"Its times are uneven: {Show(times[i], isDated)} comes {steps:G3} usual steps after {Show(times[i - 1], isDated)}. Pass step: with a length{(isDated ? " in days" : "")}, to average the values in each step of that length."
                );
            }
        }

        return (
            new(
                times[0],
                step is not null || slots[^1] == 0 ? unit : (places[^1] - places[0]) / slots[^1],
                isDated,
                inMonths
            ),
            slots
        );
    }

    public static string Show(double time, bool isDated) =>
        isDated ? Show(DateText.ToDate(time)) : FormattableString.Invariant($"{time:G10}");

    public static string Show(DateTime date) =>
        date.ToString(
            date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss.FFF",
            System.Globalization.CultureInfo.InvariantCulture
        );

    public static double MonthNumber(DateTime date) => 12 * date.Year + date.Month - 1;

    public DateTime DateAt(int slot) =>
        InMonths ? DateText.ToDate(First).AddMonths((int)Step * slot) : DateText.ToDate(First + Step * slot);

    public RegularClock From(int slot) =>
        this with
        {
            First = InMonths ? (DateAt(slot) - DateTime.MinValue).TotalSeconds : First + Step * slot,
        };

    /// <summary>Monthly values may be dated on the first, the middle or the last day. Values every 30 days are not monthly.</summary>
    private static bool IsMonthly(double[] times)
    {
        if (times[0] == times[^1] || times.Zip(times.Skip(1), (a, b) => b - a).Any(gap => gap is > 0 and < 27 * 86_400))
        {
            return false;
        }

        DateTime[] dates = Array.ConvertAll(times, DateText.ToDate);
        return dates.Max(date => date.Day) - dates.Min(date => date.Day) <= 3;
    }

    /// <summary>The mean of the shortest gaps that are common: gaps in the record make longer ones, and a stray time a shorter.</summary>
    private static double UsualGap(double[] places)
    {
        double[] gaps = [.. places.Zip(places.Skip(1), (a, b) => b - a).Where(gap => gap > 0)];
        Array.Sort(gaps);
        return gaps.Length == 0
            ? 1
            : gaps.Where(gap => gap >= 0.8 * gaps[gaps.Length / 10] && gap <= 1.2 * gaps[gaps.Length / 10])
                .DefaultIfEmpty(gaps[0])
                .Average();
    }
}
