using System.Runtime.InteropServices;

namespace UqNotebooks.Data.Reading;

/// <summary>Lays the times and values from a file of any format on a regular grid.</summary>
internal sealed class SeriesBuilder(DataSource file)
{
    public TimeSeries Build(RawSeries series, double? step)
    {
        if (!series.Values.Exists(double.IsFinite))
        {
            throw file.Error($"There is no value in {series.Origin}: every one is missing. Choose another column.");
        }

        SortByTime(series);
        series = step is null ? EventRows.Drop(series, file) : series;
        (RegularClock clock, int[] slots) = ClockFitting.Fit(series.Times, series.IsDated, step, file);
        double[] grid = step is null ? Place(series, slots) : Average(series.Values, slots);

        int first = Array.FindIndex(grid, double.IsFinite);
        int end = Array.FindLastIndex(grid, double.IsFinite) + 1;
        int trimmed = grid.Length - (end - first);
        file.NoteIfAny(trimmed, $"Dropped {trimmed} missing step(s) before the first value or after the last.");
        double[] values = trimmed == 0 ? grid : grid[first..end];
        SeriesChecks.WarnOfGaps(values, clock, file);
        return new(series.Name, $"{file.Name}, {series.Origin}", clock.From(first), values, file.Notes);
    }

    private static double[] EmptyGrid(int[] slots)
    {
        var grid = new double[slots[^1] + 1];
        Array.Fill(grid, double.NaN);
        return grid;
    }

    private void SortByTime(RawSeries series)
    {
        bool isOutOfOrder = ClockFitting.Gaps(series.Times).Any(gap => gap < 0);
        if (isOutOfOrder)
        {
            series.Times.AsSpan().Sort(CollectionsMarshal.AsSpan(series.Values));
            file.Note($"The rows were out of order, and were sorted by time.");
        }
    }

    /// <summary>Puts each value in its slot. Rows may share a slot only if they agree.</summary>
    private double[] Place(RawSeries series, int[] slots)
    {
        double[] grid = EmptyGrid(slots);
        int repeats = 0;
        for (int i = 0; i < slots.Length; i++)
        {
            double value = series.Values[i];
            double kept = grid[slots[i]];
            if (double.IsNaN(kept))
            {
                grid[slots[i]] = value;
            }
            else if (!double.IsNaN(value) && value != kept)
            {
                string time = RegularClock.Show(series.Times[i], series.IsDated);
                throw file.Error(
                    $"The time {time} has two values, {Math.Min(kept, value)} and {Math.Max(kept, value)}.",
                    $"If the file holds several series, keep one; or pass step: to average the values in each step."
                );
            }

            if (i > 0 && slots[i] == slots[i - 1])
            {
                repeats++;
            }
        }

        file.NoteIfAny(repeats, $"Dropped {repeats} repeated row(s).");
        return grid;
    }

    /// <summary>The mean of the values in each slot.</summary>
    private double[] Average(List<double> values, int[] slots)
    {
        double[] means = EmptyGrid(slots);
        var counts = new int[means.Length];
        foreach ((int slot, double value) in slots.Zip(values))
        {
            if (double.IsNaN(value))
            {
                continue;
            }

            // The running mean of n values: mean ← mean + (value − mean) / n
            counts[slot]++;
            means[slot] = counts[slot] == 1 ? value : means[slot] + (value - means[slot]) / counts[slot];
        }

        file.Note($"Each value is the mean of the rows in its step, at most {counts.Max()} of them.");
        return means;
    }
}
