using UqNotebooks.Assimilation;
using UqNotebooks.Dynamics;
using UqNotebooks.Probability;

namespace UqNotebooks.Diagnostics;

/// <summary>
/// A model with unknown parameters, and a record of its observed variables to learn them from (lesson 11).
/// </summary>
public sealed class ParameterProblem
{
    private readonly DriftTable _table;

    /// <summary>
    /// Pairs a model with a series for each observed variable. They share their times, which need not be even.
    /// </summary>
    public ParameterProblem(PartlyObservedModel model, params Series[] observed)
    {
        Guard.NotNull(observed);
        Guard.NotNull(model);
        Guard.SameLength(observed.Length, nameof(observed), model.Observed, "the model's observedNoise");
        double[] times = SharedTimes(observed);
        double[][] record = [.. observed.Select(series => Guard.Numbers(series.Values, name: nameof(observed)))];
        _table = new(model, times, record);
    }

    private PartlyObservedModel Model => _table.Model;

    /// <summary>
    /// The natural logarithm of the record's density at these parameters, with the hidden variables integrated out.
    /// </summary>
    public double LogLikelihood(IEnumerable<double> parameters) => SystemAt(parameters).Filter(visit: null);

    /// <summary>
    /// The E step: the belief about the hidden variables at each time, given the whole record and these parameters.
    /// </summary>
    public StateEstimate Smooth(IEnumerable<double> parameters)
    {
        HiddenSystem system = SystemAt(parameters);
        var estimate = new StateEstimate(system, keepEvery: 1);
        double logLikelihood = system.Smooth(estimate.Record);
        return estimate.Finish(logLikelihood, system, cure: "Check the parameters, the drift and the noise strengths.");
    }

    /// <summary>Draws whole paths of the hidden variables, given the record and these parameters.</summary>
    public Trajectory[] SamplePaths(IEnumerable<double> parameters, int count, int seed) =>
        SystemAt(parameters).SamplePaths(count, seed, keepEvery: 1);

    /// <summary>
    /// Climbs the likelihood by expectation–maximisation (lesson 11), to a maximum that may be only local.
    /// </summary>
    /// <param name="start">The first guess.</param>
    /// <param name="maxIterations">The most updates to make.</param>
    /// <param name="tolerance">
    /// Stops when an update is shorter than this many of the standard errors that a known y would give, or is
    /// only rounding error.
    /// </param>
    public EmResult ExpectationMaximisation(
        IEnumerable<double> start,
        int maxIterations = 2000,
        double tolerance = 1e-6
    )
    {
        List<double[]> history = [Model.Checked(start, nameof(start))];
        List<double> logLikelihoods = [];
        Guard.NonNegative(tolerance);
        Guard.AtLeast(maxIterations, 1);

        var stopping = new EmStopping(tolerance);
        RegressionFit? settled = null;
        using var work = Work.Begin("Expectation–maximisation", maxIterations);
        while (settled is null && history.Count <= maxIterations)
        {
            double[] theta = history[^1];

            // E step: q = p(y | x, θ), and the regression's sums averaged over q.
            // For the oscillator's a, they are Σ ⟨y_n⟩ Δx_n and Σ (⟨y_n⟩² + r_n) Δt.
            (NormalEquations sums, double logLikelihood) = ExpectationStep.Run(_table, SystemAt(theta));

            // M step: the θ that makes ⟨ln p(x, y | θ)⟩_q largest.
            // For the oscillator, a = Σ ⟨y_n⟩ Δx_n / Σ (⟨y_n⟩² + r_n) Δt.
            RegressionFit fit = sums.Solve();

            settled = stopping.HasSettled(fit.DistanceTo(theta), logLikelihood) ? fit : null;
            logLikelihoods.Add(logLikelihood);
            history.Add(fit.Best);
            work.Advance(settled is null ? 1 : maxIterations);
        }

        logLikelihoods.Add(LogLikelihood(history[^1]));
        bool stalled = settled is not null && stopping.CanStillClimb(settled, LogLikelihood);
        return new([.. history], [.. logLikelihoods], converged: settled is not null && !stalled, stalled);
    }

    /// <summary>
    /// Samples the parameters' posterior by data augmentation (lesson 11): a hidden path given θ, then θ given that
    /// path, in turn.
    /// </summary>
    /// <param name="prior">The belief about the parameters before the record.</param>
    /// <param name="starts">A first guess for each chain. Spread them widely. The chains run in parallel.</param>
    /// <param name="draws">
    /// How many draws each chain makes. Drop the early ones with <see cref="MarkovChains.After"/>.
    /// </param>
    /// <param name="seed">Fixes every chain.</param>
    public MarkovChains SamplePosterior(MultivariateGaussian prior, IEnumerable<double[]> starts, int draws, int seed)
    {
        Guard.NotNull(prior).RequireDensity(nameof(prior));
        Guard.SameLength(prior.Dimension, nameof(prior), Model.ParameterCount, "the model's θ");
        Guard.NotNull(starts);
        double[][] guesses = [.. starts.Select(start => Model.Checked(start, nameof(starts)))];
        Guard.AtLeast(guesses.Length, 1, nameof(starts));
        Guard.AtLeast(draws, MarkovChains.LeastDraws);
        Guard.FitsInMemory(2.0 * guesses.Length * draws * (Model.ParameterCount + 4), nameof(draws), "Ask for fewer.");

        var chains = new double[guesses.Length][][];
        using var work = Work.Begin("Sampling parameters", (long)guesses.Length * draws);
        LongCalls.For(guesses.Length, chain =>
        {
            var random = SeededRandom.For(nameof(SamplePosterior), seed, chain);
            chains[chain] = RunChain(prior, guesses[chain], draws, random, work);
        });
        return new(chains);
    }

    /// <summary>The model and the length of the record.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"{Model}, recorded at {_table.Times.Length} times");

    private static double[] SharedTimes(Series[] observed)
    {
        Series first = Guard.NotNull(observed[0], nameof(observed));
        double[] times = Guard.Increasing(first.Times, least: 2, nameof(observed));
        for (int i = 0; i < observed.Length; i++)
        {
            Series series = Guard.NotNull(observed[i], nameof(observed));
            if (!series.Times.SequenceEqual(times))
            {
                throw Guard.Error(
                    nameof(observed),
                    $"observed[{i}] has other times than observed[0]. Record every variable at the same times."
                );
            }
        }

        return times;
    }

    private HiddenSystem SystemAt(IEnumerable<double> parameters) =>
        new(_table, Model.Checked(parameters, nameof(parameters)));

    /// <summary>One chain of lesson 11's data augmentation.</summary>
    private double[][] RunChain(MultivariateGaussian prior, double[] start, int draws, SeededRandom random, Work work)
    {
        var chain = new double[draws][];
        double[] theta = start;
        for (int draw = 0; draw < draws; draw++)
        {
            // 1. Given θ, draw one whole path from p(y | x, θ).
            Trajectory y = SamplePaths(theta, count: 1, random.Next())[0];

            // 2. Given that path, draw θ from p(θ | x, y) = N(μ, R).
            // For the oscillator's a, 1/R = 1/R₀ + Σ y_n² Δt / σ_x² and μ = R Σ y_n Δx_n / σ_x².
            NormalEquations sums = SumsAlong(y);
            sums.AddPrior(prior);
            MultivariateGaussian posterior = sums.Solve().ToGaussian();
            theta = posterior.Sample(count: 1, random.Next())[0];

            chain[draw] = theta;
            work.Advance();
        }

        return chain;
    }

    /// <summary>
    /// The regression's sums for one path. It carries its own fluctuation, so there is no variance term.
    /// </summary>
    private NormalEquations SumsAlong(Trajectory path)
    {
        var sums = new NormalEquations(_table);
        for (int n = 0; n + 1 < path.Times.Length; n++)
        {
            sums.Add(n, path.StateSpan(n), path.StateSpan(n + 1));
        }

        return sums;
    }
}
