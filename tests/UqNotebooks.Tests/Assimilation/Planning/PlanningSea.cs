using MathNet.Numerics.LinearAlgebra;
using UqNotebooks.Assimilation;
using UqNotebooks.Data;
using UqNotebooks.Flows;

namespace UqNotebooks.Tests.Assimilation;

/// <summary>A flow that some tracers have drifted in, and the moment of a new launch.</summary>
internal sealed record PlanningSea(RandomFlow Flow, TrackSet Tracks, double Noise, double Duration)
{
    public double Now => Tracks[0].Times[^1];

    public FlowBelief Belief => field ??= new LagrangianFilter(Flow, Noise).Run(Tracks).At(Now);

    public LaunchPlanner Planner => new(Belief, Noise, Duration);

    public double NoiseVariance => Noise * Noise / Duration;

    /// <summary>Lesson 19's sea of 24 numbers, or lesson 16's of 170.</summary>
    public static PlanningSea OfLesson(int lesson, int seed = 1) =>
        lesson == 16 ? InKilometres(maxWavenumber: 6, seed) : InRadians(seed);

    /// <summary>Lesson 16's fitted model, with a drift, in kilometres and days.</summary>
    public static PlanningSea InKilometres(int maxWavenumber, int seed)
    {
        var settings = new SeaSettings(eddySpeed: 4.1, eddyMemory: 32, driftSpeed: 3.1, driftMemory: 5.3, noise: 0.93);
        RandomFlow flow = settings.Flow(maxWavenumber, domainSize: 375);
        FlowHistory truth = flow.Simulate(new TimeGrid(end: 4, step: 1), seed);
        return new(flow, Tracers.Advect(truth, count: 20, settings.Noise, seed), settings.Noise, Duration: 1);
    }

    public (double X, double Y)[] RandomSites(int count, int seed = 1)
    {
        var random = new SeededRandom(seed);
        double half = Flow.DomainSize / 2;
        return [.. Enumerable.Range(0, count).Select(_ => (random.Uniform(-half, half), random.Uniform(-half, half)))];
    }

    /// <summary>G: the velocity matrices of the sites, stacked.</summary>
    public Matrix<double> RowsAt(IEnumerable<(double X, double Y)> sites) =>
        sites.Select(site => Flow.VelocityMatrix(site.X, site.Y)).Aggregate((above, below) => above.Stack(below));

    /// <summary>½ ln det(I + G R Gᵀ / r), with dense matrices and none of the planner's code.</summary>
    public double PlainGain(params (double X, double Y)[] sites)
    {
        Matrix<double> g = RowsAt(sites);
        Matrix<double> seen = g * Belief.State.Covariance * g.Transpose() / NoiseVariance;
        return (Matrix<double>.Build.DenseIdentity(g.RowCount) + seen).Cholesky().DeterminantLn / 2;
    }

    private static PlanningSea InRadians(int seed)
    {
        var flow = new RandomFlow(maxWavenumber: 2, damping: 0.5, noise: 0.5);
        FlowHistory truth = flow.Simulate(new TimeGrid(end: 2, step: 0.01), seed);
        return new(flow, Tracers.Advect(truth, count: 4, noise: 0.1, seed), Noise: 0.1, Duration: 0.25);
    }
}
