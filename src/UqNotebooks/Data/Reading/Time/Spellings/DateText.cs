using System.Text.RegularExpressions;

namespace UqNotebooks.Data.Reading;

/// <summary>
/// A date as written. Where the text leaves the order of year, month and day open, the readings differ, or only some
/// are dates.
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

    /// <summary>The same if the year comes first, then the month and the day.</summary>
    public double YearFirst { get; init; } = DayFirst == MonthFirst ? DayFirst : double.NaN;

    /// <summary>Whether any of the readings is in the calendar.</summary>
    public bool IsDate => !double.IsNaN(DayFirst) || !double.IsNaN(MonthFirst) || !double.IsNaN(YearFirst);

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

    /// <summary>Every reading, some seconds later.</summary>
    public DateText Plus(double seconds) =>
        this with
        {
            DayFirst = DayFirst + seconds,
            MonthFirst = MonthFirst + seconds,
            YearFirst = YearFirst + seconds,
        };

    /// <summary>A day that is in the calendar, read one way or another.</summary>
    private static DateText? Day(string text, bool hasClock) =>
        DaySpellings.Read(text, hasClock) is { IsDate: true } day ? day : null;
}
