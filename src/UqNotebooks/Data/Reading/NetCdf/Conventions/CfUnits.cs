using System.Text.RegularExpressions;

namespace UqNotebooks.Data.Reading;

/// <summary>
/// The spellings of units of time, length and speed. Each method gives null for one that it does not know.
/// </summary>
internal static partial class CfUnits
{
    public static double? Seconds(string unit) =>
        unit.Trim().ToLowerInvariant() switch
        {
            "ns" or "nanosecond" or "nanoseconds" => 1e-9,
            "us" or "microsecond" or "microseconds" => 1e-6,
            "ms" or "msec" or "msecs" or "millisecond" or "milliseconds" => 1e-3,
            "s" or "sec" or "secs" or "second" or "seconds" => 1,
            "min" or "mins" or "minute" or "minutes" => 60,
            "h" or "hr" or "hrs" or "hour" or "hours" => 3600,
            "d" or "day" or "days" => CalendarTime.SecondsPerDay,
            "week" or "weeks" => 7 * CalendarTime.SecondsPerDay,
            _ => null,
        };

    public static int? Months(string unit) =>
        unit.Trim().ToLowerInvariant() switch
        {
            "month" or "months" => 1,
            "yr" or "year" or "years" or "common_year" or "common_years" => 12,
            _ => null,
        };

    public static double? Kilometres(string unit) =>
        unit.Trim().ToLowerInvariant().Replace("metre", "meter", StringComparison.Ordinal) switch
        {
            "mm" or "millimeter" or "millimeters" => 1e-6,
            "cm" or "centimeter" or "centimeters" => 1e-5,
            "m" or "meter" or "meters" => 1e-3,
            "km" or "kilometer" or "kilometers" => 1,
            _ => null,
        };

    public static double? KilometresPerDay(string unit)
    {
        const double KilometresPerNauticalMile = 1.852;
        if (unit.ToLowerInvariant() is "kt" or "kts" or "knot" or "knots")
        {
            return 24 * KilometresPerNauticalMile;
        }

        GroupCollection parts = LengthOverTime().Match(unit).Groups;
        return Kilometres(parts["length"].Value) / Seconds(parts["time"].Value) * CalendarTime.SecondsPerDay;
    }

    // "m/s" or "meters per second"; or "m s-1", "m.s^-1", "m s**-1" or "ms-1".
    [GeneratedRegex(
        @"^(?<length>[a-z]+)(\s*/\s*|[ _]per[ _])(?<time>[a-z]+)$"
            + @"|^((?<length>[a-z]+)[ .*]+(?<time>[a-z]+)|(?<length>[ck]?m)(?<time>s))(\^|\*\*)?[({]?-1[)}]?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex LengthOverTime();
}
