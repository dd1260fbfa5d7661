namespace UqNotebooks.Data.Reading;

/// <summary>What <see cref="SeriesChecks"/> looks for in a table, looked for among a NetCDF file's variables.</summary>
internal sealed class NetCdfSeriesChecks(CdfFile cdf, CdfVariable series)
{
    private readonly DataSource _file = cdf.File;

    /// <summary>Each producer has its own codes for a bad value, so none is acted on.</summary>
    public void NoteUnusedFlags()
    {
        string[] listed = [.. series.Text("ancillary_variables")?.Split(' ', ',') ?? [], series.Name + "_QC"];
        bool IsListed(CdfVariable other) => listed.Contains(other.Name, StringComparer.OrdinalIgnoreCase);
        CdfVariable[] flags = [.. cdf.Variables.Where(other => IsListed(other) && other.IsFlag)];
        _file.NoteIfAny(flags.Length, $"Values were kept whatever their quality flags in {CdfFile.List(flags)}.");
    }

    public void ReportUndatedValues(double[] values, CfTimes times)
    {
        int present = values.Count(double.IsFinite);
        int undated = values.Where((value, i) => double.IsFinite(value) && double.IsNaN(times.Values[i])).Count();
        if (undated > 0 && undated == present)
        {
            throw _file.Error($"No value of {series} has a time. Pass time: with another variable.");
        }

        if (DroppedRows.AreMany(undated, present - undated))
        {
            _file.Warn(
                $"{undated} of the {present} values have no time, and were dropped.",
                $"Pass time: with another variable, if there is one."
            );
            return;
        }

        _file.NoteIfAny(undated, $"Dropped {undated} value(s) with no time.");
    }

    /// <summary>
    /// A variable that runs along something other than the file's dates may be a profile or a section.
    /// </summary>
    public void WarnOfIgnoredDates(CdfDimension along)
    {
        CdfVariable[] times = [.. cdf.Variables.Where(CfTimes.IsTime)];
        bool runsAlongTime = times.Any(time => time.Axes.Contains(along));
        if (!runsAlongTime && Array.Find(times, ElapsedTimes.HasEpoch) is { } dates)
        {
            _file.Warn(
                $"The series has no dates: {series.WithShape()} varies along {along.Name}, and {dates} does not.",
                $"Choose a variable that varies with time."
            );
        }
    }
}
