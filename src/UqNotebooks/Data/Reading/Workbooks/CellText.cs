using System.Globalization;
using System.Text.RegularExpressions;
using ExcelDataReader;

namespace UqNotebooks.Data.Reading;

/// <summary>Writes a workbook's cell as text that can be read in only one way.</summary>
internal static partial class CellText
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    // A time of day alone is stored as a time on the day that the workbook counts from.
    private static readonly DateTime DayZero = new(1899, 12, 31);
    private static readonly DateTime DayZeroOnMac = new(1904, 1, 1);

    public static string Of(IExcelDataReader row, int column) =>
        row.GetValue(column) switch
        {
            null => row.GetCellError(column) is null ? "" : "#N/A",
            double number => OfNumber(number),
            DateTime date => OfDate(date, row.GetNumberFormatString(column, Invariant)),
            DateTimeOffset date => OfParsedText(date, row.GetNumberFormatString(column, Invariant)),
            TimeSpan time => OfClock(time),
            object other => OfText(Convert.ToString(other, Invariant) ?? ""),
        };

    private static string OfNumber(double number)
    {
        // 1.234 could be taken for a thousand and more, but 1.2340 cannot.
        string text = number.ToString("R", Invariant);
        return text is [.., '.', _, _, _] && !text.Contains('E') ? text + "0" : text;
    }

    private static string OfDate(DateTime stored, string? format)
    {
        DateTime date = DateTime.MinValue + Tidy(stored - DateTime.MinValue);
        DateTime dayZero = date < DayZeroOnMac ? DayZero : DayZeroOnMac;
        if (date >= dayZero && date <= dayZero.AddDays(1) && !ShowsDay(format))
        {
            return OfClock(date - dayZero);
        }

        return RegularClock.Show(date);
    }

    /// <summary>ExcelDataReader parses some text in a date's format, and fills in today and the local zone.</summary>
    private static string OfParsedText(DateTimeOffset date, string? format)
    {
        bool hadZone = date.Offset != TimeZoneInfo.Local.GetUtcOffset(date.DateTime);
        DateTime written = hadZone ? date.UtcDateTime : date.DateTime;
        bool hadDay = ShowsDay(format) || written.Date != DateTime.Today;
        return hadDay ? RegularClock.Show(written) : OfClock(written.TimeOfDay);
    }

    private static string OfClock(TimeSpan stored)
    {
        TimeSpan time = Tidy(stored);
        return FormattableString.Invariant(
            $"{(long)time.TotalHours}:{time.Minutes:00}:{time.Seconds + time.Milliseconds / 1000.0:00.###}"
        );
    }

    /// <summary>Times that were made by adding up fractions of a day miss the whole second by a little.</summary>
    private static TimeSpan Tidy(TimeSpan time)
    {
        var wholeSeconds = TimeSpan.FromSeconds((long)Math.Round(time.TotalSeconds));
        return (time - wholeSeconds).Duration() < TimeSpan.FromMilliseconds(10) ? wholeSeconds : time;
    }

    private static bool ShowsDay(string? format) => Brackets().Replace(format ?? "", "").AsSpan().ContainsAny("dDyY");

    private static string OfText(string text)
    {
        string oneLine = text.ReplaceLineEndings(" ").Replace(Sheet.Delimiter, ' ').Trim();
        return oneLine.Contains('"') ? $"\"{oneLine.Replace("\"", "\"\"")}\"" : oneLine;
    }

    [GeneratedRegex(@"\[[^\]]*\]")]
    private static partial Regex Brackets();
}
