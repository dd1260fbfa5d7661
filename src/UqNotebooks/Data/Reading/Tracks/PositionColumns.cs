using System.Text.RegularExpressions;

namespace UqNotebooks.Data.Reading;

/// <summary>Which of a table's columns hold the position.</summary>
/// <param name="X">x, or the longitude.</param>
/// <param name="Y">y, or the latitude.</param>
internal sealed partial record PositionColumns(int X, int Y)
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    private static readonly string[] LongitudeWords = ["LON", "LONG", "LNG", "LONGITUDE"];
    private static readonly string[] LatitudeWords = ["LAT", "LATITUDE"];

    /// <summary>Words that only give the unit of a longitude or a latitude.</summary>
    private static readonly string[] UnitWords = ["DEG", "DEGREE", "DEGREES", "DD", "E", "N", "EAST", "NORTH"];

    /// <summary>Words that mark a longitude and a latitude as the object's own, and not an error or a source.</summary>
    private static readonly string[] PlaceWords = ["LOCATION", "POSITION", "POS", "GPS", "DECIMAL"];

    /// <summary>The columns that the user chose, or else those that the headings point to.</summary>
    public static PositionColumns Find(TextTable table, Column? x, Column? y)
    {
        if (x is not null || y is not null)
        {
            return Chosen(table, x, y);
        }

        PositionColumns[] pairs = PairsInDegrees(table);
        PositionColumns? found = OnlyLongitudeAndLatitude(table)
            ?? PlainestPair(table, pairs)
            ?? OnlyXAndY(table)
            ?? Only(pairs)
            ?? ByUnits(table, [.. table.Columns.Where(table.HoldsNumbers)]);
        if (found is null)
        {
            return LastTwo(table);
        }

        found.NoteAlternatives(table, pairs);
        return found;
    }

    /// <summary>Whether a heading or its unit says that the numbers grow westwards or southwards.</summary>
    public static bool CountsBackwards(TextTable table, int column) => WestOrSouth().IsMatch(Label(table, column));

    /// <summary>Whether both headings, or their units, speak of degrees.</summary>
    public bool AreHeadedAsDegrees(TextTable table)
    {
        bool SaysDegrees(int column) => Degrees().IsMatch(Label(table, column));
        return (IsLongitude(table, X) || SaysDegrees(X)) && (IsLatitude(table, Y) || SaysDegrees(Y));
    }

    private static PositionColumns Chosen(TextTable table, Column? x, Column? y)
    {
        int xColumn = table.Find(Guard.NotNull(x), nameof(x));
        int yColumn = table.Find(Guard.NotNull(y), nameof(y));
        bool runsNorth = IsLatitude(table, xColumn) || DegreesNorth().IsMatch(Label(table, xColumn));
        bool areSwapped = runsNorth && !IsLongitude(table, xColumn);
        if (xColumn == yColumn || areSwapped)
        {
            throw table.File.Error($"x is {x} and y is {y}. Pass two columns, with the longitude as x.");
        }

        return new(xColumn, yColumn);
    }

    private static PositionColumns? OnlyLongitudeAndLatitude(TextTable table) =>
        table.WithRole(Role.Longitude) is [int x] && table.WithRole(Role.Latitude) is [int y] ? new(x, y) : null;

    /// <summary>lon and lat come before gps_lon and gps_lat. Neither lon_error nor first_lon is plain.</summary>
    private static PositionColumns? PlainestPair(TextTable table, PositionColumns[] pairs)
    {
        PositionColumns[] bare = [.. pairs.Where(pair => OtherWords(table, pair.X).Length == 0)];
        PositionColumns[] plain = [.. pairs.Where(pair => OtherWords(table, pair.X).All(PlaceWords.Contains))];
        return Only(bare.Length > 0 ? bare : plain);
    }

    private static PositionColumns? OnlyXAndY(TextTable table)
    {
        bool hasLongitudes = table.WithRole(Role.Longitude).Any(table.HoldsNumbers);
        if (hasLongitudes || NumbersWithRole(table, Role.X) is not [int x])
        {
            return null;
        }

        // Surveyors let x run north.
        return NumbersWithRole(table, Role.Y) is [int y] ? ByUnits(table, [x, y]) ?? new(x, y) : null;
    }

    /// <summary>The one column in degrees east and the one in degrees north, whatever they are called.</summary>
    private static PositionColumns? ByUnits(TextTable table, int[] among)
    {
        int[] east = [.. among.Where(i => DegreesEast().IsMatch(Label(table, i)))];
        int[] north = [.. among.Where(i => DegreesNorth().IsMatch(Label(table, i)))];
        return east is [int x] && north is [int y] && x != y ? new(x, y) : null;
    }

    private static PositionColumns LastTwo(TextTable table)
    {
        int width = table.Names.Length;
        if (table.HasHeadings || width is not (3 or 4))
        {
            throw table.File.Error(
                $"It is not clear which columns hold the position: {table.List(table.Columns)}.",
                $"Pass x: and y: with their names or positions."
            );
        }

        const string Cure = "For degrees, pass x:, y: and geographic: true.";
        table.File.Note($"There are no headings, so the last two columns were taken as x and y. {Cure}");
        return new(width - 2, width - 1);
    }

    /// <summary>Each longitude and latitude whose headings are otherwise alike.</summary>
    private static PositionColumns[] PairsInDegrees(TextTable table)
    {
        int[] longitudes = [.. table.Columns.Where(i => IsLongitude(table, i) && table.HoldsNumbers(i))];
        int[] latitudes = [.. table.Columns.Where(i => IsLatitude(table, i) && table.HoldsNumbers(i))];
        ILookup<string, int> latitudesBeside = latitudes.ToLookup(y => string.Join(' ', OtherWords(table, y)));
        IEnumerable<int> PartnersOf(int x) => latitudesBeside[string.Join(' ', OtherWords(table, x))].Except([x]);
        return [.. longitudes.SelectMany(x => PartnersOf(x).Take(2).Select(y => new PositionColumns(x, y)))];
    }

    private void NoteAlternatives(TextTable table, PositionColumns[] pairs)
    {
        int[] xs = NumbersWithRole(table, Role.X);
        int[] ys = NumbersWithRole(table, Role.Y);
        int[] flat = xs.Length > 0 && ys.Length > 0 ? [.. xs, .. ys] : [];
        int[] others = [.. pairs.SelectMany(pair => new[] { pair.X, pair.Y }).Concat(flat).Except([X, Y])];
        table.File.NoteIfAny(others.Length, $"To use {table.List(others)} instead, pass x: and y:.");
    }

    private static PositionColumns? Only(PositionColumns[] pairs) => pairs.Length == 1 ? pairs[0] : null;

    private static int[] NumbersWithRole(TextTable table, Role role) =>
        [.. table.WithRole(role).Where(table.HoldsNumbers)];

    private static bool IsLongitude(TextTable table, int column) =>
        table.Roles[column] == Role.Longitude || Headings.WordsOf(table.Names[column]).Any(LongitudeWords.Contains);

    private static bool IsLatitude(TextTable table, int column) =>
        table.Roles[column] == Role.Latitude || Headings.WordsOf(table.Names[column]).Any(LatitudeWords.Contains);

    /// <summary>What a heading says besides "longitude in degrees" or "latitude in degrees".</summary>
    private static string[] OtherWords(TextTable table, int column) =>
        [.. Headings.WordsOf(table.Names[column]).Except([.. LongitudeWords, .. LatitudeWords, .. UnitWords])];

    private static string Label(TextTable table, int column) => $"{table.Names[column]} {table.Units[column]}";

    [GeneratedRegex(@"°|(?<!\p{L})deg(rees?)?[ensw]?(?!\p{L})", AnyCase)]
    private static partial Regex Degrees();

    [GeneratedRegex(@"(°|deg(rees?)?)[ _]?(e|east)(?!\p{L})", AnyCase)]
    private static partial Regex DegreesEast();

    [GeneratedRegex(@"(°|deg(rees?)?)[ _]?(n|north)(?!\p{L})", AnyCase)]
    private static partial Regex DegreesNorth();

    // Not "°W negative" or "°S/N", which describe signed numbers.
    [GeneratedRegex(@"(°|deg(rees?)?)[ _]?(w|west|s|south)[)\]\s]*$", AnyCase)]
    private static partial Regex WestOrSouth();
}
