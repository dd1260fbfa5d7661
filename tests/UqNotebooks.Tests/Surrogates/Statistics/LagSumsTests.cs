using UqNotebooks.Numerics;

namespace UqNotebooks.Tests.Surrogates;

public class LagSumsTests
{
    [Theory]
    [InlineData(0, 100_000)]
    [InlineData(3, 99_998)]
    public void A_long_stretch_has_the_plain_totals(int from, int to)
    {
        var record = new Centred(new SeededRandom(1).Normals(100_000), Origin: 2, Shift: -1.5);
        double[] plain = [.. Enumerable.Range(from, to - from).Select(record.At)];
        var (sum, squares, _) = record.Totals(from, to);
        Assert.Equal(plain.Sum(), sum, 1e-8);
        Assert.Equal(plain.Sum(value => value * value), squares, 1e-8);
    }

    // Short and long transforms, odd and even numbers of pieces, and parts of a record.
    [Theory]
    [InlineData(1, 0, 0, 1)]
    [InlineData(5, 4, 0, 5)]
    [InlineData(100, 7, 40, 40)]
    [InlineData(301, 300, 0, 301)]
    [InlineData(5000, 100, 0, 5000)]
    [InlineData(9001, 30, 17, 7000)]
    [InlineData(30_001, 3000, 0, 30_001)]
    public void Every_width_gives_the_plain_sums_and_the_same_bits(int length, int maxLag, int from, int to)
    {
        double[] earlier = new SeededRandom(1).Normals(length);
        double[] later = new SeededRandom(2).Normals(length);
        double[] AtWidth(int width) => new LagSums(maxLag, to - from, width).Of(earlier, later, from, to);

        double[] sums = AtWidth(2);
        Assert.Equal(maxLag + 1, sums.Length);
        for (int lag = 0; lag <= maxLag; lag++)
        {
            double plain = 0;
            for (int t = from; t < to && t + lag < length; t++)
            {
                plain += later[t + lag] * earlier[t];
            }

            Assert.Equal(plain, sums[lag], 1e-12 * Math.Sqrt(length));
        }

        Assert.Equal(sums, AtWidth(4));
        Assert.Equal(sums, AtWidth(8));
    }
}
