namespace UqNotebooks.Data.Reading;

/// <summary>
/// Gathers a table's times row by row. It keeps every reading of a date such as 01/02/24, until the whole file can say
/// whether its days, its months or its years come first.
/// </summary>
internal sealed class RowTimes(TextFile file, TimeColumns clock)
{
    /// <summary>How many times farther the usual order must travel than the year first does, to be doubted.</summary>
    private const double DoubtfulTravel = 1.25;

    private readonly DateOrder _dayFirst = new("day");

    // These stay empty until a row can be read in several ways, so most files never fill them.
    private readonly DateOrder _monthFirst = new("month");
    private readonly DateOrder _yearFirst = new("year");

    private bool _hasShortYears;
    private bool _hasOffsets;

    // The first date whose readings differ at all, and the first in which day and month could change places.
    private DateExample? _firstOpen;
    private DateExample? _firstSwappable;

    public void Add(DateText time, string[] cells, int line)
    {
        _hasShortYears |= time.ShortYear;
        _hasOffsets |= time.Zoned;
        var written = new DateExample(line, cells[clock.Columns[0]]);
        if (!time.DayFirst.Equals(time.MonthFirst))
        {
            _firstSwappable ??= written;
        }

        if (_firstOpen is null && (time.DayFirst != time.MonthFirst || time.DayFirst != time.YearFirst))
        {
            _firstOpen = written;
            _monthFirst.Times.AddRange(_dayFirst.Times);
            _yearFirst.Times.AddRange(_dayFirst.Times);
        }

        _dayFirst.Add(time.DayFirst, written);
        if (_firstOpen is not null)
        {
            _monthFirst.Add(time.MonthFirst, written);
            _yearFirst.Add(time.YearFirst, written);
        }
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

        if (_firstOpen is null)
        {
            return [.. _dayFirst.Times];
        }

        bool isYearFirst = yearFirst ?? (dayFirst is null && DatesShowYearFirst());
        DateOrder order = isYearFirst ? _yearFirst : DayOrMonthFirst(dayFirst);
        RequirePossible(order);
        bool yearCouldBeFirst = yearFirst is null && dayFirst is null && _yearFirst.IsPossible;
        if (!isYearFirst && yearCouldBeFirst)
        {
            file.Note($"Dates were read with the {order.First} first. If the year is first, pass yearFirst: true.");
        }
        else if (isYearFirst || _firstSwappable is not null)
        {
            file.Note($"Dates were read with the {order.First} first.");
        }

        return [.. order.Times];
    }

    /// <summary>
    /// The year comes first if most dates can be read in no other way. It may come first if the rows then follow one
    /// another more closely, and the user must say.
    /// </summary>
    private bool DatesShowYearFirst()
    {
        if (!_yearFirst.IsPossible)
        {
            return false;
        }

        DateOrder[] orders = [_dayFirst, _monthFirst];
        DateOrder? usual = orders.Where(order => order.IsPossible).MinBy(order => order.Travel());
        if (usual is null)
        {
            // A few dates that fit no other order may be mistyped.
            return orders.All(order => 2 * order.Times.Count(double.IsNaN) > order.Times.Count);
        }

        if (usual.Travel() > DoubtfulTravel * _yearFirst.Travel())
        {
            Doubt(usual);
        }

        return false;
    }

    private void Doubt(DateOrder usual)
    {
        static string Show(double time) => RegularClock.Show(time, isDated: true);
        static string Span(DateOrder order) => $"{Show(order.Times.Min())} to {Show(order.Times.Max())}";

        FormattableString doubt = $"{_firstOpen} could have its year first or last.";
        FormattableString cure = $"Pass yearFirst: true for {Span(_yearFirst)}, or yearFirst: false for {Span(usual)}.";

        // 01/01/14, 01/01/15, … is far more likely a yearly record than some days of January 2001.
        if (!usual.MarksMonths())
        {
            throw file.Error(doubt, cure);
        }

        file.Warn(doubt, cure);
    }

    private DateOrder DayOrMonthFirst(bool? dayFirst) => (dayFirst ?? DatesShowDayFirst()) ? _dayFirst : _monthFirst;

    private bool DatesShowDayFirst()
    {
        if (!_monthFirst.IsPossible || _firstSwappable is not { } ambiguous)
        {
            return true;
        }

        if (!_dayFirst.IsPossible)
        {
            return false;
        }

        // Dates written with points put the day first wherever they are used.
        string date = ambiguous.Text.Split(' ')[0];
        if (date.Contains('.'))
        {
            return true;
        }

        string orYear = _yearFirst.IsPossible ? ", or yearFirst: true if it begins with the year" : "";
        throw file.Error(
            $"{ambiguous} could be day/month or month/day, and no date in the file settles it.",
            $"Pass dayFirst: true or dayFirst: false{orYear}."
        );
    }

    private void RequirePossible(DateOrder order)
    {
        if (order.Contrary is not { } contrary)
        {
            return;
        }

        string argument = order == _yearFirst ? "yearFirst" : "dayFirst";
        string orYear = _yearFirst.IsPossible ? " If the year is first, pass yearFirst: true." : "";
        throw file.Error(
            $"{contrary} is no date with the {order.First} first.",
            $"Write every date the same way, and check {argument} if you passed it.{orYear}"
        );
    }
}
