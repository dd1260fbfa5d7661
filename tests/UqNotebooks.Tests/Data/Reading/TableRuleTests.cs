using UqNotebooks.Data;
using UqNotebooks.Data.Reading;

namespace UqNotebooks.Tests.Data;

public class TableRuleTests : ScratchFolder
{
    private const double Gap = double.NaN;

    [Theory]
    [InlineData("time,v,period¶UTC,mg m-3,seconds¶0,1,5¶1,2,5", "mg m-3")]
    [InlineData("time,v,w¶sec,Volts,furlongs¶0,1,5¶1,2,5", "Volts")]
    [InlineData("time,v¶days,cubits¶0,1¶1,2", "cubits")]
    [InlineData("k,v,w¶RN,Volts,kts¶0,1,5¶1,2,5", "Volts")]
    [InlineData("TOA5,Mast,Table1¶TIMESTAMP,v,w¶TS,Deg C,%¶,Min,Min¶2020-01-01,1,5¶2020-01-02,2,5", "Deg C")]
    [InlineData("#YY MM DD v w¶#yr mo dy m/s sec¶2020 01 01 1 5¶2020 01 02 2 5", "m/s")]
    [InlineData("SID,SEASON,ISO_TIME,v¶ ,Year, ,nmile¶a,2020,2020-01-01,1¶a,2020,2020-01-02,2", "nmile")]
    [InlineData("Means for each year¶Year Min Max v¶2020 0 5 1¶2021 0 5 2", "")]
    [InlineData("Station name,Oslo,Blindern¶Year,Max,v¶2020,5,1¶2021,5,2", "")]
    public void Units_and_statistics_are_told_from_headings(string text, string unit)
    {
        string path = Write(text);
        Assert.Equal([1, 2], TimeSeries.Read(path, "v").Values);
        var table = new TextTable(new TextFile(new DataSource(path, sha256: null)), decimalComma: null);
        Assert.Equal(unit, table.Units[Array.IndexOf(table.Names, "v")]);
    }

    [Theory]
    [InlineData("   1******  7.0")]
    [InlineData("   1-999.9  7.0")]
    [InlineData("   1        7.0")]
    public void Columns_that_line_up_part_fused_and_blank_cells(string row)
    {
        string path = Write($"   t     a    b¶   0   1.5  6.0¶{row}¶   2   2.5  8.0¶   3   3.5  9.0");
        Assert.Equal([1.5, Gap, 2.5, 3.5], TimeSeries.Read(path, "a").Values);
        Assert.Equal([6, 7, 8, 9], TimeSeries.Read(path, "b").Values);
    }

    [Fact]
    public void A_number_that_overruns_its_column_is_not_cut()
    {
        string path = Write("   t     a    b¶   0   1.5  6.0¶   1    12345.0¶   2   2.5  8.0¶   3   3.5  9.0");
        Unreadable(() => TimeSeries.Read(path, "a"), "Line 3");
    }

    [Fact]
    public void A_first_year_may_begin_late()
    {
        const string Months = "  1  2  3  4  5  6  7  8  9 10 11 12";
        var series = TimeSeries.Read(Write($"year{Months}¶2000{Months[27..], 36}¶2001{Months}¶2002{Months}"));
        Assert.Equal((new DateTime(2000, 10, 1), 10), (series.Dates![0], series.Values[0]));
    }

    [Theory]
    [InlineData(12, 10)]
    [InlineData(3, 19)]
    public void A_record_may_begin_with_many_words(int words, int values)
    {
        string Row(int day) => $"A,2021-01-{day + 1:00},{(day < words ? "Ice" : "5")}";
        string rows = string.Join('¶', Enumerable.Range(0, words + values).Select(Row));
        var series = TimeSeries.Read(Write("site,when,flow¶" + rows), "flow");
        Assert.Equal((new DateTime(2021, 1, 1 + words), values), (series.Dates![0], series.Values.Length));
        Assert.Contains($"Took {words} word(s)", series.ToString(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("2¶99.0¶99.0¶27", 2)]
    [InlineData("10¶999¶999¶350", 2)]
    [InlineData("10¶999¶350", 3)]
    [InlineData("60¶99¶99¶97", 4)]
    public void Nines_far_from_the_values_are_missing_the_sooner_if_they_repeat(string text, int values) =>
        Assert.Equal(values, TimeSeries.Read(Write(text)).Values.Count(double.IsFinite));

    [Theory]
    [InlineData("t,v¶0,1¶0.37,¶1,2¶2,¶3,4")]
    [InlineData("t,v¶-0.9,¶0,1¶1,2¶3,4¶3.01,")]
    public void Empty_rows_off_the_clock_are_dropped(string text) =>
        Assert.Equal([1, 2, Gap, 4], TimeSeries.Read(Write(text)).Values);

    [Theory]
    [InlineData("when,v¶1 März 2020,1¶2 März 2020,2¶9 März 2020,3", "column 1 \"when\" seems to hold some")]
    [InlineData("n,week,v¶1,2020-W01,1¶2,2020-W02,2¶3,2020-W09,3", "\"2020-W01\"")]
    [InlineData("date,v¶43860,1¶43861,2", "\"43860\"")]
    [InlineData("date,v¶2020-01-01,1¶2020-01-02,2¶2020-01-03,2¶2021-01-04,3", "mostly gaps")]
    [InlineData("date,v¶2020-01-01,1¶,2¶,3¶2020-01-02,4", "2 of the 4 rows have no time")]
    [InlineData(
        "date,v¶2020-01-01,1¶2020-01-02,2¶2020-01-03,3¶4 Mai 2020,4¶5 Mai 2020,5",
        "2 lines that look like rows"
    )]
    [InlineData("t,v¶0,99.0¶1,99.0", "Every value is 99")]
    public void A_doubtful_result_has_a_warning_first(string text, string phrase)
    {
        string first = TimeSeries.Read(Write(text), "v").Notes[0];
        Assert.StartsWith("Warning: ", first, StringComparison.Ordinal);
        Assert.Contains(phrase, first, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("site,v¶A1,1¶A1,2")]
    [InlineData("t,v¶0,1¶1,2¶Max,2¶Min,1")]
    [InlineData("date,v¶1950.5,1¶1951.5,2")]
    public void A_plain_result_has_none(string text) =>
        Assert.DoesNotContain("Warning", TimeSeries.Read(Write(text), "v").ToString(), StringComparison.Ordinal);

    [Fact]
    public void A_value_with_a_flag_is_kept_and_noted()
    {
        var series = TimeSeries.Read(Write("yyyy mm tmax¶2000 1 5.5*¶2000 2 6.5¶2000 3 7.5¶2000 4 8.5¶2000 5 9.5#"));
        Assert.Equal([5.5, 6.5, 7.5, 8.5, 9.5], series.Values);
        Assert.Contains("Kept 2 value(s) that have a flag, such as \"5.5*\" on line 2.", series.Notes);
    }

    [Theory]
    [InlineData("yyyy mm v¶2000 11 5.5¶2000 12 6.5¶2001 1 7.5 Provisional")]
    [InlineData("time,w,v,¶UTC,seconds,meters,¶2000-11-01,1,5.5,¶2000-12-01,2,6.5,¶2001-01-01,3,7.5,")]
    [InlineData("time;v¶200 011,0;5,5¶200 012,0;6,5¶200 101,0;7,5")]
    public void Remarks_and_stray_marks_lose_no_row(string text)
    {
        var series = TimeSeries.Read(Write(text), "v");
        Assert.Equal([5.5, 6.5, 7.5], series.Values);
        Assert.Equal(new DateTime(2001, 1, 1), series.Dates![^1]);
    }
}
