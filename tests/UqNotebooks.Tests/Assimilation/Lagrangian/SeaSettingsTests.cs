using UqNotebooks.Assimilation;
using UqNotebooks.Data;
using UqNotebooks.Flows;
using UqNotebooks.Probability;

namespace UqNotebooks.Tests.Assimilation;

public class SeaSettingsTests
{
    private static readonly SeaSettings Sea = new(
        eddySpeed: 3,
        eddyMemory: 10,
        driftSpeed: 4,
        driftMemory: 2,
        noise: 2
    );

    [Theory]
    [InlineData(1)]
    [InlineData(6)]
    public void Each_component_has_the_variance_of_the_eddies_and_the_drift(int maxWavenumber)
    {
        RandomFlow flow = Sea.Flow(maxWavenumber, domainSize: 300);
        MultivariateGaussian velocity = new FlowBelief(flow, flow.Equilibrium).Velocity(17, -40);
        Expect.Close([25, 25], velocity.Covariance.Diagonal(), 1e-10);
    }

    [Fact]
    public void A_waves_variance_falls_as_the_square_of_its_wavenumber_and_the_dampings_follow_the_memories()
    {
        RandomFlow flow = Sea.Flow(4, domainSize: 300);
        FlowMode Wave(int kx, int ky) => flow.Modes[flow.Locate(kx, ky).Index / 2];
        Assert.Equal(25, Wave(1, 0).Variance / Wave(3, -4).Variance, 1e-10);
        Assert.Equal(0.1, Wave(2, 2).Damping);
        Assert.Equal(0.5, Wave(0, 0).Damping);
    }

    [Fact]
    public void The_likelihood_of_one_move_has_the_flows_variance_and_the_noise()
    {
        // Over 2 days, each displacement has variance 25 × 2² + 2² × 2.
        var displacement = new Gaussian(0, 108);
        double expected = Math.Log(displacement.Density(5) * displacement.Density(-1));
        Track[] tracks = [new("a", [0, 2], [0, 5], [0, -1])];
        Assert.Equal(expected, Sea.Filter(3, domainSize: 300).LogLikelihood(tracks), 1e-10);
    }
}
