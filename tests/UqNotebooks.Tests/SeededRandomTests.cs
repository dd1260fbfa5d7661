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
    public void Normals_drawn_together_are_those_drawn_one_by_one()
    {
        var together = new SeededRandom(1);
        var singly = new SeededRandom(1);
        foreach (int count in new[] { 0, 1, 7, 100_000 })
        {
            Assert.Equal(Enumerable.Range(0, count).Select(_ => singly.Normal()).ToArray(), together.Normals(count));
            Assert.Equal(singly.NextDouble(), together.NextDouble());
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

    [Fact]
    public void The_widest_ranges_are_evenly_covered_and_follow_the_seed()
    {
        const int Seeds = 10_000;
        SeededRandom[] randoms = [.. Enumerable.Range(0, Seeds).Select(seed => new SeededRandom(seed))];
        double[] whole = [.. randoms.Select(random => random.Next(int.MinValue, int.MaxValue) / (double)int.MaxValue)];
        double[] real = [.. randoms.Select(random => random.Uniform(-1e308, 1e308) / 1e308)];

        // On [−1, 1], x has variance 1/3, and x² has variance 4/45.
        Assert.All([whole, real], draws =>
        {
            Expect.WithinSamplingError(0, draws.Average(), Math.Sqrt(1.0 / 3 / Seeds));
            Expect.WithinSamplingError(1.0 / 3, draws.Average(x => x * x), Math.Sqrt(4.0 / 45 / Seeds));
        });
    }
}
