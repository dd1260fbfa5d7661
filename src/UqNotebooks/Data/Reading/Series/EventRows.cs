namespace UqNotebooks.Data.Reading;

/// <summary>
/// Rows with a time and no value, such as a logger writes when it is opened. Unlike gaps, they do not keep the clock.
/// </summary>
internal static class EventRows
{
    /// <summary>A sorted series without its empty rows, if they would spoil its clock.</summary>
    public static RawSeries Drop(RawSeries series, DataSource source)
    {
        int emptyRows = series.Values.Count(double.IsNaN);
        if (emptyRows == 0 || KeepsSteadyClock(series))
        {
            return series;
        }

        double[] timesOfValues = [.. series.Times.Where((_, row) => !double.IsNaN(series.Values[row]))];
        if (!ClockFitting.AreEven(timesOfValues, series.IsDated))
        {
            return series;
        }

        source.Note($"Dropped {emptyRows} row(s) with no value, since they do not all keep the clock of the others.");
        return series with { Times = timesOfValues, Values = series.Values.FindAll(value => !double.IsNaN(value)) };
    }

    private static bool KeepsSteadyClock(RawSeries series) =>
        ClockFitting.AreEven(series.Times, series.IsDated) && ClockFitting.AreDense(series.Times, series.IsDated);
}
