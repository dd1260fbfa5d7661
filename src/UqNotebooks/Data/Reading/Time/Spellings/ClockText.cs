using System.Globalization;
using System.Text.RegularExpressions;

namespace UqNotebooks.Data.Reading;

/// <summary>A time of day as written, such as 6:00 PM or T18:00:00+01:00.</summary>
/// <param name="Seconds">Seconds since midnight, less any offset from UTC.</param>
/// <param name="Zoned">Whether an offset from UTC was taken away.</param>
internal readonly partial record struct ClockText(double Seconds, bool Zoned)
{
    private const string WithColons =
        @"(?:(?<=[0-9])T|(?<![0-9:]))(?<h>[0-9]{1,2}):(?<m>[0-9]{2})(?::(?<s>[0-9]{2}(?:[.,][0-9]+)?))?";
    private const string RunTogether = @"(?<=[0-9])T(?<h>[0-9]{2})(?<m>[0-9]{2})?(?<s>[0-9]{2})?";
    private const string AmOrPm = @"(?:\s*(?<half>[ap])\.?m\.?)?";
    private const string ZoneName = @"(?:\s*(?:Z|UTC|GMT))?";
    private const string ZoneOffset = @"(?:\s*(?<sign>[-+])(?<zh>[0-9]{2}):?(?<zm>[0-9]{2})?)?";

    /// <summary>The part of a cell that looks like a time of day.</summary>
    public static Match FindIn(string cell) => Clock().Match(cell);

    /// <summary>Seconds since midnight, for a cell that holds only a time of day.</summary>
    public static double? TimeOfDay(string cell)
    {
        Match clock = FindIn(cell);
        bool fillsCell = clock.Success && clock.Length == cell.Length;
        return fillsCell ? Read(clock)?.Seconds : null;
    }

    /// <summary>Reads what <see cref="FindIn"/> found. Null if no clock shows such a time.</summary>
    public static ClockText? Read(Match clock)
    {
        double hour = Part(clock, "h");
        double minute = Part(clock, "m");
        double second = Part(clock, "s");
        string half = clock.Groups["half"].Value;
        bool hasAmOrPm = half != "";
        int lastHour = hasAmOrPm ? 12 : 24;
        if (hour > lastHour || minute >= 60 || second >= 61)
        {
            return null;
        }

        if (hasAmOrPm)
        {
            hour = hour % 12 + (half is "p" or "P" ? 12 : 0);
        }

        int sign = clock.Groups["sign"].Value == "-" ? -1 : 1;
        double offsetMinutes = 60 * Part(clock, "zh") + Part(clock, "zm");
        double offset = sign * 60 * offsetMinutes;
        return new(3600 * hour + 60 * minute + second - offset, Zoned: offset != 0);
    }

    private static double Part(Match clock, string name)
    {
        Group part = clock.Groups[name];
        return part.Success ? double.Parse(part.Value.Replace(',', '.'), CultureInfo.InvariantCulture) : 0;
    }

    [GeneratedRegex(
        "(?:" + WithColons + "|" + RunTogether + ")" + AmOrPm + ZoneName + ZoneOffset,
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Clock();
}
