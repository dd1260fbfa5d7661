namespace UqNotebooks.Data.Reading;

/// <summary>Reads a monthly series from a table with a row for each year and a column for each month.</summary>
internal static class YearRows
{
    private static IEnumerable<int> Months => Enumerable.Range(1, 12);

    /// <summary>The year's column and then the twelve months', or null if the table is not of this kind.</summary>
    public static int[]? FindColumns(TextTable table)
    {
        // The year is in the first column, unless a heading says otherwise.
        int year = table.WithRole(Role.Year).FirstOrDefault();
        int[]? months = table.HasHeadings ? MonthsByHeading(table, year) : MonthsByPlace(table);
        if (months is null || table.Roles.Contains(Role.Month))
        {
            return null;
        }

        int earliestYear = table.HasHeadings ? 1 : 1600;
        return table.HoldsWholeNumbers(year, earliestYear, 2400) ? [year, .. months] : null;
    }

    /// <summary>Unrolls the rows, given what <see cref="FindColumns"/> found.</summary>
    public static RawSeries Read(TextTable table, int[] columns)
    {
        Func<string[], double?>[] readers = [.. columns.Select(table.NumberReader)];
        var times = new List<double>();
        var values = new List<double>();

        int? TakeRow(string[] cells, int line)
        {
            double?[] numbers = [.. readers.Select(read => read(cells))];
            double year = numbers[0] ?? 0;
            if (double.IsNaN(CalendarTime.Seconds(year, 1, 1)))
            {
                return columns[0];
            }

            int unreadable = Array.IndexOf(numbers, null);
            if (unreadable >= 0)
            {
                return columns[unreadable];
            }

            for (int month = 1; month <= 12; month++)
            {
                times.Add(CalendarTime.Seconds(year, month, 1));
                values.Add(numbers[month]!.Value);
            }

            return null;
        }

        table.ReadRows(TakeRow, mayBeShort: true);
        int others = table.Columns.Except(columns).Count(table.HoldsNumbers);
        table.File.NoteIfAny(others, $"Left out {others} other column(s) of numbers.");
        return new("value", "the twelve months of each year's row", [.. times], IsDated: true, values);
    }

    /// <summary>The months may be headed Jan to Dec, 1 to 12, or M1 to M12.</summary>
    private static int[]? MonthsByHeading(TextTable table, int year)
    {
        int[]? Find(Func<string, double?> monthOf)
        {
            int[] columns = [.. Months.Select(month => Array.FindIndex(table.Names, name => monthOf(name) == month))];
            return columns.All(i => i >= 0 && i != year) ? columns : null;
        }

        return Find(name => CalendarTime.Month(name))
            ?? Find(name => Cells.Number(name.TrimStart('M', 'm'), decimalComma: false));
    }

    /// <summary>With no headings there must be thirteen columns, of which the first seldom repeats.</summary>
    private static int[]? MonthsByPlace(TextTable table)
    {
        if (table.Names.Length != 13)
        {
            return null;
        }

        int distinctYears = table.Sample.DistinctBy(cells => cells[0]).Count();
        return 2 * distinctYears > table.Sample.Length ? [.. Months] : null;
    }
}
