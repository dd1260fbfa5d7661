using System.Runtime.InteropServices;

namespace UqNotebooks.Data.Reading;

/// <summary>Takes one column of a table, with its times, and lays it on a regular grid.</summary>
internal sealed class SeriesReader(TextTable table)
{
    private readonly TextFile _file = table.File;
    private readonly List<double> _values = [];

    public TimeSeries Read(Column? column, Column? time, bool? dayFirst, double[]? missing, double? step)
    {
        (string name, string origin, double[] times, bool isDated) =
            column is null && time is null && MonthColumns() is { } months
                ? ReadYearsOfMonths(months)
                : ReadColumn(column, time, dayFirst);
        Span<double> values = CollectionsMarshal.AsSpan(_values);
        FillNumbers.Remove(values, missing, _file);
        if (!_values.Exists(double.IsFinite))
        {
            throw _file.Error($"There is no value in {origin}: every one is missing. Choose another column.");
        }

        if (times.Zip(times.Skip(1)).Any(pair => pair.First > pair.Second))
        {
            times.AsSpan().Sort(values);
            _file.Note($"The rows were out of order, and were sorted by time.");
        }

        (RegularClock clock, int[] slots) = RegularClock.Fit(times, isDated, step, _file);
        double[] grid = step is null ? Place(slots, times, isDated) : Average(slots);
        int first = Array.FindIndex(grid, double.IsFinite),
            last = Array.FindLastIndex(grid, double.IsFinite),
            trimmed = grid.Length - (last + 1 - first);
        _file.NoteIfAny(trimmed, $"Dropped {trimmed} missing step(s) before the first value or after the last.");
        return new(
            name,
            $"{_file.Name}, {origin}",
            clock.From(first),
            trimmed == 0 ? grid : grid[first..(last + 1)],
            _file.Notes
        );
    }

    /// <summary>The year's column and then the twelve months', if the table has a row for each year.</summary>
    private int[]? MonthColumns()
    {
        int[] Named(Func<string, int, bool> isMonth) =>
            [.. Enumerable.Range(1, 12).Select(month => Array.FindIndex(table.Names, name => isMonth(name, month)))];
        int[][] spellings =
            table.HasHeadings
                ?
                [
                    Named((name, month) => DateText.Month(name) == month),
                    Named((name, month) => Cells.Number(name.TrimStart('M', 'm'), decimalComma: false) == month),
                ]
            : table.Names.Length == 13 && table.Sample.DistinctBy(cells => cells[0]).Count() * 2 > table.Sample.Length
                ?
                [
                    [.. Enumerable.Range(1, 12)],
                ]
            : [];
        int year = table.WithRole(Role.Year).FirstOrDefault();
        return
            spellings.FirstOrDefault(months => months.All(i => i >= 0 && i != year)) is { } found
            && TimeColumns.Spans(table, year, table.HasHeadings ? 1 : 1600, 2400)
            && !table.Roles.Contains(Role.Month)
            ? [year, .. found]
            : null;
    }

    private (string, string, double[], bool) ReadYearsOfMonths(int[] columns)
    {
        Func<string[], double?>[] readers = [.. columns.Select(table.NumberReader)];
        var times = new List<double>();
        table.ReadRows(
            (cells, _) =>
            {
                double?[] numbers = [.. readers.Select(read => read(cells))];
                int bad = double.IsNaN(DateText.Seconds(numbers[0] ?? 0, 1, 1)) ? 0 : Array.IndexOf(numbers, null);
                if (bad >= 0)
                {
                    return columns[bad];
                }

                times.AddRange(Enumerable.Range(1, 12).Select(month => DateText.Seconds(numbers[0]!.Value, month, 1)));
                _values.AddRange(numbers.Skip(1).Select(number => number!.Value));
                return null;
            },
            mayBeShort: true
        );
        int others = table.Columns.Except(columns).Count(i => table.Mostly(i, Cells.IsNumber));
        _file.NoteIfAny(others, $"Left out {others} other column(s) of numbers.");
        return ("value", "the twelve months of each year's row", [.. times], true);
    }

    private (string, string, double[], bool) ReadColumn(Column? column, Column? time, bool? dayFirst)
    {
        int? chosen = column is null ? null : table.Find(column, nameof(column));
        TimeColumns? clock = TimeColumns.Find(table, time, chosen is { } taken ? [taken] : []) ?? UnnamedTime(chosen);
        int[] numeric = [.. table.Columns.Except(clock?.Columns ?? []).Where(i => table.Mostly(i, Cells.IsNumber))];
        numeric = numeric.Length > 1 ? [.. numeric.Where(i => !(table.Roles[i] == Role.Counter && i == 0))] : numeric;
        int values = chosen
            ?? (
                numeric is [int only]
                    ? only
                    : throw (
                        numeric.Length == 0
                            ? _file.Error(
                                $"No column besides the time holds numbers. Its columns are {table.List(table.Columns)}. Pass column: if one of them is the series."
                            )
                            : _file.Error(
                                $"Several columns hold numbers: {table.List(numeric)}. Pass column: with the name or position of one."
                            )
                    )
            );
        if (table.Mostly(values, cell => !Cells.IsMissing(cell)) && !table.Mostly(values, Cells.IsNumber))
        {
            throw _file.Error(
                $"There are no numbers in {table.Describe(values)}. Pass column: with one of these: {table.List(numeric)}."
            );
        }

        Func<string[], double?> read = table.NumberReader(values);
        int undated = 0;
        table.ReadRows(
            (cells, line) =>
            {
                DateText? when = clock?.Read(cells);
                if (clock is not null && when is null)
                {
                    bool blank = clock.Columns.Any(i => Cells.IsMissing(cells[i]));
                    undated += blank ? 1 : 0;
                    return blank ? null : clock.Columns[0];
                }

                if (read(cells) is not { } value)
                {
                    return values;
                }

                clock?.Add(when!.Value, cells, line);
                _values.Add(value);
                return null;
            },
            mayBeShort: table.Names.Length == (clock?.Columns.Length ?? 0) + 1 && values == table.Names.Length - 1
        );
        _file.NoteIfAny(undated, $"Dropped {undated} row(s) with no time.");
        _file.Notes.Insert(
            0,
            clock is null
                ? "No time was found, so the rows are taken in order, one step apart."
                : $"The time is from {string.Join(", ", clock.Columns.Select(table.Describe))}."
        );
        return (
            table.Names[values] is { Length: > 0 } name ? name : "value",
            table.Describe(values),
            clock?.Finish(dayFirst) ?? [.. _values.Select((_, row) => (double)row)],
            clock?.IsDated ?? false
        );
    }

    /// <summary>A first column whose heading says nothing is the time if its values, once sorted, mostly climb by one amount.</summary>
    private TimeColumns? UnnamedTime(int? chosen)
    {
        if (
            chosen == 0
            || table.Columns.Count(i => table.Mostly(i, Cells.IsNumber)) < 2
            || !table.Mostly(0, Cells.IsNumber)
        )
        {
            return null;
        }

        var first = TimeColumns.FromOne(table, 0, []);
        double[] times =
        [
            .. table.Sample.Select(cells => first.Read(cells)?.DayFirst).OfType<double>().Distinct().Order(),
        ];
        double[] gaps = [.. times.Zip(times.Skip(1), (a, b) => b - a).Order()];
        return
            2 * times.Length > table.Sample.Length
            && gaps.Length > 0
            && 2 * gaps.Count(gap => gap <= 1.2 * gaps[0]) >= gaps.Length
            ? first
            : null;
    }

    private double[] Place(int[] slots, double[] times, bool isDated)
    {
        var grid = new double[slots[^1] + 1];
        Array.Fill(grid, double.NaN);
        int repeats = 0;
        for (int i = 0; i < slots.Length; i++)
        {
            ref double kept = ref grid[slots[i]];
            if (!double.IsNaN(kept) && !double.IsNaN(_values[i]) && kept != _values[i])
            {
                throw _file.Error(
                    $"The time {RegularClock.Show(times[i], isDated)} has two values, {Math.Min(kept, _values[i])} and {Math.Max(kept, _values[i])}. If the file holds several series, keep one; or pass step: to average the values in each step."
                );
            }

            repeats += i > 0 && slots[i] == slots[i - 1] ? 1 : 0;
            kept = double.IsNaN(kept) ? _values[i] : kept;
        }

        _file.NoteIfAny(repeats, $"Dropped {repeats} repeated row(s).");
        return grid;
    }

    private double[] Average(int[] slots)
    {
        (double[] means, int[] counts) = (new double[slots[^1] + 1], new int[slots[^1] + 1]);
        Array.Fill(means, double.NaN);
        foreach ((int slot, double value) in slots.Zip(_values).Where(pair => !double.IsNaN(pair.Second)))
        {
            means[slot] = counts[slot]++ == 0 ? value : means[slot] + (value - means[slot]) / counts[slot];
        }

        _file.Note($"Each value is the mean of the rows in its step, at most {counts.Max()} of them.");
        return means;
    }
}
