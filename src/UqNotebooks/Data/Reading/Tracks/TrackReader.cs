using System.Runtime.InteropServices;

namespace UqNotebooks.Data.Reading;

/// <summary>Takes names, times and positions from a table, and sorts them into tracks.</summary>
internal sealed class TrackReader(TextTable table, TrackColumns columns)
{
    private readonly TextFile _file = table.File;

    // The position in each row that was read, and the rows that each name has.
    private readonly List<double> _x = [];
    private readonly List<double> _y = [];
    private readonly Dictionary<string, List<int>> _rowsOf = [];

    private int _disorderedTracks;
    private int _repeatedRows;

    /// <summary>How many of the repeated rows gave another position.</summary>
    private int _conflicts;

    public TrackSet Read(bool? dayFirst, bool? yearFirst, double[]? missing)
    {
        _file.Notes.Insert(0, columns.Describe(table));
        double[] times = ReadRows().Finish(dayFirst, yearFirst);
        DropRowsWithNoPosition(missing);

        DateTime? start = null;
        if (columns.Time.IsDated)
        {
            double midnight = FirstMidnight(times);
            times = Array.ConvertAll(times, seconds => (seconds - midnight) / CalendarTime.SecondsPerDay);
            start = CalendarTime.ToDate(midnight);
        }

        Track[] tracks = [.. NamesInOrder().Select(name => Build(name, times))];
        ReportRepairs();
        return new(tracks, _file.Name, start, _file.Notes);
    }

    private RowTimes ReadRows()
    {
        TimeColumns clock = columns.Time;
        Func<string[], double?> readX = table.NumberReader(columns.X);
        Func<string[], double?> readY = table.NumberReader(columns.Y);
        var times = new RowTimes(_file, clock);
        int incomplete = 0;

        int? TakeRow(string[] cells, int line)
        {
            if (readX(cells) is not { } x)
            {
                return columns.X;
            }

            if (readY(cells) is not { } y)
            {
                return columns.Y;
            }

            DateText? time = clock.Read(cells);
            if (time is null && !clock.IsMissingIn(cells))
            {
                return clock.Columns[0];
            }

            string name = columns.Id is { } id ? cells[id] : "1";
            if (time is null || name == "")
            {
                incomplete++;
                return null;
            }

            times.Add(time.Value, cells, line);
            AddFix(name, x, y);
            return null;
        }

        table.ReadRows(TakeRow, mayBeShort: false);
        _file.NoteIfAny(incomplete, $"Dropped {incomplete} row(s) with no name or no time.");
        return times;
    }

    private void AddFix(string name, double x, double y)
    {
        if (!_rowsOf.TryGetValue(name, out List<int>? rows))
        {
            rows = [];
            _rowsOf.Add(name, rows);
        }

        rows.Add(_x.Count);
        _x.Add(x);
        _y.Add(y);
    }

    private void DropRowsWithNoPosition(double[]? missing)
    {
        FillNumbers.Remove(CollectionsMarshal.AsSpan(_x), missing, _file);
        FillNumbers.Remove(CollectionsMarshal.AsSpan(_y), missing, _file);
        int dropped = 0;
        foreach (List<int> rows in _rowsOf.Values)
        {
            dropped += rows.RemoveAll(row => double.IsNaN(_x[row]) || double.IsNaN(_y[row]));
        }

        _file.NoteIfAny(dropped, $"Dropped {dropped} row(s) with no position.");
        if (_rowsOf.Values.All(rows => rows.Count == 0))
        {
            throw _file.Error($"No row has a time and a position. Check x: and y:.");
        }
    }

    /// <summary>The start of the day of the earliest fix.</summary>
    private double FirstMidnight(double[] times)
    {
        double earliest = _rowsOf.Values.SelectMany(rows => rows).Min(row => times[row]);
        return Math.Floor(earliest / CalendarTime.SecondsPerDay) * CalendarTime.SecondsPerDay;
    }

    /// <summary>Numbers as names come in their own order, so that the order of the rows never matters.</summary>
    private IOrderedEnumerable<string> NamesInOrder()
    {
        IEnumerable<string> names = _rowsOf.Keys.Where(name => _rowsOf[name].Count > 0);
        return names
            .OrderBy(name => Cells.Number(name, decimalComma: false) ?? double.MaxValue)
            .ThenBy(name => name, StringComparer.Ordinal);
    }

    /// <summary>One name's rows in time order, keeping the first of any that share a time.</summary>
    private Track Build(string name, double[] times)
    {
        List<int> rows = _rowsOf[name];
        int[] sorted = [.. rows.OrderBy(row => times[row])];
        if (!sorted.SequenceEqual(rows))
        {
            _disorderedTracks++;
        }

        var kept = new List<int>();
        foreach (int row in sorted)
        {
            if (columns.InDegrees)
            {
                RequireOnEarth(name, _x[row], _y[row]);
            }

            if (kept.Count > 0 && times[kept[^1]] == times[row])
            {
                CountRepeat(kept[^1], row);
                continue;
            }

            if (columns.InDegrees)
            {
                // A track that crosses the date line goes on to 181°, rather than jumping to −179°.
                double lastLongitude = kept.Count > 0 ? _x[kept[^1]] : 0;
                double turns = Math.Round((_x[row] - lastLongitude) / 360);
                _x[row] -= 360 * turns;
            }

            kept.Add(row);
        }

        double[] keptTimes = [.. kept.Select(row => times[row])];
        double[] x = [.. kept.Select(row => _x[row])];
        double[] y = [.. kept.Select(row => _y[row])];
        return new(keptTimes, x, y, name) { IsGeographic = columns.InDegrees };
    }

    private void RequireOnEarth(string name, double longitude, double latitude)
    {
        if (Math.Abs(latitude) > 90 || Math.Abs(longitude) > 720)
        {
            string quoted = TextFile.Quote(name);
            throw _file.Error(
                $"Track {quoted} has longitude {longitude} and latitude {latitude}, which is not on Earth.",
                $"Check x: and y:, pass the number in missing:, or pass geographic: false."
            );
        }
    }

    private void CountRepeat(int keptRow, int row)
    {
        _repeatedRows++;
        if (_x[keptRow] != _x[row] || _y[keptRow] != _y[row])
        {
            _conflicts++;
        }
    }

    private void ReportRepairs()
    {
        if (columns.Id is null && _conflicts > 0)
        {
            throw _file.Error(
                $"{_conflicts} row(s) repeat a time at another position, so there seem to be several tracks.",
                $"Pass id: with the column that names them: {table.List(table.Columns)}."
            );
        }

        _file.NoteIfAny(_disorderedTracks, $"Sorted {_disorderedTracks} track(s) whose rows were out of order.");
        FormattableString conflicts = $"{_conflicts} of them gave another position, and the first was kept.";
        _file.NoteIfAny(_repeatedRows, $"Dropped {_repeatedRows} row(s) that repeat a track and a time; {conflicts}");
    }
}
