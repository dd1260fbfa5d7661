using System.Runtime.InteropServices;

namespace UqNotebooks.Data.Reading;

/// <summary>Takes one series from a table, with its times, and lays it on a regular grid.</summary>
internal sealed class SeriesReader(TextTable table)
{
    private readonly TextFile _file = table.File;

    public TimeSeries Read(
        Column? column,
        Column? time,
        bool? dayFirst,
        bool? yearFirst,
        double[]? missing,
        double? step
    )
    {
        RawSeries series = ReadRaw(column, time, dayFirst, yearFirst);
        FillNumbers.Remove(CollectionsMarshal.AsSpan(series.Values), missing, _file.Source);
        return new SeriesBuilder(_file.Source).Build(series, step);
    }

    private RawSeries ReadRaw(Column? column, Column? time, bool? dayFirst, bool? yearFirst)
    {
        if (column is null && time is null && YearRows.FindColumns(table) is { } yearAndMonths)
        {
            return YearRows.Read(table, yearAndMonths);
        }

        return ValueColumn.Read(table, column, time, dayFirst, yearFirst);
    }
}
