using UqNotebooks.Dynamics;

namespace UqNotebooks.Tests.Dynamics;

public class Lorenz96Tests
{
    [Theory]
    [InlineData(4, 8, 0.05)]
    [InlineData(40, 8, 0.05)]
    [InlineData(40, 8, 0.08)]
    [InlineData(7, -3, 0.01)]
    public void It_is_the_general_solver_on_the_written_equations(int sites, double forcing, double step)
    {
        double[] start = new SeededRandom(1).Normals(sites);
        var time = new TimeGrid(end: 200 * step, step);
        double[] expected = Written(sites, forcing).Solve(start, time).Final;
        Assert.Equal(expected, new Lorenz96(sites, forcing).Solve(start, time).Final);
    }

    [Fact]
    public void With_no_forcing_the_energy_decays_exactly_as_the_damping_says()
    {
        // The quadratic terms only pass energy between sites, so Σx² falls as exp(−2t).
        double[] start = [.. new SeededRandom(1).Normals(40).Select(x => 4 * x)];
        double[] end = new Lorenz96(forcing: 0).Advance(start, duration: 1, step: 0.001);
        Assert.Equal(Math.Exp(-2), end.Sum(x => x * x) / start.Sum(x => x * x), 1e-9);
    }

    [Theory]
    [InlineData(8, 0.2)]
    [InlineData(8, 1)]
    [InlineData(100, 0.05)]
    public void A_step_that_is_too_long_fails_as_in_the_general_solver(double forcing, double step)
    {
        double[] start = new SeededRandom(1).Normals(40);
        string Failure(OdeModel model) =>
            Assert.Throws<ModelFailedException>(() => model.Advance(start, 200 * step, step)).Message;
        Assert.Equal(Failure(Written(40, forcing)), Failure(new Lorenz96(forcing: forcing)));
    }

    [Fact]
    public void Bad_settings_are_refused()
    {
        Expect.Refused("dimension", () => new Lorenz96(3), "is 3", "4 or more");
        Expect.Refused("forcing", () => new Lorenz96(forcing: double.NaN), "NaN");
    }

    private static OdeModel Written(int m, double forcing) =>
        new(m, (_, x) =>
            [.. x.Select((own, i) => (x[(i + 1) % m] - x[(i + m - 2) % m]) * x[(i + m - 1) % m] - own + forcing)]
        );
}
