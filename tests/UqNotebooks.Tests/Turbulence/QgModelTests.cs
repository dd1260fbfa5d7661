using UqNotebooks.Turbulence;

namespace UqNotebooks.Tests.Turbulence;

/// <summary>The expected values come from pyqg.</summary>
public class QgModelTests
{
    private static readonly QgModel Coarse = new(points: 64);

    [Theory]
    [InlineData(5.787e-7, 7.795041242013e-8, 4.513968760751e-8)]
    [InlineData(0, 1.680008506245e-7, 1.180154638795e-7)]
    public void Linear_growth_rates_are_right_and_peak_at_seven_cycles(double drag, double fastest, double diagonal)
    {
        var model = new QgModel(drag: drag);
        Expect.Close([1, 1], [model.GrowthRate(7, 0) / fastest, model.GrowthRate(5, 5) / diagonal], 1e-9);
        var waves = from m in Enumerable.Range(0, 65) from n in Enumerable.Range(-64, 128) select (m, n);
        Assert.Equal((7, 0), waves.MaxBy(wave => model.GrowthRate(wave.m, wave.n)));
    }

    [Fact]
    public void A_lone_wave_grows_at_the_linear_rate()
    {
        var model = new QgModel(points: 32);
        double[] sizes = model.Record(
            model.Start(Waves(model, 1e-15, (1, 7, 0, 0)), Waves(model, 0)),
            steps: 8000,
            every: 4000,
            state => state.Mode(7, 0).Magnitude
        );
        Assert.Equal(1, Math.Log(sizes[1] / sizes[0]) / (4000 * model.Step) / 7.795041242013e-8, 1e-4);
    }

    [Fact]
    public void Two_hundred_steps_match_the_reference_run()
    {
        QgState start = Coarse.Start(
            Waves(Coarse, 1e-6, (4, 3, 2, 0), (5, 5, -4, 1), (4, 1, 6, 2), (3, 7, 3, 3)),
            Waves(Coarse, 1e-7, (5, 2, -3, 0.5), (4, 4, 1, 1.5), (3, 6, 5, 2.5))
        );
        QgState end = Coarse.Advance(start, 200);
        (int I, int J)[] points = [(0, 0), (10, 20), (32, 32), (47, 5), (63, 40)];
        Expect.Close(
            [-3.791081540883e-6, 2.991408022861e-6, -3.282295883073e-6, -9.821219930726e-6, 7.515115853127e-7],
            points.Select(p => end.PotentialVorticity()[p.I, p.J]),
            1e-14
        );
        Expect.Close(
            [2.291727866101e-7, -4.314662187740e-7, 1.781724972621e-7, 6.775971509054e-7, -1.755319451610e-8],
            points.Select(p => end.PotentialVorticity(Layer.Lower)[p.I, p.J]),
            1e-14
        );
        Expect.Close(
            [1, 1],
            [end.KineticEnergy() / 1.427026274191e-3, end.KineticEnergy(Layer.Lower) / 1.474091238243e-4],
            1e-9
        );
        Assert.Equal(1, end.U().Zip(end.V(), (u, v) => (u * u + v * v) / 2).Values.Average() / 1.427026274191e-3, 1e-9);
    }

    [Fact]
    public void The_velocity_runs_along_the_stream_function()
    {
        QgState wave = Coarse.Start(Waves(Coarse, 1e-6, (1, 1, 2, 0.3)), Waves(Coarse, 0));
        Field psi = wave.StreamFunction();
        double gap = 2 * (psi.X[1] - psi.X[0]);
        Assert.Equal(1, -(psi[5, 8] - psi[5, 6]) / gap / wave.U()[5, 7], 0.01);
        Assert.Equal(1, (psi[6, 7] - psi[4, 7]) / gap / wave.V()[5, 7], 0.01);
    }

    [Fact]
    public void A_run_stops_when_it_is_cancelled_or_its_measure_throws()
    {
        QgState start = Coarse.RandomStart(seed: 1);
        Assert.Throws<FormatException>(() => Coarse.Record<int>(start, 1000, 500, _ => throw new FormatException()));

        using var stop = new CancellationTokenSource();
        using var watch = LongCalls.Watch((_, _) => stop.Cancel(), stop.Token);
        Assert.Throws<OperationCanceledException>(() => Coarse.Advance(start, 50_000));
    }

    [Fact]
    public void Oceans_side_by_side_end_as_they_do_alone()
    {
        double[] End(int seed) => [.. Coarse.Advance(Coarse.RandomStart(seed), 300).PotentialVorticity().Values];
        int[] seeds = [1, 2, 3];
        Assert.Equal(seeds.Select(End), seeds.InParallel(End));
    }

    [Fact]
    public void An_unstable_run_names_the_step_and_bad_input_is_refused()
    {
        var hasty = new QgModel(points: 64, step: 200_000);
        var failure = Assert.Throws<ArithmeticException>(() => hasty.Advance(hasty.RandomStart(1), 1000));
        Assert.Contains("step of 200000 s is too long", failure.Message, StringComparison.Ordinal);
        Expect.Refused("points", () => new QgModel(points: 100), "power of two");
        Expect.Refused("steps", () => Coarse.Advance(Coarse.RandomStart(1), 0));
        Expect.Refused("every", () => Coarse.Record(Coarse.RandomStart(1), 10, 3, state => state.Time));
        Expect.Refused("every", () => Coarse.Record(Coarse.RandomStart(1), 1_000_000_000, 1, state => state), "GB");
        Expect.Refused("start", () => new QgModel().Advance(Coarse.RandomStart(1), 1), "64");
        Expect.Refused("m", () => Coarse.RandomStart(1).Mode(33, 0));
    }

    private static Field Waves(QgModel model, double scale, params (double Size, int M, int N, double Phase)[] waves) =>
        Field.From(model.Axis, model.Axis, (x, y) =>
            scale
            * waves.Sum(wave =>
                wave.Size * Math.Cos(2 * Math.PI * (wave.M * x + wave.N * y) / model.DomainSize + wave.Phase)
            )
        );
}
