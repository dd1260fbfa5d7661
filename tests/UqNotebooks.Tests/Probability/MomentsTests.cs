using UqNotebooks.Probability;

namespace UqNotebooks.Tests.Probability;

public class MomentsTests
{
    [Theory]
    [InlineData(0, 1)]
    [InlineData(1e9, 1)]
    [InlineData(0, 1e100)]
    [InlineData(0, 1e-100)]
    public void A_worked_example_holds_at_any_offset_and_scale(double offset, double scale)
    {
        // The deviations from 5 have squares, cubes and fourth powers that sum to 32, 42 and 356.
        var m = Moments.Of(new[] { 2, 4, 4, 4, 5, 5, 7, 9 }.Select(x => offset + scale * x));
        Expect.Close(
            [8, 5, 32.0 / 7, Math.Sqrt(32.0 / 7), Math.Sqrt(4.0 / 7), 42.0 / 8 / 8, 356.0 / 8 / 16],
            [
                m.Count,
                (m.Mean - offset) / scale,
                m.Variance / scale / scale,
                m.StandardDeviation / scale,
                m.StandardError / scale,
                m.Skewness,
                m.Kurtosis,
            ],
            1e-12
        );
    }

    [Fact]
    public void Constant_data_has_no_spread_and_no_shape()
    {
        var moments = Moments.Of(Enumerable.Repeat(0.1, 1000));
        Assert.Equal((0.1, 0, 0), (moments.Mean, moments.Variance, moments.StandardError));
        Assert.Contains(
            "variance is 0",
            Assert.Throws<InvalidOperationException>(() => moments.Skewness).Message,
            StringComparison.Ordinal
        );
        Assert.Throws<InvalidOperationException>(() => moments.Kurtosis);
        Assert.Equal("1000 values with mean 0.1, variance 0", moments.ToString());
    }

    [Fact]
    public void Covariance_and_correlation_match_a_worked_example()
    {
        Assert.Equal(-1, Moments.Covariance([1e9, 1e9 + 1, 1e9 + 2], [4, 0, 2]));
        Assert.Equal(-0.5, Moments.Correlation([1e9, 1e9 + 1, 1e9 + 2], [4, 0, 2]));
    }

    [Fact]
    public void Identities_hold_for_any_sample()
    {
        var random = new SeededRandom(1);
        for (int trial = 0; trial < 300; trial++)
        {
            double[] x = [.. random.Normals(2 + random.Next(40)).Select(Math.Exp)];
            double[] y = random.Normals(x.Length);
            var moments = Moments.Of(x);
            Assert.True(moments.Kurtosis >= 1 + moments.Skewness * moments.Skewness - 1e-12);
            Assert.Equal(
                Moments.Of(x.Zip(y, (a, b) => a + b)).Variance,
                moments.Variance + Moments.Of(y).Variance + 2 * Moments.Covariance(x, y),
                1e-10
            );
            Assert.InRange(Moments.Correlation(x, x.Select(a => 1 - 3 * a)), -1, -1 + 1e-12);
        }
    }

    [Fact]
    public void Quantiles_interpolate_the_sorted_values_and_leave_the_input_alone()
    {
        var random = new SeededRandom(1);
        for (int trial = 0; trial < 300; trial++)
        {
            double[] x = [.. random.Normals(1 + random.Next(30)).Select(z => Math.Round(z, 1))];
            double[] before = [.. x];
            double[] sorted = [.. x.Order()];
            foreach (double p in new[] { 0, 1e-17, 0.5, random.Uniform(), Math.BitDecrement(1.0), 1 })
            {
                double position = p * (x.Length - 1);
                Assert.Equal(
                    double.Lerp(sorted[(int)position], sorted[(int)Math.Ceiling(position)], position % 1),
                    Moments.Quantile(x, p),
                    1e-12
                );
            }

            Assert.Equal(before, x);
        }
    }

    [Fact]
    public void Bad_input_is_refused()
    {
        Expect.Refused("samples", () => Moments.Of(null!), "null");
        Expect.Refused("samples", () => Moments.Of([1]), "at least 2");
        Expect.Refused("samples", () => Moments.Of([1, double.NaN]), "samples[1] is NaN");
        Expect.Refused("samples", () => Moments.Of([1e200, -1e200]), "overflows");
        Expect.Refused("y", () => Moments.Covariance([1, 2], [1, 2, 3]), "same number");
        Expect.Refused("y", () => Moments.Correlation([1, 2, 3], [0.1, 0.1, 0.1]), "variance 0");
        Expect.Refused("p", () => Moments.Quantile([1, 2], 50), "from 0 to 1");
        Expect.Refused("samples", () => Moments.Quantile([], 0.5), "at least 1");
    }

    [Theory]
    [InlineData(1e100)]
    [InlineData(1e-100)]
    [InlineData(1e-161)]
    [InlineData(1e-300)]
    public void Spread_shape_and_correlation_survive_any_change_of_units(double unit)
    {
        // The deviations are −2, −1, −1 and 4.
        double[] x = [0, unit, unit, 6 * unit];
        var moments = Moments.Of(x);
        Assert.Equal(Math.Sqrt(22 / 3.0), moments.StandardDeviation / unit, 1e-14);
        Assert.Equal(13.5 / Math.Pow(5.5, 1.5), moments.Skewness, 1e-14);
        Assert.Equal(6 / Math.Sqrt(22 * 4), Moments.Correlation(x, [-1, -1, 1, 1]), 1e-14);
    }

    [Fact]
    public void A_long_record_that_starts_with_an_outlier_keeps_its_mean()
    {
        IEnumerable<double> values = Enumerable.Repeat(0.3, 999_999).Prepend(1e9);
        Assert.Equal(1000.2999997, Moments.Of(values).Mean, 1e-6);
    }
}
