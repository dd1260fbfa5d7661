using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace UqNotebooks.Tests;

public class SeededRandomTests
{
    [Fact]
    public void Normals_follow_the_Gaussian_into_the_tails()
    {
        double[] draws = new SeededRandom(1).Normals(4_000_000);
        foreach (double x in Grid.Between(-4.25, 4.25, 35))
        {
            double p = Normal.CDF(0, 1, x);
            double fractionBelow = draws.Count(draw => draw < x) / (double)draws.Length;
            Expect.WithinSamplingError(p, fractionBelow, Math.Sqrt(p * (1 - p) / draws.Length));
        }
    }

    [Fact]
    public void Seeds_streams_and_purposes_give_independent_sequences()
    {
        const int Count = 40_000;
        double[] first = new SeededRandom(1).Normals(Count);
        Assert.Equal(first, new SeededRandom(1).Normals(Count));
        SeededRandom[] others = [new(2), new(1, stream: 1), SeededRandom.For("noise", 1)];
        foreach (SeededRandom other in others)
        {
            Expect.WithinSamplingError(0, Correlation.Pearson(first, other.Normals(Count)), 1 / Math.Sqrt(Count));
        }
    }

    [Fact]
    public void Every_inherited_method_follows_the_seed()
    {
        Func<Random, object>[] draws =
        [
            r => r.Next(),
            r => r.Next(1 << 30),
            r => r.Next(5, 1 << 30),
            r => r.NextInt64(),
            r => r.NextSingle(),
            r =>
            {
                var bytes = new byte[8];
                r.NextBytes(bytes);
                return Convert.ToHexString(bytes);
            },
        ];
        Assert.All(draws, draw => Assert.NotEqual(draw(new SeededRandom(1)), draw(new SeededRandom(2))));
    }
}
