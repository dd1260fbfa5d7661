namespace UqNotebooks.Data.Reading;

/// <summary>
/// One of CF's calendars, which numbers its days. In those of the real world, day 0 is the first of January of the year
/// 1 in the Gregorian calendar, as for <see cref="DateTime"/>.
/// </summary>
internal sealed class CfCalendar
{
    private const long FirstGregorianDay = 577_735;
    private static readonly (int, int, int) FirstGregorianDate = (1582, 10, 15);
    private static readonly int[] DaysBeforeMonth = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334];

    private readonly Rule _rule;

    private CfCalendar(string name, Rule rule)
    {
        Name = name;
        _rule = rule;
    }

    private enum Rule
    {
        JulianThenGregorian,
        Gregorian,
        Julian,
        NoLeap,
        AllLeap,
        ThirtyDayMonths,
    }

    public string Name { get; }

    /// <summary>Historians go from 1 BC to AD 1, and programs differ on what a year 0 would mean there.</summary>
    public bool HasYearZero => _rule is not (Rule.JulianThenGregorian or Rule.Julian);

    /// <summary>The calendar of a variable of times.</summary>
    public static CfCalendar Of(CdfVariable time)
    {
        string name = time.Text("calendar") is { Length: > 0 } given ? given : "standard";
        Rule rule = name.ToLowerInvariant() switch
        {
            "standard" or "gregorian" or "utc" => Rule.JulianThenGregorian,
            "proleptic_gregorian" => Rule.Gregorian,
            "julian" => Rule.Julian,
            "noleap" or "no_leap" or "365_day" or "365" => Rule.NoLeap,
            "all_leap" or "366_day" or "366" => Rule.AllLeap,
            "360_day" or "360" => Rule.ThirtyDayMonths,
            _ => throw time.File.Error(
                $"{time} is in the calendar {TextFile.Quote(name)}, which cannot be read.",
                $"Convert it to standard, proleptic_gregorian, julian, noleap, all_leap or 360_day."
            ),
        };
        return new(name, rule);
    }

    /// <summary>Whether this calendar agrees with <see cref="DateTime"/> from a day onwards.</summary>
    public bool IsGregorianFrom(double day) =>
        _rule == Rule.Gregorian || (_rule == Rule.JulianThenGregorian && day >= FirstGregorianDay);

    public long DayNumber(int year, int month, int day)
    {
        if (_rule == Rule.ThirtyDayMonths)
        {
            return 360 * (year - 1L) + 30 * (month - 1) + day - 1;
        }

        // A year's leap day counts once its February is over.
        double februaries = month > 2 ? year : year - 1;
        bool isBeforeReform = _rule == Rule.JulianThenGregorian && (year, month, day).CompareTo(FirstGregorianDate) < 0;
        double leapDays = (isBeforeReform ? Rule.Julian : _rule) switch
        {
            Rule.NoLeap => 0,
            Rule.AllLeap => februaries,

            // The Julian year 1 began two days before the Gregorian.
            Rule.Julian => Math.Floor(februaries / 4) - 2,
            _ => Math.Floor(februaries / 4) - Math.Floor(februaries / 100) + Math.Floor(februaries / 400),
        };
        return 365 * (year - 1L) + (long)leapDays + DaysBeforeMonth[month - 1] + day - 1;
    }

    /// <summary>The number of the first day of a month, where January of the year y is month 12 y.</summary>
    public long FirstDayOf(int monthNumber)
    {
        int year = (int)Math.Floor(monthNumber / 12.0);
        return DayNumber(year, monthNumber - 12 * year + 1, day: 1);
    }

    /// <summary>The month that holds a day, numbered as for <see cref="FirstDayOf"/>.</summary>
    public int MonthOf(double day)
    {
        double meanMonth = FirstDayOf(12 * 4001) / (12 * 4000.0);
        int month = 12 + (int)(day / meanMonth);
        while (FirstDayOf(month) > day)
        {
            month--;
        }

        while (FirstDayOf(month + 1) <= day)
        {
            month++;
        }

        return month;
    }
}
