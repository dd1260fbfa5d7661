namespace UqNotebooks.Data.Reading;

/// <summary>
/// Year, month, day, hour, minute and second in columns of their own, as far down that list as the table goes.
/// </summary>
internal static class DateParts
{
    private static readonly Part[] Parts =
    [
        new(Role.Year, 1, 9999),
        new(Role.Month, 1, 12),
        new(Role.Day, 1, 31),
        new(Role.Hour, 0, 24),
        new(Role.Minute, 0, 59),
        new(Role.Second, 0, 60),
    ];

    /// <summary>The parts among the free columns, or null if there is not even a year.</summary>
    public static TimeColumns? Find(TextTable table, int[] free)
    {
        var found = new List<int>();
        foreach (Part part in Parts)
        {
            int column = table.HasHeadings ? ByHeading(table, free, part, found) : ByPlace(table, free, part, found);
            if (column < 0)
            {
                break;
            }

            found.Add(column);
        }

        if (found.Count == 0)
        {
            return null;
        }

        if (found is [int year] && table.WithRole(Role.DayOfYear) is [int dayOfYear])
        {
            return new([year, dayOfYear], IsDated: true, cells => ReadDayOfYear(cells[year], cells[dayOfYear]));
        }

        int[] columns = [.. found];
        return new(columns, IsDated: true, cells => Read(cells, columns));
    }

    /// <summary>The column whose heading names a part, and whose values suit it; or −1.</summary>
    private static int ByHeading(TextTable table, int[] free, Part part, List<int> found)
    {
        // MM is taken for the month, but after the hour it is the minute.
        bool IsNamed(int column) =>
            table.Roles[column] == part.Role
            || (part.Role == Role.Minute && table.Roles[column] == Role.Month && column > found[^1]);

        bool IsInRangeOrMonth(string cell) =>
            Cells.NumberUpTo(cell, part.Most) is not null || CalendarTime.Month(cell) > 0;

        // A "year" may be a decimal year and a "min" a minimum, so every value of those must suit.
        bool Suits(int column) =>
            part.Role is Role.Year or Role.Minute
                ? table.HoldsWholeNumbers(column, part.Least, part.Most)
                : table.Mostly(column, IsInRangeOrMonth);

        return free.FirstOrDefault(column => IsNamed(column) && Suits(column), -1);
    }

    /// <summary>The next free column, if it suits a part; or −1. The last column is left for the values.</summary>
    private static int ByPlace(TextTable table, int[] free, Part part, List<int> found)
    {
        if (found.Count >= free.Length - 1)
        {
            return -1;
        }

        // With no headings, a next part is needed only while the parts so far repeat.
        int column = free[found.Count];
        bool isLikely = part.Role == Role.Year ? table.HoldsWholeNumbers(column, 1600, 2400) : Repeat(table, found);
        return isLikely && table.HoldsWholeNumbers(column, part.Least, part.Most) ? column : -1;
    }

    private static bool Repeat(TextTable table, List<int> columns)
    {
        string PartsOf(string[] cells) => string.Join(' ', columns.Select(i => cells[i]));
        int distinct = table.Sample.DistinctBy(PartsOf).Count();
        return 2 * distinct <= table.Sample.Length + 1;
    }

    private static DateText? ReadDayOfYear(string year, string dayOfYear)
    {
        double newYear = CalendarTime.Seconds(Cells.NumberUpTo(year, 9999) ?? 0, 1, 1);
        double? daysSince = Cells.NumberUpTo(dayOfYear, 367) - 1;
        return DateText.Exactly(newYear + daysSince * CalendarTime.SecondsPerDay);
    }

    private static DateText? Read(string[] cells, int[] columns)
    {
        // A part that the table does not have takes its least value.
        double? Value(int i) => i < columns.Length ? Parts[i].Read(cells[columns[i]]) : Parts[i].Least;

        double midnight = CalendarTime.Seconds(year: Value(0) ?? 0, month: Value(1) ?? 0, day: Value(2) ?? 0);
        double? hour = Value(3);
        double? minute = Value(4);
        double? second = Value(5);
        return DateText.Exactly(midnight + 3600 * hour + 60 * minute + second);
    }

    /// <summary>A part of a date, and the range of its values.</summary>
    private sealed record Part(Role Role, int Least, int Most)
    {
        public double? Read(string cell)
        {
            double? number = Cells.NumberUpTo(cell, Most);
            return number is null && Role == Role.Month ? CalendarTime.Month(cell) : number;
        }
    }
}
