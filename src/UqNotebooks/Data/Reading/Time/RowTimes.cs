namespace UqNotebooks.Data.Reading;

/// <summary>
/// Gathers a table's times row by row. It keeps both readings of a date such as 01/02/2024, until the whole file can
/// say whether its days or its months come first.
/// </summary>
internal sealed class RowTimes(TextFile file, TimeColumns clock)
{
    private readonly List<double> _dayFirst = [];

    /// <summary>Reaches only as far as the last row whose readings differ, so most files never fill it.</summary>
    private readonly List<double> _monthFirst = [];
    private bool _hasShortYears;
    private bool _hasOffsets;

    // The first date of each kind, to decide by and to quote.
    private Example? _onlyMonthFirst;
    private Example? _onlyDayFirst;
    private Example? _eitherWay;

    public void Add(DateText time, string[] cells, int line)
    {
        _hasShortYears |= time.ShortYear;
        _hasOffsets |= time.Zoned;
        if (time.DayFirst != time.MonthFirst)
        {
            KeepIfFirstOfItsKind(time, new(line, cells[clock.Columns[0]]));
            _monthFirst.AddRange(_dayFirst[_monthFirst.Count..]);
            _monthFirst.Add(time.MonthFirst);
        }

        _dayFirst.Add(time.DayFirst);
    }

    /// <summary>The times of the rows added, all read the same way.</summary>
    public double[] Finish(bool? dayFirst, bool? yearFirst)
    {
        if (_hasShortYears)
        {
            file.Note($"Years of two digits were read as 1950 to 2049.");
        }

        if (_hasOffsets)
        {
            file.Note($"Times with an offset were converted to UTC.");
        }

        if (_monthFirst.Count == 0)
        {
            return [.. _dayFirst];
        }

        bool isDayFirst = dayFirst ?? DatesShowDayFirst();
        string first = isDayFirst ? "day" : "month";
        Example? contrary = isDayFirst ? _onlyMonthFirst : _onlyDayFirst;
        if (contrary is not null)
        {
            throw file.Error(
                $"{contrary} is no date with the {first} first.",
                $"Write every date the same way, and check dayFirst if you passed it."
            );
        }

        file.Note($"Dates were read with the {first} first.");
        return isDayFirst ? [.. _dayFirst] : [.. _monthFirst, .. _dayFirst[_monthFirst.Count..]];
    }

    private void KeepIfFirstOfItsKind(DateText time, Example example)
    {
        if (double.IsNaN(time.DayFirst))
        {
            _onlyMonthFirst ??= example;
        }
        else if (double.IsNaN(time.MonthFirst))
        {
            _onlyDayFirst ??= example;
        }
        else
        {
            _eitherWay ??= example;
        }
    }

    private bool DatesShowDayFirst()
    {
        if (_onlyDayFirst is not null)
        {
            return true;
        }

        if (_onlyMonthFirst is not null)
        {
            return false;
        }

        // Dates written with points put the day first wherever they are used.
        Example ambiguous = _eitherWay!.Value;
        string date = ambiguous.Text.Split(' ')[0];
        if (date.Contains('.'))
        {
            return true;
        }

        throw file.Error(
            $"{ambiguous} could be day/month or month/day, and no date in the file settles it.",
            $"Pass dayFirst: true or dayFirst: false."
        );
    }

    /// <summary>A date as written, and where it stands.</summary>
    private readonly record struct Example(int Line, string Text)
    {
        public override string ToString() => FormattableString.Invariant($"{TextFile.Quote(Text)} on line {Line}");
    }
}
