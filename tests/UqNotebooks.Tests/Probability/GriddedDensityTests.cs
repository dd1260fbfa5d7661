using UqNotebooks.Probability;

namespace UqNotebooks.Tests.Probability;

public class GriddedDensityTests
{
    [Theory]
    [InlineData(0, 1)]
    [InlineData(1e9, 1e-300)]
    [InlineData(-5, 1e308)]
    public void Any_multiple_of_a_bell_has_Gaussian_moments(double centre, double height)
    {
        var density = GriddedDensity.From(Grid.Between(centre - 20, centre + 24, 353), x =>
            height * Math.Exp(-(x - centre) * (x - centre) / 8)
        );
        Expect.Close([centre, 4, 0, 3], [density.Mean, density.Variance, density.Skewness, density.Kurtosis], 1e-9);
        Assert.Equal(1 / Math.Sqrt(8 * Math.PI), density.At(centre), 1e-12);
    }

    [Fact]
    public void An_uneven_grid_is_normalised_and_interpolated()
    {
        double[] values = [2, 4, 1];
        var density = new GriddedDensity([0, 1, 3], values);
        Expect.Close(
            [0, 0.25, 0.375, 0.5, 0.40625, 0.125, 0],
            new[] { -0.1, 0, 0.5, 1, 1.5, 3, 3.1 }.Select(density.At),
            1e-15
        );
        Assert.Equal([2, 4, 1], values);
    }

    [Fact]
    public void The_floor_is_followed_by_dividing_by_the_floored_integral()
    {
        var density = new GriddedDensity([0, 1, 2], [0, 1, 0]);
        Expect.Close([0.25 / 1.25, 1 / 1.25, 0.25 / 1.25], density.WithFloor(0.25).Values, 1e-15);
        Assert.Equal([0, 1, 0], density.Values);
    }

    [Fact]
    public void A_spike_has_no_shape() =>
        Assert.Throws<InvalidOperationException>(() => new GriddedDensity([0.1, 0.3, 0.7], [0, 3, 0]).Skewness);

    [Fact]
    public void Bad_input_is_refused()
    {
        Expect.Refused("points", () => new GriddedDensity([1, 0], [1, 1]), "Sort");
        Expect.Refused("points", () => new GriddedDensity([0, 1e200], [1, 1]), "units");
        Expect.Refused("values", () => new GriddedDensity([0, 1], [1]), "same number");
        Expect.Refused("values", () => new GriddedDensity([0, 1], [1, -2]), "-2 at x = 1");
        Expect.Refused("values", () => new GriddedDensity([0, 1], [0, 0]), "zero at every point");
        Expect.Refused("function", () => GriddedDensity.From([0, 1], x => 1 / x), "Infinity at x = 0");
        Expect.Refused(
            "function",
            () => GriddedDensity.From([0, 1], x => x < 1 ? 1 : throw new FormatException("oops")),
            "x = 1",
            "oops"
        );
        Expect.Refused("function", () => GriddedDensity.From([0, 1], null!), "null");
        Expect.Refused("epsilon", () => new GriddedDensity([0, 1], [1, 1]).WithFloor(-1), "-1");
        Expect.Refused("x", () => new GriddedDensity([0, 1], [1, 1]).At(double.NaN), "NaN");
    }
}
