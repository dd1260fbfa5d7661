using System.Globalization;
using System.Text.RegularExpressions;

namespace UqNotebooks.Data.Reading;

/// <summary>A date as CF writes it, in any calendar: "1950-1-1", or "1992-10-08 15:15:42.5 -6:00".</summary>
/// <param name="Year">Its year.</param>
/// <param name="Month">Its month.</param>
/// <param name="Day">Its day.</param>
/// <param name="Seconds">Its time of day in UTC, which the zone may have pushed out of that day.</param>
internal sealed partial record CfDate(int Year, int Month, int Day, double Seconds)
{
    public static CfDate? Parse(string text)
    {
        Match match = Spelling().Match(text.Trim());
        double Part(string name, double usual = 0) =>
            match.Groups[name].Success ? double.Parse(match.Groups[name].Value, CultureInfo.InvariantCulture) : usual;

        double clock = 3600 * Part("hour") + 60 * Part("minute") + Part("second");
        double zone = 3600 * Part("zoneHour") + 60 * Part("zoneMinute");
        double utc = match.Groups["sign"].Value == "-" ? clock + zone : clock - zone;
        var date = new CfDate((int)Part("year"), (int)Part("month", usual: 1), (int)Part("day", usual: 1), utc);
        bool isPossible = date is { Month: >= 1 and <= 12, Day: >= 1 and <= 31 } && clock <= CalendarTime.SecondsPerDay;
        return match.Success && isPossible ? date : null;
    }

    [GeneratedRegex(
        @"^(?<year>-?[0-9]{1,4})([-/](?<month>[0-9]{1,2})([-/](?<day>[0-9]{1,2}))?)?"
            + @"([T _]+(?<hour>[0-9]{1,2})(:(?<minute>[0-9]{1,2})(:(?<second>[0-9]{1,2}(\.[0-9]*)?))?)?)?"
            + @"( *(Z|UTC|GMT))?"
            + @"(( *(?<sign>[+-])| +)(?<zoneHour>[0-9]{1,2})(:?(?<zoneMinute>[0-9]{2}))?)?( *UTC)?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Spelling();
}
