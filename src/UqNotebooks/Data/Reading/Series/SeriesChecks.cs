using System.Text.RegularExpressions;

namespace UqNotebooks.Data.Reading;

/// <summary>The last look at a series. Each check warns of a result that is more often misread than true.</summary>
internal static partial class SeriesChecks
{
    /// <summary>A series without dates, from a table that seems to have some, may have lost its gaps.</summary>
    /// <param name="table">The table.</param>
    /// <param name="valueColumn">Where the values are.</param>
    /// <param name="clock">The plain numbers that were taken as the time, if any were.</param>
    public static void WarnOfIgnoredDates(TextTable table, int valueColumn, TimeColumns? clock)
    {
        bool SeemsDated(int column)
        {
            bool isNamedLikeTime = table.Roles[column] is Role.Time or Role.Year or Role.Month or Role.Day;
            bool isUnusedTime = clock is null && isNamedLikeTime && table.HoldsAnything(column);
            return isUnusedTime || table.Mostly(column, ResemblesDate) || HoldsSerialDates(table, column);
        }

        int[] ignored = [.. table.Columns.Where(column => column != valueColumn && SeemsDated(column))];
        if (ignored.Length == 0)
        {
            return;
        }

        string example = TextFile.Quote(table.Present(ignored[0])[0]);
        table.File.Warn(
            $"The series has no dates, though {table.Describe(ignored[0])} seems to hold some, such as {example}.",
            $"Gaps may be lost or false. Write the dates as 2020-01-31, or pass time: with the column that is the time."
        );
    }

    public static void WarnOfUndatedRows(long undated, long dated, TextFile file)
    {
        if (DroppedRows.AreMany(undated, dated))
        {
            file.Warn(
                $"{undated} of the {undated + dated} rows have no time, and were dropped.",
                $"Give every row its whole time, or pass time: with another column."
            );
        }
    }

    /// <summary>A record that is mostly gaps has a mistaken time, or is sampled less often than its rows.</summary>
    public static void WarnOfGaps(double[] values, RegularClock clock, DataSource source)
    {
        int gaps = values.Count(double.IsNaN);
        if (2 * gaps <= values.Length)
        {
            return;
        }

        double[] filledSlots =
        [
            .. Enumerable
                .Range(0, values.Length)
                .Where(slot => !double.IsNaN(values[slot]))
                .Select(slot => (double)slot),
        ];
        double[] spacings = [.. ClockFitting.Gaps(filledSlots).Order()];
        double usualSpacing = spacings[spacings.Length / 2];
        FormattableString cure = $"Check the first and the last time, and look for a mistyped one.";
        if (usualSpacing > 1 && !clock.InMonths)
        {
            string step = StepArgument(usualSpacing * clock.Step, clock.IsDated);
            cure = $"The values are usually {usualSpacing} steps apart; for steps of that length, pass step: {step}.";
        }

        source.Warn($"The record is mostly gaps: {gaps} of its {values.Length} steps have no value.", cure);
    }

    /// <summary>A step as the user would type it. An hour is 1.0 / 24, since 0.0417 would drift.</summary>
    private static string StepArgument(double length, bool isDated)
    {
        double perDay = CalendarTime.SecondsPerDay / length;
        if (isDated && perDay > 1 && double.IsInteger(perDay))
        {
            return FormattableString.Invariant($"1.0 / {perDay}");
        }

        return FormattableString.Invariant($"{(isDated ? length / CalendarTime.SecondsPerDay : length):G15}");
    }

    private static bool ResemblesDate(string cell) => !Cells.IsNumber(cell) && DateLike().IsMatch(cell);

    /// <summary>Numbers under a heading such as "date" that are too large for years.</summary>
    private static bool HoldsSerialDates(TextTable table, int column) =>
        Headings.PromisesDates(table.Names[column])
        && table.Mostly(column, cell => Cells.NumberUpTo(cell, double.MaxValue) > 9999);

    // A year that stands apart, a time of day, or three parts with marks between them.
    [GeneratedRegex(@"(?<![0-9A-Za-z])(1[6-9]|20)[0-9]{2}(?![0-9])|[0-9]:[0-9]{2}|^[0-9]{1,2}([-/])\w+\2[0-9]")]
    private static partial Regex DateLike();
}
