namespace UqNotebooks.Tests;

public class GridAndSeriesTests
{
    [Fact]
    public void The_trapezoid_rule_is_exact_for_a_line_on_uneven_points() =>
        Assert.Equal(12, Grid.Integrate([0, 0.5, 3], [1, 2, 7]), 1e-14);

    [Fact]
    public void A_time_grid_absorbs_rounding_but_refuses_a_part_step()
    {
        Assert.Equal(3, new TimeGrid(end: 0.3, step: 0.1).Steps);
        Expect.Refused("end", () => new TimeGrid(end: 1, step: 0.3), "1.2");
        Expect.Refused("step", () => new TimeGrid(end: 1, step: 0), "is 0");
        Expect.Refused("step", () => new TimeGrid(end: 1e9, step: 1e-9), "1E+18");
    }

    [Fact]
    public void A_series_is_read_at_the_nearest_time_and_cut_to_a_window()
    {
        var series = new Series([0, 0.1, 0.1 + 0.2, 1], [5, 6, 7, 8]);
        Assert.Equal(7, series.At(0.6));
        Assert.Equal([6, 7], series.Between(0.1, 0.3).Values);
        Expect.Refused("time", () => series.At(2), "from 0 to 1");
        Expect.Refused("from", () => series.Between(3, 4));
        Expect.Refused("times", () => new Series([0, 0], [1, 2]), "times[1]");
        Expect.Refused("variances", () => new UncertainSeries([0], [1], [-1]), "-1");
    }

    [Fact]
    public void A_field_runs_along_x_first()
    {
        var field = Field.From([0, 1, 2], [0, 10], (x, y) => x + y);
        Assert.Equal(12, field[2, 1]);
        Assert.Equal([0, 10, 1, 11, 2, 12], field.Zip(field.Map(value => 2 * value), (a, b) => b - a).Values);
        Expect.Refused("values", () => new Field([0, 1, 2], [0, 10], new double[2, 3]), "3 × 2");
        Expect.Refused("values", () => field.Map(Math.Log), "x = 0, y = 0");
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1.7e9)]
    [InlineData(-1.7e9)]
    public void A_window_holds_the_ends_that_it_misses_only_by_rounding(double origin)
    {
        double[] indices = Grid.Between(0, 99, 100);
        var series = new Series(indices.Select(i => origin + 0.1 * i), indices);
        for (int i = 0; i < 97; i++)
        {
            double time = series.Times[i];
            Assert.Equal([i + 1, i + 2, i + 3], series.Between(time + 0.1, time + 0.1 + 0.2).Values);
            Assert.Equal([i + 2], series.Between(time + 0.1001, time + 0.2999).Values);
        }
    }

    [Theory]
    [InlineData(1.7e9)]
    [InlineData(-1.7e9)]
    public void A_series_is_read_at_an_end_that_is_missed_only_by_rounding(double origin)
    {
        var series = new Series([origin, origin + 1], [5, 6]);
        Assert.Equal(5, series.At(Math.BitDecrement(origin)));
        Assert.Equal(6, series.At(Math.BitIncrement(origin + 1)));
        double[] outside = [origin - 1e-5, origin + 1 + 1e-5, double.PositiveInfinity, double.NegativeInfinity];
        Assert.All(outside, time => Expect.Refused("time", () => series.At(time)));
    }

    [Fact]
    public void A_window_is_exact_for_times_over_many_powers_of_ten()
    {
        var series = new Series([1e-9, 1e-8, 1e-7, 1e-6, 1e9], [0, 1, 2, 3, 4]);
        Assert.Equal([1, 2], series.Between(1e-8, 1e-7).Values);
        Assert.Equal([2], series.Between(2e-8, 9e-7).Values);
    }

    [Fact]
    public void A_grid_whose_width_overflows_is_refused() =>
        Expect.Refused("to", () => Grid.Between(-1e308, 1e308), "units");

    [Fact]
    public void A_field_far_from_zero_shows_its_extent() =>
        Assert.Equal(
            "2 × 2 points on [0, 3.142] × [5400000, 5400020]",
            Field.From([0, Math.PI], [5_400_000, 5_400_020], (_, _) => 0).ToString()
        );
}
