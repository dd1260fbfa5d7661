namespace UqNotebooks.Data.Reading;

/// <summary>Finds a table's time.</summary>
internal static class TimeFinder
{
    /// <summary>A column of dates is preferred, then a date in parts, and then a column of numbers.</summary>
    /// <param name="table">The table.</param>
    /// <param name="chosen">The column that the user named, if any.</param>
    /// <param name="taken">Columns known to hold something else.</param>
    /// <returns>Null if the table has no time.</returns>
    public static TimeColumns? Find(TextTable table, Column? chosen, int[] taken)
    {
        int[] free = [.. table.Columns.Except(taken)];
        if (chosen is not null)
        {
            return FromChosen(table, table.Find(chosen, "time"), free);
        }

        int[] dated = [.. free.Where(i => table.Mostly(i, Cells.IsDate))];
        if (dated.Length == 0 && DateParts.Find(table, free) is { } parts)
        {
            return parts;
        }

        int[] found = dated.Length > 0 ? dated : TimesInNumbers(table, free);
        if (found.Length > 1)
        {
            found = WithoutClocks(table, found);
        }

        if (found.Length > 1)
        {
            throw table.File.Error(
                $"Several columns could be the time: {table.List(found)}.",
                $"Pass time: with the name or position of one."
            );
        }

        return found.Length == 1 ? FromOne(table, found[0], free) : null;
    }

    /// <summary>The numbers or the dates in a column. A free column may add the time of day to the dates.</summary>
    public static TimeColumns FromOne(TextTable table, int column, int[] free)
    {
        if (table.Mostly(column, Cells.IsTimeOfDay))
        {
            throw table.File.Error(
                $"The time in {table.Describe(column)} has no date.",
                $"Add a column of dates, or give the time as a number."
            );
        }

        Func<string, DateText?>? readNumberAsDate = NumberDates.ReaderOf(table, column);
        if (readNumberAsDate is null && table.HoldsNumbers(column))
        {
            WarnOfUnixTimes(table, column);
            Func<string[], double?> readNumber = table.NumberReader(column);
            return new([column], IsDated: false, cells => DateText.Exactly(readNumber(cells)));
        }

        Func<string, DateText?> readDate = readNumberAsDate ?? DateText.Parse;
        var days = new TimeColumns([column], IsDated: true, cells => readDate(cells[column]));
        var clock = ClockColumn.Among(table, free.Except([column]));
        return clock is null || HasOwnClock(table, column, readDate) ? days : clock.AddTo(days);
    }

    /// <summary>1330 is a time of day only beside a date.</summary>
    private static int[] WithoutClocks(TextTable table, int[] columns)
    {
        bool hasDates = columns.Any(i => NumberDates.ReaderOf(table, i) is not null);
        bool IsClock(int i) =>
            hasDates ? ClockColumn.Among(table, [i]) is not null : table.Mostly(i, Cells.IsTimeOfDay);
        return [.. columns.Where(i => !IsClock(i))];
    }

    private static TimeColumns FromChosen(TextTable table, int column, int[] free)
    {
        // To choose the year is to choose the month and the day that go with it.
        if (table.Roles[column] == Role.Year && DateParts.Find(table, free) is { } parts)
        {
            return parts;
        }

        return FromOne(table, column, free);
    }

    /// <summary>
    /// The columns named like a time, or else those of dates such as 20200130. Failing both, a lone "day" or "year"
    /// column is a plain count of time.
    /// </summary>
    private static int[] TimesInNumbers(TextTable table, int[] free)
    {
        int[] Named(params Role[] roles) =>
            [.. free.Where(i => roles.Contains(table.Roles[i]) && table.Mostly(i, Cells.IsDatum))];

        // A table's only column holds its values.
        int[] unexplained = table.Names.Length > 1 ? Named(Role.Other, Role.Counter) : [];
        int[][] bestFirst =
        [
            Named(Role.Time),
            Named(Role.Year),
            [.. unexplained.Concat(Named(Role.Month, Role.Day)).Where(i => NumberDates.Fill(table, i))],
            Named(Role.Month, Role.Day, Role.DayOfYear, Role.Hour, Role.Second),
        ];
        return bestFirst.FirstOrDefault(found => found.Length > 0, []);
    }

    /// <summary>Whether dates have their time of day already. Some programs give every day the time 00:00.</summary>
    private static bool HasOwnClock(TextTable table, int column, Func<string, DateText?> readDate)
    {
        // A reading that is NaN fails the comparison.
        static bool IsPastMidnight(double seconds) => seconds % CalendarTime.SecondsPerDay > 0;

        IEnumerable<DateText> dates = table.Present(column).Select(readDate).OfType<DateText>();
        return dates.Any(date =>
            IsPastMidnight(date.DayFirst) || IsPastMidnight(date.MonthFirst) || IsPastMidnight(date.YearFirst)
        );
    }

    /// <summary>Seconds or milliseconds since 1970 could also be any other count, so they are not made dates.</summary>
    private static void WarnOfUnixTimes(TextTable table, int column)
    {
        // From 1979 to 2039.
        static bool IsUnixTime(string cell) => Cells.NumberUpTo(cell, 2.2e12) is (> 3e8 and < 2.2e9) or > 3e11;

        if (table.Roles[column] == Role.Time && table.Mostly(column, IsUnixTime))
        {
            table.File.Warn(
                $"The times in {table.Describe(column)} seem to count from 1970, and were left as plain numbers.",
                $"To have dates, and steps in days, write them like 2024-01-31 12:00."
            );
        }
    }
}
