using System.Globalization;
using System.Text.RegularExpressions;

namespace UqNotebooks.Data.Reading;

/// <summary>A date as written. Where the text leaves the order of day and month open, the two readings differ, or only one is a date.</summary>
/// <param name="DayFirst">Seconds since the year 1 if the day comes first; NaN if that is no date.</param>
/// <param name="MonthFirst">The same if the month comes first.</param>
/// <param name="ShortYear">Whether the century had to be assumed.</param>
/// <param name="Zoned">Whether an offset from UTC was taken away.</param>
internal readonly partial record struct DateText(
    double DayFirst,
    double MonthFirst,
    bool ShortYear = false,
    bool Zoned = false
)
{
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

    public static DateTime ToDate(double seconds) =>
        DateTime.MinValue.AddMilliseconds(Math.Clamp(Math.Round(seconds * 1000), 0, 315_537_897_599_000));

    /// <summary>Seconds since the year 1, or NaN if there is no such day.</summary>
    public static double Seconds(double year, double month, double day) =>
        year is >= 1 and <= 9999
        && month is >= 1 and <= 12
        && double.IsInteger(year)
        && double.IsInteger(month)
        && double.IsInteger(day)
        && day >= 1
        && day <= DateTime.DaysInMonth((int)year, (int)month)
            ? new DateOnly((int)year, (int)month, (int)day).DayNumber * 86_400.0
            : double.NaN;

    /// <summary>1 to 12 for an English month's name or its first three letters or more; otherwise 0.</summary>
    public static int Month(string word) =>
        word.Length < 3
            ? 0
            : 1
                + Array.FindIndex(Months, name =>
                    name.StartsWith(word.TrimEnd('.'), StringComparison.OrdinalIgnoreCase)
                );

    public static DateText? Parse(string cell)
    {
        if (cell.Length is < 5 or > 60)
        {
            return null;
        }

        if (PlainIso(cell) is { } iso)
        {
            return new(iso, iso);
        }

        Match clock = Clock().Match(cell);
        (double Seconds, bool Zoned)? time = clock.Success ? Time(clock) : (0, false);
        return
            time is var (seconds, zoned)
            && Day(clock.Success ? cell.Remove(clock.Index, clock.Length) : cell, clock.Success) is { } day
            && !(double.IsNaN(day.DayFirst) && double.IsNaN(day.MonthFirst))
            ? new(day.DayFirst + seconds, day.MonthFirst + seconds, day.ShortYear, zoned)
            : null;
    }

    /// <summary>Seconds since midnight, for a cell that holds only a time of day.</summary>
    public static double? TimeOfDay(string cell) =>
        Clock().Match(cell) is { Success: true } clock && clock.Length == cell.Length ? Time(clock)?.Seconds : null;

    /// <summary>A date run together as yyyyMM, yyyyMMdd, and so on to the second. NaN if the digits are no date.</summary>
    public static double Compact(string digits)
    {
        if (digits.Length is not (6 or 8 or 10 or 12 or 14) || digits.AsSpan().ContainsAnyExceptInRange('0', '9'))
        {
            return double.NaN;
        }

        int Part(int start, int absent) => start < digits.Length ? Whole(digits.AsSpan(start, 2)) : absent;
        return
            Whole(digits.AsSpan(0, 4)) is >= 1600 and <= 2400 and int year
            && Part(8, 0) < 24
            && Part(10, 0) < 60
            && Part(12, 0) < 60
            ? Seconds(year, Part(4, 1), Part(6, 1)) + 3600 * Part(8, 0) + 60 * Part(10, 0) + Part(12, 0)
            : double.NaN;
    }

    // The spelling of most large files, read with no regular expression.
    private static double? PlainIso(string cell)
    {
        if (
            cell is not [_, _, _, _, '-', _, _, '-', _, _, ..]
            || !(
                cell.Length == 10
                || cell.AsSpan(10)
                    is [' ' or 'T', _, _, ':', _, _, ':', _, _]
                        or [' ' or 'T', _, _, ':', _, _, ':', _, _, 'Z']
            )
        )
        {
            return null;
        }

        int Part(int start) => start < cell.Length ? Whole(cell.AsSpan(start, 2)) : 0;
        double day = Seconds(Whole(cell.AsSpan(0, 4)), Part(5), Part(8));
        return
            !double.IsNaN(day)
            && (Part(11), Part(14), Part(17))
                is (>= 0 and < 24 and int hour, >= 0 and < 60 and int minute, >= 0 and < 60 and int second)
            ? day + 3600 * hour + 60 * minute + second
            : null;
    }

    private static int Whole(ReadOnlySpan<char> digits) =>
        int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int value) ? value : -1;

    private static (double Seconds, bool Zoned)? Time(Match clock)
    {
        double Part(string name) =>
            clock.Groups[name].Success
                ? double.Parse(clock.Groups[name].Value.Replace(',', '.'), CultureInfo.InvariantCulture)
                : 0;
        string half = clock.Groups["half"].Value;
        double hour = half == "" ? Part("h") : Part("h") % 12 + (half is "p" or "P" ? 12 : 0);
        double offset = (clock.Groups["sign"].Value == "-" ? -60 : 60) * (60 * Part("zh") + Part("zm"));
        return Part("h") <= (half == "" ? 24 : 12) && Part("m") < 60 && Part("s") < 61
            ? (3600 * hour + 60 * Part("m") + Part("s") - offset, offset != 0)
            : null;
    }

    private static DateText? Day(string text, bool hasClock)
    {
        if (!DateLetters().IsMatch(text) || (!hasClock && Cells.IsNumber(text)))
        {
            return null;
        }

        string[] parts =
        [
            .. Part()
                .Matches(text)
                .Select(match => match.Value)
                .Where(part =>
                    part is not ("st" or "nd" or "rd" or "th")
                    && !(
                        part.Length >= 3
                        && Weekdays.Any(name => name.StartsWith(part, StringComparison.OrdinalIgnoreCase))
                    )
                ),
        ];
        string[] numbers = [.. parts.Where(part => char.IsAsciiDigit(part[0]))],
            words = [.. parts.Where(part => !char.IsAsciiDigit(part[0]))];
        if (words.Length == 0 && text.Trim().AsSpan().ContainsAny(" \t,"))
        {
            // Numbers with only blanks or commas between them are cells of their own.
            return null;
        }

        int month = words is [string word] ? Month(word) : 0;
        static int Year(string digits) =>
            digits.Length == 2 ? Whole(digits) + (Whole(digits) < 50 ? 2000 : 1900) : Whole(digits);
        static DateText Known(string year, int month, int day) =>
            new(Seconds(Year(year), month, day), Seconds(Year(year), month, day), year.Length == 2);
        return (numbers, words) switch
        {
            ([{ Length: 8 } digits], []) => new(Compact(digits), Compact(digits)),
            ([{ Length: 4 } y, { Length: <= 2 } m, { Length: <= 2 } d], []) => Known(y, Whole(m), Whole(d)),
            ([{ Length: <= 2 } a, { Length: <= 2 } b, { Length: 2 or 4 } y], []) => new(
                Seconds(Year(y), Whole(b), Whole(a)),
                Seconds(Year(y), Whole(a), Whole(b)),
                y.Length == 2
            ),
            ([{ Length: 4 } y, { Length: <= 2 } m], [] or ["M" or "m"]) => Known(y, Whole(m), 1),
            ([{ Length: <= 2 } m, { Length: 4 } y], []) => Known(y, Whole(m), 1),
            ([{ Length: 4 } y, { Length: 1 } q], ["Q" or "q"]) => Known(y, 3 * Whole(q) - 2, 1),
            ([{ Length: 1 } q, { Length: 4 } y], ["Q" or "q"]) => Known(y, 3 * Whole(q) - 2, 1),
            ([{ Length: 4 } y, { Length: <= 2 } d], [_]) => Known(y, month, Whole(d)),
            ([{ Length: <= 2 } d, { Length: 2 or 4 } y], [_]) => Known(y, month, Whole(d)),
            ([{ Length: 2 or 4 } y], [_]) => Known(y, month, 1),
            _ => null,
        };
    }

    [GeneratedRegex(
        @"(?:(?:(?<=[0-9])T|(?<![0-9:]))(?<h>[0-9]{1,2}):(?<m>[0-9]{2})(?::(?<s>[0-9]{2}(?:[.,][0-9]+)?))?|(?<=[0-9])T(?<h>[0-9]{2})(?<m>[0-9]{2})?(?<s>[0-9]{2})?)"
            + @"(?:\s*(?<half>[ap])\.?m\.?)?(?:\s*(?:Z|UTC|GMT))?(?:\s*(?<sign>[-+])(?<zh>[0-9]{2}):?(?<zm>[0-9]{2})?)?",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Clock();

    // A comma may stand only before a blank, as in "May 1, 2020": 2020,5,1 is three cells.
    [GeneratedRegex(@"^[0-9A-Za-z\s](?:[0-9A-Za-z./\s-]|,(?=\s))*$")]
    private static partial Regex DateLetters();

    [GeneratedRegex("[0-9]+|[A-Za-z]+")]
    private static partial Regex Part();
}
