using System.Globalization;

namespace UqNotebooks.Data;

/// <summary>
/// A series counted in steps 0, 1, 2, …, where a step is the usual time between its values. A buoy that writes a row
/// every ten minutes, but measures once an hour, gets steps of an hour.
/// </summary>
public sealed class SteppedRecord
{
    private const double DaysPerYear = 365.2425;

    private readonly TimeSeries _series;
    private readonly int _rowsPerStep;

    /// <summary>Makes a step of the commonest number of rows from one value to the next.</summary>
    public SteppedRecord(TimeSeries series)
    {
        _series = Guard.NotNull(series);
        _rowsPerStep = CommonestSpacing(series.Values);
        Values = [.. series.Values.Chunk(_rowsPerStep).Select(MeanOfKnown)];
    }

    /// <summary>The mean of the values in each step, or NaN if it has none.</summary>
    public double[] Values { get; }

    /// <summary>
    /// The lengths, in steps, of the year and the day. One shorter than two steps cannot be seen, and is left out.
    /// A series without dates has neither.
    /// </summary>
    public double[] Periods
    {
        get
        {
            double[] periods = IsDated ? [StepsPerYear, StepsPerYear / DaysPerYear] : [];
            return [.. periods.Select(period => Math.Round(period, 9)).Where(period => period >= 2)];
        }
    }

    /// <summary>What to call the steps: "months", say, or "steps" where no one word fits.</summary>
    public string Unit => _rowsPerStep == 1 && _series.StepName.Split(' ') is ["1", var word] ? word + "s" : "steps";

    /// <summary>What <see cref="Time"/> returns: "year", or "time" for a series without dates.</summary>
    public string TimeName => IsDated ? "year" : "time";

    private bool IsDated => _series.Dates is not null;

    private double StepLength => _rowsPerStep * _series.Step;

    private double StepsPerYear => (_series.IsInMonths ? 1 : DaysPerYear) / StepLength;

    /// <summary>Where a step lies on a figure's axis: in years if the series has dates, or in its own times.</summary>
    public double Time(int step)
    {
        Guard.Between(step, 0, Values.Length - 1);
        if (_series.Dates is not [DateTime first, ..] || _series.IsInMonths)
        {
            return _series.Times[step * _rowsPerStep];
        }

        double daysIntoYear = first.DayOfYear - 1 + first.TimeOfDay.TotalDays;
        return first.Year + (daysIntoYear + step * StepLength) / DaysPerYear;
    }

    /// <summary>A step's date, such as "1997-03", or its time if the series has no dates.</summary>
    public string When(int step)
    {
        Guard.Between(step, 0, Values.Length - 1);
        int row = step * _rowsPerStep;
        if (_series.Dates is not { } dates)
        {
            return _series.Times[row].ToString("G14", CultureInfo.InvariantCulture);
        }

        string formatOfDays = StepLength < 1 ? "yyyy-MM-dd HH:mm:ss.FFFFFFF" : "yyyy-MM-dd";
        return dates[row].ToString(_series.IsInMonths ? "yyyy-MM" : formatOfDays, CultureInfo.InvariantCulture);
    }

    /// <summary>The length of a step, and how many steps have a value.</summary>
    public override string ToString()
    {
        string multiple = _rowsPerStep == 1 ? "" : FormattableString.Invariant($"{_rowsPerStep} × ");
        int present = Values.Count(double.IsFinite);
        return FormattableString.Invariant(
            $"One step is {multiple}{_series.StepName}. Of the {Values.Length} steps, {present} have a value."
        );
    }

    private static int CommonestSpacing(double[] values)
    {
        int[] rows = [.. Enumerable.Range(0, values.Length).Where(row => double.IsFinite(values[row]))];
        var counts = rows.Zip(rows.Skip(1), (row, next) => next - row).CountBy(spacing => spacing);
        var commonestFirst = counts.OrderByDescending(count => count.Value).ThenBy(count => count.Key);
        return commonestFirst.Select(count => count.Key).FirstOrDefault(1);
    }

    private static double MeanOfKnown(double[] values) =>
        values.Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average();
}
