using MathNet.Numerics.LinearAlgebra;
using UqNotebooks.Diagnostics;
using UqNotebooks.Flows;
using UqNotebooks.Probability;
using UqNotebooks.Tests.Assimilation;
using static UqNotebooks.Tests.Assimilation.ReferenceTracks;

namespace UqNotebooks.Tests.Diagnostics;

public class OkuboWeissTests
{
    private static readonly FlowBelief Belief = Filter.Smooth(Tracks).At(1);
    private static readonly double[] Uneven = [-1, -0.7, 0, 0.2, 1.5];

    [Theory]
    [MemberData(nameof(Steps), MemberType = typeof(ReferenceTracks))]
    public void Matches_the_reference_values(string pass, int step)
    {
        FlowBelief belief = EstimateBy(pass).At(step * Step);
        double Exact(string key) => ReferenceValues.At("lagrangian", pass, $"{step}", key).Numbers()[0];
        Assert.Equal(Exact("okuboWeissOfMean"), VelocityGradient.At(belief.Mean, ProbeX, ProbeY).OkuboWeiss, 1e-9);
        Assert.Equal(Exact("expectedOkuboWeiss"), OkuboWeiss.Expected(belief, ProbeX, ProbeY), 1e-9);
    }

    [Theory]
    [InlineData(0, -3, 3, 0, 0, 0, 6, -36)] // solid rotation
    [InlineData(3, 0, 0, -3, 6, 0, 0, 36)] // pure strain along the axes
    [InlineData(0, 3, 3, 0, 0, 6, 0, 36)] // and along the diagonals
    [InlineData(0, 3, 0, 0, 0, 3, -3, 0)] // pure shear
    [InlineData(2, 0, 0, 2, 0, 0, 0, 0)] // pure spreading
    public void Linear_flows_are_exact_on_an_uneven_grid(
        double ux,
        double uy,
        double vx,
        double vy,
        double normal,
        double shear,
        double vorticity,
        double ow
    )
    {
        double[] up = [2, 2.5, 4];
        var g = GradientField.Of(
            Field.From(Uneven, up, (x, y) => 7 + ux * x + uy * y),
            Field.From(Uneven, up, (x, y) => vx * x + vy * y),
            periodic: false
        );
        (double Exact, Field Map)[] pairs =
        [
            (normal, g.NormalStrain),
            (shear, g.ShearStrain),
            (normal + shear, g.Strain),
            (vorticity, g.Vorticity),
            (ow, g.OkuboWeiss),
        ];
        Assert.All(pairs, pair => Expect.Close(Enumerable.Repeat(pair.Exact, 15), pair.Map.Values, 1e-11));
        Assert.Equal(ow, new VelocityGradient(ux, uy, vx, vy).OkuboWeiss);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Differences_approach_the_spectral_values_at_second_order_everywhere(bool periodic)
    {
        FlowSnapshot flow = new RandomFlow(2, 0.5, 0.5, domainSize: 10, drift: new(1, 1))
            .Simulate(new(1, 1), seed: 1)
            .At(1);
        double Worst(int n)
        {
            Field differenced = GradientField.Of(flow.U(n), flow.V(n), periodic).Vorticity;
            Field spectral = GradientField.Of(flow, n).Vorticity;
            return differenced.Zip(spectral, (a, b) => Math.Abs(a - b)).Values.Max();
        }

        Assert.InRange(Worst(64) / Worst(128), 3.5, 4.5);
        Assert.Equal(0, OkuboWeiss.Of(flow).Values.Average(), 1e-10);
        VelocityGradient g = VelocityGradient.At(flow, 1, 2);
        Expect.Close(
            flow.Flow.GradientMatrix(1, 2) * Vector<double>.Build.Dense(flow.State),
            [g.Ux, g.Uy, g.Vx, g.Vy],
            1e-12
        );
    }

    [Fact]
    public void A_diagonal_covariance_adds_nothing_to_the_mean_flows_value()
    {
        var diagonal = new FlowBelief(
            Belief.Mean.Flow,
            MultivariateGaussian.Independent(Belief.State.Mean, Belief.State.Covariance.Diagonal())
        );
        Expect.Close(OkuboWeiss.Of(Belief.Mean, 8).Values, OkuboWeiss.Expected(diagonal, 8).Values, 1e-10);
    }

    [Fact]
    public void The_maps_agree_with_whole_sampled_flows()
    {
        const int count = 20_000;
        double[][] draws = [.. Belief.Sample(count, seed: 1).Select(flow => OkuboWeiss.Of(flow, 3).Values.ToArray())];
        double[] means = [.. OkuboWeiss.Expected(Belief, 3).Values];
        double[] spreads = [.. OkuboWeiss.StandardDeviation(Belief, 3).Values];
        double[] chances = [.. OkuboWeiss.EddyProbability(Belief, -5, seed: 2, points: 3, draws: count).Values];
        Assert.All(Enumerable.Range(0, 9), p =>
        {
            var sample = Moments.Of(draws.Select(draw => draw[p]));
            Expect.WithinSamplingError(means[p], sample.Mean, sample.StandardError);
            Expect.WithinSamplingError(
                spreads[p] * spreads[p],
                sample.Variance,
                sample.Variance * Math.Sqrt((sample.Kurtosis - 1) / count)
            );
            Expect.WithinSamplingError(
                chances[p],
                draws.Average(draw => draw[p] < -5 ? 1.0 : 0),
                Math.Sqrt(2 * chances[p] * (1 - chances[p]) / count)
            );
        });
    }

    [Theory]
    [InlineData(1e-6)]
    [InlineData(1e6)]
    public void An_isotropic_prior_has_the_known_chance_of_rotation(double scale)
    {
        // Axial and diagonal waves are weighted to give both strains half the vorticity's variance; then P(OW < 0) = 1
        // − 1/√3.
        var flow = new RandomFlow(
            1,
            (kx, ky) => new(1, scale * (kx * ky == 0 ? Math.Sqrt(8.0 / 3) : 1)),
            drift: new(1, 1)
        );
        Field chance = OkuboWeiss.EddyProbability(
            new(flow, flow.Equilibrium),
            threshold: 0,
            seed: 1,
            points: 2,
            draws: 100_000
        );
        Assert.All(chance.Values, p => Expect.WithinSamplingError(1 - 1 / Math.Sqrt(3), p, 0.5 / Math.Sqrt(100_000)));
    }

    [Fact]
    public void A_nearly_certain_large_flow_has_probabilities_of_zero_and_one()
    {
        FlowSnapshot flow = new RandomFlow(6, 0.5, 0.5, drift: new(1, 1)).Simulate(new(1, 1), seed: 1).At(1);
        var sure = new FlowBelief(
            flow.Flow,
            MultivariateGaussian.Independent(flow.State, flow.State.Select(_ => 1e-24))
        );
        Assert.Equal(
            OkuboWeiss.Of(flow).Values.Select(ow => ow < -10 ? 1.0 : 0),
            OkuboWeiss.EddyProbability(sure, -10, seed: 1).Values
        );
    }

    [Fact]
    public void Bad_input_is_refused()
    {
        Field uneven = Field.From(Uneven, Uneven, (x, y) => x * y);
        Field thin = Field.From([0, 1], Uneven, (x, _) => x);
        Expect.Refused("u", () => GradientField.Of(uneven, uneven, periodic: true), "evenly");
        Expect.Refused("u", () => GradientField.Of(thin, thin, periodic: false), "at least 3");
        Expect.Refused("v", () => GradientField.Of(uneven, thin, periodic: false), "one grid");
        Expect.Refused("vx", () => new VelocityGradient(0, 0, double.NaN, 0));
        Expect.Refused("flow", () => OkuboWeiss.Of(null!));
        Expect.Refused("belief", () => OkuboWeiss.Expected(null!));
        Expect.Refused("x", () => OkuboWeiss.Expected(Belief, double.NaN, 0));
        Expect.Refused("points", () => OkuboWeiss.StandardDeviation(Belief, 1));
        Expect.Refused("threshold", () => OkuboWeiss.EddyProbability(Belief, 0.2, seed: 1), "-0.2");
        Expect.Refused("draws", () => OkuboWeiss.EddyProbability(Belief, -1, seed: 1, draws: 0));
        Expect.Refused("draws", () => OkuboWeiss.EddyProbability(Belief, -1, seed: 1, draws: int.MaxValue), "GB");
    }
}
