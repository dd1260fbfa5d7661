namespace UqNotebooks.Data.Reading;

/// <summary>Times in units such as "hours since 1900-01-01", counted in the variable's calendar.</summary>
internal sealed class ElapsedTimes
{
    private const string Since = " since ";
    private const double SecondsPerDay = CalendarTime.SecondsPerDay;

    /// <summary>A time over a million years from its epoch is a fill number that was not declared.</summary>
    private const double MostYears = 1e6;

    private readonly CdfVariable _time;
    private readonly CfCalendar _calendar;
    private readonly CfDate _epoch;
    private readonly double _epochSeconds;
    private readonly double? _secondsPerUnit;
    private readonly int? _monthsPerUnit;

    public ElapsedTimes(CdfVariable time)
    {
        _time = time;
        _calendar = CfCalendar.Of(time);
        int split = time.Units.IndexOf(Since, StringComparison.OrdinalIgnoreCase);
        _secondsPerUnit = CfUnits.Seconds(time.Units[..split]);
        _monthsPerUnit = CfUnits.Months(time.Units[..split]);
        CfDate? epoch = CfDate.Parse(time.Units[(split + Since.Length)..]);
        if (epoch is null || (_secondsPerUnit is null && _monthsPerUnit is null) || !Exists(epoch))
        {
            throw time.File.Error(
                $"The units of {time.WithUnits()} name no unit and date of the {_calendar.Name} calendar.",
                $"Mend them to the form \"days since 1950-01-01\", or pass time: with another variable."
            );
        }

        _epoch = epoch;
        _epochSeconds = _calendar.DayNumber(epoch.Year, epoch.Month, epoch.Day) * SecondsPerDay + epoch.Seconds;
    }

    public static bool HasEpoch(CdfVariable variable) =>
        variable.Units.Contains(Since, StringComparison.OrdinalIgnoreCase) && !variable.Type.IsText();

    /// <inheritdoc cref="CfTimes.Read"/>
    public CfTimes Convert(double[] elapsed, bool monthsSuffice)
    {
        double[] seconds = Array.ConvertAll(elapsed, ToSeconds);
        RoundOffNoise(seconds, Noise(elapsed));
        IEnumerable<double> known = seconds.Where(double.IsFinite);
        bool areRealYears = known.All(time => time >= 0 && time < CalendarTime.Seconds(9999, 12, 31));
        if (areRealYears && known.All(time => _calendar.IsGregorianFrom(time / SecondsPerDay)))
        {
            return CfTimes.Dated(seconds);
        }

        if (monthsSuffice && AsRealMonths(seconds) is { } months)
        {
            _time.File.Note($"The months of the {_calendar.Name} calendar are given the dates of real months.");
            return CfTimes.Dated(months);
        }

        // Real dates would put a false gap at each leap day, or have no place for the 30th of February.
        string epoch = FormattableString.Invariant($"{_epoch.Year:D4}-{_epoch.Month:D2}-{_epoch.Day:D2}");
        _time.File.Note($"The times have no real dates. They are days since {epoch} in the {_calendar.Name} calendar.");
        double midnight = _epochSeconds - _epoch.Seconds;
        return new(Array.ConvertAll(seconds, time => (time - midnight) / SecondsPerDay), IsDated: false, SecondsPerDay);
    }

    /// <summary>
    /// Times that are all within their noise of whole hours, minutes or seconds are meant to be whole.
    /// </summary>
    private static void RoundOffNoise(double[] seconds, double noise)
    {
        double[] grains = [3600, 600, 60, 1];
        bool Fits(double grain) =>
            4 * noise < grain && !seconds.Any(time => Math.Abs(Math.IEEERemainder(time, grain)) > noise);

        if (!grains.Any(Fits))
        {
            return;
        }

        double coarsest = grains.First(Fits);
        foreach (ref double time in seconds.AsSpan())
        {
            time = Math.Round(time / coarsest) * coarsest;
        }
    }

    /// <summary>
    /// In seconds, how far a stored time may be from the one that was meant. Fractions of a unit are often cut to six
    /// decimals, and single precision holds a day of this century, counted from 1900, only to a few minutes.
    /// </summary>
    private double Noise(double[] elapsed)
    {
        const double LeastSeconds = 1e-3;
        const double SixDecimals = 1e-6;
        float largest = (float)elapsed.Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty().Max();
        double rounding = _time.Type == CdfType.Single ? (float.BitIncrement(largest) - largest) / 2.0 : 0;
        return LeastSeconds + Math.Max(rounding, SixDecimals) * (_secondsPerUnit ?? 0);
    }

    private bool Exists(CfDate date)
    {
        long day = _calendar.DayNumber(date.Year, date.Month, date.Day);
        return (date.Year > 0 || _calendar.HasYearZero) && day < _calendar.FirstDayOf(12 * date.Year + date.Month);
    }

    /// <summary>Seconds since the calendar's day 0.</summary>
    private double ToSeconds(double elapsed)
    {
        double years = elapsed * (_monthsPerUnit / 12.0 ?? _secondsPerUnit!.Value / (365 * SecondsPerDay));
        if (Math.Abs(years) > MostYears)
        {
            throw _time.File.Error(
                $"{_time.WithUnits()} holds {elapsed}, which is no time.",
                $"If it means missing, declare it as the variable's missing_value."
            );
        }

        if (double.IsNaN(elapsed))
        {
            return double.NaN;
        }

        return _secondsPerUnit is { } unit ? _epochSeconds + elapsed * unit : AfterMonths(12 * years);
    }

    /// <summary>Writers of "months since" mean calendar months, and by 0.5 the middle of the first.</summary>
    private double AfterMonths(double months)
    {
        // A twelfth of a year is not exact, and must not fall back into the month before.
        const double Rounding = 0.01;
        double whole = Math.Floor(months + Rounding);
        double fraction = months - whole < Rounding ? 0 : months - whole;

        int month = 12 * _epoch.Year + _epoch.Month - 1 + (int)whole;
        long firstDay = _calendar.FirstDayOf(month);
        long length = _calendar.FirstDayOf(month + 1) - firstDay;
        double day = firstDay + Math.Min(_epoch.Day, length) - 1 + fraction * length;
        return day * SecondsPerDay + _epoch.Seconds;
    }

    /// <summary>
    /// Dates in the same years and months of the real calendar, or null unless the times are whole months apart.
    /// </summary>
    private double[]? AsRealMonths(double[] seconds)
    {
        double[] days = [.. seconds.Where(double.IsFinite).Select(time => time / SecondsPerDay).Order()];
        if (days.Length < 2 || ClockFitting.Gaps(days).Any(gap => gap < 27))
        {
            return null;
        }

        double[] daysOfMonth = [.. days.Select(day => Math.Floor(day) - _calendar.FirstDayOf(_calendar.MonthOf(day)))];
        bool keepOneDay = daysOfMonth.Max() - daysOfMonth.Min() <= 3;
        bool areRealYears = _calendar.MonthOf(days[0]) >= 12 && _calendar.MonthOf(days[^1]) < 12 * 10_000;
        return keepOneDay && areRealYears ? Array.ConvertAll(seconds, InRealMonth) : null;
    }

    private double InRealMonth(double seconds)
    {
        if (double.IsNaN(seconds))
        {
            return double.NaN;
        }

        int monthNumber = _calendar.MonthOf(seconds / SecondsPerDay);
        (int year, int month) = (monthNumber / 12, monthNumber % 12 + 1);
        double intoMonth = seconds - _calendar.FirstDayOf(monthNumber) * SecondsPerDay;
        double day = Math.Min(Math.Floor(intoMonth / SecondsPerDay) + 1, DateTime.DaysInMonth(year, month));
        return CalendarTime.Seconds(year, month, day) + intoMonth % SecondsPerDay;
    }
}
