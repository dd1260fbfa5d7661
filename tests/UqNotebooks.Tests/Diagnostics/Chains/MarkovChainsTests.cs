using UqNotebooks.Diagnostics;

namespace UqNotebooks.Tests.Diagnostics;

public class MarkovChainsTests
{
    // From SciPy's ranks. The two middle draws are equally far from the median, and whether rounding keeps that tie
    // depends on the last digit of the platform's sine. It moves R-hat by up to 0.0023.
    [Theory]
    [InlineData("scales", 2.722, 833.05)]
    [InlineData("wild", 2.566, 4.95)]
    [InlineData("stuck", 1.528, 817.41)]
    public void Chains_that_disagree_fail_and_the_summary_says_so(string kind, double rHat, double effectiveSize)
    {
        MarkovChains chains = Chains(4, 200, (c, i) => kind switch
            {
                "scales" => Math.Pow(100, -c) * Math.Sin(i * i + c),
                "wild" => i == 50 ? 1e4 : 5 * c + Math.Sin(i * i + c),
                _ => c == 0 ? 0 : Math.Sin(i * i + c),
            });
        Assert.Equal(rHat, chains.RHat(0), 0.003);
        Assert.Equal(effectiveSize, chains.EffectiveSampleSize(0), 0.005);
        Assert.Contains("Warning: the chains have not mixed", chains.ToString(), StringComparison.Ordinal);
    }

    // From NumPy and SciPy, by the definitions of rhat and ess_bulk in Stan's posterior package.
    [Theory]
    [InlineData("mixed", 4, 200, 0.9995926356, 831.1797975)]
    [InlineData("ties", 4, 200, 1.00045492, 848.8165869)]
    [InlineData("odd", 3, 101, 0.9991307572, 144.0960186)]
    [InlineData("one", 1, 500, 1.004965343, 80.63402993)]
    [InlineData("antithetic", 4, 400, 0.9982977329, 4349.87154)]
    [InlineData("alternating", 4, 400, 1.023440676, 5126.591972)]
    [InlineData("drift", 2, 14, 1.757256396, 8.387869144)]
    [InlineData("long", 2, 200000, 1.826584666, 2.883802834)]
    public void Matches_the_reference_values(string kind, int count, int length, double rHat, double effectiveSize)
    {
        Func<int, int, double> draw = kind switch
        {
            "mixed" => Noise,
            "ties" => (c, i) => Math.Floor(4 * Noise(c, i)),
            "odd" => Autoregression(0.5),
            "one" => Autoregression(0.8),
            "antithetic" => Autoregression(-0.3),
            "alternating" => Autoregression(-0.95),
            "drift" => (c, i) => i + Noise(c, i),
            _ => (c, i) => c + Noise(c, i),
        };
        MarkovChains chains = Chains(count, length, draw);
        Assert.Equal(rHat, chains.RHat(0), 1e-8);
        Assert.Equal(1, chains.EffectiveSampleSize(0) / effectiveSize, 1e-8);
    }

    [Theory]
    [InlineData(1e9, 1)]
    [InlineData(0, 1e-200)]
    [InlineData(0, -1e300)]
    public void The_units_do_not_matter(double origin, double scale)
    {
        // Whole numbers keep their order and their ties when they are moved.
        static double Draw(int c, int i) => Math.Round(1e5 * (1 + c) * Noise(c, i));
        MarkovChains plain = Chains(3, 101, Draw);
        MarkovChains moved = Chains(3, 101, (c, i) => origin + scale * Draw(c, i));
        Assert.Equal(plain.EffectiveSampleSize(0), moved.EffectiveSampleSize(0), 1e-8);

        // Rounding may make or break ties between distances from the median.
        Assert.Equal(plain.RHat(0), moved.RHat(0), 1e-3);
    }

    [Fact]
    public void Chains_with_two_values_are_judged_by_what_varies()
    {
        // Every half has the same mean, so B = 0, and every draw is equally far from the median.
        Assert.Equal(1, Chains(2, 200, (_, i) => i % 2).RHat(0), 0.01);
        Assert.Equal(double.PositiveInfinity, Chains(2, 200, (c, i) => (c + 1) * (i % 2 - 0.5)).RHat(0));
    }

    [Fact]
    public void The_shortest_chains_are_worth_few_draws_if_they_lie_apart() =>
        Assert.InRange(Chains(4, 8, (c, i) => c + Noise(c, i)).EffectiveSampleSize(0), 1, 10);

    [Fact]
    public void The_summary_names_a_parameter_that_is_stuck_or_slow()
    {
        MarkovChains stuck = new([.. Enumerable.Range(0, 2).Select(c => Rows(400, i => [Noise(c, i), c]))]);
        Expect.Refused("parameter", () => stuck.EffectiveSampleSize(1), "never moves");
        Assert.Contains("parameter 1 never moves", stuck.ToString(), StringComparison.Ordinal);
        Assert.Contains("only 80 effective", Chains(1, 500, Autoregression(0.8)).ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void Healthy_chains_get_no_warning()
    {
        IEnumerable<string> summaries = Enumerable
            .Range(0, 200)
            .Select(seed => new SeededRandom(seed))
            .Select(random => Chains(4, 200, (_, _) => random.Normal() / random.Normal()).ToString());
        Assert.All(summaries, summary => Assert.Equal("4 chain(s) of 200 draws of 1 parameter(s)", summary));
    }

    // Whole-number arithmetic, so that every platform makes the same draws.
    private static double Noise(int c, int i) => ((long)i * i * 7919 + c * 104729 + i * c * 31) % 10007 / 10007.0 - 0.5;

    private static Func<int, int, double> Autoregression(double memory)
    {
        double x = 0;
        return (c, i) => x = (i == 0 ? 0 : memory * x) + Noise(c, i);
    }

    private static IEnumerable<double[]> Rows(int length, Func<int, double[]> row) =>
        Enumerable.Range(0, length).Select(row);

    private static MarkovChains Chains(int count, int length, Func<int, int, double> draw) =>
        new(Enumerable.Range(0, count).Select(c => Rows(length, i => [draw(c, i)])));
}
