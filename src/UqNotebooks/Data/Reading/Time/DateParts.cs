namespace UqNotebooks.Data.Reading;

/// <summary>
/// Year, month, day, hour, minute and second in columns of their own, as far down that list as the table goes. The
/// day of the year may stand for the month and the day.
/// </summary>
internal static class DateParts
{
    private static readonly Part Year = new(Role.Year, 1, 9999);
    private static readonly Part ShortYear = new(Role.Year, 0, 99);
    private static readonly Part Month = new(Role.Month, 1, 12);
    private static readonly Part Day = new(Role.Day, 1, 31);
    private static readonly Part DayOfYear = new(Role.DayOfYear, 1, 367);
    private static readonly Part Hour = new(Role.Hour, 0, 24);
    private static readonly Part Minute = new(Role.Minute, 0, 59);
    private static readonly Part Second = new(Role.Second, 0, 60);

    /// <summary>The parts among the free columns, or null if there is not even a year.</summary>
    public static TimeColumns? Find(TextTable table, int[] free)
    {
        var parts = new List<Part>();
        var found = new List<int>();
        bool TryAdd(Part part, int column)
        {
            if (column >= 0)
            {
                parts.Add(part);
                found.Add(column);
            }

            return column >= 0;
        }

        bool TryFind(Part part) =>
            TryAdd(part, table.HasHeadings ? ByHeading(table, free, part, found) : ByPlace(table, free, part, found));

        int shortYear = free.FirstOrDefault(column => HoldsShortYears(table, column), -1);
        if (!TryAdd(ShortYear, shortYear) && !TryFind(Year))
        {
            return null;
        }

        bool hasDay = TryFind(Month) ? TryFind(Day) : TryFind(DayOfYear);

        // Day 354.25 has its time of day already.
        bool lacksClock = hasDay && !HoldsFractions(table, found[^1]);
        bool hasHour = lacksClock && TryFind(Hour);
        if (hasHour && !HoldsFractions(table, found[^1]) && TryFind(Minute))
        {
            TryFind(Second);
        }

        var dates = new TimeColumns([.. found], IsDated: true, cells => Read(cells, parts, found));
        ClockColumn? clock = lacksClock && !hasHour ? ClockColumn.Among(table, ClocksAmong(table, free)) : null;
        return clock?.AddTo(dates) ?? dates;
    }

    private static bool HoldsFractions(TextTable table, int column) =>
        table.Present(column).Any(cell => Cells.NumberUpTo(cell, DayOfYear.Most) % 1 > 0);

    /// <summary>A daily record may give the time of each day's peak, which is no part of the day's own time.</summary>
    private static IEnumerable<int> ClocksAmong(TextTable table, int[] free) =>
        free.Where(column => Headings.WordsOf(table.Names[column]) is ["TIME" or "HHMM" or "HOUR"]);

    /// <summary>A model's years may run from 1 to 99, so only the heading YY or a year 00 shows two digits.</summary>
    private static bool HoldsShortYears(TextTable table, int column)
    {
        if (table.Roles[column] != Role.Year || !table.HoldsWholeNumbers(column, 0, 99))
        {
            return false;
        }

        return Headings.Match(table.Names[column], "YY") || table.Present(column).Contains("00");
    }

    /// <summary>The column whose heading names a part, and whose values suit it; or −1.</summary>
    private static int ByHeading(TextTable table, int[] free, Part part, List<int> found)
    {
        bool IsNamed(int column) =>
            (part.Role, table.Roles[column]) switch
            {
                // MM is taken for the month, but after the hour it is the minute.
                (Role.Minute, Role.Month) => column > found[^1],

                // With no month, a day is that of the year. In a yearly record it is only the day of some event.
                (Role.DayOfYear, Role.Day) => !table.Roles.Contains(Role.Month) && Repeat(table, found),
                (Role wanted, Role named) => wanted == named,
            };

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

    private static DateText? Read(string[] cells, List<Part> parts, List<int> columns)
    {
        // A part that the table does not have takes its least value.
        double? Value(Part part)
        {
            int place = parts.IndexOf(part);
            return place < 0 ? part.Least : part.Read(cells[columns[place]]);
        }

        bool hasShortYear = parts[0] == ShortYear;
        double writtenYear = Value(parts[0]) ?? double.NaN;
        double year = hasShortYear ? CalendarTime.FullYear(writtenYear) : writtenYear;
        double midnight = CalendarTime.Seconds(year, month: Value(Month) ?? 0, day: Value(Day) ?? 0);
        double? daysSince = Value(DayOfYear) - 1;
        double? timeOfDay = 3600 * Value(Hour) + 60 * Value(Minute) + Value(Second);
        DateText? date = DateText.Exactly(midnight + daysSince * CalendarTime.SecondsPerDay + timeOfDay);
        return date is { } known ? known with { ShortYear = hasShortYear } : null;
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
