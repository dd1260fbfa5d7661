using System.Runtime.InteropServices;

namespace UqNotebooks.Data.Reading;

/// <summary>Takes names, times and positions from a table, and hands them to a <see cref="TrackBuilder"/>.</summary>
internal sealed class TrackReader(TextTable table, TrackColumns columns)
{
    private readonly TextFile _file = table.File;
    private readonly List<double> _x = [];
    private readonly List<double> _y = [];
    private readonly NameColumn[] _candidates = columns.Id is { } chosen
        ? [new(chosen, NameColumn.Claim.Id)]
        : NameColumn.Candidates(table, columns.Free(table));

    private int _rowsWithNoTime;

    public TrackSet Read(bool? dayFirst, bool? yearFirst, double[]? missing)
    {
        double[] times = ReadRows().Finish(dayFirst, yearFirst);
        Mend(_x, columns.X, missing);
        Mend(_y, columns.Y, missing);
        Fix[] fixes = [.. times.Select((time, row) => new Fix(time, _x[row], _y[row]))];

        var choice = new NameChoice(table, fixes, columns.InDegrees);
        NameColumn? names = columns.Id is null ? choice.Among(_candidates) : _candidates[0];
        TrackColumns used = columns with { Id = names?.Column };
        _file.Notes.Insert(0, used.Describe(table));
        WarnOfIgnoredDates(used);

        var builder = new TrackBuilder(_file.Source, columns.Time.IsDated, columns.InDegrees)
        {
            KeepsZeros = missing is [],
            MayHideTracks = names is null && !_candidates.Any(candidate => candidate.CountsRows),
            NamingCure = $"Pass id: with the column that names the tracks: {table.List(table.Columns)}.",
        };
        builder.CountRowsWithNoTime(_rowsWithNoTime);
        foreach ((int row, Fix fix) in fixes.Index())
        {
            builder.Add(names?[row], fix.Time, fix.X, fix.Y);
        }

        return builder.Build();
    }

    private RowTimes ReadRows()
    {
        TimeColumns clock = columns.Time;
        Func<string[], double?> readX = CoordinateReader(columns.X, Hemispheres.Longitude);
        Func<string[], double?> readY = CoordinateReader(columns.Y, Hemispheres.Latitude);
        var times = new RowTimes(_file, clock);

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

            if (time is null)
            {
                _rowsWithNoTime++;
                return null;
            }

            times.Add(time.Value, cells, line);
            _x.Add(x);
            _y.Add(y);
            foreach (NameColumn candidate in _candidates)
            {
                candidate.Add(cells);
            }

            return null;
        }

        table.ReadRows(TakeRow, mayBeShort: false);
        return times;
    }

    private Func<string[], double?> CoordinateReader(int column, Func<string, double?> readWithLetter)
    {
        Func<string[], double?> readNumber = table.NumberReader(column);
        return columns.InDegrees ? cells => readNumber(cells) ?? readWithLetter(cells[column]) : readNumber;
    }

    /// <summary>Takes the fill numbers out of a coordinate, and makes degrees west or south negative.</summary>
    private void Mend(List<double> values, int column, double[]? missing)
    {
        FillNumbers.Remove(CollectionsMarshal.AsSpan(values), missing, _file.Source);
        bool countsBackwards = columns.InDegrees && PositionColumns.CountsBackwards(table, column);
        if (!countsBackwards)
        {
            return;
        }

        if (values.Exists(value => value < 0))
        {
            _file.Note($"Took {table.Describe(column)} to count east or north, as it has negative numbers.");
            return;
        }

        foreach (ref double value in CollectionsMarshal.AsSpan(values))
        {
            value = -value;
        }

        _file.Note($"Changed the sign of {table.Describe(column)}, which counts west or south.");
    }

    private void WarnOfIgnoredDates(TrackColumns used)
    {
        if (used.Time.IsDated)
        {
            return;
        }

        int[] ignored = [.. table.Columns.Where(i => i != used.Id && i != used.X && i != used.Y && SeemsDated(i))];
        if (ignored.Length > 0)
        {
            _file.Source.Warn(
                $"The dates in {table.List(ignored)} were ignored, and the times are plain numbers.",
                $"To use dates, write them like 2024-01-31, and pass time: with their column."
            );
        }
    }

    /// <summary>Whether a column holds dates, even in a spelling that cannot be read.</summary>
    private bool SeemsDated(int column)
    {
        if (!table.HoldsNumbers(column))
        {
            bool isHeadedAsTime = table.Roles[column] == Role.Time;
            return table.Mostly(column, cell => Cells.IsDate(cell) || (isHeadedAsTime && !Cells.IsTimeOfDay(cell)));
        }

        // Numbers such as 20240131 and 240131 count only under a heading that speaks of a date.
        static bool IsCompactDate(string cell) =>
            !double.IsNaN(FixedWidthDates.Compact(cell.Length == 6 ? "20" + cell : cell));
        bool isHeadedAsDate = Headings.WordsOf(table.Names[column]).Contains("DATE");
        bool isYearOfDate = table.Roles[column] == Role.Year && table.Roles.Contains(Role.Month);
        return isYearOfDate || (isHeadedAsDate && table.Mostly(column, IsCompactDate));
    }
}
