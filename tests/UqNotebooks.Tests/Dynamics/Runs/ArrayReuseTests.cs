using UqNotebooks.Dynamics;

namespace UqNotebooks.Tests.Dynamics;

public class ArrayReuseTests
{
    private static readonly double[] Starts = Grid.Between(1, 64, 64);
    private static readonly TimeGrid ToOne = new(end: 1, step: 1e-4);

    [Theory]
    [InlineData(1, 0)]
    [InlineData(3, 0)]
    [InlineData(1, 0.5)]
    public void A_rate_may_reuse_its_arrays_in_an_ensemble(int arrays, double reusesFrom)
    {
        double[][] pool = [.. Enumerable.Range(0, arrays).Select(_ => new double[1])];
        int calls = 0;
        var decay = new OdeModel(1, (t, x) =>
        {
            double[] rate = t < reusesFrom ? new double[1] : pool[calls++ % arrays];
            rate[0] = -x[0];
            return rate;
        });
        double[] ends = decay.SolveEnsemble(Starts, ToOne, keepEvery: 10_000).ValuesAt(1, 0);
        Expect.Close(Starts.Select(start => start / Math.E), ends, 1e-11);
    }

    [Fact]
    public void Parallel_runs_may_share_a_model_that_reuses_its_array()
    {
        var rate = new double[1];
        OdeModel Decay() => new(1, (t, x) =>
            {
                rate[0] = -x[0];
                return rate;
            });
        OdeModel solved = Decay();
        double[] ends = Starts.InParallel(start => solved.Advance([start], ToOne.End, ToOne.Step)[0]);
        Expect.Close(Starts.Select(start => start / Math.E), ends, 1e-11);

        OdeModel probed = Decay();
        double[] exponents = Starts.InParallel(start => probed.LyapunovExponents([start], new TimeGrid(1, 0.001))[0]);
        Assert.All(exponents, exponent => Assert.Equal(-1, exponent, 1e-7));
    }

    [Theory]
    [InlineData(true, false)]
    [InlineData(false, true)]
    [InlineData(true, true)]
    public void Drift_and_diffusion_may_reuse_an_array_or_share_one(bool inDrift, bool inDiffusion)
    {
        var shared = new double[1];
        double[] Holding(double value, bool reuse)
        {
            double[] array = reuse ? shared : new double[1];
            array[0] = value;
            return array;
        }

        double[][] Ends(SdeModel model) => model.SimulateEnsemble(Starts, ToOne, seed: 1, keepEvery: 10_000).Final;
        var reusing = new SdeModel(1, 1, (t, x) => Holding(-x[0], inDrift), (t, x) => [Holding(x[0], inDiffusion)]);
        Assert.Equal(Ends(SdeModel.Scalar((t, x) => -x, (t, x) => x)), Ends(reusing));
    }
}
