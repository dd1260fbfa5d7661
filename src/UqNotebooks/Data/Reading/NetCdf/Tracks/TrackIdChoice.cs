using System.Globalization;

namespace UqNotebooks.Data.Reading;

/// <summary>Chooses the variable of a NetCDF file that names its tracks.</summary>
internal sealed class TrackIdChoice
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

    /// <summary>The variables that have a value for each track, for each fix, or for the whole file.</summary>
    private readonly CdfVariable[] _fitting;

    public TrackIdChoice(CdfFile cdf, TrackVariables fixes, RaggedArray? ragged)
    {
        _cdf = cdf;
        _x = fixes.X;
        _ragged = ragged;
        _fitting = [.. cdf.Variables.Where(Fits).Except([fixes.X, fixes.Y, fixes.Time])];
        Unitless = [.. _fitting.Where(variable => HoldsLabels(variable) && variable != ragged?.Key)];
    }

    /// <summary>The variables that vary, and could hold names rather than measurements.</summary>
    public CdfVariable[] Unitless { get; }

    public static bool IsUsualName(string name) => UsualNames.Contains(name, StringComparer.OrdinalIgnoreCase);

    /// <summary>A variable's values as names. One that is missing is empty.</summary>
    public static string[] Labels(CdfVariable id) =>
        id.Type.IsText()
            ? id.ReadWords()
            : Array.ConvertAll(CfValues.Of(id), number => double.IsNaN(number) ? "" : Label(number));

    public bool IsForEachFix(CdfVariable variable) =>
        variable.Axes.Length == _x.Axes.Length && variable.Axes.All(_x.Axes.Contains);

    /// <summary>The variable that the user chose.</summary>
    public CdfVariable Named(Column id)
    {
        CdfVariable chosen = _cdf.Find(id, nameof(id), _fitting);
        if (!Fits(chosen))
        {
            throw _cdf.File.Error(
                $"{chosen.WithShape()} has no name for each track or each fix of {_x.WithShape()}.",
                $"Pass id: with one of these: {CdfFile.List(_fitting)}."
            );
        }

        return chosen;
    }

    /// <summary>The variable that CF's conventions or its own name point to, or null.</summary>
    public CdfVariable? Find()
    {
        Func<CdfVariable, bool>[] signs =
        [
            variable => variable.Text("cf_role") == "trajectory_id",
            variable => IsUsualName(variable.Name) && !variable.IsCoordinate,
            variable => IsUsualName(variable.Name),
            variable => variable.IsCoordinate && variable.Dimensions[0] == _ragged?.Instances,
        ];

        // Along the only axis of a file of fixes, a coordinate merely numbers them.
        bool NumbersFixes(CdfVariable variable) =>
            variable.IsCoordinate && _x.Axes is [var only] && variable.Axes.Contains(only);
        IEnumerable<CdfVariable> candidates = _fitting.Where(each => each != _ragged?.Key && !NumbersFixes(each));
        return _cdf.Best(candidates, signs, role: "the tracks' names", argument: "id") ?? FindByHeading();
    }

    private static string Label(double number) =>
        number.ToString(double.IsInteger(number) ? "F0" : "R", CultureInfo.InvariantCulture);

    private static bool HoldsLabels(CdfVariable variable)
    {
        bool isUnitless = variable.Units is "" or "1";
        bool hasOtherJob = variable.IsFlag || variable.IsCoordinate || CfTimes.IsTime(variable);
        return isUnitless && !hasOtherJob && variable.Axes.Length > 0;
    }

    private static bool IsCalledId(CdfVariable variable) =>
        Headings.RoleOf(variable.Name) == Role.Id || variable.Name.ToLowerInvariant() is [_, 'i', 'd'];

    private static bool IsCalledLabel(CdfVariable variable) =>
        Headings.WordsOf(variable.Name).Any(word => Headings.RoleOf(word) == Role.Label);

    private bool Fits(CdfVariable variable)
    {
        bool isAlongInstances = _ragged is not null && variable.Axes.All(_ragged.Instances.Equals);
        return isAlongInstances || variable.Axes.All(_x.Axes.Contains);
    }

    /// <summary>
    /// The one variable that is called as a table's column of names would be, such as buoy_id or WMO.
    /// </summary>
    private CdfVariable? FindByHeading()
    {
        CdfVariable[] ids = Array.FindAll(Unitless, IsCalledId);
        CdfVariable[] called = ids.Length > 0 ? ids : Array.FindAll(Unitless, IsCalledLabel);
        if (called is not [var only])
        {
            return null;
        }

        // A mere name does not overrule a layout that keeps the tracks apart.
        bool keepsTracksApart = _ragged is not null || _x.Axes.Length > 1;
        if (keepsTracksApart)
        {
            return IsForEachFix(only) ? null : only;
        }

        string[] names = Labels(only);
        bool countsFixes = 2 * names.Distinct().Count() > names.Length;
        return countsFixes ? null : only;
    }
}
