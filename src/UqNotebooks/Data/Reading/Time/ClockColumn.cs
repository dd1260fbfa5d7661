namespace UqNotebooks.Data.Reading;

/// <summary>A column that gives the time of day, to be added to dates that lack one.</summary>
/// <param name="Column">Its position in the table, counted from 0.</param>
/// <param name="Seconds">Reads a cell as the seconds since midnight, or as null.</param>
internal sealed record ClockColumn(int Column, Func<string, double?> Seconds)
{
    private const int LastFusedTime = 2400;

    /// <summary>10:00 in seconds, the first time of four digits. Smaller numbers could be plain hours.</summary>
    private const int TenOClock = 10 * 3600;

    /// <summary>The first of some columns that holds times such as 13:30, 1330 or 13.5; or null.</summary>
    public static ClockColumn? Among(TextTable table, IEnumerable<int> columns) =>
        columns.Select(column => From(table, column)).FirstOrDefault(clock => clock is not null);

    /// <summary>Some days, each with its row's time of day added.</summary>
    public TimeColumns AddTo(TimeColumns days)
    {
        DateText? Read(string[] cells) =>
            days.Read(cells) is { } day && Seconds(cells[Column]) is { } seconds ? day.Plus(seconds) : null;

        return new([.. days.Columns, Column], IsDated: true, Read);
    }

    private static ClockColumn? From(TextTable table, int column)
    {
        if (HoldsFusedTimes(table, column))
        {
            return new(column, Fused);
        }

        bool holdsHours = table.Roles[column] == Role.Hour && table.HoldsNumbers(column);
        return holdsHours || table.Mostly(column, Cells.IsTimeOfDay) ? new(column, OnClockOrInHours) : null;
    }

    /// <summary>A count of minutes or of steps would soon end in 60 to 99, as no time of day does.</summary>
    private static bool HoldsFusedTimes(TextTable table, int column)
    {
        bool isHeadedSo =
            table.Roles[column] == Role.Hour || Headings.WordsOf(table.Names[column]) is ["TIME" or "HHMM"];
        if (!isHeadedSo)
        {
            return false;
        }

        string[] cells = table.Present(column);
        return cells.All(cell => Fused(cell) is not null) && cells.Any(cell => Fused(cell) >= TenOClock);
    }

    /// <summary>Hours and minutes with no colon between them, as in 0930 or 930.</summary>
    private static double? Fused(string cell)
    {
        if (Cells.NumberUpTo(cell, LastFusedTime) is not { } number || !double.IsInteger(number))
        {
            return null;
        }

        (int hours, int minutes) = Math.DivRem((int)number, 100);
        return minutes < 60 ? 3600 * hours + 60 * minutes : null;
    }

    private static double? OnClockOrInHours(string cell) =>
        ClockText.TimeOfDay(cell) ?? Cells.NumberUpTo(cell, 24) * 3600;
}
