namespace UqNotebooks.Data.Reading;

/// <summary>Reads a series from a table with a row for each time.</summary>
internal static class ValueColumn
{
    public static RawSeries Read(TextTable table, Column? column, Column? time, bool? dayFirst, bool? yearFirst)
    {
        int? chosen = column is null ? null : table.Find(column, nameof(column));
        int[] taken = chosen is null ? [] : [chosen.Value];
        TimeColumns? clock = TimeFinder.Find(table, time, taken) ?? UnnamedTime(table, chosen);
        int valueColumn = Find(table, chosen, clock?.Columns ?? []);

        if (time is null && clock is not { IsDated: true })
        {
            SeriesChecks.WarnOfIgnoredDates(table, valueColumn, clock);
        }

        string name = table.Names[valueColumn] == "" ? "value" : table.Names[valueColumn];
        (double[] times, List<double> values) = clock is null
            ? ReadInOrder(table, valueColumn)
            : ReadWithTimes(table, valueColumn, clock, dayFirst, yearFirst);
        return new(name, table.Describe(valueColumn), times, clock?.IsDated ?? false, values);
    }

    /// <summary>The column that the user chose, or else the only one besides the time that holds numbers.</summary>
    private static int Find(TextTable table, int? chosen, int[] timeColumns)
    {
        List<int> numeric = [.. table.Columns.Except(timeColumns).Where(table.HoldsNumbers)];
        if (numeric.Count > 1 && table.Roles[0] == Role.Counter)
        {
            numeric.Remove(0);
        }

        int column = chosen ?? TheOnlyOne(table, numeric);
        if (table.HoldsAnything(column) && !table.Present(column).Any(Cells.IsNumber))
        {
            throw table.File.Error(
                $"There are no numbers in {table.Describe(column)}.",
                $"Pass column: with one of these: {table.List(numeric)}."
            );
        }

        return column;
    }

    private static int TheOnlyOne(TextTable table, List<int> numeric)
    {
        if (numeric.Count == 0)
        {
            throw table.File.Error(
                $"No column besides the time holds numbers. Its columns are {table.List(table.Columns)}.",
                $"Pass column: if one of them is the series."
            );
        }

        if (numeric.Count > 1)
        {
            throw table.File.Error(
                $"Several columns hold numbers: {table.List(numeric)}.",
                $"Pass column: with the name or position of one."
            );
        }

        return numeric[0];
    }

    /// <summary>
    /// A first column whose heading says nothing is the time if its values, once sorted, mostly climb by one amount.
    /// </summary>
    private static TimeColumns? UnnamedTime(TextTable table, int? chosen)
    {
        if (chosen == 0 || table.Columns.Count(table.HoldsNumbers) < 2 || !table.HoldsNumbers(0))
        {
            return null;
        }

        TimeColumns first = TimeFinder.FromOne(table, column: 0, free: []);
        IEnumerable<double> times = table.Sample.Select(cells => first.Read(cells)?.DayFirst).OfType<double>();
        double[] distinctTimes = [.. times.Distinct().Order()];
        double[] gaps = [.. ClockFitting.Gaps(distinctTimes).Order()];
        bool seldomRepeats = 2 * distinctTimes.Length > table.Sample.Length;
        bool climbsEvenly = gaps.Length > 0 && 2 * gaps.Count(gap => gap <= 1.2 * gaps[0]) >= gaps.Length;
        return seldomRepeats && climbsEvenly ? first : null;
    }

    private static (double[] Times, List<double> Values) ReadInOrder(TextTable table, int column)
    {
        Func<string[], double?> readValue = table.NumberReader(column);
        var values = new List<double>();

        int? TakeRow(string[] cells, int line)
        {
            if (readValue(cells) is not { } value)
            {
                return column;
            }

            values.Add(value);
            return null;
        }

        table.ReadRows(TakeRow, mayBeShort: IsAloneAfterTime(table, column, timeColumns: 0));
        table.File.Notes.Insert(0, "No time was found, so the rows are taken in order, one step apart.");
        double[] times = [.. values.Select((_, row) => (double)row)];
        return (times, values);
    }

    private static (double[] Times, List<double> Values) ReadWithTimes(
        TextTable table,
        int column,
        TimeColumns clock,
        bool? dayFirst,
        bool? yearFirst
    )
    {
        Func<string[], double?> readValue = table.NumberReader(column);
        var times = new RowTimes(table.File, clock);
        var values = new List<double>();
        var words = new WordsAmongValues();
        var flagged = new FlaggedValues(readValue, column);
        int undated = 0;

        int? TakeRow(string[] cells, int line)
        {
            if (clock.Read(cells) is not { } time)
            {
                if (!clock.IsMissingIn(cells))
                {
                    return clock.Columns[0];
                }

                undated++;
                return null;
            }

            double? read = readValue(cells) ?? flagged.Read(cells, line) ?? words.Read(cells[column], line);
            if (read is not { } value)
            {
                return column;
            }

            times.Add(time, cells, line);
            values.Add(value);
            return null;
        }

        table.ReadRows(TakeRow, mayBeShort: IsAloneAfterTime(table, column, clock.Columns.Length));
        table.File.NoteIfAny(undated, $"Dropped {undated} row(s) with no time.");
        SeriesChecks.WarnOfUndatedRows(undated, values.Count, table.File);
        words.Report(table.File);
        flagged.Report(table.File);
        table.File.Notes.Insert(0, $"The time is from {clock.Describe(table)}.");
        return (times.Finish(dayFirst, yearFirst), values);
    }

    /// <summary>If only the time comes with the value, and before it, a short row must lack the value.</summary>
    private static bool IsAloneAfterTime(TextTable table, int column, int timeColumns) =>
        table.Names.Length == timeColumns + 1 && column == table.Names.Length - 1;
}
