using UqNotebooks.Diagnostics;

namespace UqNotebooks.Tests.Diagnostics;

public class ReliabilityDiagramTests
{
    [Fact]
    public void Groups_are_in_order_with_certainty_in_the_last_and_empty_ones_left_out()
    {
        var diagram = new ReliabilityDiagram([(1, true), (0, false), (0.75, false), (0.2, false)], groups: 4);

        Assert.Equal([0.1, 0.875], diagram.Stated);
        Assert.Equal([0, 0.5], diagram.CameTrue);
        Assert.Equal([2, 2], diagram.Counts);
        Assert.Equal(0.25, diagram.BaseRate);
        Assert.Equal((0.5625 + 0.04) / 4, diagram.BrierScore, 1e-15);
    }

    [Fact]
    public void Honest_probabilities_lie_on_the_diagonal()
    {
        var random = new SeededRandom(1);
        double[] stated = Grid.Between(0, 1, points: 10_000);

        var diagram = new ReliabilityDiagram(stated.Select(chance => (chance, random.Uniform() < chance)));

        Assert.Equal(10, diagram.Counts.Length);
        foreach ((double chance, double cameTrue, int count) in diagram.Stated.Zip(diagram.CameTrue, diagram.Counts))
        {
            Expect.WithinSamplingError(chance, cameTrue, Math.Sqrt(chance * (1 - chance) / count));
        }
    }

    [Theory]
    [InlineData(70)]
    [InlineData(double.NaN)]
    public void What_is_not_a_probability_is_refused(double stated) =>
        Expect.Refused("cases", () => new ReliabilityDiagram([(stated, true)]));
}
