using System.Globalization;
using System.Text.RegularExpressions;

namespace UqNotebooks.Data.Reading;

/// <summary>What a column's heading says that it holds.</summary>
internal enum Role
{
    Other,
    Time,
    Year,
    Month,
    Day,
    DayOfYear,
    Hour,
    Minute,
    Second,
    Longitude,
    Latitude,
    X,
    Y,
    Id,
    Label,
    Counter,
}

/// <summary>Reads headings, in any letter case and with or without units.</summary>
internal static partial class Headings
{
    /// <summary>Whether two names differ only in case, in blanks, or in how their accents are encoded.</summary>
    public static bool Match(string a, string b) =>
        CultureInfo.InvariantCulture.CompareInfo.Compare(
            Blanks().Replace(a, " ").Trim(),
            Blanks().Replace(b, " ").Trim(),
            CompareOptions.IgnoreCase
        ) == 0;

    public static Role RoleOf(string heading)
    {
        // floeId, "Floe ID" and floe_id all become FLOE ID; units in brackets go.
        string[] words =
        [
            .. Word().Matches(Brackets().Replace(heading, "")).Select(match => match.Value.ToUpperInvariant()),
        ];
        return words switch
        {
            ["YEAR" or "YR" or "YYYY" or "YY" or "JAHR" or "ÅR" or "ANNÉE" or "AÑO"] => Role.Year,
            ["MONTH" or "MON" or "MO" or "MM" or "MONAT" or "MOIS" or "MES"] => Role.Month,
            ["DAY" or "DD" or "DY" or "TAG" or "JOUR"] => Role.Day,
            ["DOY" or "JDAY"] or ["DAY", "OF", "YEAR"] => Role.DayOfYear,
            ["HOUR" or "HR" or "HH"] => Role.Hour,
            ["MINUTE" or "MIN" or "MN"] => Role.Minute,
            ["SECOND" or "SEC" or "SS"] => Role.Second,
            ["TIME" or "DATE" or "DATETIME" or "TIMESTAMP" or "DATUM" or "ZEIT" or "TID", ..]
            or [_, "DATE" or "TIME" or "YEAR"]
            or ["STEP" or "DAYS" or "YEARS" or "HOURS" or "SECONDS" or "EPOCH"] => Role.Time,

            // A capital T is more often a temperature.
            ["T"] or ["T", _] when heading.TrimStart().StartsWith('t') => Role.Time,
            ["LON" or "LONG" or "LNG" or "LONGITUDE", ..] or [_, "LON" or "LONGITUDE"] => Role.Longitude,
            ["LAT" or "LATITUDE", ..] or [_, "LAT" or "LATITUDE"] => Role.Latitude,
            ["X" or "EASTING" or "EAST"] or ["X" or "EASTING", _] or ["POS" or "POSITION", "X"] => Role.X,
            ["Y" or "NORTHING" or "NORTH"] or ["Y" or "NORTHING", _] or ["POS" or "POSITION", "Y"] => Role.Y,
            ["ID", ..] or [.., "ID"] => Role.Id,
            [
                ..,
                "TRACK"
                or "TRAJECTORY"
                or "FLOE"
                or "BUOY"
                or "DRIFTER"
                or "FLOAT"
                or "TRACER"
                or "PARTICLE"
                or "PLATFORM"
                or "WMO"
                or "NAME"
                or "NUMBER",
            ] => Role.Label,
            [] or ["INDEX" or "ROW" or "UNNAMED"] => Role.Counter,
            _ => Role.Other,
        };
    }

    /// <summary>Of the lines of text above the data, the names score highest: a title has no known word, and a row of units looks like units.</summary>
    public static int Score(string[] cells) =>
        (cells.Any(cell => RoleOf(cell) is not (Role.Other or Role.Counter)) ? 2 : 0)
        - (2 * cells.Count(cell => Unit().IsMatch(cell)) >= cells.Count(cell => cell != "") ? 1 : 0);

    [GeneratedRegex(@"\s+")]
    private static partial Regex Blanks();

    [GeneratedRegex(@"\(.*?\)|\[.*?\]")]
    private static partial Regex Brackets();

    [GeneratedRegex(@"\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})|\p{Lo}+")]
    private static partial Regex Word();

    [GeneratedRegex(
        @"^([(\[°].*|%|-|1|utc|deg(rees?)?[ _]?\w*|celsius|kelvin|[ckm]|[kcm]?m(/s|/d(ay)?)?|s|h?pa|ppm|units?|y{4}\W.*|\w+ since .*)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Unit();
}
