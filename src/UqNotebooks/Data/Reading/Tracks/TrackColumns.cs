namespace UqNotebooks.Data.Reading;

/// <summary>Which of a table's columns hold what a track needs.</summary>
/// <param name="Id">The tracks' names, or null if all rows are one track.</param>
/// <param name="Time">The time.</param>
/// <param name="X">x, or the longitude.</param>
/// <param name="Y">y, or the latitude.</param>
/// <param name="InDegrees">Whether the positions are longitude and latitude.</param>
internal sealed record TrackColumns(int? Id, TimeColumns Time, int X, int Y, bool InDegrees)
{
    /// <summary>Finds each column that the user did not choose: the position, then the time, then the name.</summary>
    public static TrackColumns Find(TextTable table, Column? id, Column? time, Column? x, Column? y, bool? geographic)
    {
        (int xColumn, int yColumn) = x is null && y is null ? FindPosition(table) : ChosenPosition(table, x, y);
        bool headedAsDegrees = table.Roles[xColumn] == Role.Longitude && table.Roles[yColumn] == Role.Latitude;

        int? chosenId = id is null ? null : table.Find(id, nameof(id));
        int[] taken = chosenId is null ? [xColumn, yColumn] : [xColumn, yColumn, chosenId.Value];
        TimeColumns clock = TimeFinder.Find(table, time, taken) ?? UnnamedTime(table, taken);

        int[] free = [.. table.Columns.Except(taken).Except(clock.Columns)];
        int? idColumn = chosenId ?? FindId(table, free);
        return new(idColumn, clock, xColumn, yColumn, geographic ?? headedAsDegrees);
    }

    /// <summary>The columns, for a note.</summary>
    public string Describe(TextTable table)
    {
        string position = InDegrees
            ? $"Longitude is {table.Describe(X)} and latitude is {table.Describe(Y)}"
            : $"x is {table.Describe(X)} and y is {table.Describe(Y)}";
        string names = Id is { } id ? $"tracks are named by {table.Describe(id)}" : "all rows are one track";
        return $"{position}; the time is from {Time.Describe(table)}; {names}.";
    }

    private static (int X, int Y) ChosenPosition(TextTable table, Column? x, Column? y)
    {
        int xColumn = table.Find(Guard.NotNull(x), nameof(x));
        int yColumn = table.Find(Guard.NotNull(y), nameof(y));
        if (xColumn == yColumn || table.Roles[xColumn] == Role.Latitude)
        {
            throw table.File.Error($"x is {x} and y is {y}. Pass two columns, with the longitude as x.");
        }

        return (xColumn, yColumn);
    }

    /// <summary>Longitude and latitude are preferred, then x and y, and with no headings the last two.</summary>
    private static (int X, int Y) FindPosition(TextTable table)
    {
        int[] longitudes = table.WithRole(Role.Longitude);
        int[] latitudes = table.WithRole(Role.Latitude);
        int[] xs = [.. table.WithRole(Role.X).Where(table.HoldsNumbers)];
        int[] ys = [.. table.WithRole(Role.Y).Where(table.HoldsNumbers)];
        if (longitudes.Length == 1 && latitudes.Length == 1)
        {
            if (xs.Length > 0 && ys.Length > 0)
            {
                table.File.Note($"To use {table.List([.. xs, .. ys])} instead, pass x: and y:.");
            }

            return (longitudes[0], latitudes[0]);
        }

        if (xs.Length == 1 && ys.Length == 1 && !longitudes.Any(table.HoldsNumbers))
        {
            return (xs[0], ys[0]);
        }

        int width = table.Names.Length;
        if (!table.HasHeadings && width is 3 or 4)
        {
            const string Cure = "For degrees, pass x:, y: and geographic: true.";
            table.File.Note($"There are no headings, so the last two columns were taken as x and y. {Cure}");
            return (width - 2, width - 1);
        }

        throw table.File.Error(
            $"It is not clear which columns hold the position: {table.List(table.Columns)}.",
            $"Pass x: and y: with their names or positions."
        );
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

    private static int? FindId(TextTable table, int[] free)
    {
        int[] found = IdCandidates(table, free);
        if (found.Length > 1)
        {
            throw table.File.Error(
                $"Several columns could name the tracks: {table.List(found)}.",
                $"Pass id: with the name or position of one."
            );
        }

        return found.Length == 1 ? found[0] : null;
    }

    private static int[] IdCandidates(TextTable table, int[] free)
    {
        int[] ids = [.. free.Intersect(table.WithRole(Role.Id))];
        if (ids.Length > 0)
        {
            return ids;
        }

        int[] labels = [.. free.Intersect(table.WithRole(Role.Label))];
        if (labels.Length > 0)
        {
            return labels;
        }

        // One spare column names the tracks if it is text, or has no heading to say otherwise.
        if (free is not [int spare] || !table.HoldsAnything(spare))
        {
            return [];
        }

        bool isText = !table.Mostly(spare, Cells.IsDatum);
        return isText || !table.HasHeadings ? [spare] : [];
    }
}
