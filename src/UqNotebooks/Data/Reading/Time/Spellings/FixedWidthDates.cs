using System.Globalization;

namespace UqNotebooks.Data.Reading;

/// <summary>Dates in which every digit has a fixed place, such as 20200130 and 2020-01-30.</summary>
internal static class FixedWidthDates
{
    /// <summary>A date run together as yyyyMM, yyyyMMdd, and so on to the second. NaN if it is no date.</summary>
    public static double Compact(string digits)
    {
        if (digits.Length is not (6 or 8 or 10 or 12 or 14) || digits.AsSpan().ContainsAnyExceptInRange('0', '9'))
        {
            return double.NaN;
        }

        int year = Whole(digits.AsSpan(0, 4));
        int month = TwoDigits(digits, 4, absent: 1);
        int day = TwoDigits(digits, 6, absent: 1);
        int hour = TwoDigits(digits, 8);
        int minute = TwoDigits(digits, 10);
        int second = TwoDigits(digits, 12);
        if (year is < 1600 or > 2400 || !IsTimeOfDay(hour, minute, second))
        {
            return double.NaN;
        }

        return CalendarTime.Seconds(year, month, day) + 3600 * hour + 60 * minute + second;
    }

    /// <summary>
    /// yyyy-MM-dd, perhaps with HH:mm:ss, or else null. It is the spelling of most large files, so it is read with no
    /// regular expression.
    /// </summary>
    public static double? PlainIso(string cell)
    {
        if (!HasIsoPunctuation(cell))
        {
            return null;
        }

        int year = Whole(cell.AsSpan(0, 4));
        int month = TwoDigits(cell, 5);
        int day = TwoDigits(cell, 8);
        int hour = TwoDigits(cell, 11);
        int minute = TwoDigits(cell, 14);
        int second = TwoDigits(cell, 17);
        double midnight = CalendarTime.Seconds(year, month, day);
        if (double.IsNaN(midnight) || !IsTimeOfDay(hour, minute, second))
        {
            return null;
        }

        return midnight + 3600 * hour + 60 * minute + second;
    }

    /// <summary>The number that some digits spell, or −1 if they are not all digits.</summary>
    public static int Whole(ReadOnlySpan<char> digits) =>
        int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int value) ? value : -1;

    private static bool HasIsoPunctuation(string cell)
    {
        // 2020-01-30T12:00:00Z
        // 0   4  7  10 13 16 19
        bool hasDate = cell.Length >= 10 && cell[4] == '-' && cell[7] == '-';
        if (!hasDate || cell.Length == 10)
        {
            return hasDate;
        }

        bool endsAfterSeconds = cell.Length == 19 || (cell.Length == 20 && cell[19] == 'Z');
        return endsAfterSeconds && cell[10] is ' ' or 'T' && cell[13] == ':' && cell[16] == ':';
    }

    private static int TwoDigits(string text, int start, int absent = 0) =>
        start < text.Length ? Whole(text.AsSpan(start, 2)) : absent;

    private static bool IsTimeOfDay(int hour, int minute, int second) =>
        hour is >= 0 and < 24 && minute is >= 0 and < 60 && second is >= 0 and < 60;
}
