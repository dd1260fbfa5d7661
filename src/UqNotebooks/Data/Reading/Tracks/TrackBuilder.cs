namespace UqNotebooks.Data.Reading;

/// <summary>
/// Makes tracks of the fixes of a file of any format. It drops what is missing or repeated, sorts, counts dates in days
/// and unwraps longitudes, and then has the result checked by <see cref="TrackChecks"/>.
/// </summary>
/// <param name="file">Takes the notes, and is named in errors.</param>
/// <param name="isDated">Whether times are seconds since the year 1, rather than the file's own numbers.</param>
/// <param name="inDegrees">Whether positions are longitude and latitude.</param>
internal sealed class TrackBuilder(DataSource file, bool isDated, bool inDegrees)
{
    /// <summary>The name of the one track of a file that names none.</summary>
    private const string Unnamed = "1";

    private readonly Dictionary<string, List<Fix>> _fixesOf = [];
    private bool _hasNames;
    private int _rows;
    private int _incomplete;
    private int _withoutPosition;
    private int _atZero;
    private int _disorderedTracks;
    private int _repeats;

    /// <summary>How many of the repeats gave another position.</summary>
    private int _conflicts;

    /// <summary>Whether (0, 0) is always a position, as when the user passes missing: [].</summary>
    public bool KeepsZeros { get; init; }

    /// <summary>Whether the fixes are one track only for want of names. Two places at once are then an error.</summary>
    public bool MayHideTracks { get; init; }

    /// <summary>What to do if the fixes seem to be given to the wrong tracks.</summary>
    public string NamingCure { get; init; } = "Check how the file names its tracks.";

    /// <summary>Takes a fix, in any order. A number that is missing is NaN. Leave out mere padding.</summary>
    /// <param name="name">Its track's name: null if the file names no tracks, and empty if this fix lacks one.</param>
    /// <param name="time">Its time.</param>
    /// <param name="x">x, or the longitude.</param>
    /// <param name="y">y, or the latitude.</param>
    public void Add(string? name, double time, double x, double y)
    {
        _rows++;
        _hasNames |= name is not null;
        var fix = new Fix(time, x, y);
        if (name == "" || !double.IsFinite(time))
        {
            _incomplete++;
        }
        else if (!fix.HasPosition)
        {
            _withoutPosition++;
        }
        else
        {
            FixesOf(name ?? Unnamed).Add(fix);
        }
    }

    /// <summary>Counts rows that the reader could not make into fixes.</summary>
    public void CountRowsWithNoTime(int count)
    {
        _rows += count;
        _incomplete += count;
    }

    /// <summary>The tracks, with all of the file's notes, warnings first.</summary>
    public TrackSet Build()
    {
        if (_fixesOf.Count == 0)
        {
            throw file.Error($"No row has a time and a position. Check x: and y:.");
        }

        DropZeros();
        double midnight = isDated ? FirstMidnight() : 0;
        DateTime? start = isDated ? CalendarTime.ToDate(midnight) : null;
        var origin = new TrackOrigin(file, start, _hasNames);
        Track[] tracks = [.. NamesInOrder().Select(name => TrackOf(name, midnight, origin))];
        ReportRepairs();

        var checks = new TrackChecks(file, tracks, NamingCure);
        checks.Run(_rows, dropped: _incomplete + _withoutPosition + _atZero, _conflicts);
        return new(tracks, file.Name, start, file.Notes.OrderByDescending(DataSource.IsWarning));
    }

    private List<Fix> FixesOf(string name)
    {
        if (!_fixesOf.TryGetValue(name, out List<Fix>? fixes))
        {
            fixes = [];
            _fixesOf.Add(name, fixes);
        }

        return fixes;
    }

    private void DropZeros()
    {
        bool hasOtherFixes = _fixesOf.Values.Any(fixes => !fixes.TrueForAll(ZeroFixes.IsZero));
        if (hasOtherFixes && !KeepsZeros)
        {
            _atZero = _fixesOf.Values.Sum(fixes => ZeroFixes.Remove(fixes, inDegrees));
        }
    }

    /// <summary>The start of the day of the earliest fix.</summary>
    private double FirstMidnight()
    {
        double earliest = _fixesOf.Values.SelectMany(fixes => fixes).Min(fix => fix.Time);
        return Math.Floor(earliest / CalendarTime.SecondsPerDay) * CalendarTime.SecondsPerDay;
    }

    /// <summary>Numbers as names come in their own order, so that the order of the rows never matters.</summary>
    private IOrderedEnumerable<string> NamesInOrder()
    {
        IEnumerable<string> names = _fixesOf.Keys.Where(name => _fixesOf[name].Count > 0);
        return names
            .OrderBy(name => Cells.Number(name, decimalComma: false) ?? double.MaxValue)
            .ThenBy(name => name, StringComparer.Ordinal);
    }

    private Track TrackOf(string name, double midnight, TrackOrigin origin)
    {
        if (inDegrees)
        {
            _fixesOf[name].ForEach(fix => RequireOnEarth(name, fix));
        }

        List<Fix> fixes = WithoutRepeats(InTimeOrder(_fixesOf[name]));
        double unit = isDated ? CalendarTime.SecondsPerDay : 1;
        double[] times = [.. fixes.Select(fix => (fix.Time - midnight) / unit)];
        double[] x = [.. fixes.Select(fix => fix.X)];
        double[] y = [.. fixes.Select(fix => fix.Y)];
        if (inDegrees)
        {
            Unwrap(x);
        }

        return new(times, x, y, name) { IsGeographic = inDegrees, Origin = origin };
    }

    private void RequireOnEarth(string name, Fix fix)
    {
        if (Math.Abs(fix.Y) > 90 || Math.Abs(fix.X) > 720)
        {
            string quoted = TextFile.Quote(name);
            throw file.Error(
                $"Track {quoted} has longitude {fix.X} and latitude {fix.Y}, which is not on Earth.",
                $"Check x: and y:, pass the number in missing:, or pass geographic: false."
            );
        }
    }

    /// <summary>Fixes that share a time stay in the file's order.</summary>
    private IEnumerable<Fix> InTimeOrder(List<Fix> fixes)
    {
        bool isInOrder = fixes.Zip(fixes.Skip(1)).All(pair => pair.First.Time <= pair.Second.Time);
        if (isInOrder)
        {
            return fixes;
        }

        _disorderedTracks++;
        return fixes.OrderBy(fix => fix.Time);
    }

    /// <summary>Keeps the first of any fixes that share a time.</summary>
    private List<Fix> WithoutRepeats(IEnumerable<Fix> sorted)
    {
        var kept = new List<Fix>();
        foreach (Fix fix in sorted)
        {
            if (kept.Count == 0 || kept[^1].Time != fix.Time)
            {
                kept.Add(fix);
                continue;
            }

            _repeats++;
            if (!fix.IsAt(kept[^1], inDegrees))
            {
                _conflicts++;
            }
        }

        return kept;
    }

    /// <summary>A track that crosses the date line goes on to 181°, rather than jumping to −179°.</summary>
    private static void Unwrap(double[] longitudes)
    {
        double last = 0;
        foreach (ref double longitude in longitudes.AsSpan())
        {
            double turns = Math.Round((longitude - last) / 360);
            longitude -= 360 * turns;
            last = longitude;
        }
    }

    private void ReportRepairs()
    {
        if (MayHideTracks && _conflicts > 0)
        {
            throw file.Error(
                $"{_conflicts} row(s) repeat a time at another position, so there seem to be several tracks.",
                $"{NamingCure}"
            );
        }

        const string ZeroCure = "To keep them, pass missing: [].";
        file.NoteIfAny(_incomplete, $"Dropped {_incomplete} row(s) with no name or no time.");
        file.NoteIfAny(_withoutPosition, $"Dropped {_withoutPosition} row(s) with no position.");
        file.NoteIfAny(_atZero, $"Dropped {_atZero} row(s) at (0, 0), far from the rest of their track. {ZeroCure}");
        file.NoteIfAny(_disorderedTracks, $"Sorted {_disorderedTracks} track(s) whose rows were out of order.");
        FormattableString conflicts = $"{_conflicts} of them gave another position, and the first was kept.";
        file.NoteIfAny(_repeats, $"Dropped {_repeats} row(s) that repeat a track and a time; {conflicts}");
    }
}
