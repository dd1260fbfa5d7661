using UqNotebooks.Dynamics;
using UqNotebooks.Probability;

namespace UqNotebooks.Tests.Dynamics;

/// <summary>Time averages of independent runs. Their scatter gives a standard error that needs no theory of correlated samples.</summary>
internal sealed class LongRuns(SdeModel model, double start, double tau, double length, int stepsPerTau)
{
    private const int Runs = 32,
        KeptPerTau = 10,
        SpinUp = 10;

    private readonly double[][] _runs =
    [
        .. model
            .SimulateEnsemble(
                Enumerable.Repeat(start, Runs),
                new TimeGrid((length + SpinUp) * tau, tau / stepsPerTau),
                seed: 1,
                stepsPerTau / KeptPerTau
            )
            .Members.Select(member => member.Component(0).Values[(SpinUp * KeptPerTau)..]),
    ];

    public void ExpectAverage(double expected, Func<double, double> quantity) =>
        ExpectEach(expected, run => run.Average(quantity));

    /// <summary>The autocovariance about the true mean integrates to Rτ. Six times τ holds all but about 0.3% of it.</summary>
    public void ExpectMemory(double mean, double variance) => ExpectEach(tau, run =>
        {
            double[] lags = Grid.Between(0, 6 * tau, 6 * KeptPerTau + 1);
            return Grid.Integrate(lags, lags.Select((_, lag) => Covariance(run, mean, lag))) / variance;
        });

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
