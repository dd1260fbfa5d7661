namespace UqNotebooks.Data.Reading;

/// <summary>One kind of horizontal coordinate, and the signs by which a variable is known to hold it.</summary>
/// <param name="StandardName">Its standard name.</param>
/// <param name="Names">What its variable is usually called.</param>
/// <param name="Units">Its own units, in lower case and without underscores.</param>
internal sealed record CfAxis(string StandardName, string[] Names, string[] Units)
{
    public static readonly CfAxis Longitude = new(
        "longitude",
        ["lon", "longitude", "long"],
        ["degreeseast", "degreeeast", "degreese", "degreee"]
    );

    public static readonly CfAxis Latitude = new(
        "latitude",
        ["lat", "latitude"],
        ["degreesnorth", "degreenorth", "degreesn", "degreen"]
    );

    public static readonly CfAxis X = new("projection_x_coordinate", ["x", "xc", "easting"], []);
    public static readonly CfAxis Y = new("projection_y_coordinate", ["y", "yc", "northing"], []);

    /// <summary>Surest first, for <see cref="CdfFile.Best"/>.</summary>
    public Func<CdfVariable, bool>[] Signs =>
        [
            variable => Names.Contains(variable.Name, StringComparer.OrdinalIgnoreCase),
            variable => variable.StandardName == StandardName,
            variable => Units.Contains(string.Concat(variable.Units.Where(char.IsLetter)).ToLowerInvariant()),
        ];

    /// <summary>
    /// Whether two variables are longitude and latitude in degrees. A model on a plane may keep those names for metres.
    /// </summary>
    public static bool AreDegrees(CdfVariable x, CdfVariable y)
    {
        bool areLengths = CfUnits.Kilometres(x.Units) is not null || CfUnits.Kilometres(y.Units) is not null;
        bool areRadians = x.Units.StartsWith("rad", StringComparison.OrdinalIgnoreCase);
        return Longitude.Matches(x) && Latitude.Matches(y) && !areLengths && !areRadians;
    }

    public bool Matches(CdfVariable variable) => Signs.Any(sign => sign(variable));
}
