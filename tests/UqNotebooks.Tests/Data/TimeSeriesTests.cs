using System.Globalization;
using UqNotebooks.Data;

namespace UqNotebooks.Tests.Data;

public class TimeSeriesTests : ScratchFolder
{
    private const double Gap = double.NaN;

    [Theory]
    [InlineData("date,sst¶2020-01-30,1.5¶2020-01-31,-2¶2020-02-02,4.25", "1 day")]
    [InlineData("Year,Month,Day,index¶2020,1,30,1.5¶2020,1,31,-2¶2020,2,1,¶2020,2,2,4.25¶", "1 day")]
    [InlineData("2020 1 30 1.5¶2020 1 31 -2¶2020 2 1 NA¶2020 2 2 4.25", "1 day")]
    [InlineData("year,doy,v¶2020,30,1.5¶2020,31,-2¶2020,33,4.25", "1 day")]
    [InlineData("# made by hand¶# date sst¶20200130   1.5¶20200131  -2.0¶20200201 -99.99¶20200202   4.25", "1 day")]
    [InlineData(
        "Buoy 7, daily means,¶,¶time,sst¶UTC,degC¶2020-01-30T00:00:00Z,1.5¶2020-01-31T01:00+01:00,-2¶"
            + "2020-02-02T00:00:00Z,4.25¶¶Source: buoy 7,",
        "1 day"
    )]
    [InlineData(
        "#Navn;Tid(lokal);Temp (døgn)¶A;02.02.2020;4,25¶A;30.01.2020;1,5¶A;31.01.2020;-2¶A;01.02.2020;-¶"
            + "A;31.01.2020;-2¶Gyldig per 01.03.2020;;",
        "1 day"
    )]
    [InlineData(
        ",when,\"sst¶(°C)\"¶0,\"Jan 30, 2020\",1.5¶1,\"Jan 31, 2020\",−2¶2,\"Feb 2, 2020\",4.25¶Total,,3.75",
        "1 day"
    )]
    [InlineData("sep=;¶date;v¶1/30/2020;1.5¶1/31/2020;-2¶2/1/2020;#N/A¶2/2/2020;4.25", "1 day")]
    [InlineData("date\ttime\tv¶30-Jan-20\t12:00 AM\t1.5¶30-Jan-20\t6:00 AM\t-2¶30-Jan-20\t6:00 PM\t4.25", "6 hours")]
    [InlineData("2020-01-30 00:00 1,5¶2020-01-30 00:10 -2¶2020-01-30 00:20¶2020-01-30 00:30 4,25", "10 minutes")]
    [InlineData("month,v¶2020-01,1.5¶2020-02,-2¶2020-03,1e36¶2020-04,4.25", "1 month")]
    [InlineData("date,v¶2020-01-31,1.5¶2020-02-29,-2¶2020-03-31,9.96921e+36¶2020-04-30,4.25", "1 month")]
    [InlineData("date,v¶2020Q1,1.5¶2020Q2,-2¶2020Q4,4.25", "3 months")]
    [InlineData("\"YEAR\",\"N\"¶2019,-999¶2020,1.5¶2021,-2¶2022,***¶2023,4.25", "1 year")]
    public void Dated_shapes_give_one_result(string text, string step)
    {
        var series = TimeSeries.Read(Write(text));
        Assert.Equal([1.5, -2, Gap, 4.25], series.Values);
        Assert.Equal((step, 2020), (series.StepName, series.Dates![0].Year));
    }

    [Theory]
    [InlineData("1.5¶-2¶NaN¶4.25", 1)]
    [InlineData("sea temperature¶1,5¶-2¶NA¶4,25", 1)]
    [InlineData("t,x¶0.5,1.5¶1.0,-2¶2.0,4.25", 0.5)]
    [InlineData("10\t\t1.5¶20\t-2¶40\t\t\t4.25", 10)]
    [InlineData("1958.2027 1.5¶1958.2877 -2¶1958.3699 -999.9¶1958.4548 4.25", 0.084)]
    public void Undated_shapes_give_one_result(string text, double step)
    {
        var series = TimeSeries.Read(Write(text));
        Assert.Equal([1.5, -2, Gap, 4.25], series.Values);
        Assert.Equal(step, series.Times[1] - series.Times[0], 1e-3);
        Assert.Null(series.Dates);
    }

    [Theory]
    [InlineData(
        "  2001  2002¶ 2001 -99.99 2 3 4 5 6 7 8 9 10 11 12¶"
            + " 2002 13 14 15 16 17 18 19 20 21 22 -99.99 -99.99¶ -99.99¶ An index, version 5¶ see the web"
    )]
    [InlineData(
        "Means¶Year,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec,J-D¶2001,***,2,3,4,5,6,7,8,9,10,11,12,7¶"
            + "2002,13,14,15,16,17,18,19,20,21,22,***,***,***"
    )]
    [InlineData("year 1 2 3 4 5 6 7 8 9 10 11 12¶2001 - 2 3 4 5 6 7 8 9 10 11 12¶2002 13 14 15 16 17 18 19 20 21 22")]
    public void A_row_a_year_is_unrolled(string text)
    {
        var series = TimeSeries.Read(Write(text));
        Assert.Equal(Enumerable.Range(2, 21).Select(value => (double)value), series.Values);
        Assert.Equal((new DateTime(2001, 2, 1), 2001 + 1.0 / 12), (series.Dates![0], series.Times[0]));
    }

    [Fact]
    public void A_column_is_chosen_by_name_or_position_and_the_result_says_what_was_done()
    {
        string path = Write(
            "# no use as a heading¶2001 1 2001.04 5.5 -1¶2001 2 2001.12 -999 -1¶2001 2 2001.12 -999 -1¶"
                + "2001 3 2001.21 7.5 -1"
        );
        Assert.Matches(
            @"column 4\s+2 values and 1 missing, in steps of 1 month, from 2001-01-01 to 2001-03-01"
                + @"[\s\S]*Took -999 as missing[\s\S]*Dropped 1 repeated",
            TimeSeries.Read(path, 4).ToString()
        );
        Assert.Equal([3, 4], TimeSeries.Read(Write("t,Lämpö,b¶0,3,1¶1,4,2"), " LÄMPÖ").Values);
    }

    [Fact]
    public void Each_ambiguity_names_the_argument_that_settles_it()
    {
        string dates = Write("date,v¶01/02/2024,1¶01/03/2024,2");
        string commas = Write("1,5¶2,25");
        string thousands = Write("t\tv¶1\t1,234¶2\t2,500");
        string uneven = Write("t,v¶0,1¶0.4,3¶1.1,5¶2.9,7");
        Unreadable(() => TimeSeries.Read(dates), "01/02/2024", "dayFirst");
        Assert.Equal("1 month", TimeSeries.Read(dates, dayFirst: true).StepName);
        Assert.Equal("1 day", TimeSeries.Read(dates, dayFirst: false).StepName);
        Unreadable(() => TimeSeries.Read(commas), "decimalComma");
        Assert.Equal([1.5, 2.25], TimeSeries.Read(commas, decimalComma: true).Values);
        Assert.Equal([5, 25], TimeSeries.Read(commas, decimalComma: false).Values);
        Unreadable(() => TimeSeries.Read(thousands), "1,234", "decimalComma");
        Assert.Equal([1234, 2500], TimeSeries.Read(thousands, decimalComma: false).Values);
        Unreadable(() => TimeSeries.Read(uneven), "uneven", "step:");
        Assert.Equal([2, 5, 7], TimeSeries.Read(uneven, step: 1).Values);
        Unreadable(() => TimeSeries.Read(Write("t,a,b¶0,1,2")), "column 2 \"a\"; column 3 \"b\"", "column:");
        Unreadable(() => TimeSeries.Read(Write("t,a,a¶0,1,2"), "a"), "column: 2 or 3");
        Unreadable(() => TimeSeries.Read(Write("t,a¶0,1"), 0), "counted from 1");
        Unreadable(() => TimeSeries.Read(Write("from,to,v¶2020-01-01,2020-01-02,1")), "time:");
        Unreadable(() => TimeSeries.Read(Write("t,v¶0,1¶1,2¶1,3")), "two values, 2 and 3");
    }

    [Fact]
    public void A_fill_number_among_real_values_is_kept_and_mentioned()
    {
        string path = Write("-120¶-99.9¶-80");
        Assert.Equal([-120, -99.9, -80], TimeSeries.Read(path).Values);
        Assert.Contains("missing: [-99.9]", TimeSeries.Read(path).ToString(), StringComparison.Ordinal);
        Assert.Equal([-120, Gap, -80], TimeSeries.Read(path, missing: [-99.9]).Values);
        Assert.Equal([1, -999, 2], TimeSeries.Read(Write("1¶-999¶2"), missing: []).Values);
    }

    [Theory]
    [InlineData("t,v¶0,1¶1,1.2.3¶2,3", "Line 3 has \"1.2.3\" in column 2")]
    [InlineData("t,v¶0,about 1¶1,2¶2,3", "Line 2 has \"about 1\"")]
    [InlineData("t,v¶0,1¶1,2,5¶2,3", "Line 3 has 3 cell(s)")]
    [InlineData("date,v¶2021-02-28,1¶2021-02-30,2¶2021-03-01,3", "Line 3")]
    [InlineData("date,v¶13/01/2021,1¶01/14/2021,2", "line 3")]
    [InlineData("t,v¶0,1¶1,1¶2,1¶1e12,2", "limit is 50000000")]
    [InlineData("just words¶and more", "No numbers")]
    [InlineData("", "empty")]
    [InlineData("PK\u0003\u0004....", "Save As > CSV")]
    [InlineData("CDF\u0001....", "NetCDF")]
    [InlineData("<!DOCTYPE html><html>", "raw file")]
    public void A_faulty_file_is_explained(string text, string phrase) =>
        Unreadable(() => TimeSeries.Read(Write(text)), phrase);

    [Fact]
    public void Limits_are_stated()
    {
        Unreadable(() => TimeSeries.Read(Write(new string('1', 1_000_000))), "Line 1 is longer", "100000");
        Unreadable(() => TimeSeries.Read(Path.Combine(Folder, "absent.csv")), "no file");
        string huge = Write("1");
        using (FileStream file = File.OpenWrite(huge))
        {
            file.SetLength(1_100_000_000);
        }

        Unreadable(() => TimeSeries.Read(huge), "1100 MB", "1000 MB");
    }

    [Fact]
    public void A_date_far_down_a_long_file_settles_the_order_of_day_and_month()
    {
        IEnumerable<DateTime> minutes = Enumerable
            .Range(0, 13 * 1440)
            .Select(n => new DateTime(2024, 1, 1).AddMinutes(n));
        IEnumerable<string> rows = minutes.Select(time =>
            time.ToString("MM/dd/yyyy HH:mm','m", CultureInfo.InvariantCulture)
        );
        var series = TimeSeries.Read(Write("time,v¶" + string.Join('¶', rows)));
        Assert.Equal(minutes.Select(time => (double)time.Minute), series.Values);
    }
}
