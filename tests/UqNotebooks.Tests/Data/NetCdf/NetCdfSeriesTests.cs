using System.Globalization;
using UqNotebooks.Data;

namespace UqNotebooks.Tests.Data;

public class NetCdfSeriesTests : NetCdfFolder
{
    private static readonly string[] Spellings =
    [
        "filled",
        "flagged",
        "packed",
        "ranged",
        "ranged_unpacked",
        "bounded",
        "unsigned",
        "undeclared",
        "as_text",
        "unwritten",
        "at_depth",
    ];

    [Theory]
    [InlineData("series-classic")]
    [InlineData("series-records")]
    [InlineData("series-cdf5", "wide")]
    [InlineData("series-netcdf4", "wide")]
    public void Every_format_and_every_way_to_pack_or_omit_a_value_gives_one_series(string name, params string[] more)
    {
        // The copy's name ends in .csv, so only its content shows what it is.
        string copy = Write(File.ReadAllBytes(Sample(name)));
        Assert.All(Spellings.Concat(more), variable =>
        {
            TimeSeries series = TimeSeries.Read(copy, variable);
            Assert.Equal([1, 2, double.NaN, 4, 5], series.Values);
            Assert.Equal((new DateTime(2020, 2, 28, 12, 0, 0), "12 hours"), (series.Dates![0], series.StepName));
        });
    }

    [Theory]
    [InlineData("series-classic")]
    [InlineData("series-netcdf4")]
    public void A_variable_is_chosen_by_its_exact_name_first(string name)
    {
        string file = Sample(name);
        Assert.Equal(1, TimeSeries.Read(file, "T").Values[0]);
        Assert.Equal(2, TimeSeries.Read(file, "t").Values[0]);
        Assert.Equal("packed", TimeSeries.Read(file, "PACKED").Name);
        Assert.Equal("filled", TimeSeries.Read(file, "air_temperature").Name);
        Unreadable(() => TimeSeries.Read(file), "\"filled\" (°C)", "\"T\" (K)", "column:");
        Unreadable(() => TimeSeries.Read(file, "absent"), "no variable \"absent\"", "\"filled\" (°C)");
        Unreadable(() => TimeSeries.Read(file, 2), "no positions");
        Unreadable(() => TimeSeries.Read(file, "stations"), "station = 2", "not a series");
    }

    [Fact]
    public void The_arguments_of_a_table_apply_too()
    {
        string file = Sample("series-classic");
        Assert.Equal(-999.9f, TimeSeries.Read(file, "undeclared", missing: []).Values[2]);
        Assert.Equal([2, double.NaN, 4, 5], TimeSeries.Read(file, "undeclared", missing: [1, -999.9]).Values);
        Assert.Equal([1.5, 4, 5], TimeSeries.Read(file, "filled", step: 1).Values);
        HasNote(TimeSeries.Read(file, "ranged").Notes, "1 value(s) outside the valid range");
    }

    [Fact]
    public void A_valid_range_that_excludes_much_is_doubted_and_can_be_ignored()
    {
        string file = Sample("series-careless");
        Unreadable(() => TimeSeries.Read(file, "stale"), "outside the valid range", "missing: []");
        Assert.Equal([1, 2, 3, 4, 5], TimeSeries.Read(file, "stale", missing: []).Values);
        HasNote(TimeSeries.Read(file, "narrow").Notes, "Warning: 2 of 5 values are outside");
        Assert.Equal([0, 10], TimeSeries.Read(file, "profile").Times);
    }

    [Fact]
    public void A_usual_fill_is_found_beside_the_one_that_is_declared() =>
        Assert.Equal([1, 2, double.NaN, 4, 5], TimeSeries.Read(Sample("series-careless"), "other_fill").Values);

    [Fact]
    public void A_forecast_has_the_time_that_it_is_for_without_the_noise_of_single_precision()
    {
        DateTime midnight = new DateTime(1900, 1, 1).AddDays(44_000);
        TimeSeries series = TimeSeries.Read(Sample("series-careless"), "checked");
        Assert.Equal(Enumerable.Range(1, 5).Select(hour => midnight.AddHours(hour)), series.Dates!);
    }

    [Theory]
    [InlineData("checked", null, "quality flags in \"checked_QC\"")]
    [InlineData("checked", "patchy_time", "Warning: 2 of the 5 values have no time")]
    [InlineData("profile", null, "Warning: The series has no dates")]
    public void What_was_lost_or_ignored_is_said(string variable, string? time, string phrase) =>
        HasNote(TimeSeries.Read(Sample("series-careless"), variable, time).Notes, phrase);

    [Fact]
    public void The_records_of_a_lone_variable_are_not_padded_and_need_not_be_counted()
    {
        byte[] bytes = File.ReadAllBytes(Sample("series-lone"));
        Assert.Equal([3, 1, 4, 1, 5], TimeSeries.Read(Write(bytes)).Values);
        bytes.AsSpan(4, 4).Fill(255);
        Assert.Equal([3, 1, 4, 1, 5], TimeSeries.Read(Write(bytes)).Values[..5]);
    }

    [Fact]
    public void NetCdf4_may_have_groups_many_chunks_short_variables_and_either_byte_order()
    {
        string file = Sample("series-hdf5");
        TimeSeries chunked = TimeSeries.Read(file, "chunked");
        Assert.Equal(Enumerable.Range(0, 1200).Select(n => (double)n), chunked.Values);
        Assert.Equal("1 hour", chunked.StepName);
        Assert.Equal([1, 2, double.NaN, 4], TimeSeries.Read(file, "big_endian").Values);
        Assert.Equal([7, 8, 9], TimeSeries.Read(file, "inherited").Values);
        Assert.Equal(new DateTime(1999, 1, 2), TimeSeries.Read(file, "other/own").Dates![^1]);
    }

    [Theory]
    [InlineData("since_year_one", "1948-02-28", "1948-03-01", "1 day")]
    [InlineData("proleptic", "1948-02-28", "1948-03-01", "1 day")]
    [InlineData("zoned", "1948-02-28", "1948-03-01", "1 day")]
    [InlineData("iso", "1948-02-28", "1948-03-01", "1 day")]
    [InlineData("digits", "1948-02-28", "1948-03-01", "1 day")]
    [InlineData("monthly_noleap", "0850-01-15", "1041-09-15", "8.333 years")]
    [InlineData("monthly_all_leap", "0850-01-15", "1041-09-15", "8.333 years")]
    [InlineData("monthly_360_day", "0850-01-15", "1041-09-15", "8.333 years")]
    [InlineData("monthly_julian", "0850-01-15", "1041-09-15", "8.333 years")]
    [InlineData("monthly_standard", "0850-01-15", "1041-09-15", "8.333 years")]
    [InlineData("month_ends", "2001-01-30", "2001-03-30", "1 month")]
    [InlineData("half_months", "1960-01-16", "1960-03-16", "1 month")]
    [InlineData("years", "1960-01-01", "1960-03-01", "1 month")]
    public void Times_become_dates(string variable, string first, string last, string step)
    {
        TimeSeries series = TimeSeries.Read(Sample("times"), variable);
        Assert.Equal(DateTime.Parse(first, CultureInfo.InvariantCulture), series.Dates![0]);
        Assert.Equal(DateTime.Parse(last, CultureInfo.InvariantCulture), series.Dates[^1]);
        Assert.Equal(step, series.StepName);
    }

    [Theory]
    [InlineData("times-beside")]
    [InlineData("times-parts")]
    [InlineData("times-text")]
    public void Dates_may_be_spelled_out_beside_the_values(string name) =>
        Assert.Equal([new(1960, 1, 1), new(1960, 2, 1), new(1960, 3, 1)], TimeSeries.Read(Sample(name)).Dates!);

    [Theory]
    [InlineData("daily_noleap", 4 * 365 + 31 + 26, "days since 2000-01-01 in the noleap calendar")]
    [InlineData("daily_360", 30 + 28, "days since 2000-01-01 in the 360_day calendar")]
    public void The_days_of_a_model_calendar_have_no_gaps_and_no_real_dates(string variable, double first, string note)
    {
        TimeSeries series = TimeSeries.Read(Sample("times"), variable);
        Assert.Equal([0, 1, 2], series.Values);
        Assert.Equal([first, first + 1, first + 2], series.Times);
        Assert.Null(series.Dates);
        HasNote(series.Notes, note);
    }

    [Fact]
    public void Times_with_no_epoch_stay_numbers() =>
        Assert.Equal([10, 20, 30], TimeSeries.Read(Sample("times"), "plain").Times);

    [Theory]
    [InlineData("times", "martian", "calendar \"mars\"")]
    [InlineData("times", "no_such_day", "2001-02-29")]
    [InlineData("times", "no_such_unit", "fortnights")]
    [InlineData("tracks-contiguous", "lat", "several stations or tracks")]
    [InlineData("maps-solid", null, "VelocityMaps.Read")]
    public void What_is_not_one_dated_series_is_refused_by_name(string name, string? variable, string phrase) =>
        Unreadable(() => TimeSeries.Read(Sample(name), variable), phrase);
}
