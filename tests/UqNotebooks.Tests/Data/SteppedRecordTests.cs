using UqNotebooks.Data;

namespace UqNotebooks.Tests.Data;

public class SteppedRecordTests : ScratchFolder
{
    [Fact]
    public void Hourly_values_in_ten_minute_rows_get_steps_of_an_hour()
    {
        // The fourth hour is missed, and the second has an extra value.
        var values = new Dictionary<int, int>
        {
            [0] = 1,
            [6] = 2,
            [8] = 4,
            [12] = 5,
            [24] = 6,
            [30] = 7,
            [36] = 8,
        };
        var start = new DateTime(2021, 1, 1, 0, 40, 0);
        string Row(int row) => $"{start.AddMinutes(10 * row):s},{(values.TryGetValue(row, out int v) ? v : "")}";
        SteppedRecord record = Read("time,height¶" + string.Join('¶', Enumerable.Range(0, 37).Select(Row)));

        Assert.Equal([1, 3, 5, double.NaN, 6, 7, 8], record.Values);
        Assert.Equal([8765.82, 24], record.Periods);
        Assert.Equal("2021-01-01 02:40:00", record.When(2));
        Assert.Equal(2021 + (2 + 40 / 60.0) / 8765.82, record.Time(2), 1e-9);
        Assert.Equal("One step is 6 × 10 minutes. Of the 7 steps, 6 have a value.", record.ToString());
    }

    [Theory]
    [InlineData("date,v¶1997-01,1¶1997-02,2¶1997-03,4", "months", "1997-03", 1997 + 2 / 12.0, new[] { 12.0 })]
    [InlineData("date,v¶2020-01-30,1¶2020-01-31,2¶2020-02-01,4", "days", "2020-02-01", 2020.0849, new[] { 365.2425 })]
    [InlineData("t,v¶0.5,1¶1,2¶1.5,4", "steps", "1.5", 1.5, new double[0])]
    public void A_full_series_keeps_its_step(string file, string unit, string when, double time, double[] periods)
    {
        SteppedRecord record = Read(file);
        Assert.Equal([1, 2, 4], record.Values);
        Assert.Equal((unit, when), (record.Unit, record.When(2)));
        Assert.Equal(time, record.Time(2), 1e-4);
        Assert.Equal(periods, record.Periods);
    }

    [Fact]
    public void Scattered_gaps_do_not_lengthen_the_step()
    {
        SteppedRecord record = Read("t,v¶0,1¶1,2¶2,3¶4,4¶7,5¶11,6");
        Assert.Equal(12, record.Values.Length);
    }

    [Fact]
    public void A_step_outside_the_record_is_refused()
    {
        SteppedRecord record = Read("t,v¶0.5,1¶1,2¶1.5,4");
        Expect.Refused("step", () => record.When(3));
        Expect.Refused("step", () => record.Time(-1));
    }

    private SteppedRecord Read(string file) => new(TimeSeries.Read(Write(file)));
}
