using UqNotebooks.Assimilation;
using UqNotebooks.Dynamics;
using UqNotebooks.Numerics;
using UqNotebooks.Probability;

namespace UqNotebooks.Diagnostics;

/// <summary>A model with unknown parameters, and a record of its observed variables to learn them from.</summary>
public sealed class ParameterProblem
{
    private readonly DriftTable _table;

    /// <summary>Pairs a model with a series for each observed variable. They share their times, which need not be even.</summary>
    public ParameterProblem(PartlyObservedModel model, params Series[] observed)
    {
        Guard.SameLength(
            Guard.NotNull(observed).Length,
            nameof(observed),
            Guard.NotNull(model).Observed,
            "the model's observedNoise"
        );
        double[] times = Guard.Increasing(
            Guard.NotNull(observed[0], nameof(observed)).Times,
            least: 2,
            nameof(observed)
        );
        int odd = Array.FindIndex(observed, series =>
            !Guard.NotNull(series, nameof(observed)).Times.SequenceEqual(times)
        );
        _table =
            odd < 0
                ? new(
                    model,
                    times,
                    [.. observed.Select(series => Guard.Numbers(series.Values, name: nameof(observed)))]
                )
                : throw Guard.Error(
                    nameof(observed),
                    $"observed[{odd}] has other times than observed[0]. Record every variable at the same times."
                );
    }

    private PartlyObservedModel Model => _table.Model;

    /// <summary>The natural logarithm of the record's density at these parameters, with the hidden variables integrated out.</summary>
    public double LogLikelihood(IEnumerable<double> parameters) => SystemAt(parameters).Filter(visit: null);

    /// <summary>The E step: the belief about the hidden variables at each time, given the whole record and these parameters.</summary>
    public StateEstimate Smooth(IEnumerable<double> parameters)
    {
        HiddenSystem system = SystemAt(parameters);
        var estimate = new StateEstimate(system, keepEvery: 1);
        estimate.LogLikelihood = system.Smooth((stage, back) => estimate.Record(stage, back?.Gain));
        return estimate;
    }

    /// <summary>Draws whole paths of the hidden variables, given the record and these parameters.</summary>
    public Trajectory[] SamplePaths(IEnumerable<double> parameters, int count, int seed) =>
        SystemAt(parameters).SamplePaths(count, seed, keepEvery: 1);

    /// <summary>Climbs the likelihood by expectation–maximisation, to a maximum that may be only local.</summary>
    /// <param name="start">The first guess.</param>
    /// <param name="maxIterations">The most updates to make.</param>
    /// <param name="tolerance">Stops when an update is shorter than this many of the standard errors that a known y would give.</param>
    public EmResult ExpectationMaximisation(
        IEnumerable<double> start,
        int maxIterations = 2000,
        double tolerance = 1e-6
    )
    {
        List<double[]> history = [Model.Checked(start, nameof(start))];
        List<double> logLikelihoods = [];
        Guard.NonNegative(tolerance);
        bool converged = false;
        using var work = Work.Begin("Expectation–maximisation", Guard.AtLeast(maxIterations, 1));
        while (!converged && history.Count <= maxIterations)
        {
            (double logLikelihood, MultivariateGaussian regression) = Iterate(history[^1]);
            converged = regression.SquaredMahalanobis(history[^1]) <= tolerance * tolerance;
            logLikelihoods.Add(logLikelihood);
            history.Add(regression.Mean.ToArray());
            work.Advance(converged ? maxIterations : 1);
        }

        return new([.. history], [.. logLikelihoods, LogLikelihood(history[^1])], converged);
    }

    /// <summary>Samples the parameters' posterior by data augmentation: a hidden path given θ, then θ given that path, in turn.</summary>
    /// <param name="prior">The belief about the parameters before the record.</param>
    /// <param name="starts">A first guess for each chain. Spread them widely. The chains run in parallel.</param>
    /// <param name="draws">How many draws each chain makes. Drop the early ones with <see cref="MarkovChains.After"/>.</param>
    /// <param name="seed">Fixes every chain.</param>
    public MarkovChains SamplePosterior(MultivariateGaussian prior, IEnumerable<double[]> starts, int draws, int seed)
    {
        Guard.SameLength(Guard.NotNull(prior).Dimension, nameof(prior), Model.ParameterCount, "the model's θ");
        double[][] firsts = [.. Guard.NotNull(starts).Select(start => Model.Checked(start, nameof(starts)))];
        Guard.AtLeast(firsts.Length, 1, nameof(starts));
        Guard.FitsInMemory(
            2.0 * firsts.Length * Guard.AtLeast(draws, MarkovChains.LeastDraws) * (Model.ParameterCount + 4),
            nameof(draws),
            "Ask for fewer."
        );
        var chains = new double[firsts.Length][][];
        using var work = Work.Begin("Sampling parameters", (long)firsts.Length * draws);
        LongCalls.For(firsts.Length, chain =>
        {
            var random = SeededRandom.For(nameof(SamplePosterior), seed, chain);
            chains[chain] = new double[draws][];
            double[] theta = firsts[chain];
            for (int draw = 0; draw < draws; draw++, work.Advance())
            {
                Trajectory path = SamplePaths(theta, count: 1, random.Next())[0];
                var regression = new NormalEquations(_table);
                for (int n = 0; n + 1 < path.Times.Length; n++)
                {
                    regression.Add(n, path.StateSpan(n), path.StateSpan(n + 1));
                }

                chains[chain][draw] = theta = regression.Solve(prior).Sample(count: 1, random.Next())[0];
            }
        });
        return new(chains);
    }

    /// <summary>The model and the length of the record.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"{Model}, recorded at {_table.Times.Length} times");

    private HiddenSystem SystemAt(IEnumerable<double> parameters) =>
        new(_table, Model.Checked(parameters, nameof(parameters)));

    private (double LogLikelihood, MultivariateGaussian Regression) Iterate(double[] theta)
    {
        int h = Model.Hidden;
        var regression = new NormalEquations(_table);
        (double[] nextMean, double[] zero, Block nextRoot, Block shared) = (
            new double[h],
            new double[h],
            new(h, h),
            new(h, h)
        );
        double logLikelihood = SystemAt(theta)
            .Smooth(
                (stage, back) =>
                {
                    if (back is not null)
                    {
                        // With S the next state's root, the rows [S Jᵀ, S] and [D, 0] are a root of the covariance of (y, next).
                        regression.Add(stage.Step, stage.Mean, nextMean);
                        BlockAlgebra.Multiply(nextRoot, h, back.Gain, shared);
                        for (int k = 0; k < h; k++)
                        {
                            regression.AddFluctuation(stage.Step, shared.Row(k), nextRoot.Row(k));
                            regression.AddFluctuation(stage.Step, back.Remainder.Row(k), zero);
                        }
                    }

                    stage.Mean.CopyTo(nextMean, 0);
                    nextRoot.CopyFrom(stage.Root);
                }
            );
        return (logLikelihood, regression.Solve());
    }
}
