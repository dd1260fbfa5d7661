using UqNotebooks.Data;

namespace UqNotebooks.Tests.Data;

/// <summary>Invented numbers, in the shapes of real files.</summary>
public class SeriesFileTests
{
    [Theory]
    [InlineData("buoy-mostly-fill.txt", "WVHT", 1.651250, "8 values and 35 missing, in steps of 10 minutes")]
    [InlineData("buoy-units-row.txt", "WSPD", 6.7, "24 values and 0 missing, in steps of 10 minutes")]
    [InlineData("units-row-erddap.csv", "wtmp", 10.950625, "16 values and 0 missing, in steps of 1 hour")]
    [InlineData("logger-toa5.dat", "AirT_Avg", 14.844375, "16 values and 0 missing, in steps of 1 hour")]
    [InlineData("logger-event-rows.csv", "Temp, °C", 17.309125, "24 values and 0 missing, in steps of 1 hour")]
    [InlineData("word-among-values.txt", "1_00060_00003", 282.75, @"24 values and 6 missing[\s\S]*6 word.*""Ice""")]
    [InlineData("months-fused-stars.txt", null, 19.302158, "139 values and 0 missing.*1995-01-01 to 2006-07-01")]
    [InlineData("yyyymm-as-float.csv", null, -0.052667, "30 values and 0 missing.*1880-01-01 to 1882-06-01")]
    [InlineData("year-and-day-number.csv", "flow", 5.207407, "27 values and 3 missing.*2019-12-17 to 2020-01-15")]
    [InlineData("date-mess-datum.txt", "TMK", 2.7, "27 values and 3 missing.*2022-01-18 to 2022-02-16")]
    [InlineData("date-yyyymmdd.txt", "TG", 48.740741, "27 values and 3 missing.*2022-01-18 to 2022-02-16")]
    public void Each_file_gives_its_values(string file, string? column, double mean, string summary)
    {
        var series = TimeSeries.Read(PathOf(file), column);
        Assert.Equal(mean, series.Values.Where(double.IsFinite).Average(), 1e-6);
        Assert.Matches(summary, series.ToString());
        Assert.Equal(file == "buoy-mostly-fill.txt", series.Notes[0].StartsWith("Warning:", StringComparison.Ordinal));
    }

    [Fact]
    public void The_step_that_a_warning_offers_closes_the_gaps()
    {
        string path = PathOf("buoy-mostly-fill.txt");
        Assert.EndsWith("pass step: 1.0 / 24.", TimeSeries.Read(path, "WVHT").Notes[0], StringComparison.Ordinal);
        Assert.Equal(8, TimeSeries.Read(path, "WVHT", step: 1.0 / 24).Values.Length);
    }

    [Fact]
    public void A_logger_that_may_put_the_year_first_is_asked_about()
    {
        string path = PathOf("logger-year-first.csv");
        string message = Assert.Throws<DataFileException>(() => TimeSeries.Read(path)).Message;
        Assert.Contains("yearFirst: true for 2023-08-14 to 2023-08-19", message, StringComparison.Ordinal);
        Assert.Equal(8.685417, TimeSeries.Read(path, yearFirst: true).Values.Average(), 1e-6);
    }

    private static string PathOf(string file) =>
        Path.Combine(AppContext.BaseDirectory, "Data/Reading/Series/Files", file);
}
