using UqNotebooks.Dynamics;
using UqNotebooks.Probability;

namespace UqNotebooks.Assimilation;

/// <summary>
/// What is to be estimated, and from what: a prior, a model and a sensor. One problem serves every
/// <see cref="EnsembleFilter"/>.
/// </summary>
public sealed class FilteringProblem
{
    /// <summary>Describes a problem.</summary>
    /// <param name="prior">The belief at the time of the first observation, before it is seen.</param>
    /// <param name="model">How the state moves between observations.</param>
    /// <param name="sensor">What is observed, and with what noise.</param>
    public FilteringProblem(MultivariateGaussian prior, ForecastModel model, Sensor sensor)
    {
        Prior = Guard.NotNull(prior);
        Model = Guard.NotNull(model);
        Sensor = Guard.NotNull(sensor);
        if (model.Equations is { } equations)
        {
            Guard.SameLength(equations.Dimension, nameof(model), prior.Dimension, nameof(prior));
        }
    }

    /// <summary>The belief at the time of the first observation, before it is seen.</summary>
    public MultivariateGaussian Prior { get; }

    /// <summary>How the state moves between observations.</summary>
    public ForecastModel Model { get; }

    /// <summary>What is observed, and with what noise.</summary>
    public Sensor Sensor { get; }

    /// <summary>
    /// Invents a truth, drawn from the prior and moved by the model, and observes it at each of the increasing times.
    /// </summary>
    public TwinExperiment Simulate(IEnumerable<double> times, int seed)
    {
        double[] moments = Guard.Increasing(times);
        int dimension = Prior.Dimension;
        Guard.FitsInMemory(moments.Length * (dimension + Sensor.Count + 4.0), nameof(times), "Use fewer times.");
        SeededRandom modelNoise = SeededRandom.For("Twin truth", seed);
        SeededRandom sensorNoise = SeededRandom.For("Twin observations", seed);
        using var work = Work.Begin("Simulating", 2L * moments.Length - 1);

        // The truth is an ensemble of one member.
        double[][] truth = Draw(1, modelNoise);
        var path = new double[moments.Length * dimension];
        var observations = new double[moments.Length][];
        for (int n = 0; n < moments.Length; n++)
        {
            if (n > 0)
            {
                Model.Advance(truth, moments[n - 1], moments[n] - moments[n - 1], modelNoise, work);
            }

            for (int i = 0; i < dimension; i++)
            {
                path[n * dimension + i] = truth[i][0];
            }

            // v = g(u) + ε
            observations[n] = Sensor.Observe(truth, moments[n], sensorNoise, work);
        }

        return new TwinExperiment(new Trajectory(moments, path), observations);
    }

    /// <summary>The sizes of the state and of an observation.</summary>
    public override string ToString() =>
        FormattableString.Invariant(
            $"A filtering problem of {Prior.Dimension} variable(s), observed through {Sensor.Count} number(s)"
        );

    /// <summary>Members drawn from the prior, with a row for each variable.</summary>
    internal double[][] Draw(int members, SeededRandom random)
    {
        double[][] draws = Prior.Sample(members, random.Next());
        return [.. Enumerable.Range(0, Prior.Dimension).Select(i => Array.ConvertAll(draws, draw => draw[i]))];
    }
}
