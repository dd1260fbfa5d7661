namespace UqNotebooks.Data.Reading;

/// <summary>
/// Reads one component of a velocity on a chosen grid, at chosen times and one level, and nothing else.
/// </summary>
internal sealed class MapReader(MapGrid grid, MapClock clock, MapLevel? level)
{
    /// <summary>No current or wind is this fast, in km/day: it is 500 m/s.</summary>
    private const double ImpossibleSpeed = 43_200;

    /// <summary>A map for each of the clock's times, or null where it is blank.</summary>
    public Field?[] Read(CdfVariable component)
    {
        RequireFewValues(component);
        double unit = UnitOf(component);
        var meaning = new CfValues(component);
        int across = Array.IndexOf(component.Dimensions, grid.Across.Dimension);
        int up = Array.IndexOf(component.Dimensions, grid.Up.Dimension);
        int along = Array.IndexOf(component.Dimensions, clock.Dimension);

        // A region that spans the file's seam is in two blocks. Its rows are always in one.
        Slab rows = TimesAndLevel(component)
            .With(up, grid.Up.Indices.Min(), grid.Up.Indices.Max() - grid.Up.Indices.Min() + 1);
        Dictionary<int, Strip> stripAt = [];
        foreach ((int start, int count) in grid.Across.Runs())
        {
            Slab block = rows.With(across, start, count);
            double[] values = meaning.Read(block);
            long timeStride = along < 0 ? 0 : block.Stride(along);
            for (int n = 0; n < count; n++)
            {
                stripAt[start + n] = new(values, n * block.Stride(across), block.Stride(up), timeStride);
            }
        }

        meaning.ReportInvalid();
        Strip[] strips = Array.ConvertAll(grid.Across.Indices, index => stripAt[index]);
        long[] rowOffsets = Array.ConvertAll(grid.Up.Indices, index => index - rows.Starts[up]);
        return
        [
            .. clock.Times.Select((_, time) => MapOf(component, (i, j) => unit * strips[i].At(rowOffsets[j], time))),
        ];
    }

    private Field? MapOf(CdfVariable component, Func<int, int, double> valueAt)
    {
        bool isBlank = grid
            .X.Index()
            .All(column => grid.Y.Index().All(row => double.IsNaN(valueAt(column.Index, row.Index))));
        return isBlank ? null : new([.. grid.X], [.. grid.Y], (i, j) => Checked(component, valueAt(i, j)), grid.Globe);
    }

    private double? Checked(CdfVariable component, double velocity)
    {
        if (double.IsInfinity(velocity) || (grid.InKilometres && Math.Abs(velocity) > ImpossibleSpeed))
        {
            throw component.File.Error(
                $"{component.WithUnits()} holds {velocity / UnitOf(component):G6}, which is too fast to be real.",
                $"If it marks land, declare it as the variable's missing_value; otherwise mend the units."
            );
        }

        return double.IsNaN(velocity) ? null : velocity;
    }

    private void RequireFewValues(CdfVariable component)
    {
        double values = (double)grid.X.Length * grid.Y.Length * clock.Times.Length;
        if (values > CdfLimits.MostValues)
        {
            throw component.File.Error(
                $"{component.WithShape()} has {values:G3} values, and the limit is {CdfLimits.MostValues}.",
                $"Read a part, with longitudes:, latitudes: or maps:."
            );
        }

        CdfLimits.RequireReadable(component, values);
    }

    /// <summary>What turns the file's numbers into km/day, or 1 if the file has no units at all.</summary>
    private double UnitOf(CdfVariable component)
    {
        double? unit = CfUnits.KilometresPerDay(component.Units);
        if (grid.InKilometres)
        {
            return unit
                ?? throw component.File.Error(
                    $"The units of {component} are {TextFile.Quote(component.Units)}, which is no speed that is known.",
                    $"Choose another variable, or set them, as in: ncatted -a units,{component.Name},o,c,m/s FILE"
                );
        }

        return unit is null
            ? 1
            : throw component.File.Error(
                $"{component.WithUnits()} has units, but its axes have none. Give them theirs."
            );
    }

    private Slab TimesAndLevel(CdfVariable component)
    {
        Slab slab = component.Whole;
        if (clock.Dimension is { } time)
        {
            slab = slab.With(Array.IndexOf(component.Dimensions, time), clock.First, clock.Times.Length);
        }

        return level is null ? slab : slab.With(Array.IndexOf(component.Dimensions, level.Dimension), level.Index, 1);
    }

    /// <summary>Where the values at one longitude lie in a block that was read.</summary>
    private sealed record Strip(double[] Block, long First, long RowStride, long TimeStride)
    {
        public double At(long row, int time) => Block[First + row * RowStride + time * TimeStride];
    }
}
