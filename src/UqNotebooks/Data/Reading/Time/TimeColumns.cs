namespace UqNotebooks.Data.Reading;

/// <summary>Finds a table's time, in one column or several, and gathers it row by row.</summary>
internal sealed class TimeColumns
{
    private readonly TextTable _table;
    private readonly Func<string[], DateText?> _read;
    private readonly List<double> _dayFirst = [];
    private readonly List<double> _monthFirst = [];
    private (bool ShortYear, bool Zoned) _seen;
    private (int Line, string Text)? _notDayFirst,
        _notMonthFirst,
        _either;

    private TimeColumns(TextTable table, int[] columns, bool isDated, Func<string[], DateText?> read) =>
        (_table, Columns, IsDated, _read) = (table, columns, isDated, read);

    public int[] Columns { get; }

    /// <summary>Whether the times are seconds since the year 1, rather than the file's own numbers.</summary>
    public bool IsDated { get; }

    /// <param name="table">The table.</param>
    /// <param name="chosen">The column that the user named, if any.</param>
    /// <param name="taken">Columns known to hold something else.</param>
    /// <returns>Null if the table has no time.</returns>
    public static TimeColumns? Find(TextTable table, Column? chosen, params int[] taken)
    {
        int[] free = [.. table.Columns.Except(taken)];
        if (chosen is not null)
        {
            int column = table.Find(chosen, "time");
            return (table.Roles[column] == Role.Year ? FromParts(table, free) : null) ?? FromOne(table, column, free);
        }

        int[] dated = [.. free.Where(i => table.Mostly(i, cell => DateText.Parse(cell) is not null))];
        if (dated.Length == 0 && FromParts(table, free) is { } parts)
        {
            return parts;
        }

        // A lone "day" or "year" column is a plain count of time.
        int[] Named(params Role[] roles) =>
            [.. free.Where(i => roles.Contains(table.Roles[i]) && table.Mostly(i, Cells.IsDatum))];
        int[] found = new[]
        {
            dated,
            Named(Role.Time),
            Named(Role.Year),
            Named(Role.Month, Role.Day, Role.DayOfYear, Role.Hour, Role.Second),
        }.FirstOrDefault(columns => columns.Length > 0, []);
        found =
            found.Length > 1
                ? [.. found.Where(i => !table.Mostly(i, cell => DateText.TimeOfDay(cell) is not null))]
                : found;
        return found.Length > 1
                ? throw table.File.Error(
                    $"Several columns could be the time: {table.List(found)}. Pass time: with the name or position of one."
                )
            : found is [int only] ? FromOne(table, only, free)
            : null;
    }

    public static TimeColumns FromOne(TextTable table, int column, int[] free)
    {
        if (table.Mostly(column, cell => DateText.TimeOfDay(cell) is not null))
        {
            throw table.File.Error(
                $"The time in {table.Describe(column)} has no date. Add a column of dates, or give the time as a number."
            );
        }

        bool compact = table.Sample.All(cells =>
            Cells.IsMissing(cells[column]) || !double.IsNaN(DateText.Compact(cells[column]))
        );
        if (!compact && table.Mostly(column, Cells.IsNumber))
        {
            Func<string[], double?> number = table.NumberReader(column);
            return new(table, [column], isDated: false, cells => Exactly(number(cells)));
        }

        Func<string, DateText?> date = compact ? cell => Exactly(DateText.Compact(cell)) : DateText.Parse;
        return
            free.Where(i =>
                    i != column
                    && (
                        table.Mostly(i, cell => DateText.TimeOfDay(cell) is not null)
                        || (table.Roles[i] == Role.Hour && table.Mostly(i, Cells.IsNumber))
                    )
                )
                .ToArray()
                is [int clock, ..]
            ? new(table, [column, clock], isDated: true, cells =>
                date(cells[column]) is { } day
                && (DateText.TimeOfDay(cells[clock]) ?? Within(cells[clock], 24) * 3600) is { } seconds
                    ? day with
                    {
                        DayFirst = day.DayFirst + seconds,
                        MonthFirst = day.MonthFirst + seconds,
                    }
                    : null
            )
            : new(table, [column], isDated: true, cells => date(cells[column]));
    }

    /// <summary>Whether a column holds only whole numbers in a range.</summary>
    public static bool Spans(TextTable table, int column, int least, int most) =>
        table.Sample.All(cells =>
            Cells.IsMissing(cells[column])
            || (Within(cells[column], most) is { } value && value >= least && double.IsInteger(value))
        );

    public DateText? Read(string[] cells) => _read(cells);

    public void Add(DateText time, string[] cells, int line)
    {
        _dayFirst.Add(time.DayFirst);
        _seen = (_seen.ShortYear || time.ShortYear, _seen.Zoned || time.Zoned);
        if (time.DayFirst != time.MonthFirst)
        {
            ref (int, string)? evidence = ref double.IsNaN(time.DayFirst)
                ? ref _notDayFirst
                : ref double.IsNaN(time.MonthFirst) ? ref _notMonthFirst : ref _either;
            evidence ??= (line, cells[Columns[0]]);
            _monthFirst.AddRange(_dayFirst[_monthFirst.Count..^1]);
            _monthFirst.Add(time.MonthFirst);
        }
    }

    /// <summary>The times of the rows added, now that the whole file can say whether its days or its months come first.</summary>
    public double[] Finish(bool? dayFirst)
    {
        TextFile file = _table.File;
        file.NoteIfAny(_seen.ShortYear ? 1 : 0, $"Years of two digits were read as 1950 to 2049.");
        file.NoteIfAny(_seen.Zoned ? 1 : 0, $"Times with an offset were converted to UTC.");
        if (_monthFirst.Count == 0)
        {
            return [.. _dayFirst];
        }

        // Dates written with points put the day first wherever they are used.
        bool chosen = dayFirst
            ?? (
                _notMonthFirst is not null
                || (
                    _notDayFirst is null
                    && (
                        _either!.Value.Text.Split(' ')[0].Contains('.')
                            ? true
                            : throw file.Error(
                                $"{TextFile.Quote(_either.Value.Text)} on line {_either.Value.Line} could be day/month or month/day, and no date in the file settles it. Pass dayFirst: true or dayFirst: false."
                            )
                    )
                )
            );
        if ((chosen ? _notDayFirst : _notMonthFirst) is var (line, text))
        {
            throw file.Error(
                $"{TextFile.Quote(text)} on line {line} is no date with the {(chosen ? "day" : "month")} first. Write every date the same way, and check dayFirst if you passed it."
            );
        }

        file.Note($"Dates were read with the {(chosen ? "day" : "month")} first.");
        return chosen ? [.. _dayFirst] : [.. _monthFirst, .. _dayFirst[_monthFirst.Count..]];
    }

    private static DateText? Exactly(double? time) =>
        time is { } known && !double.IsNaN(known) ? new(known, known) : null;

    private static double? Within(string cell, double most) =>
        (Cells.Number(cell, decimalComma: false) ?? Cells.Number(cell, decimalComma: true)) is >= 0 and double value
        && value <= most
            ? value
            : null;

    /// <summary>Year, month, day, hour, minute and second in columns of their own, as far down that list as the table goes.</summary>
    private static TimeColumns? FromParts(TextTable table, int[] free)
    {
        (Role Role, int Least, int Most)[] parts =
        [
            (Role.Year, 1, 9999),
            (Role.Month, 1, 12),
            (Role.Day, 1, 31),
            (Role.Hour, 0, 24),
            (Role.Minute, 0, 59),
            (Role.Second, 0, 60),
        ];
        var columns = new List<int>();
        foreach ((Role role, int least, int most) in parts)
        {
            // With no headings, a next part is needed only while the parts so far repeat.
            bool Repeats() =>
                2 * table.Sample.DistinctBy(cells => string.Join(' ', columns.Select(i => cells[i]))).Count()
                <= table.Sample.Length + 1;
            IEnumerable<int> places = table.HasHeadings
                ? free.Where(i =>
                    table.Roles[i] == role || (role == Role.Minute && table.Roles[i] == Role.Month && i > columns[^1])
                )
                : free.SkipLast(1)
                    .Skip(columns.Count)
                    .Take(1)
                    .Where(i => role == Role.Year ? Spans(table, i, 1600, 2400) : Repeats());
            bool named = table.HasHeadings && role is Role.Month or Role.Day or Role.Hour or Role.Second;
            int found = places.FirstOrDefault(
                i =>
                    named
                        ? table.Mostly(i, cell => Within(cell, most) is not null || DateText.Month(cell) > 0)
                        : Spans(table, i, least, most),
                -1
            );
            if (found < 0)
            {
                break;
            }

            columns.Add(found);
        }

        if (columns is [int year] && table.WithRole(Role.DayOfYear) is [int ordinal])
        {
            return new(table, [year, ordinal], isDated: true, cells =>
                Exactly(
                    DateText.Seconds(Within(cells[year], 9999) ?? 0, 1, 1) + (Within(cells[ordinal], 367) - 1) * 86_400
                )
            );
        }

        double? Part(string[] cells, int i) =>
            i >= columns.Count
                ? parts[i].Least
                : Within(cells[columns[i]], parts[i].Most) ?? (i == 1 ? DateText.Month(cells[columns[i]]) : null);
        return columns.Count == 0
            ? null
            : new(table, [.. columns], isDated: true, cells =>
                Exactly(
                    DateText.Seconds(Part(cells, 0) ?? 0, Part(cells, 1) ?? 0, Part(cells, 2) ?? 0)
                        + 3600 * Part(cells, 3)
                        + 60 * Part(cells, 4)
                        + Part(cells, 5)
                )
            );
    }
}
