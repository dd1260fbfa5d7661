using UqNotebooks.Assimilation;
using UqNotebooks.Probability;

namespace UqNotebooks.Tests.Assimilation;

/// <summary>Variable 0 is observed. Variables 1 and 2 are not, and follow a rule of their own.</summary>
public class InflationWarningTests
{
    [Theory]
    [InlineData("still", 1.1, 300)]
    [InlineData("still", 1.1, 30)]
    [InlineData("walks", 1.05, 300)]
    [InlineData("decays slowly", 1.1, 300)]
    [InlineData("oscillates", 1.1, 150)]
    public void A_blown_up_variable_is_named_with_the_inflation(string rule, double inflation, int length)
    {
        EnsembleEstimate run = Run(rule, inflation, length);
        string warning = Assert.Single(run.Warnings);
        string expected = FormattableString.Invariant($"Warning: inflation {inflation} has blown up the spread of");
        Assert.StartsWith(expected, warning, StringComparison.Ordinal);
        Assert.Matches(@"variable(\(s\))? 1\b", warning);
        Assert.DoesNotMatch(@"variable(\(s\))? 0\b", warning);
        Assert.Contains(expected, run.ToString(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("grows", 1)]
    [InlineData("grows", 1.005)]
    [InlineData("walks", 1.001)]
    [InlineData("oscillates", 1.001)]
    [InlineData("settles far above its prior", 1.2)]
    [InlineData("is known exactly", 1.5)]
    public void True_growth_and_balanced_inflation_give_no_warning(string rule, double inflation) =>
        Assert.Empty(Run(rule, inflation, length: 300).Warnings);

    private static EnsembleEstimate Run(string rule, double inflation, int length)
    {
        double[] Hidden(double[] x, SeededRandom random) =>
            rule switch
            {
                "still" => [x[1], random.Normal()],
                "walks" => [x[1] + random.Normal(), random.Normal()],
                "decays slowly" => [0.95 * x[1], random.Normal()],
                "oscillates" => [0.8 * x[1] + 6 * x[2], -0.06 * x[1] + 0.8 * x[2]],
                "grows" => [1.2 * x[1], random.Normal()],
                "settles far above its prior" => [0.5 * x[1] + 1e6 * random.Normal(), random.Normal()],
                _ => [0.1, 0],
            };
        var problem = new FilteringProblem(
            MultivariateGaussian.Independent([0, 0, 0], [1, 1, 1]),
            new((x, _, _, random) => [0.9 * x[0] + random.Normal(), .. Hidden(x, random)]),
            new(x => [x[0]], [1])
        );
        TwinExperiment twin = problem.Simulate(Enumerable.Range(0, length).Select(n => (double)n), seed: 1);
        return EnsembleKalmanFilter.SquareRoot(40, inflation).Run(problem, twin.Observations, seed: 1, keepEvery: 1000);
    }
}
