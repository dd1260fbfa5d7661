using System.Runtime.InteropServices;

namespace UqNotebooks.Data.Reading;

/// <summary>Takes names, times and positions from a table, and hands them to a <see cref="TrackBuilder"/>.</summary>
internal sealed class TrackReader(TextTable table, TrackColumns columns)
{
    private readonly TextFile _file = table.File;
    private readonly List<string?> _names = [];
    private readonly List<double> _x = [];
    private readonly List<double> _y = [];

    public TrackSet Read(bool? dayFirst, bool? yearFirst, double[]? missing)
    {
        _file.Notes.Insert(0, columns.Describe(table));
        double[] times = ReadRows().Finish(dayFirst, yearFirst);
        FillNumbers.Remove(CollectionsMarshal.AsSpan(_x), missing, _file.Source);
        FillNumbers.Remove(CollectionsMarshal.AsSpan(_y), missing, _file.Source);
        var builder = new TrackBuilder(_file.Source, columns.Time.IsDated, columns.InDegrees)
        {
            KeepsZeros = missing is [],
            NamingCure = $"Pass id: with the column that names the tracks: {table.List(table.Columns)}.",
        };
        for (int row = 0; row < times.Length; row++)
        {
            builder.Add(_names[row], times[row], _x[row], _y[row]);
        }

        return builder.Build();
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

            string? name = columns.Id is { } id ? cells[id] : null;
            if (time is null || name == "")
            {
                incomplete++;
                return null;
            }

            times.Add(time.Value, cells, line);
            _names.Add(name);
            _x.Add(x);
            _y.Add(y);
            return null;
        }

        table.ReadRows(TakeRow, mayBeShort: false);
        _file.NoteIfAny(incomplete, $"Dropped {incomplete} row(s) with no name or no time.");
        return times;
    }
}
