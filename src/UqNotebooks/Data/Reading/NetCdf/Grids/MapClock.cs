namespace UqNotebooks.Data.Reading;

/// <summary>The times of the maps that are to be read.</summary>
/// <param name="Dimension">The dimension along which they lie, or null if the velocity has none.</param>
/// <param name="First">The index along it of the first one.</param>
/// <param name="Times">The time of each, in the file's order.</param>
/// <param name="Start">The midnight from which the times count, if they are dates.</param>
internal sealed record MapClock(CdfDimension? Dimension, int First, double[] Times, DateTime? Start)
{
    public static MapClock Find(CdfFile cdf, CdfVariable u, MapGrid grid, Range? maps)
    {
        CdfDimension[] others = [.. u.Dimensions.Except([grid.Across.Dimension, grid.Up.Dimension])];
        CdfVariable? clock = FindVariable(cdf, u, others);
        CdfDimension? dimension = clock is null
            ? Array.Find(others, IsCalledTime)
            : clock.ValueDimensions.FirstOrDefault(others.Contains);
        CdfLimits.RequireReadable(u, dimension?.Length ?? 1);
        (int first, int count) = Chosen(maps, (int)(dimension?.Length ?? 1), cdf.File);

        CfTimes times = clock is null ? Counted(first + count) : CfTimes.Read(clock);
        double[] values = times.Values[first..(first + count)];
        if (values.Any(double.IsNaN) || values.Distinct().Count() < count)
        {
            throw cdf.File.Error($"{clock} has missing or repeated times. Pass maps: with a range that has none.");
        }

        if (times.SecondsPerUnit is null && grid.InKilometres && count > 1)
        {
            cdf.File.Warn($"Its times have no known unit, and were taken as days. A flow made from them may be wrong.");
        }

        const double SecondsPerDay = CalendarTime.SecondsPerDay;
        double midnight = times.IsDated ? Math.Floor(values.Min() / SecondsPerDay) * SecondsPerDay : 0;
        double unitsPerDay = SecondsPerDay / (times.SecondsPerUnit ?? SecondsPerDay);
        double[] days = Array.ConvertAll(values, time => (time - midnight) / unitsPerDay);
        bool keepsOwnUnits = !grid.InKilometres && !times.IsDated;
        return new(
            dimension,
            first,
            keepsOwnUnits ? values : days,
            times.IsDated ? CalendarTime.ToDate(midnight) : null
        );
    }

    /// <summary>
    /// A time along one of the velocity's dimensions, or else a single one that it lists as a coordinate.
    /// </summary>
    private static CdfVariable? FindVariable(CdfFile cdf, CdfVariable u, CdfDimension[] others)
    {
        string[] listed = u.Text("coordinates")?.Split(' ') ?? [];
        bool IsAlongOther(CdfVariable variable) => variable.ValueDimensions is [var only] && others.Contains(only);
        bool IsSingle(CdfVariable variable) =>
            variable.Axes.Length == 0 && (listed.Contains(variable.Name) || variable.Name == "time");

        CdfVariable[] times =
        [
            .. cdf
                .Variables.Where(CfTimes.IsTime)
                .OrderByDescending(time => time.Axes.Length)
                .ThenByDescending(ElapsedTimes.HasEpoch)
                .ThenBy(CfTimes.IsStartOfForecast)
                .ThenByDescending(time => time.IsCoordinate),
        ];
        return Array.Find(times, IsAlongOther)
            ?? (others.All(other => other.Length == 1) ? Array.Find(times, IsSingle) : null);
    }

    private static bool IsCalledTime(CdfDimension dimension) =>
        Headings.RoleOf(dimension.Name) is Role.Time or Role.Year or Role.Month or Role.Day or Role.Hour;

    private static CfTimes Counted(int count) =>
        new([.. Enumerable.Range(0, count).Select(n => (double)n)], IsDated: false, SecondsPerUnit: null);

    private static (int First, int Count) Chosen(Range? maps, int available, DataSource file)
    {
        if (available == 0)
        {
            throw file.Error($"Its time dimension is empty, so it has no maps. {CdfLimits.FetchAgain}");
        }

        Range range = maps ?? Range.All;
        int first = range.Start.GetOffset(available);
        int end = range.End.GetOffset(available);
        return first >= 0 && first < end && end <= available
            ? (first, end - first)
            : throw file.Error($"maps is {range}, but it has {available} map(s). Pass a range within 0..{available}.");
    }
}
