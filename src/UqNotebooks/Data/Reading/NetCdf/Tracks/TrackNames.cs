using System.Globalization;

namespace UqNotebooks.Data.Reading;

/// <summary>Tells which track each fix of a NetCDF file is in, whichever way the file is laid out.</summary>
internal sealed class TrackNames
{
    private static readonly string[] UsualNames =
    [
        "trajectory",
        "traj",
        "trajectory_id",
        "track_id",
        "track",
        "id",
        "platform_number",
    ];

    private readonly CdfFile _cdf;
    private readonly CdfVariable _x;
    private readonly RaggedArray? _ragged;

    /// <summary>The dimension that counts the tracks, or null if there is none.</summary>
    private readonly CdfDimension? _tracks;

    public TrackNames(CdfFile cdf, TrackVariables fixes, Column? id)
    {
        _cdf = cdf;
        _x = fixes.X;
        _ragged = _x.Axes is [var samples] ? RaggedArray.Find(cdf, samples) : null;

        CdfVariable[] fitting = [.. cdf.Variables.Where(CouldName).Except([fixes.X, fixes.Y, fixes.Time])];
        Id = id is null ? FindId(fitting) : cdf.Find(id, nameof(id), fitting);
        if (Id is not null && !CouldName(Id))
        {
            throw cdf.File.Error(
                $"{Id.WithShape()} has no name for each track or each fix of {_x.WithShape()}.",
                $"Pass id: with one of these: {CdfFile.List(fitting)}."
            );
        }

        _tracks = _ragged?.Instances ?? (_x.Axes.Length == 2 ? TracksOfTable(fixes.Time) : null);
        Cure = $"Pass id: with the variable that names the tracks: {CdfFile.List(fitting.Where(HoldsLabels))}.";
        MayHideTracks = Id is null && _tracks is null && fitting.Any(each => HoldsLabels(each) && each.Axes.Length > 0);
    }

    /// <summary>The variable that names the tracks, if there is one.</summary>
    public CdfVariable? Id { get; }

    /// <summary>What to do if the fixes seem to be given to the wrong tracks.</summary>
    public string Cure { get; }

    /// <summary>Whether the fixes are one track, though a variable that was not chosen seems to name several.</summary>
    public bool MayHideTracks { get; }

    /// <summary>
    /// Gives the track of a fix, from its place among the positions: null if the file names none, or empty if the fix
    /// is in none.
    /// </summary>
    public Func<int, string?> Read()
    {
        string[]? labels = Id is null ? null : Labels(Id);
        bool labelsEachFix = Id is not null && Id.Axes.Length == _x.Axes.Length && Id.Axes.All(_x.Axes.Contains);
        if (labels is not null && labelsEachFix)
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

    private static string[] Labels(CdfVariable id) =>
        id.Type.IsText()
            ? id.ReadWords()
            : Array.ConvertAll(CfValues.Of(id), number => double.IsNaN(number) ? "" : Label(number));

    private static string Label(double number) =>
        number.ToString(double.IsInteger(number) ? "F0" : "R", CultureInfo.InvariantCulture);

    private static bool HasUsualName(string name) => UsualNames.Contains(name, StringComparer.OrdinalIgnoreCase);

    /// <summary>Measurements have units or are codes, and names are neither.</summary>
    private static bool HoldsLabels(CdfVariable variable) =>
        variable.Units is "" or "1" && !variable.IsFlag && !variable.IsCoordinate && !CfTimes.IsTime(variable);

    private bool CouldName(CdfVariable variable)
    {
        bool isAlongInstances = _ragged is not null && variable.Axes.All(_ragged.Instances.Equals);
        return isAlongInstances || variable.Axes.All(_x.Axes.Contains);
    }

    private CdfVariable? FindId(CdfVariable[] fitting)
    {
        Func<CdfVariable, bool>[] signs =
        [
            variable => variable.Text("cf_role") == "trajectory_id",
            variable => HasUsualName(variable.Name) && !variable.IsCoordinate,
            variable => HasUsualName(variable.Name),
            variable => variable.IsCoordinate && variable.Dimensions[0] == _ragged?.Instances,
        ];

        // Along the only axis of a file of fixes, a coordinate merely numbers them.
        bool NumbersFixes(CdfVariable variable) =>
            variable.IsCoordinate && _x.Axes is [var only] && variable.Axes.Contains(only);
        IEnumerable<CdfVariable> candidates = fitting.Where(variable =>
            variable != _ragged?.Key && !NumbersFixes(variable)
        );
        return _cdf.Best(candidates, signs, role: "the tracks' names", argument: "id") ?? NamedAsId(candidates);
    }

    /// <summary>The one variable that is called as a table's column of names would be, such as buoy_id or WMO.</summary>
    private CdfVariable? NamedAsId(IEnumerable<CdfVariable> candidates)
    {
        CdfVariable[] labels = [.. candidates.Where(variable => HoldsLabels(variable) && variable.Axes.Length > 0)];
        CdfVariable[] Called(Role role) => [.. labels.Where(variable => Headings.RoleOf(variable.Name) == role)];

        CdfVariable[] called = Called(Role.Id) is { Length: > 0 } ids ? ids : Called(Role.Label);
        if (called is not [var only])
        {
            return null;
        }

        // A layout that keeps the tracks apart is not overruled by a name, and a counter of fixes names nothing.
        bool isForEachFix = only.Axes.Length == _x.Axes.Length && only.Axes.All(_x.Axes.Contains);
        if (!isForEachFix)
        {
            return only;
        }

        if (_ragged is not null || _x.Axes.Length > 1)
        {
            return null;
        }

        string[] names = Labels(only);
        return 2 * names.Distinct().Count() <= names.Length ? only : null;
    }

    /// <summary>Which of a padded table's two dimensions counts the tracks. CF puts it first.</summary>
    private CdfDimension TracksOfTable(CdfVariable time)
    {
        if (time.Axes is [var steps])
        {
            return _x.Axes.LastOrDefault(axis => axis != steps, steps);
        }

        return Id?.Axes is [var named] ? named : _x.Axes.FirstOrDefault(axis => HasUsualName(axis.Name), _x.Axes[0]);
    }

    /// <summary>A track with no label is numbered. Tracks that the file keeps apart stay so, even if they share one.</summary>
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
                : Label(track + 1);
            int use = uses[label] = uses.GetValueOrDefault(label) + 1;
            names[track] = use == 1 ? label : $"{label} ({Label(use)})";
        }

        int repeats = names.Length - uses.Count;
        _cdf.File.NoteIfAny(repeats, $"{repeats} track(s) repeat another's name, and were told apart by (2), (3), ….");
        return names;
    }
}
