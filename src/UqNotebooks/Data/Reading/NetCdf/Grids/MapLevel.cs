namespace UqNotebooks.Data.Reading;

/// <summary>The one level that is read of a velocity with a further axis, such as depth.</summary>
internal sealed record MapLevel(CdfDimension Dimension, int Index)
{
    private static readonly string[] PressureUnits = ["pa", "hpa", "mb", "mbar", "millibar", "millibars"];

    /// <param name="cdf">The file.</param>
    /// <param name="u">The velocity.</param>
    /// <param name="taken">Its horizontal dimensions, and that of time.</param>
    /// <param name="level">The user's choice.</param>
    public static MapLevel? Find(CdfFile cdf, CdfVariable u, CdfDimension?[] taken, int? level)
    {
        CdfDimension[] further = [.. u.Axes.Where(axis => !taken.Contains(axis))];
        if (further.Length > 1)
        {
            throw cdf.File.Error(
                $"{u.WithShape()} has several axes besides time and place.",
                $"Cut it down to one with ncks or xarray, and choose along that one with level:."
            );
        }

        long levels = further.FirstOrDefault()?.Length ?? 1;
        if (level >= levels || levels == 0)
        {
            throw cdf.File.Error($"level is {level ?? 0}, but {u} has {levels} level(s). Count them from 0.");
        }

        if (further is not [var dimension])
        {
            return null;
        }

        CdfVariable? axis = cdf.Along(dimension).FirstOrDefault(variable => variable.IsCoordinate);
        double[] heights = axis is null ? [] : CfValues.Of(axis);
        int index = level
            ?? NearestSurface(axis, heights)
            ?? throw cdf.File.Error(
                $"{u} has a map for each of {dimension}, and it is not clear which is at the surface.",
                $"Pass level: with a number from 0 to {levels - 1}."
            );
        FormattableString place = axis is null
            ? (FormattableString)$"along {dimension.Name}"
            : $"where {axis.WithUnits()} is {heights[index]:G6}";
        cdf.File.Note($"Read level {index} of 0 to {levels - 1}, {place}. For another, pass level:.");
        return new(dimension, index);
    }

    /// <summary>
    /// The highest pressure of the air, or the least depth or height. Null for any other kind of axis.
    /// </summary>
    private static int? NearestSurface(CdfVariable? axis, double[] heights)
    {
        if (axis is null || heights.Any(double.IsNaN))
        {
            return null;
        }

        if (PressureUnits.Contains(axis.Units, StringComparer.OrdinalIgnoreCase))
        {
            return Array.IndexOf(heights, heights.Max());
        }

        bool isDistance =
            CfUnits.Kilometres(axis.Units) is not null || axis.Name.Equals("depth", StringComparison.OrdinalIgnoreCase);
        return isDistance ? Array.IndexOf(heights, heights.MinBy(Math.Abs)) : null;
    }
}
