namespace UqNotebooks.Data.Reading;

/// <summary>
/// Chooses the column that names the tracks. Headings can mislead, so it waits until every row has been read.
/// </summary>
/// <param name="table">The table.</param>
/// <param name="fixes">The fix in each row.</param>
/// <param name="inDegrees">Whether positions are longitude and latitude.</param>
internal sealed class NameChoice(TextTable table, Fix[] fixes, bool inDegrees)
{
    /// <summary>The best of the candidates, or null if all rows are one track.</summary>
    public NameColumn? Among(NameColumn[] candidates)
    {
        bool IsCounter(NameColumn candidate) => candidate.CountsRows || candidates.Any(candidate.CountsRowsOf);
        NameColumn[] counters = [.. candidates.Where(IsCounter)];
        NameColumn[] left = [.. candidates.Except(counters).Where(candidate => candidate.Count > 0)];
        if (left.Length == 0)
        {
            return counters.Length > 0 ? CounterIfNeeded(counters[0]) : null;
        }

        // Each rule keeps the columns that do best by it.
        left = Best(left, candidate => KeepsObjectsApart(candidate) ? 0 : 1);
        left = Best(left, candidate => (int)candidate.Strength);
        left = Best(left, candidate => candidate.Blanks);
        left = Best(left, candidate => IsPlainlyHeadedAndFinest(candidate, left) ? 0 : 1);
        if (!left.All(left[0].AgreesWith))
        {
            throw table.File.Error(
                $"Several columns could name the tracks: {table.List(left.Select(candidate => candidate.Column))}.",
                $"Pass id: with the name or position of one."
            );
        }

        NoteAlternatives(left[0], candidates.Except(counters));
        return left[0];
    }

    private static NameColumn[] Best(NameColumn[] candidates, Func<NameColumn, int> fault) =>
        candidates.Length == 1 ? candidates : [.. candidates.GroupBy(fault).MinBy(group => group.Key)!];

    /// <summary>A name for each row is right only where the rows cannot be one track, as in a snapshot.</summary>
    private NameColumn? CounterIfNeeded(NameColumn counter)
    {
        if (!KeepsObjectsApart(names: null))
        {
            return counter;
        }

        string column = table.Describe(counter.Column);
        table.File.Note($"Took {column} to number the rows, as it seldom repeats. If it names tracks, pass id:.");
        return null;
    }

    /// <summary>Whether the names seldom put a track in two places at once.</summary>
    private bool KeepsObjectsApart(NameColumn? names)
    {
        var firstAt = new Dictionary<(string? Name, double Time), Fix>();
        int conflicts = 0;
        foreach ((int row, Fix fix) in fixes.Index().Where(entry => entry.Item.HasPosition))
        {
            (string?, double) key = (names?[row], fix.Time);
            bool isRepeat = !firstAt.TryAdd(key, fix);
            conflicts += isRepeat && !fix.IsAt(firstAt[key], inDegrees) ? 1 : 0;
        }

        return conflicts <= TrackChecks.MostConflictingShare * fixes.Length;
    }

    /// <summary>buoy_id comes before PID, unless PID tells more tracks apart.</summary>
    private bool IsPlainlyHeadedAndFinest(NameColumn candidate, NameColumn[] all)
    {
        bool IsPlainlyHeaded(NameColumn names) => table.Roles[names.Column] == Role.Id;
        int fewestOfPlain = all.Where(IsPlainlyHeaded).Select(names => names.Count).DefaultIfEmpty().Min();
        return IsPlainlyHeaded(candidate) && all.All(names => IsPlainlyHeaded(names) || names.Count <= fewestOfPlain);
    }

    private void NoteAlternatives(NameColumn chosen, IEnumerable<NameColumn> candidates)
    {
        IEnumerable<NameColumn> differing = candidates.Where(names => names.Count > 1 && !names.AgreesWith(chosen));
        int[] others = [.. differing.Select(names => names.Column)];
        table.File.NoteIfAny(others.Length, $"To name the tracks by {table.List(others)} instead, pass id:.");
    }
}
