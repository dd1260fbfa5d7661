using System.Globalization;

namespace UqNotebooks.Data.Reading;

/// <summary>Dates that look like numbers, as 20200130 does. It takes a whole column to tell the two apart.</summary>
internal static class NumberDates
{
    /// <summary>What reads the dates in the time's column, or null if it holds no such dates.</summary>
    public static Func<string, DateText?>? ReaderOf(TextTable table, int column)
    {
        string[] cells = table.Present(column);
        if (AllRead(cells, RunTogether))
        {
            return RunTogether;
        }

        // Decimal years would go on beyond .12.
        if (AllRead(cells, YearPointMonth) && Dates(cells, YearPointMonth).DistinctBy(date => date.Month).Count() == 12)
        {
            return YearPointMonth;
        }

        // A plain count would not leap at the new year.
        if (AllRead(cells, YearAndDay) && Dates(cells, YearAndDay).Any(date => date.DayOfYear > 300))
        {
            return YearAndDay;
        }

        return Headings.PromisesDates(table.Names[column]) && AllRead(cells, WithShortYear) ? WithShortYear : null;
    }

    /// <summary>Whether a column that is not named like a time holds dates such as 20200130 all the same.</summary>
    public static bool Fill(TextTable table, int column)
    {
        string[] cells = table.Present(column);
        if (!AllRead(cells, RunTogether))
        {
            return false;
        }

        // A station's number may look like a date, and storms are numbered 202001, 202002 and so on.
        int distinct = cells.Distinct().Count();
        bool namesDays = Digits(cells.FirstOrDefault("")).Length >= 8;
        return distinct >= 3 && (namesDays || 2 * distinct > cells.Length);
    }

    private static bool AllRead(string[] cells, Func<string, DateText?> read) =>
        cells.All(cell => read(cell) is not null);

    private static IEnumerable<DateTime> Dates(string[] cells, Func<string, DateText?> read) =>
        cells.Select(cell => CalendarTime.ToDate(read(cell)!.Value.DayFirst));

    /// <summary>202001, 20200130, and so on to the second.</summary>
    private static DateText? RunTogether(string cell) => DateText.Exactly(FixedWidthDates.Compact(Digits(cell)));

    /// <summary>2020.01 to 2020.12.</summary>
    private static DateText? YearPointMonth(string cell)
    {
        string digits = Digits(cell, scale: 100);
        return digits.Length == 6 ? RunTogether(digits) : null;
    }

    /// <summary>2020001 to 2020366.</summary>
    private static DateText? YearAndDay(string cell)
    {
        string digits = Digits(cell);
        if (digits.Length != 7)
        {
            return null;
        }

        double newYear = FixedWidthDates.Compact(digits[..4] + "01");
        int day = FixedWidthDates.Whole(digits.AsSpan(4));
        return day is >= 1 and <= 366 ? DateText.Exactly(newYear + (day - 1) * CalendarTime.SecondsPerDay) : null;
    }

    /// <summary>200130, 300120 or 013020.</summary>
    private static DateText? WithShortYear(string cell)
    {
        if (cell.Length != 6 || !cell.All(char.IsAsciiDigit))
        {
            return null;
        }

        DateText date = DaySpellings.InAnyOrder(cell[..2], cell[2..4], cell[4..]);
        return date.IsDate ? date : null;
    }

    /// <summary>The digits of a whole number, even if written as 202001.0 or 2.02001e+05. Empty for all else.</summary>
    private static string Digits(string cell, int scale = 1)
    {
        if (scale == 1 && !cell.AsSpan().ContainsAnyExceptInRange('0', '9'))
        {
            return cell;
        }

        // As a decimal, 2020.07 times 100 is exactly whole.
        const double TooLong = 1e15;
        decimal value = (decimal)(Cells.NumberUpTo(cell, TooLong) ?? 0) * scale;
        bool isWhole = value > 0 && decimal.IsInteger(value);
        return isWhole ? value.ToString("F0", CultureInfo.InvariantCulture) : "";
    }
}
