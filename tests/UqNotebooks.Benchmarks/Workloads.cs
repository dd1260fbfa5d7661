using UqNotebooks.Assimilation;
using UqNotebooks.Data;
using UqNotebooks.Dynamics;
using UqNotebooks.Flows;
using UqNotebooks.Probability;
using UqNotebooks.Surrogates;
using UqNotebooks.Turbulence;

namespace UqNotebooks.Benchmarks;

/// <summary>
/// The work of <c>baseline.py</c>, through the calls that the lessons use. Each returns the same statistic, from other
/// random numbers.
/// </summary>
internal static class Workloads
{
    public static (string Name, Func<double> Run)[] All { get; } =
    [
        ("lorenz_ensemble", () => LorenzEnsemble(members: 1000, steps: 30_000)),
        ("calibration", () => Calibration(steps: 1_000_000)),
        ("tracer_sweep", () => TracerSweep([200, 100, 50, 30, 20, 10, 5, 2], steps: 15_000)),
        ("qg_steps", () => QgSteps(1000)),
    ];

    /// <summary>Jobs that the baseline lacks: 528 unknowns, seen by 200 tracers over 30 steps.</summary>
    public static (string Name, Func<double> Run)[] OursAlone { get; } =
    [
        ("large_filter", () => LargeFlow((filter, tracks) => filter.Run(tracks))),
        ("large_smoother", () => LargeFlow((filter, tracks) => filter.Smooth(tracks))),
    ];

    /// <summary>Jobs whose size is multiplied by the argument.</summary>
    public static (string Name, Func<int, double> Run)[] Scalable { get; } =
    [
        ("tracers (200)", scale => TracerSweep([200 * scale], steps: 15_000)),
        ("filter steps (15,000)", scale => TracerSweep([10], steps: 15_000 * scale)),
        ("Lorenz members (1,000)", scale => LorenzEnsemble(1000 * scale, steps: 30_000)),
        ("EnKF members (100)", scale => EnsembleFilter(100 * scale)),
        ("LETKF variables (40)", scale => LocalFilter(40 * scale)),
        ("LETKF variables (400)", scale => LocalFilter(400 * scale)),
        ("QG steps (1,000)", scale => QgSteps(1000 * scale)),
        ("series length (1,000,000)", scale => Calibration(1_000_000 * scale)),
        ("rows read (1,000,000)", scale => RowsFile.Read(1_000_000 * scale)),
    ];

    private static double LorenzEnsemble(int members, int steps)
    {
        double[][] starts = MultivariateGaussian.Independent([20, -20, 25], [1, 1, 1]).Sample(members, seed: 1);
        var timeGrid = new TimeGrid(0.005 * steps, 0.005);
        EnsembleForecast forecast = new Lorenz63().SolveEnsemble(starts, timeGrid, keepEvery: steps);
        return forecast.Final.Average(state => state[2]);
    }

    private static double Calibration(int steps)
    {
        var statistics = CubicModel.Regimes.InParallel(model =>
        {
            double[] path = model.Simulate(0, new TimeGrid(0.005 * steps, 0.005), seed: 1).Component(0).Values;
            return (Correlation: Autocorrelation.Of(path, 0.005, maxLag: 10_000), Moments.Of(path).Variance);
        });
        return statistics[^1].Variance;
    }

    private static double TracerSweep(int[] counts, int steps)
    {
        var flow = new RandomFlow(maxWavenumber: 2, damping: 0.5, noise: 0.5);
        double[] dispersions = counts.InParallel(count =>
        {
            FlowHistory truth = flow.Simulate(new TimeGrid(0.001 * steps, 0.001), seed: count);
            var filter = new LagrangianFilter(flow, tracerNoise: 0.01);
            var tracks = Tracers.Advect(truth, count, noise: 0.01, seed: 1);
            return filter.Run(tracks, keepEvery: 50).Dispersion.Between(1).Values.Average();
        });
        return dispersions[0];
    }

    private static double LargeFlow(Func<LagrangianFilter, TrackSet, FlowEstimate> estimate)
    {
        var flow = new RandomFlow(maxWavenumber: 11, damping: 0.5, noise: 0.05);
        FlowHistory truth = flow.Simulate(new TimeGrid(end: 0.3, step: 0.01), seed: 1);
        TrackSet tracks = Tracers.Advect(truth, count: 200, noise: 0.05, seed: 1);
        return estimate(new LagrangianFilter(flow, tracerNoise: 0.05), tracks).Dispersion.Values.Average();
    }

    private static double QgSteps(int steps)
    {
        var ocean = new QgModel();
        QgState end = ocean.Advance(ocean.RandomStart(seed: 1), steps);
        return end.PotentialVorticity().Values.Max() * 1e6;
    }

    // Lesson 17's ring, for 200 cycles with 7 members. The time includes the prior, the truth and the distances.
    private static double LocalFilter(int sites)
    {
        IEnumerable<double> Each(double value) => Enumerable.Repeat(value, sites);
        double Distance(int i, int l) => Math.Min(Math.Abs(i - l), sites - Math.Abs(i - l));
        IEnumerable<int> Nearby(int i) => Enumerable.Range(i - 14, 29).Select(l => (l + sites) % sites);

        var problem = new FilteringProblem(
            MultivariateGaussian.Independent([1, .. new double[sites - 1]], Each(0.001)),
            new ForecastModel(new Lorenz96(sites), step: 0.05),
            new Sensor(state => state, Each(1))
        );
        TwinExperiment twin = problem.Simulate(new TimeGrid(end: 10, step: 0.05).ToArray(), seed: 1);
        var localisation = new Localisation(sites, sites, radius: 14.56, Distance, Nearby);
        var filter = EnsembleKalmanFilter.Local(members: 7, localisation, inflation: 1.04, rotate: true);
        EnsembleEstimate estimate = filter.Run(problem, twin.Observations, seed: 1, twin.Times, keepEvery: 10);
        return estimate.RmsError(twin.Truth).Values.Average();
    }

    private static double EnsembleFilter(int members)
    {
        var problem = new FilteringProblem(
            MultivariateGaussian.Independent([1.5, -1.5, 25.5], [2, 2, 2]),
            new ForecastModel(new Lorenz63(), step: 0.01),
            new Sensor(state => state, [2, 2, 2])
        );
        TwinExperiment twin = problem.Simulate(new TimeGrid(end: 250, step: 0.25).ToArray(), seed: 1);
        var filter = EnsembleKalmanFilter.PerturbedObservations(members, inflation: 1.01);
        return filter.Run(problem, twin.Observations, seed: 1, twin.Times).Spread.Values.Average();
    }
}
