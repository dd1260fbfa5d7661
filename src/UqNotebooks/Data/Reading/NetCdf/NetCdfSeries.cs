namespace UqNotebooks.Data.Reading;

/// <summary>Takes one series from a NetCDF file: a variable that varies along one dimension, and its times.</summary>
internal sealed class NetCdfSeries(CdfFile cdf)
{
    private readonly DataSource _file = cdf.File;

    public static TimeSeries Read(DataSource file, Column? column, Column? time, double[]? missing, double? step)
    {
        using var cdf = new CdfFile(file);
        RawSeries series = new NetCdfSeries(cdf).ReadRaw(column, time, missing);
        return new SeriesBuilder(file).Build(series, step);
    }

    private static bool IsPosition(CdfVariable variable) =>
        CfAxis.Longitude.Matches(variable) || CfAxis.Latitude.Matches(variable);

    private RawSeries ReadRaw(Column? column, Column? time, double[]? missing)
    {
        CdfVariable? clock = time is null ? null : cdf.Find(time, nameof(time), cdf.Variables.Where(CfTimes.IsTime));
        CdfVariable[] candidates = Candidates(clock);
        CdfVariable variable = column is null ? TheOnlyOne(candidates) : cdf.Find(column, nameof(column), candidates);
        CdfDimension along = TheOnlyAxis(variable);
        RequireOneStation(variable, along);

        double[] values = CfValues.WithoutFillNumbers(variable, missing);
        CfTimes times = clock is null ? FindTimes(variable, along) : ReadTimes(clock, variable, along);
        var checks = new NetCdfSeriesChecks(cdf, variable);
        checks.NoteUnusedFlags();
        checks.ReportUndatedValues(values, times);
        if (clock is null && !times.IsDated)
        {
            checks.WarnOfIgnoredDates(along);
        }

        string origin = $"variable {variable.WithUnits()}";
        if (Array.TrueForAll(times.Values, double.IsFinite))
        {
            return new(variable.Name, origin, times.Values, times.IsDated, [.. values]);
        }

        List<double> dated = [.. values.Where((_, i) => double.IsFinite(times.Values[i]))];
        return new(variable.Name, origin, Array.FindAll(times.Values, double.IsFinite), times.IsDated, dated);
    }

    /// <summary>The variables that could be the series: those along a time, if the file has one.</summary>
    private CdfVariable[] Candidates(CdfVariable? clock)
    {
        IEnumerable<CdfVariable> clocks = clock is null ? cdf.Variables.Where(CfTimes.IsTime) : [clock];
        HashSet<CdfDimension> timeAxes = [.. clocks.SelectMany(time => time.ValueDimensions)];
        HashSet<string?> bounds = [.. cdf.Variables.Select(variable => variable.Text("bounds"))];
        HashSet<CdfVariable> dateParts = [.. SpelledDates.FindParts(cdf.Numeric)];

        bool IsAlongTime(CdfVariable variable) =>
            variable.Axes is [var axis] && (timeAxes.Count == 0 || timeAxes.Contains(axis));
        bool IsLabel(CdfVariable variable) =>
            variable.IsCoordinate
            || variable == clock
            || CfTimes.IsTime(variable)
            || dateParts.Contains(variable)
            || bounds.Contains(variable.Name);

        return [.. cdf.Numeric.Where(variable => IsAlongTime(variable) && !IsLabel(variable) && !variable.IsFlag)];
    }

    private CdfVariable TheOnlyOne(CdfVariable[] candidates)
    {
        CdfVariable[] measured = [.. candidates.Where(variable => !IsPosition(variable))];
        if (measured is [var only])
        {
            return only;
        }

        if (candidates.Length > 0)
        {
            throw _file.Error(
                $"These variables could be the series: {CdfFile.List(candidates)}. Pass column: with one's name."
            );
        }

        IEnumerable<CdfVariable> others = cdf.Numeric.Where(variable => !variable.IsCoordinate);
        throw _file.Error(
            $"No variable varies with time alone. It has {CdfFile.List(others)}.",
            $"Use TrackSet.Read for tracks and VelocityMaps.Read for maps, or cut out one place with ncks or xarray."
        );
    }

    private CdfDimension TheOnlyAxis(CdfVariable variable)
    {
        if (variable.Axes is [var only])
        {
            return only;
        }

        throw _file.Error(
            $"{variable.WithShape()} is not a series, which varies along exactly one dimension.",
            $"Choose another variable, or cut out one place with ncks or xarray."
        );
    }

    /// <summary>A ragged array lays the records of several stations end to end, so they look like one.</summary>
    private void RequireOneStation(CdfVariable variable, CdfDimension along)
    {
        if (RaggedArray.Find(cdf, along) is { Instances.Length: > 1 } ragged)
        {
            throw _file.Error(
                $"{variable} holds the records of several stations or tracks ({ragged.Instances}), end to end.",
                $"Cut out one of them with ncks or xarray."
            );
        }
    }

    private CfTimes FindTimes(CdfVariable variable, CdfDimension along)
    {
        CdfVariable[] beside =
        [
            .. cdf.Variables.Where(other => other != variable && other.Axes.SequenceEqual([along])),
        ];
        CdfVariable? clock = CfTimes.Find(cdf, beside);
        CdfVariable[] parts = SpelledDates.FindParts(beside.Where(other => !other.Type.IsText()));
        if (parts.Length > 0 && (clock is null || !ElapsedTimes.HasEpoch(clock)))
        {
            _file.Note($"The time is from {string.Join(", ", parts.AsEnumerable())}.");
            return CfTimes.Dated(SpelledDates.FromParts(parts));
        }

        clock ??= Array.Find(beside, other => other.IsCoordinate && !other.Type.IsText());
        if (clock is not null)
        {
            return ReadTimes(clock, variable, along);
        }

        CdfLimits.RequireReadable(variable, along.Length);
        _file.Note($"No time was found, so the values are taken in order, one step apart.");
        return new([.. Enumerable.Range(0, (int)along.Length).Select(i => (double)i)], IsDated: false, null);
    }

    private CfTimes ReadTimes(CdfVariable clock, CdfVariable variable, CdfDimension along)
    {
        if (!clock.Axes.SequenceEqual([along]))
        {
            throw _file.Error(
                $"{clock.WithShape()} does not have one time for each value of {variable.WithShape()}.",
                $"Pass time: with a variable along {along.Name}."
            );
        }

        _file.Note($"The time is from {clock.WithUnits()}.");
        return CfTimes.Read(clock, monthsSuffice: true);
    }
}
