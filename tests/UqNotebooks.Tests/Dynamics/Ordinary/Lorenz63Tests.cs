using UqNotebooks.Dynamics;
using UqNotebooks.Numerics;

namespace UqNotebooks.Tests.Dynamics;

public class Lorenz63Tests
{
    [Theory]
    [InlineData("1")]
    [InlineData("5")]
    public void The_state_matches_an_adaptive_eighth_order_solver(string time)
    {
        double[] state = new Lorenz63().Advance([20, -20, 25], time == "1" ? 1 : 5, step: 1e-4);
        Expect.Close(ReferenceValues.At("lorenz63From20Minus20And25", time).Numbers(), state, 1e-8);
    }

    [Theory]
    [InlineData(2, 1)]
    [InlineData(63, 7)]
    [InlineData(64, 1500)]
    [InlineData(131, int.MaxValue)]
    public void Every_member_equals_a_lone_run_and_the_plain_solver_to_the_last_bit(int members, int keepEvery)
    {
        var random = new SeededRandom(members);
        double sigma = random.Uniform(8, 12);
        double rho = random.Uniform(26, 40);
        double beta = random.Uniform(2, 3);
        double[][] starts = [.. Enumerable.Range(0, members).Select(_ => random.Normals(3))];
        var lorenz = new Lorenz63(sigma, rho, beta);
        var grid = new TimeGrid(25, 0.01);
        EnsembleForecast fast = lorenz.SolveEnsemble(starts, grid, keepEvery);
        EnsembleForecast plain = Plain(sigma, rho, beta).SolveEnsemble(starts, grid, keepEvery);
        Assert.Equal(
            plain.Times.SelectMany(plain.At).SelectMany(s => s),
            fast.Times.SelectMany(fast.At).SelectMany(s => s)
        );
        Assert.Equal(starts.Select(start => lorenz.Solve(start, grid, keepEvery).Final), fast.Final);
        Assert.Equal(starts.Select(start => lorenz.Advance(start, 25, 0.01)), fast.Final);
    }

    [Fact]
    public void Every_vector_width_gives_the_same_bits()
    {
        var kernel = new LorenzKernel(10, 28, 8.0 / 3);
        double[] one = new SeededRandom(1).Normals(3 * LorenzKernel.BlockSize);
        double[] two = [.. one];
        double[] native = [.. one];
        double[] eight = [.. one];
        double[] first = Plain(10, 28, 8.0 / 3)
            .Advance([one[0], one[LorenzKernel.BlockSize], one[2 * LorenzKernel.BlockSize]], 50, 0.01);
        kernel.Advance<OneLane>(one, LorenzKernel.BlockSize, 0.01, 5000);
        kernel.Advance<TwoLanes>(two, LorenzKernel.BlockSize, 0.01, 5000);
        kernel.Advance<FourLanes>(native, LorenzKernel.BlockSize, 0.01, 5000);
        kernel.Advance<EightLanes>(eight, LorenzKernel.BlockSize, 0.01, 5000);
        Assert.Equal(first[0], one[0]);
        Assert.Equal(one, two);
        Assert.Equal(one, native);
        Assert.Equal(one, eight);
    }

    [Fact]
    public void A_blow_up_is_reported_as_the_plain_solver_reports_it()
    {
        static double StartingX(int member) =>
            member switch
            {
                70 => 1e3,
                75 or 150 => 1e9,
                _ => 1,
            };
        double[][] starts = [.. Enumerable.Range(0, 200).Select(member => new[] { StartingX(member), 1, 1 })];
        ModelFailedException Failure(OdeModel model) =>
            Assert.Throws<ModelFailedException>(() => model.SolveEnsemble(starts, new TimeGrid(20, 0.01), 500));
        ModelFailedException fast = Failure(new Lorenz63());
        Assert.Equal(70, fast.Member);
        Assert.Equal(Failure(Plain(10, 28, 8.0 / 3)).Message, fast.Message);
        var alone = Assert.Throws<ModelFailedException>(() => new Lorenz63().Advance(starts[70], 20, 0.01));
        Assert.Equal(fast.Time, alone.Time);
    }

    [Fact]
    public void A_longer_run_allocates_no_more()
    {
        var lorenz = new Lorenz63();
        long Allocated(double end)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            lorenz.Solve([1, 1, 1], new TimeGrid(end, 0.01), int.MaxValue);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.True(Allocated(1) >= Allocated(5000));
    }

    [Fact]
    public void Bad_parameters_are_refused()
    {
        Expect.Refused("sigma", () => new Lorenz63(sigma: 0));
        Expect.Refused("rho", () => new Lorenz63(rho: double.NaN));
        Expect.Refused("beta", () => new Lorenz63(beta: -1));
    }

    private static OdeModel Plain(double sigma, double rho, double beta) =>
        new(3, (t, s) => [sigma * (s[1] - s[0]), s[0] * (rho - s[2]) - s[1], s[0] * s[1] - beta * s[2]]);
}
