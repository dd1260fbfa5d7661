namespace UqNotebooks.Data.Reading;

/// <summary>Tells which track each fix of a NetCDF file is in, whichever way the file is laid out.</summary>
internal sealed class TrackNames
{
    private readonly CdfFile _cdf;
    private readonly CdfVariable _x;
    private readonly RaggedArray? _ragged;
    private readonly TrackIdChoice _choice;

    /// <summary>The dimension that counts the tracks, or null if there is none.</summary>
    private readonly CdfDimension? _tracks;

    public TrackNames(CdfFile cdf, TrackVariables fixes, Column? id)
    {
        _cdf = cdf;
        _x = fixes.X;
        _ragged = _x.Axes is [var samples] ? RaggedArray.Find(cdf, samples) : null;

        _choice = new(cdf, fixes, _ragged);
        Id = id is null ? _choice.Find() : _choice.Named(id);
        _tracks = _ragged?.Instances ?? (_x.Axes.Length == 2 ? TracksOfTable(fixes.Time) : null);
    }

    /// <summary>The variable that names the tracks, if there is one.</summary>
    public CdfVariable? Id { get; }

    /// <summary>What to do if the fixes seem to be given to the wrong tracks.</summary>
    public string Cure => $"Pass id: with the variable that names the tracks: {CdfFile.List(_choice.Unitless)}.";

    /// <summary>Whether the fixes are one track, though a variable that was not chosen seems to name several.</summary>
    public bool MayHideTracks => Id is null && _tracks is null && _choice.Unitless.Length > 0;

    /// <summary>
    /// Gives the track of a fix, from its place among the positions: null if the file names none, or empty if the fix
    /// is in none.
    /// </summary>
    public Func<int, string?> Read()
    {
        string[]? labels = Id is null ? null : TrackIdChoice.Labels(Id);
        if (labels is not null && _choice.IsForEachFix(Id!))
        {
            Func<int, int> placeOf = Broadcast.Places(Id!.Axes, _x);
            return fix => labels[placeOf(fix)];
        }

        if (_tracks is null)
        {
            string? only = labels is [{ Length: > 0 } label] ? label : null;
            return _ => only;
        }

        string[] names = OneForEachTrack(labels);
        if (_ragged is null)
        {
            Func<int, int> trackOf = Broadcast.Places([_tracks], _x);
            return fix => names[trackOf(fix)];
        }

        int[] owners = _ragged.ReadOwners();
        return fix => owners[fix] == RaggedArray.Unused ? "" : names[owners[fix]];
    }

    /// <summary>Which of a padded table's two dimensions counts the tracks. CF puts it first.</summary>
    private CdfDimension TracksOfTable(CdfVariable time)
    {
        if (time.Axes is [var steps])
        {
            return _x.Axes.LastOrDefault(axis => axis != steps, steps);
        }

        return Id?.Axes is [var named]
            ? named
            : _x.Axes.FirstOrDefault(axis => TrackIdChoice.IsUsualName(axis.Name), _x.Axes[0]);
    }

    /// <summary>
    /// A track with no label is numbered. Tracks that the file keeps apart stay so, even if they share one.
    /// </summary>
    private string[] OneForEachTrack(string[]? labels)
    {
        CdfLimits.RequireReadable(_x, _tracks!.Length);
        if (labels is not null && Id!.Axes.Any(axis => axis != _tracks))
        {
            throw _cdf.File.Error(
                $"{Id.WithShape()} does not have a name for each of {_tracks}. Pass id: with another."
            );
        }

        var names = new string[_tracks.Length];
        Dictionary<string, int> uses = [];
        for (int track = 0; track < names.Length; track++)
        {
            string label = labels?[Math.Min(track, labels.Length - 1)] is { Length: > 0 } given
                ? given
                : FormattableString.Invariant($"{track + 1}");
            int use = uses[label] = uses.GetValueOrDefault(label) + 1;
            names[track] = use == 1 ? label : FormattableString.Invariant($"{label} ({use})");
        }

        int repeats = names.Length - uses.Count;
        _cdf.File.NoteIfAny(repeats, $"{repeats} track(s) repeat another's name, and were told apart by (2), (3), ….");
        return names;
    }
}
