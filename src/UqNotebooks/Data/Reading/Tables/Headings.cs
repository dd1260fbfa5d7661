using System.Globalization;
using System.Text.RegularExpressions;

namespace UqNotebooks.Data.Reading;

/// <summary>Reads headings, in any letter case and with or without units.</summary>
internal static partial class Headings
{
    private static readonly string[] LabelWords =
    [
        "TRACK",
        "TRAJECTORY",
        "FLOE",
        "BUOY",
        "DRIFTER",
        "FLOAT",
        "TRACER",
        "PARTICLE",
        "PLATFORM",
        "WMO",
        "NAME",
        "NUMBER",
    ];

    /// <summary>Whether two names differ only in case, in blanks, or in how their accents are encoded.</summary>
    public static bool Match(string first, string second)
    {
        CompareInfo comparer = CultureInfo.InvariantCulture.CompareInfo;
        return comparer.Compare(TidyBlanks(first), TidyBlanks(second), CompareOptions.IgnoreCase) == 0;
    }

    /// <summary>The first rule that fits the heading's words. In a rule, _ is any word and .. is any number.</summary>
    public static Role RoleOf(string heading) =>
        WordsOf(heading) switch
        {
            ["YEAR" or "YR" or "YYYY" or "YY" or "JAHR" or "ÅR" or "ANNÉE" or "AÑO"] => Role.Year,
            ["MONTH" or "MON" or "MO" or "MM" or "MONAT" or "MOIS" or "MES"] => Role.Month,
            ["DAY" or "DD" or "DY" or "TAG" or "JOUR"] => Role.Day,
            ["DOY" or "JDAY" or "YDAY" or "DAYOFYEAR" or "YEARDAY"] or ["DAY", "OF", "YEAR"] => Role.DayOfYear,
            ["JULIAN" or "YEAR", "DAY"] or ["DAY", "NUMBER" or "NUM" or "NO"] => Role.DayOfYear,
            ["HOUR" or "HR" or "HH"] => Role.Hour,
            ["MINUTE" or "MIN" or "MN"] => Role.Minute,
            ["SECOND" or "SEC" or "SS"] => Role.Second,
            ["TIME" or "DATE" or "DATETIME" or "TIMESTAMP" or "DATUM" or "ZEIT" or "TID", ..] => Role.Time,
            [_, "DATE" or "TIME" or "YEAR"] => Role.Time,
            ["YYMMDD" or "YYYYMM" or "YYYYMMDD" or "YYYYMMDDHH" or "YYYYDDD"] => Role.Time,
            ["STEP" or "DAYS" or "YEARS" or "HOURS" or "SECONDS" or "EPOCH"] => Role.Time,

            // A capital T is more often a temperature.
            ["T"] or ["T", _] when heading.TrimStart().StartsWith('t') => Role.Time,
            ["LON" or "LONG" or "LNG" or "LONGITUDE", ..] or [_, "LON" or "LONGITUDE"] => Role.Longitude,
            ["LAT" or "LATITUDE", ..] or [_, "LAT" or "LATITUDE"] => Role.Latitude,
            ["X" or "EASTING" or "EAST"] or ["X" or "EASTING", _] or ["POS" or "POSITION", "X"] => Role.X,
            ["Y" or "NORTHING" or "NORTH"] or ["Y" or "NORTHING", _] or ["POS" or "POSITION", "Y"] => Role.Y,
            ["ID", ..] or [.., "ID"] => Role.Id,
            [.., string last] when LabelWords.Contains(last) => Role.Label,
            [] or ["INDEX" or "ROW" or "UNNAMED"] => Role.Counter,
            _ => Role.Other,
        };

    /// <summary>
    /// Of the lines of text above the data, the names score highest: a title has no known word, and a row of units
    /// looks like units.
    /// </summary>
    public static int Score(string[] cells)
    {
        bool hasKnownWord = cells.Any(IsKnown);
        int units = cells.Count(IsPlainlyUnit);
        int filled = cells.Count(cell => cell != "");
        bool looksLikeUnits = 2 * units >= filled;
        return (hasKnownWord ? 2 : 0) - (looksLikeUnits ? 1 : 0);
    }

    /// <summary>Whether a heading says what its column holds.</summary>
    public static bool IsKnown(string heading) => RoleOf(heading) is not (Role.Other or Role.Counter);

    /// <summary>Whether a cell is a unit that would hardly be a heading.</summary>
    public static bool IsPlainlyUnit(string cell) => Unit().IsMatch(cell);

    /// <summary>Whether a heading promises days of the calendar, where "time" might mean any count.</summary>
    public static bool PromisesDates(string heading) =>
        WordsOf(heading).Any(word => word is "DATE" or "DATUM" or "FECHA" or "YYMMDD" or "YYYYMMDD");

    private static string TidyBlanks(string name) => Blanks().Replace(name, " ").Trim();

    /// <summary>floeId, "Floe ID" and floe_id all become FLOE ID; units in brackets go.</summary>
    public static string[] WordsOf(string heading)
    {
        string withoutUnits = Brackets().Replace(heading, "");
        return [.. Word().Matches(withoutUnits).Select(match => match.Value.ToUpperInvariant())];
    }

    [GeneratedRegex(@"\s+")]
    private static partial Regex Blanks();

    [GeneratedRegex(@"\(.*?\)|\[.*?\]")]
    private static partial Regex Brackets();

    [GeneratedRegex(@"\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})|\p{Lo}+")]
    private static partial Regex Word();

    [GeneratedRegex(
        @"^([(\[°].*|%|-|1|utc|deg(rees?)?[ _]?\w*|celsius|kelvin"
            + @"|[ckm]|[kcm]?m(/s|/d(ay)?)?|s|h?pa|ppm|units?|y{4}\W.*|\w+ since .*)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Unit();
}
