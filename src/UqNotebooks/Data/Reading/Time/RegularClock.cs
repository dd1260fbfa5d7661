using System.Globalization;

namespace UqNotebooks.Data.Reading;

/// <summary>Evenly spaced times. A slot is a place among them, counted from 0.</summary>
/// <param name="First">The first time: a number, or seconds since the year 1 if dated.</param>
/// <param name="Step">In the same units, or in months if <paramref name="InMonths"/>.</param>
/// <param name="IsDated">Whether the times are dates.</param>
/// <param name="InMonths">Whether the steps are calendar months, which differ in length.</param>
internal sealed record RegularClock(double First, double Step, bool IsDated, bool InMonths)
{
    public static string Show(double time, bool isDated) =>
        isDated ? Show(CalendarTime.ToDate(time)) : FormattableString.Invariant($"{time:G10}");

    public static string Show(DateTime date)
    {
        string format = date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss.FFF";
        return date.ToString(format, CultureInfo.InvariantCulture);
    }

    public DateTime DateAt(int slot) =>
        InMonths ? CalendarTime.ToDate(First).AddMonths((int)Step * slot) : CalendarTime.ToDate(First + Step * slot);

    /// <summary>The same clock, started at a later slot.</summary>
    public RegularClock From(int slot)
    {
        double first = InMonths ? (DateAt(slot) - DateTime.MinValue).TotalSeconds : First + Step * slot;
        return this with { First = first };
    }
}
