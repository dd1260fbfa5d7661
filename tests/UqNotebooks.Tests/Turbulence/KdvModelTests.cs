using System.Numerics;
using UqNotebooks.Dynamics;
using UqNotebooks.Turbulence;

namespace UqNotebooks.Tests.Turbulence;

public class KdvModelTests
{
    private static readonly KdvModel Model = new(maxWavenumber: 16, dispersion: 0.002);

    [Theory]
    [InlineData(16, 0.002, 0)]
    [InlineData(16, 0, 0.5)]
    [InlineData(7, -0.1, -1)]
    public void Both_invariants_are_kept_while_the_modes_change(int maxWavenumber, double dispersion, double mean)
    {
        var model = new KdvModel(maxWavenumber, dispersion);
        Complex[] start = model.RandomStart(seed: maxWavenumber);
        start[0] = mean;
        Complex[][] run = model.Simulate(start, new TimeGrid(end: 2, step: 2e-4), keepEvery: 1000);
        Assert.Equal(11, run.Length);
        Assert.All(run, u =>
            Expect.Close([1 + mean * mean / 2, model.Hamiltonian(start)], [model.Energy(u), model.Hamiltonian(u)], 1e-7)
        );
        Assert.Contains(run, u => Math.Abs(u[3].Magnitude / start[3].Magnitude - 1) > 0.1);
    }

    [Fact]
    public void The_rate_and_the_invariants_agree_with_integrals_over_the_circle()
    {
        double[] circle = Grid.Between(0, Math.Tau, 65)[..^1];
        for (int seed = 0; seed < 10; seed++)
        {
            Complex[] u = Model.RandomStart(seed, energy: 3);
            u[0] = seed - 4;
            double D(int order, double x) => Derivative(u, order, x);
            double[] change = [.. circle.Select(x => -D(0, x) * D(1, x) - 0.002 * D(3, x))];
            Assert.Equal(circle.Average(x => D(0, x) * D(0, x) / 2), Model.Energy(u), 1e-10);
            Assert.Equal(
                circle.Average(x => 0.002 * D(1, x) * D(1, x) / 2 - Math.Pow(D(0, x), 3) / 6),
                Model.Hamiltonian(u),
                1e-10
            );
            Expect.Close(
                Model.Rate(u).Select(z => z.Real),
                u.Select((_, k) => circle.Zip(change, (x, f) => f * Math.Cos(k * x)).Average()),
                1e-10
            );
            Expect.Close(
                Model.Rate(u).Select(z => z.Imaginary),
                u.Select((_, k) => circle.Zip(change, (x, f) => -f * Math.Sin(k * x)).Average()),
                1e-10
            );
        }
    }

    [Fact]
    public void A_lone_short_wave_turns_at_its_linear_frequency()
    {
        var start = new Complex[17];
        start[10] = 1;
        Complex end = Model.Simulate(start, new TimeGrid(1, 0.001))[^1][10];
        Assert.InRange((end - Complex.Exp(new(0, 2))).Magnitude, 0, 1e-10);
    }

    [Theory]
    [InlineData(0.5, "no longer finite", "step shorter than 0.5")]
    [InlineData(0.02, "drifted", "step shorter than 0.02")]
    public void A_step_that_is_too_long_is_named(double step, string symptom, string cure)
    {
        string message = Assert
            .Throws<ModelFailedException>(() => Model.Simulate(Model.RandomStart(1), new TimeGrid(50, step)))
            .Message;
        Assert.All([symptom, cure], phrase => Assert.Contains(phrase, message, StringComparison.Ordinal));
    }

    [Fact]
    public void A_large_mean_does_not_hide_a_drift_in_the_energy_of_the_waves()
    {
        var model = new KdvModel(maxWavenumber: 8, dispersion: 0.01);
        Complex[] start = model.RandomStart(seed: 1);
        start[0] = 30;
        var failure = Assert.Throws<ModelFailedException>(() => model.Simulate(start, new TimeGrid(1, 0.005)));
        Assert.Contains("drifted", failure.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Bad_input_is_refused()
    {
        Expect.Refused("maxWavenumber", () => new KdvModel(1, 0.1));
        Expect.Refused("dispersion", () => new KdvModel(16, double.NaN));
        Expect.Refused("energy", () => Model.RandomStart(1, energy: -1));
        Expect.Refused("modes", () => Model.Energy(new Complex[16]), "Pass 17");
        Expect.Refused("modes", () => Model.Rate([Complex.ImaginaryOne, .. new Complex[16]]), "real");
        Expect.Refused(
            "start",
            () => Model.Simulate([.. new Complex[16], double.NaN], new TimeGrid(1, 0.1)),
            "start[16]"
        );
        Expect.Refused(
            "keepEvery",
            () => Model.Simulate(new Complex[17], new TimeGrid(1, 0.1), keepEvery: 3),
            "does not divide 10"
        );
    }

    /// <summary>A derivative of u = Σ û_k exp(ikx) at x. Order 0 gives u itself.</summary>
    private static double Derivative(Complex[] u, int order, double x)
    {
        double sum = order == 0 ? u[0].Real : 0;
        for (int k = 1; k < u.Length; k++)
        {
            sum += 2 * (Complex.Pow(new(0, k), order) * u[k] * Complex.Exp(new(0, k * x))).Real;
        }

        return sum;
    }
}
