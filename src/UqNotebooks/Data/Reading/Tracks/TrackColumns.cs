namespace UqNotebooks.Data.Reading;

/// <summary>Which of a table's columns hold what a track needs.</summary>
/// <param name="Id">The column of the tracks' names, if the user chose it.</param>
/// <param name="Time">The time.</param>
/// <param name="X">x, or the longitude.</param>
/// <param name="Y">y, or the latitude.</param>
/// <param name="InDegrees">Whether the positions are longitude and latitude.</param>
internal sealed record TrackColumns(int? Id, TimeColumns Time, int X, int Y, bool InDegrees)
{
    /// <summary>Finds the position and then the time, where the user did not choose them.</summary>
    public static TrackColumns Find(TextTable table, Column? id, Column? time, Column? x, Column? y, bool? geographic)
    {
        var position = PositionColumns.Find(table, x, y);
        int? chosenId = id is null ? null : table.Find(id, nameof(id));
        int[] taken = chosenId is null ? [position.X, position.Y] : [position.X, position.Y, chosenId.Value];
        TimeColumns clock = TimeFinder.Find(table, time, taken) ?? UnnamedTime(table, taken);
        return new(chosenId, clock, position.X, position.Y, geographic ?? position.AreHeadedAsDegrees(table));
    }

    /// <summary>The columns that hold neither the position nor the time.</summary>
    public int[] Free(TextTable table) => [.. table.Columns.Except([X, Y, .. Time.Columns])];

    /// <summary>The columns, for a note.</summary>
    public string Describe(TextTable table)
    {
        string position = InDegrees
            ? $"Longitude is {table.Describe(X)} and latitude is {table.Describe(Y)}"
            : $"x is {table.Describe(X)} and y is {table.Describe(Y)}";
        string names = Id is { } id ? $"tracks are named by {table.Describe(id)}" : "all rows are one track";
        return $"{position}; the time is from {Time.Describe(table)}; {names}.";
    }

    /// <summary>With no headings, the time is the last column that is not taken.</summary>
    private static TimeColumns UnnamedTime(TextTable table, int[] taken)
    {
        int[] free = [.. table.Columns.Except(taken)];
        if (table.HasHeadings || free.Length == 0)
        {
            throw table.File.Error(
                $"No column of times was found among {table.List(table.Columns)}.",
                $"Pass time: with its name or position."
            );
        }

        return TimeFinder.FromOne(table, free[^1], free: []);
    }
}
