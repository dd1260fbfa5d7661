namespace UqNotebooks.Data.Reading;

/// <summary>The times in a variable, with NaN for those that are missing.</summary>
/// <param name="Values">Seconds since the year 1 if they are dated, and otherwise plain numbers.</param>
/// <param name="IsDated">Whether they are dates of the real calendar.</param>
/// <param name="SecondsPerUnit">The length of their unit, if it is known.</param>
internal sealed record CfTimes(double[] Values, bool IsDated, double? SecondsPerUnit)
{
    public static CfTimes Dated(double[] seconds) => new(seconds, IsDated: true, SecondsPerUnit: 1);

    /// <summary>Whether a variable's units, standard name or name mark it as a time.</summary>
    public static bool IsTime(CdfVariable variable) =>
        ElapsedTimes.HasEpoch(variable) || SpelledDates.IsLabelled(variable) || IsCalledTime(variable);

    /// <summary>Whether a time is when a forecast was made, rather than the time that it is for.</summary>
    public static bool IsStartOfForecast(CdfVariable time) => time.StandardName == "forecast_reference_time";

    /// <summary>The time among some variables, or null. Dates are preferred to plain numbers.</summary>
    public static CdfVariable? Find(CdfFile cdf, IEnumerable<CdfVariable> candidates)
    {
        Func<CdfVariable, bool>[] signs =
        [
            ElapsedTimes.HasEpoch,
            variable => !variable.Type.IsText() && SpelledDates.IsLabelled(variable),
            variable => !IsStartOfForecast(variable),
            variable => variable.IsCoordinate,
            variable => variable.Name.Equals("time", StringComparison.OrdinalIgnoreCase),
            variable => variable.StandardName == "time",
            variable => variable.Text("axis") == "T",
            IsTime,
        ];
        return cdf.Best(candidates.Where(IsTime), signs, role: "the time", argument: "time");
    }

    /// <param name="time">The variable.</param>
    /// <param name="monthsSuffice">Whether a model's months may stand for real ones, of other lengths.</param>
    public static CfTimes Read(CdfVariable time, bool monthsSuffice = false)
    {
        if (time.Type.IsText())
        {
            return Dated(SpelledDates.FromText(time));
        }

        double[] numbers = CfValues.Of(time);
        if (ElapsedTimes.HasEpoch(time))
        {
            return new ElapsedTimes(time).Convert(numbers, monthsSuffice);
        }

        double? unit = CfUnits.Seconds(time.Units);
        return unit is null && SpelledDates.FromDigits(time, numbers) is { } dates
            ? Dated(dates)
            : new(numbers, IsDated: false, unit);
    }

    private static bool IsCalledTime(CdfVariable variable) =>
        variable.StandardName == "time"
        || variable.Text("axis") == "T"
        || variable.Name.ToLowerInvariant() is "time" or "times"
        || (variable.IsCoordinate && variable.Name is "t" or "year");
}
