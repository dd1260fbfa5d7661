using System.Runtime.InteropServices;

namespace UqNotebooks.Data.Reading;

/// <summary>Takes names, times and positions from a table, and sorts them into tracks.</summary>
internal sealed class TrackReader(TextTable table)
{
    private readonly TextFile _file = table.File;
    private readonly List<double> _x = [],
        _y = [];
    private readonly Dictionary<string, List<int>> _rowsOf = [];
    private int _repeats,
        _conflicts,
        _disordered;

    public TrackSet Read(
        Column? id,
        Column? time,
        Column? x,
        Column? y,
        bool? geographic,
        bool? dayFirst,
        double[]? missing
    )
    {
        (int across, int up) = PositionColumns(x, y);
        bool inDegrees = geographic ?? (table.Roles[across] == Role.Longitude && table.Roles[up] == Role.Latitude);
        int? named = id is null ? null : table.Find(id, nameof(id));
        TimeColumns clock = TimeColumns.Find(table, time, named is { } taken ? [across, up, taken] : [across, up])
            ?? (
                !table.HasHeadings && table.Columns.Except([across, up, named ?? -1]).ToArray() is [.., int last]
                    ? TimeColumns.FromOne(table, last, [])
                    : null
            )
            ?? throw _file.Error(
                $"No column of times was found among {table.List(table.Columns)}. Pass time: with its name or position."
            );
        int? label = named ?? IdColumn([.. table.Columns.Except([across, up, .. clock.Columns])]);
        _file.Notes.Insert(
            0,
            $"{(inDegrees ? "Longitude" : "x")} is {table.Describe(across)} and {(inDegrees ? "latitude" : "y")} is {table.Describe(up)}; "
                + $"the time is from {string.Join(", ", clock.Columns.Select(table.Describe))}; {(label is { } column ? $"tracks are named by {table.Describe(column)}" : "all rows are one track")}."
        );

        ReadRows(clock, label, across, up);
        double[] times = clock.Finish(dayFirst);
        FillNumbers.Remove(CollectionsMarshal.AsSpan(_x), missing, _file);
        FillNumbers.Remove(CollectionsMarshal.AsSpan(_y), missing, _file);
        int blank = _rowsOf.Values.Sum(rows => rows.RemoveAll(row => double.IsNaN(_x[row]) || double.IsNaN(_y[row])));
        _file.NoteIfAny(blank, $"Dropped {blank} row(s) with no position.");
        if (_rowsOf.Values.All(rows => rows.Count == 0))
        {
            throw _file.Error($"No row has a time and a position. Check x: and y:.");
        }

        double origin = clock.IsDated
            ? Math.Floor(_rowsOf.Values.SelectMany(rows => rows).Min(row => times[row]) / 86_400) * 86_400
            : 0;
        times = clock.IsDated ? Array.ConvertAll(times, seconds => (seconds - origin) / 86_400) : times;

        // Numbers as names come in their own order, so that the order of the rows never matters.
        Track[] tracks =
        [
            .. _rowsOf
                .Where(track => track.Value.Count > 0)
                .OrderBy(track => Cells.Number(track.Key, decimalComma: false) ?? double.MaxValue)
                .ThenBy(track => track.Key, StringComparer.Ordinal)
                .Select(track => Build(track.Key, track.Value, times, inDegrees)),
        ];
        if (label is null && _conflicts > 0)
        {
            throw _file.Error(
                $"{_conflicts} row(s) repeat a time at another position, so there seem to be several tracks. Pass id: with the column that names them: {table.List(table.Columns)}."
            );
        }

        _file.NoteIfAny(_disordered, $"Sorted {_disordered} track(s) whose rows were out of order.");
        _file.NoteIfAny(
            _repeats,
            $"Dropped {_repeats} row(s) that repeat a track and a time; {_conflicts} of them gave another position, and the first was kept."
        );
        return new(tracks, _file.Name, clock.IsDated ? DateText.ToDate(origin) : null, _file.Notes);
    }

    private (int X, int Y) PositionColumns(Column? x, Column? y)
    {
        if (x is not null || y is not null)
        {
            (int across, int up) = (table.Find(Guard.NotNull(x), nameof(x)), table.Find(Guard.NotNull(y), nameof(y)));
            return across != up && table.Roles[across] != Role.Latitude
                ? (across, up)
                : throw _file.Error($"x is {x} and y is {y}. Pass two columns, with the longitude as x.");
        }

        int[] With(Role role) => [.. table.WithRole(role).Where(i => table.Mostly(i, Cells.IsNumber))];
        if ((table.WithRole(Role.Longitude), table.WithRole(Role.Latitude)) is ([int longitude], [int latitude]))
        {
            _file.NoteIfAny(
                With(Role.X).Length * With(Role.Y).Length,
                $"To use {table.List([.. With(Role.X), .. With(Role.Y)])} instead, pass x: and y:."
            );
            return (longitude, latitude);
        }

        if ((With(Role.X), With(Role.Y), With(Role.Longitude)) is ([int first], [int second], []))
        {
            return (first, second);
        }

        if (!table.HasHeadings && table.Names.Length is 3 or 4)
        {
            _file.Note(
                $"There are no headings, so the last two columns were taken as x and y. For degrees, pass x:, y: and geographic: true."
            );
            return (table.Names.Length - 2, table.Names.Length - 1);
        }

        throw _file.Error(
            $"It is not clear which columns hold the position: {table.List(table.Columns)}. Pass x: and y: with their names or positions."
        );
    }

    private int? IdColumn(int[] free)
    {
        // One spare column names the tracks if it is text, or has no heading to say otherwise.
        int[] spare =
        [
            .. free.Where(i =>
                table.Mostly(i, cell => !Cells.IsMissing(cell))
                && (!table.HasHeadings || !table.Mostly(i, Cells.IsDatum))
            ),
        ];
        int[] found = new[]
        {
            [.. free.Intersect(table.WithRole(Role.Id))],
            [.. free.Intersect(table.WithRole(Role.Label))],
            free.Length == 1 ? spare : [],
        }.FirstOrDefault(columns => columns.Length > 0, []);
        return found.Length > 1
                ? throw _file.Error(
                    $"Several columns could name the tracks: {table.List(found)}. Pass id: with the name or position of one."
                )
            : found is [int only] ? only
            : null;
    }

    private void ReadRows(TimeColumns clock, int? label, int across, int up)
    {
        Func<string[], double?> readX = table.NumberReader(across),
            readY = table.NumberReader(up);
        int incomplete = 0;
        table.ReadRows(
            (cells, line) =>
            {
                (string name, DateText? when, double? x, double? y) = (
                    label is { } column ? cells[column] : "1",
                    clock.Read(cells),
                    readX(cells),
                    readY(cells)
                );
                if (x is null || y is null || (when is null && !clock.Columns.Any(i => Cells.IsMissing(cells[i]))))
                {
                    return x is null ? across
                        : y is null ? up
                        : clock.Columns[0];
                }

                if (when is null || name == "")
                {
                    incomplete++;
                    return null;
                }

                (CollectionsMarshal.GetValueRefOrAddDefault(_rowsOf, name, out _) ??= []).Add(_x.Count);
                clock.Add(when.Value, cells, line);
                _x.Add(x.Value);
                _y.Add(y.Value);
                return null;
            },
            mayBeShort: false
        );
        _file.NoteIfAny(incomplete, $"Dropped {incomplete} row(s) with no name or no time.");
    }

    private Track Build(string id, List<int> rows, double[] times, bool inDegrees)
    {
        int[] sorted = [.. rows.OrderBy(row => times[row])];
        _disordered += sorted.SequenceEqual(rows) ? 0 : 1;
        var kept = new List<int>();
        foreach (int row in sorted)
        {
            if (inDegrees && (Math.Abs(_y[row]) > 90 || Math.Abs(_x[row]) > 720))
            {
                throw _file.Error(
                    $"Track {TextFile.Quote(id)} has longitude {_x[row]} and latitude {_y[row]}, which is not on Earth. Check x: and y:, pass the number in missing:, or pass geographic: false."
                );
            }

            if (kept.Count > 0 && times[kept[^1]] == times[row])
            {
                _repeats++;
                _conflicts += (_x[kept[^1]], _y[kept[^1]]) == (_x[row], _y[row]) ? 0 : 1;
                continue;
            }

            // A track that crosses the date line goes on to 181°, rather than jumping to −179°.
            _x[row] -= inDegrees ? 360 * Math.Round((_x[row] - (kept.Count > 0 ? _x[kept[^1]] : 0)) / 360) : 0;
            kept.Add(row);
        }

        return new(
            [.. kept.Select(row => times[row])],
            [.. kept.Select(row => _x[row])],
            [.. kept.Select(row => _y[row])],
            id
        )
        {
            IsGeographic = inDegrees,
        };
    }
}
