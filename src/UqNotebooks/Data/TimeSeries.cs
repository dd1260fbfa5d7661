using System.ComponentModel;
using UqNotebooks.Data.Reading;

namespace UqNotebooks.Data;

/// <summary>A record read from a file: values in time order on a regular grid, with NaN in the gaps.</summary>
public sealed class TimeSeries
{
    // The units in which a step is named, longest first.
    private static readonly Unit[] UnitsInMonths = [new("year", 12), new("month", 1)];
    private static readonly Unit[] UnitsInSeconds =
    [
        new("day", CalendarTime.SecondsPerDay),
        new("hour", 3600),
        new("minute", 60),
        new("second", 1),
    ];

    private readonly string _origin;
    private readonly RegularClock _clock;

    internal TimeSeries(string name, string origin, RegularClock clock, double[] values, IEnumerable<string> notes)
    {
        Name = name;
        _origin = origin;
        _clock = clock;
        Values = values;
        Notes = [.. notes.OrderByDescending(DataSource.IsWarning)];
    }

    /// <summary>The column's heading, or "value" if it has none.</summary>
    public string Name { get; }

    /// <summary>A value for each step, or NaN. The first and the last are never NaN.</summary>
    public double[] Values { get; }

    /// <summary>
    /// The time of each value. For monthly or yearly data it is in years, with January 1950 as 1950.0. For other dates
    /// it is in days since the first. Otherwise it is the file's own numbers, or 0, 1, 2, … if it has none.
    /// </summary>
    public double[] Times => field ??= [.. Slots.Select(TimeAt)];

    /// <summary>The spacing of <see cref="Times"/>.</summary>
    public double Step
    {
        get
        {
            if (_clock.InMonths)
            {
                return _clock.Step / 12;
            }

            return _clock.IsDated ? _clock.Step / CalendarTime.SecondsPerDay : _clock.Step;
        }
    }

    /// <summary>The step in words, such as "1 month" or "6 hours".</summary>
    public string StepName
    {
        get
        {
            if (!_clock.IsDated)
            {
                return FormattableString.Invariant($"{_clock.Step:G4}");
            }

            Unit[] units = _clock.InMonths ? UnitsInMonths : UnitsInSeconds;
            Unit longestThatFits = units.FirstOrDefault(unit => _clock.Step >= unit.Size * 0.9999, units[^1]);
            string count = FormattableString.Invariant($"{_clock.Step / longestThatFits.Size:G4}");
            string plural = count == "1" ? "" : "s";
            return $"{count} {longestThatFits.Name}{plural}";
        }
    }

    /// <summary>The date of each value, or null if the file's times are plain numbers.</summary>
    public DateTime[]? Dates => field ??= _clock.IsDated ? [.. Slots.Select(_clock.DateAt)] : null;

    /// <summary>What the reader assumed, dropped or took as missing. Any that begin "Warning:" come first.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>Whether the step is a whole number of months, so that <see cref="Times"/> is in years.</summary>
    internal bool IsInMonths => _clock.InMonths;

    private IEnumerable<int> Slots => Enumerable.Range(0, Values.Length);

    /// <summary>
    /// Reads one series from a text table, an xlsx workbook or a NetCDF file. Show the result to see what was read.
    /// </summary>
    /// <param name="source">A path, or a web address.</param>
    /// <param name="column">
    /// The values' column, by name or by position counted from 1, or a NetCDF variable. Needed if there are several.
    /// </param>
    /// <param name="time">The time's column, if it is not found.</param>
    /// <param name="dayFirst">
    /// Whether 01/02/2024 is the first of February, where no date in the file settles it.
    /// </param>
    /// <param name="decimalComma">Whether 1,234 is a little over one, where no number in the file settles it.</param>
    /// <param name="missing">The numbers that mean "missing", in place of the usual ones. Pass [] for none.</param>
    /// <param name="step">
    /// For uneven times: the length of the steps to average over, in days if the times are dates.
    /// </param>
    /// <param name="sha256">The checksum that the file must have.</param>
    /// <param name="yearFirst">Whether 23/08/14 is in 2023, where the file's dates do not settle it.</param>
    /// <param name="sheet">The name of a workbook's sheet, in place of the first that holds a table.</param>
    /// <exception cref="DataFileException">The file cannot be read, or is ambiguous.</exception>
    public static TimeSeries Read(
        string source,
        Column? column = null,
        Column? time = null,
        bool? dayFirst = null,
        bool? decimalComma = null,
        double[]? missing = null,
        double? step = null,
        string? sha256 = null,
        bool? yearFirst = null,
        string? sheet = null
    )
    {
        Guard.Positive(step ?? 1, nameof(step));
        var file = new DataSource(source, sha256);
        if (CdfFile.Recognises(file))
        {
            return NetCdfSeries.Read(file, column, time, missing, step);
        }

        var table = new TextTable(new TextFile(file, sheet), decimalComma);
        return new SeriesReader(table).Read(column, time, dayFirst, yearFirst, missing, step);
    }

    /// <summary>The form that programs compiled against version 1.0 call.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static TimeSeries Read(
        string source,
        Column? column,
        Column? time,
        bool? dayFirst,
        bool? decimalComma,
        double[]? missing,
        double? step,
        string? sha256
    ) => Read(source, column, time, dayFirst, decimalComma, missing, step, sha256, yearFirst: null);

    /// <summary>What was read: the column, the step, the span, the gaps, and each of the notes.</summary>
    public override string ToString()
    {
        int missing = Values.Count(double.IsNaN);
        int present = Values.Length - missing;
        string first = ShowTime(0);
        string last = ShowTime(Values.Length - 1);
        string summary = FormattableString.Invariant(
            $"{present} values and {missing} missing, in steps of {StepName}, from {first} to {last}."
        );
        return string.Join("\n  ", [_origin, summary, .. Notes]);
    }

    private double TimeAt(int slot)
    {
        if (_clock.InMonths)
        {
            double firstMonth = CalendarTime.MonthNumber(_clock.DateAt(0));
            return (firstMonth + slot * _clock.Step) / 12;
        }

        double first = _clock.IsDated ? 0 : _clock.First;
        return first + slot * Step;
    }

    private string ShowTime(int slot) =>
        _clock.IsDated ? RegularClock.Show(_clock.DateAt(slot)) : RegularClock.Show(TimeAt(slot), isDated: false);

    /// <summary>A unit of time, and its length in the clock's own months or seconds.</summary>
    private sealed record Unit(string Name, double Size);
}
