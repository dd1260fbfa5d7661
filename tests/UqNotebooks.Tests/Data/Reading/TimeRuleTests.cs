using System.Globalization;
using UqNotebooks.Data;
using UqNotebooks.Data.Reading;

namespace UqNotebooks.Tests.Data;

public class TimeRuleTests : ScratchFolder
{
    [Theory]
    [InlineData("station,obs,v", "'20200101',yyyyMMdd", 24)]
    [InlineData("obs,v", "yyyyMMddHH'.0'", 6)]
    [InlineData("STN,YYYYMMDD,HH,v", "'260',yyyyMMdd,H", 6)]
    [InlineData("obs,hour,v", "yyyyMMdd,H", 6)]
    [InlineData("time,hour,v", "yyyy-MM-dd HH:mm,H", 6)]
    [InlineData("time,clock,v", "yyyy-MM-dd HH:mm,HH:mm", 6)]
    [InlineData("date,hour,v", "yyyy-MM-dd '00:00:00',H", 6)]
    [InlineData("YY,MM,DD,hh,v", "yy,MM,dd,HH", 6)]
    [InlineData("year,day,hour,v", "yyyy,'DOY',H", 6)]
    [InlineData("year,Julian day,v", "yyyy,'DOY'", 24)]
    [InlineData("date,v", "yyyy'DOY'", 24)]
    [InlineData("date,time,v", "yyyyMMdd,HHmm", 6)]
    [InlineData("year,day,time,v", "yyyy,'DOY',Hmm", 6)]
    [InlineData("year,month,day,hour,v", "yyyy,M,d,HHmm", 6)]
    [InlineData("year,month,day,Time (LST),v", "yyyy,M,d,HH:mm", 6)]
    [InlineData("year,month,day,time of peak,v", "yyyy,M,d,'14:30'", 24)]
    public void Times_are_found_across_a_new_year(string headings, string format, int hours)
    {
        DateTime[] dates = Dates(new(1999, 12, 25), 60, date => date.AddHours(hours));
        Assert.Equal(dates, TimeSeries.Read(Table(headings, format, dates), "v").Dates);
    }

    [Theory]
    [InlineData("yyyyMM'.00'")]
    [InlineData("yyyy.MM")]
    [InlineData("'0.'yyyyMM'e+06'")]
    public void Months_may_be_written_as_numbers(string format)
    {
        DateTime[] dates = Dates(new(1999, 6, 1), 20, date => date.AddMonths(1));
        Assert.Equal(dates, TimeSeries.Read(Table("time,v", format, dates)).Dates);
    }

    [Theory]
    [InlineData("year,hour,min,doy,v¶2021,0,0,32.0,1¶2021,6,0,32.25,2¶2021,12,0,32.5,3", 12)]
    [InlineData("year,doy,hour,min,v¶2021,32,0,0,1¶2021,32,0.5,30,2¶2021,32,1,0,3", 1)]
    public void A_fraction_is_not_added_to_the_parts_that_repeat_it(string text, int lastHour) =>
        Assert.Equal(new DateTime(2021, 2, 1, lastHour, 0, 0), TimeSeries.Read(Write(text), "v").Dates![^1]);

    [Theory]
    [InlineData("timestamp,v¶1639958400,1¶1639962000,2¶1639965600,3", true)]
    [InlineData("time,v¶1639958400000,1¶1639962000000,2¶1639965600000,3", true)]
    [InlineData("time,v¶0,1¶3600,2¶7200,3", false)]
    public void Unix_times_stay_numbers_with_a_warning(string text, bool warns)
    {
        var series = TimeSeries.Read(Write(text));
        Assert.Null(series.Dates);
        Assert.Equal(warns, series.ToString().Contains("seem to count from 1970", StringComparison.Ordinal));
    }

    [Fact]
    public void The_day_of_a_yearly_event_is_no_part_of_the_time()
    {
        Assert.Equal([95, 102, 99], TimeSeries.Read(Write("year,day¶2001,95¶2002,102¶2003,99")).Values);
        Assert.Equal("1 year", TimeSeries.Read(Write("year,day,v¶2001,95,1¶2002,102,2¶2003,99,3"), "v").StepName);
    }

    /// <summary>Whatever the record, dates of three short parts are read rightly or questioned.</summary>
    [Theory]
    [InlineData("yy/MM/dd", true)]
    [InlineData("yy.MM.dd", true)]
    [InlineData("yy-M-d", true)]
    [InlineData("yy-MMM-dd", true)]
    [InlineData("dd.MM.yy", false)]
    [InlineData("dd-MMM-yy", false)]
    public void A_short_year_is_never_misplaced_in_silence(string format, bool yearFirst)
    {
        for (int seed = 0; seed < 100; seed++)
        {
            var random = new SeededRandom(seed);
            var start = new DateTime(1995, 1, 1).AddDays(random.Next(14_000));
            int hours = random.GetItems([6, 24, 168], 1)[0];
            DateTime[] dates = Dates(start, random.Next(8, 400), date => date.AddHours(hours));
            string path = Table("date,v", format + " HH:mm", dates);
            Assert.Equal(dates, TimeSeries.Read(path, yearFirst: yearFirst).Dates);

            TimeSeries? unaided = null;
            if (Record.Exception(() => unaided = TimeSeries.Read(path)) is { } error)
            {
                Assert.True(yearFirst, $"Seed {seed}: {error.Message}");
                Assert.Contains("yearFirst: true", error.Message, StringComparison.Ordinal);
                continue;
            }

            Assert.True(
                dates.SequenceEqual(unaided!.Dates!) || unaided.Notes.Any(DataSource.IsWarning),
                $"Seed {seed}"
            );
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(12)]
    public void Months_and_years_with_the_year_last_need_no_argument(int months)
    {
        DateTime[] dates = Dates(new(2011, 1, 1), 15, date => date.AddMonths(months));
        var series = TimeSeries.Read(Table("date,v", "dd.MM.yy", dates));
        Assert.Equal(dates, series.Dates);
        Assert.Equal(months == 12, series.Notes.Any(DataSource.IsWarning));
    }

    [Fact]
    public void The_year_comes_first_where_nothing_else_can_but_not_for_one_slip()
    {
        Assert.Equal(new(1998, 8, 14), TimeSeries.Read(Write("date,v¶98/08/14,1¶98/08/15,2")).Dates![0]);
        Assert.Equal(new(1998, 8, 14), TimeSeries.Read(Write("date,v¶980814,1¶980815,2")).Dates![0]);
        Unreadable(() => TimeSeries.Read(Write("date,v¶27/02/21,1¶28/02/21,2¶29/02/21,3")), "line 4");
        Unreadable(() => TimeSeries.Read(Write("date,v¶27/02/2021,1"), yearFirst: true), "year first", "yearFirst");
    }

    [Fact]
    public void Tracks_follow_the_same_rules()
    {
        string shortYears = Write("time,lat,lon¶21.10.14 18:00,60,5¶21.10.15 00:00,60.01,5");
        Unreadable(() => TrackSet.Read(shortYears), "yearFirst: true");
        Assert.Equal(new(2021, 10, 14), TrackSet.Read(shortYears, yearFirst: true).Start);
        string hours = Write("hour,lon,lat,time¶0,5,60,2018-02-13 00:00:00¶6,5,60.01,2018-02-13 06:00:00");
        Assert.Equal([0, 0.25], TrackSet.Read(hours)[0].Times);
    }

    [Theory]
    [InlineData("...", 0)]
    [InlineData("M..", 0)]
    [InlineData("Sept.", 9)]
    public void A_month_needs_three_letters(string word, int month) => Assert.Equal(month, CalendarTime.Month(word));

    private static DateTime[] Dates(DateTime first, int count, Func<DateTime, DateTime> next)
    {
        List<DateTime> dates = [first];
        while (dates.Count < count)
        {
            dates.Add(next(dates[^1]));
        }

        return [.. dates];
    }

    /// <summary>A file with a row for each date, in which DOY stands for the day of the year.</summary>
    private string Table(string headings, string format, DateTime[] dates)
    {
        string Row(DateTime date)
        {
            string dayOfYear = date.DayOfYear.ToString("000", CultureInfo.InvariantCulture);
            return date.ToString(format, CultureInfo.InvariantCulture).Replace("DOY", dayOfYear) + ",1.5";
        }

        return Write(string.Join('¶', [headings, .. dates.Select(Row)]));
    }
}
