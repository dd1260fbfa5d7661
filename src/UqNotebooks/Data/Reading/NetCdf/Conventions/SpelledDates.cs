namespace UqNotebooks.Data.Reading;

/// <summary>Dates that a file spells out, as digits, as text, or in parts. Each is seconds since the year 1.</summary>
internal static class SpelledDates
{
    /// <summary>Whether a variable's name or units say that it spells dates.</summary>
    public static bool IsLabelled(CdfVariable variable) =>
        variable.Name.ToLowerInvariant() is "date" or "dates" or "datetime" or "yyyymm" or "yyyymmdd"
        || HasPattern(variable);

    /// <summary>
    /// Dates such as 195001, 19500131, 19500131.5 and 1950013112, or null unless all are of one such form.
    /// </summary>
    public static double[]? FromDigits(CdfVariable time, double[] numbers)
    {
        // Where the units do not promise dates, a number is one only in a likely year.
        double earliest = CalendarTime.Seconds(HasPattern(time) ? 1 : 1600, 1, 1);
        double latest = CalendarTime.Seconds(HasPattern(time) ? 9999 : 2400, 12, 31);
        int known = numbers.Count(double.IsFinite);
        foreach (Func<double, double> form in new[] { YearAndMonth, YearMonthAndDay, WithHour })
        {
            if (known > 0 && numbers.Select(form).Count(date => date >= earliest && date <= latest) == known)
            {
                RequireRealCalendar(time, isMonthly: form == YearAndMonth);
                return [.. numbers.Select(form)];
            }
        }

        return null;
    }

    public static double[] FromText(CdfVariable time)
    {
        RequireRealCalendar(time, isMonthly: false);
        return Array.ConvertAll(time.ReadWords(), word => word == "" ? double.NaN : Parse(word));

        double Parse(string word)
        {
            CfDate? date = CfDate.Parse(word);
            double seconds = date is null
                ? double.NaN
                : CalendarTime.Seconds(date.Year, date.Month, date.Day) + date.Seconds;
            return double.IsNaN(seconds)
                ? throw time.File.Error(
                    $"{time} holds {TextFile.Quote(word)}, which is no date of the form 1950-01-31 12:00.",
                    $"Pass time: with another variable."
                )
                : seconds;
        }
    }

    /// <summary>
    /// The variables named year, month, day, hour and minute, as far as they go. Empty without a month.
    /// </summary>
    public static CdfVariable[] FindParts(IEnumerable<CdfVariable> candidates)
    {
        string[] names = ["year", "month", "day", "hour", "minute"];
        CdfVariable? Named(string name) =>
            candidates.FirstOrDefault(variable => variable.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

        CdfVariable[] parts = [.. names.Select(Named).TakeWhile(part => part is not null).OfType<CdfVariable>()];
        return parts.Length >= 2 ? parts : [];
    }

    /// <summary>Joins what <see cref="FindParts"/> found.</summary>
    public static double[] FromParts(CdfVariable[] variables)
    {
        double[][] parts = Array.ConvertAll(variables, CfValues.Of);
        return [.. parts[0].Select((_, row) => DateIn(row))];

        double DateIn(int row)
        {
            double Part(int index, double usual = 0) => index < parts.Length ? parts[index][row] : usual;
            return CalendarTime.Seconds(Part(0), Part(1), Part(2, usual: 1)) + 3600 * Part(3) + 60 * Part(4);
        }
    }

    private static bool HasPattern(CdfVariable variable) =>
        variable.Units.StartsWith("yyyym", StringComparison.OrdinalIgnoreCase)
        || variable.Units.Contains("%Y%m", StringComparison.Ordinal);

    private static void RequireRealCalendar(CdfVariable time, bool isMonthly)
    {
        CfCalendar calendar = CfCalendar.Of(time);
        if (!isMonthly && !calendar.IsGregorianFrom(double.PositiveInfinity))
        {
            throw time.File.Error(
                $"{time} spells out days of the {calendar.Name} calendar, which cannot be read.",
                $"Convert it to units such as \"days since 1950-01-01\"."
            );
        }
    }

    private static double YearAndMonth(double digits) =>
        CalendarTime.Seconds(Math.Floor(digits / 100), digits % 100, 1);

    private static double YearMonthAndDay(double digits)
    {
        double midnight = CalendarTime.Seconds(
            Math.Floor(digits / 10_000),
            Math.Floor(digits / 100) % 100,
            Math.Floor(digits) % 100
        );
        return midnight + Math.Round(digits % 1 * CalendarTime.SecondsPerDay);
    }

    private static double WithHour(double digits) =>
        digits % 100 <= 24 ? YearMonthAndDay(Math.Floor(digits / 100)) + 3600 * (digits % 100) : double.NaN;
}
