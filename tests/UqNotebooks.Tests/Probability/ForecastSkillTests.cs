using UqNotebooks.Probability;

namespace UqNotebooks.Tests.Probability;

public class ForecastSkillTests
{
    private static readonly Gaussian Standard = new(0, 1);

    [Fact]
    public void Honest_forecasts_score_what_theory_gives()
    {
        // A climate of variance 1 is split into a known part and an error of standard deviation σ.
        const int Count = 40_000;
        const double Sigma = 0.6;
        var random = new SeededRandom(1);
        var forecasts = random.Normals(Count).Select(z => new Gaussian(0.8 * z, Sigma * Sigma));
        var skill = ForecastSkill.Of(forecasts.Select(g => (g, g.Mean + Sigma * random.Normal())), Standard);

        // Each tolerance is four standard errors, from a bound on the standard deviation of one case.
        double fourOverRoot = 4 / Math.Sqrt(Count);
        Assert.Equal(Count, skill.Count);
        Assert.Equal(Sigma, skill.Rmse, Sigma / Math.Sqrt(2) * fourOverRoot);
        Assert.Equal(Sigma / Math.Sqrt(Math.PI), skill.Crps, Sigma / 2 * fourOverRoot);
        Assert.Equal(0.95, skill.Coverage, Math.Sqrt(0.95 * 0.05) * fourOverRoot);
        Assert.Equal(-Math.Log(Sigma), skill.Information, 0.8 * fourOverRoot);
    }

    [Fact]
    public void The_interval_ends_at_1_96_standard_deviations()
    {
        double[] outcomes = [-1.97, -1.95, 0, 1.95, 1.97];
        Assert.Equal(0.6, ForecastSkill.Of(outcomes.Select(y => (Standard, y)), Standard).Coverage);
    }

    [Fact]
    public void No_cases_and_gaps_are_refused()
    {
        Expect.Refused("cases", () => ForecastSkill.Of([], Standard), "empty");
        Expect.Refused("cases", () => ForecastSkill.Of([(Standard, 1), (Standard, double.NaN)], Standard), "cases[1]");
    }
}
