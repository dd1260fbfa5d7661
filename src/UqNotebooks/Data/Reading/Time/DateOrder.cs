namespace UqNotebooks.Data.Reading;

/// <summary>A date as written, and where it stands.</summary>
internal readonly record struct DateExample(int Line, string Text)
{
    public override string ToString() => FormattableString.Invariant($"{TextFile.Quote(Text)} on line {Line}");
}

/// <summary>A table's times, as they are if one part of each date is taken to come first.</summary>
/// <param name="first">That part: "day", "month" or "year".</param>
internal sealed class DateOrder(string first)
{
    public string First => first;

    /// <summary>The time of each row, or NaN where this order makes no date.</summary>
    public List<double> Times { get; } = [];

    /// <summary>The first date that cannot be read in this order, if any.</summary>
    public DateExample? Contrary { get; private set; }

    public bool IsPossible => Contrary is null;

    public void Add(double time, DateExample written)
    {
        Times.Add(time);
        if (double.IsNaN(time))
        {
            Contrary ??= written;
        }
    }

    /// <summary>The time from each row to the next, forward or back, added up. A wrong order leaps by years.</summary>
    public double Travel() => Times.Zip(Times.Skip(1), (from, to) => Math.Abs(to - from)).Sum();

    /// <summary>Whether the times climb from the start, middle or end of one month to that of another.</summary>
    public bool MarksMonths()
    {
        static bool MarksMonth(DateTime date) =>
            date.Day is 1 or 15 || date.Day == DateTime.DaysInMonth(date.Year, date.Month);

        DateTime[] dates = [.. Times.Select(CalendarTime.ToDate)];
        bool isInOrder = Times.SequenceEqual(Times.Order()) || Times.SequenceEqual(Times.OrderDescending());
        return isInOrder && dates.All(date => MarksMonth(date) && date.TimeOfDay == dates[0].TimeOfDay);
    }
}
