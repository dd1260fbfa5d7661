using UqNotebooks.Dynamics;
using UqNotebooks.Probability;

namespace UqNotebooks.Tests.Dynamics;

/// <summary>
/// Time averages of independent runs. Their scatter gives a standard error that needs no theory of correlated samples.
/// </summary>
internal sealed class LongRuns(SdeModel model, double start, double tau, double length, int stepsPerTau)
{
    private const int Runs = 32;
    private const int KeptPerTau = 10;
    private const int SpinUp = 10;

    private readonly double[][] _runs = Simulate(model, start, tau, length, stepsPerTau);

    public void ExpectAverage(double expected, Func<double, double> quantity) =>
        ExpectEach(expected, run => run.Average(quantity));

    /// <summary>
    /// The autocovariance about the true mean integrates to Rτ. Six times τ holds all but about 0.3% of it.
    /// </summary>
    public void ExpectMemory(double mean, double variance)
    {
        double[] lags = Grid.Between(0, 6 * tau, 6 * KeptPerTau + 1);
        double Memory(double[] run) =>
            Grid.Integrate(lags, lags.Select((_, lag) => Covariance(run, mean, lag))) / variance;
        ExpectEach(tau, Memory);
    }

    private static double[][] Simulate(SdeModel model, double start, double tau, double length, int stepsPerTau)
    {
        var timeGrid = new TimeGrid((length + SpinUp) * tau, tau / stepsPerTau);
        int keepEvery = stepsPerTau / KeptPerTau;
        EnsembleForecast runs = model.SimulateEnsemble(Enumerable.Repeat(start, Runs), timeGrid, seed: 1, keepEvery);
        return [.. runs.Members.Select(member => member.Component(0).Values[(SpinUp * KeptPerTau)..])];
    }

    private static double Covariance(double[] run, double mean, int lag)
    {
        double sum = 0;
        for (int i = lag; i < run.Length; i++)
        {
            sum += (run[i] - mean) * (run[i - lag] - mean);
        }

        return sum / (run.Length - lag);
    }

    private void ExpectEach(double expected, Func<double[], double> statistic)
    {
        var scatter = Moments.Of(_runs.Select(statistic));
        Expect.WithinSamplingError(expected, scatter.Mean, scatter.StandardError);
    }
}
