using System.Text.RegularExpressions;

namespace UqNotebooks.Data.Reading;

/// <summary>
/// A date as written. Where the text leaves the order of day and month open, the two readings differ, or only one is
/// a date.
/// </summary>
/// <param name="DayFirst">Seconds since the year 1 if the day comes first; NaN if that is no date.</param>
/// <param name="MonthFirst">The same if the month comes first.</param>
/// <param name="ShortYear">Whether the century had to be assumed.</param>
/// <param name="Zoned">Whether an offset from UTC was taken away.</param>
internal readonly record struct DateText(double DayFirst, double MonthFirst, bool ShortYear = false, bool Zoned = false)
{
    /// <summary>A time that can be read in only one way.</summary>
    public DateText(double time)
        : this(time, time) { }

    /// <summary>A time that can be read in only one way, or null for null and NaN.</summary>
    public static DateText? Exactly(double? time) => time is { } known && !double.IsNaN(known) ? new(known) : null;

    /// <summary>A day, perhaps with a time of day. Null if the cell is anything else.</summary>
    public static DateText? Parse(string cell)
    {
        if (cell.Length is < 5 or > 60)
        {
            return null;
        }

        if (FixedWidthDates.PlainIso(cell) is { } iso)
        {
            return new(iso);
        }

        Match clock = ClockText.FindIn(cell);
        if (!clock.Success)
        {
            return Day(cell, hasClock: false);
        }

        if (ClockText.Read(clock) is not { } time)
        {
            return null;
        }

        string withoutClock = cell.Remove(clock.Index, clock.Length);
        if (Day(withoutClock, hasClock: true) is not { } day)
        {
            return null;
        }

        return day.Plus(time.Seconds) with
        {
            Zoned = time.Zoned,
        };
    }

    /// <summary>Both readings, some seconds later.</summary>
    public DateText Plus(double seconds) => new(DayFirst + seconds, MonthFirst + seconds, ShortYear, Zoned);

    /// <summary>A day that is in the calendar, read one way or the other.</summary>
    private static DateText? Day(string text, bool hasClock)
    {
        if (DaySpellings.Read(text, hasClock) is not { } day)
        {
            return null;
        }

        return double.IsNaN(day.DayFirst) && double.IsNaN(day.MonthFirst) ? null : day;
    }
}
