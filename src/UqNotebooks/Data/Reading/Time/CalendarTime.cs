namespace UqNotebooks.Data.Reading;

/// <summary>The calendar. While a file is read, a date is a number: the seconds since the year 1 began.</summary>
internal static class CalendarTime
{
    public const double SecondsPerDay = 86_400;

    /// <summary>The last second of the year 9999, in milliseconds.</summary>
    private const double LastMillisecond = 315_537_897_599_000;

    private static readonly string[] Months =
    [
        "january",
        "february",
        "march",
        "april",
        "may",
        "june",
        "july",
        "august",
        "september",
        "october",
        "november",
        "december",
    ];
    private static readonly string[] Weekdays =
    [
        "monday",
        "tuesday",
        "wednesday",
        "thursday",
        "friday",
        "saturday",
        "sunday",
    ];

    public static DateTime ToDate(double seconds)
    {
        double milliseconds = Math.Clamp(Math.Round(seconds * 1000), 0, LastMillisecond);
        return DateTime.MinValue.AddMilliseconds(milliseconds);
    }

    /// <summary>Seconds since the year 1, or NaN if there is no such day.</summary>
    public static double Seconds(double year, double month, double day)
    {
        bool areWhole = double.IsInteger(year) && double.IsInteger(month) && double.IsInteger(day);
        bool monthExists = areWhole && year is >= 1 and <= 9999 && month is >= 1 and <= 12;
        bool dayExists = monthExists && day >= 1 && day <= DateTime.DaysInMonth((int)year, (int)month);
        if (!dayExists)
        {
            return double.NaN;
        }

        return new DateOnly((int)year, (int)month, (int)day).DayNumber * SecondsPerDay;
    }

    /// <summary>Years of two digits run from 1950 to 2049.</summary>
    public static double FullYear(double shortYear) => shortYear < 50 ? 2000 + shortYear : 1900 + shortYear;

    /// <summary>A count of months, in which January 1950 is 12 × 1950.</summary>
    public static double MonthNumber(DateTime date) => 12 * date.Year + date.Month - 1;

    /// <summary>1 to 12 for an English month's name or its first three letters or more; otherwise 0.</summary>
    public static int Month(string word)
    {
        string start = word.TrimEnd('.');
        if (start.Length < 3)
        {
            return 0;
        }

        return 1 + Array.FindIndex(Months, name => name.StartsWith(start, StringComparison.OrdinalIgnoreCase));
    }

    /// <summary>Whether a word is an English weekday's name, or its first three letters or more.</summary>
    public static bool IsWeekday(string word) =>
        word.Length >= 3 && Weekdays.Any(name => name.StartsWith(word, StringComparison.OrdinalIgnoreCase));
}
