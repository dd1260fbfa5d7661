using UqNotebooks.Data.Reading;

namespace UqNotebooks.Data;

/// <summary>A record read from a file: values in time order on a regular grid, with NaN in the gaps.</summary>
public sealed class TimeSeries
{
    private readonly string _origin;
    private readonly RegularClock _clock;

    internal TimeSeries(string name, string origin, RegularClock clock, double[] values, IEnumerable<string> notes) =>
        (Name, _origin, _clock, Values, Notes) = (name, origin, clock, values, [.. notes]);

    /// <summary>The column's heading, or "value" if it has none.</summary>
    public string Name { get; }

    /// <summary>A value for each step, or NaN. The first and the last are never NaN.</summary>
    public double[] Values { get; }

    /// <summary>
    /// The time of each value. For monthly or yearly data it is in years, with January 1950 as 1950.0. For other dates it is in
    /// days since the first. Otherwise it is the file's own numbers, or 0, 1, 2, … if it has none.
    /// </summary>
    public double[] Times =>
        field ??= [
            .. Values.Select(
                (_, i) =>
                    _clock.InMonths
                        ? (RegularClock.MonthNumber(_clock.DateAt(0)) + i * _clock.Step) / 12
                        : (_clock.IsDated ? 0 : _clock.First) + i * Step
            ),
        ];

    /// <summary>The spacing of <see cref="Times"/>.</summary>
    public double Step =>
        _clock.Step
        / (
            _clock.InMonths ? 12
            : _clock.IsDated ? 86_400
            : 1
        );

    /// <summary>The step in words, such as "1 month" or "6 hours".</summary>
    public string StepName
    {
        get
        {
            (string Name, double Size)[] units = _clock.InMonths
                ? [("year", 12), ("month", 1)]
                : [("day", 86_400), ("hour", 3600), ("minute", 60), ("second", 1)];
            (string name, double size) = units.FirstOrDefault(unit => _clock.Step >= unit.Size * 0.9999, units[^1]);
            string count = FormattableString.Invariant($"{_clock.Step / (_clock.IsDated ? size : 1):G4}");
            return _clock.IsDated ? $"{count} {name}{(count == "1" ? "" : "s")}" : count;
        }
    }

    /// <summary>The date of each value, or null if the file's times are plain numbers.</summary>
    public DateTime[]? Dates => field ??= _clock.IsDated ? [.. Values.Select((_, i) => _clock.DateAt(i))] : null;

    /// <summary>What the reader assumed, dropped or took as missing.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>Reads one series from a text table, such as a CSV file. Show the result to see what was read.</summary>
    /// <param name="source">A path, or a web address.</param>
    /// <param name="column">The values' column, by name or by position counted from 1. Needed if several hold numbers.</param>
    /// <param name="time">The time's column, if it is not found.</param>
    /// <param name="dayFirst">Whether 01/02/2024 is the first of February, where no date in the file settles it.</param>
    /// <param name="decimalComma">Whether 1,234 is a little over one, where no number in the file settles it.</param>
    /// <param name="missing">The numbers that mean "missing", in place of the usual ones. Pass [] for none.</param>
    /// <param name="step">For uneven times: the length of the steps to average over, in days if the times are dates.</param>
    /// <param name="sha256">The checksum that the file must have.</param>
    /// <exception cref="DataFileException">The file cannot be read, or is ambiguous.</exception>
    public static TimeSeries Read(
        string source,
        Column? column = null,
        Column? time = null,
        bool? dayFirst = null,
        bool? decimalComma = null,
        double[]? missing = null,
        double? step = null,
        string? sha256 = null
    )
    {
        Guard.Positive(step ?? 1, nameof(step));
        return new SeriesReader(new(new(source, sha256), decimalComma)).Read(column, time, dayFirst, missing, step);
    }

    /// <summary>What was read: the column, the step, the span, the gaps, and each of the notes.</summary>
    public override string ToString()
    {
        string Time(int slot) =>
            _clock.IsDated
                ? RegularClock.Show(_clock.DateAt(slot))
                : RegularClock.Show(_clock.First + slot * Step, isDated: false);
        int gaps = Values.Count(double.IsNaN);
        return string.Join(
            "\n  ",
            [
                _origin,
                FormattableString.Invariant(
                    $"{Values.Length - gaps} values and {gaps} missing, in steps of {StepName}, from {Time(0)} to {Time(Values.Length - 1)}."
                ),
                .. Notes,
            ]
        );
    }
}
