namespace UqNotebooks.Assimilation;

/// <summary>A filter that carries its belief as a sample: an <see cref="EnsembleKalmanFilter"/> or a <see cref="ParticleFilter"/>.</summary>
public abstract class EnsembleFilter
{
    private protected EnsembleFilter(int members) => Members = members;

    /// <summary>The number of members, or of particles.</summary>
    public int Members { get; }

    /// <summary>The belief at each time, given the observations up to and including it.</summary>
    /// <param name="problem">The prior, the model and the sensor. The prior is for the time of the first row.</param>
    /// <param name="observations">A row for each time. NaN marks a missing number.</param>
    /// <param name="seed">The same seed gives the same result.</param>
    /// <param name="times">The time of each row, which the model is told; by default 0, 1, 2, ….</param>
    /// <param name="keepEvery">Stores the members at one time in this many, and at the last.</param>
    /// <exception cref="Dynamics.ModelFailedException">The model or the sensor threw, blew up or returned the wrong number of values.</exception>
    public EnsembleEstimate Run(
        FilteringProblem problem,
        IEnumerable<double[]> observations,
        int seed,
        IEnumerable<double>? times = null,
        int keepEvery = 1
    )
    {
        double[][] rows = Checked(observations, Guard.NotNull(problem).Sensor.Count);
        double[] moments = times is null
            ? [.. Enumerable.Range(0, rows.Length).Select(n => (double)n)]
            : Guard.Increasing(times);
        Guard.SameLength(moments.Length, nameof(times), rows.Length, nameof(observations));
        Guard.FitsInMemory(
            Members * (8.0 * (problem.Prior.Dimension + problem.Sensor.Count) + 16),
            "members",
            "Use fewer members."
        );
        var estimate = new EnsembleEstimate(moments, keepEvery, problem.Prior.Dimension, Members);

        // Separate streams, so that every method meets the same model noise.
        SeededRandom modelNoise = SeededRandom.For("Ensemble forecast", seed),
            random = SeededRandom.For("Ensemble analysis", seed);
        using var work = Work.Begin("Filtering", (2L * rows.Length - 1) * Members);
        var ensemble = new Ensemble(problem.Draw(Members, modelNoise));
        for (int n = 0; n < rows.Length; n++)
        {
            if (n > 0)
            {
                problem.Model.Advance(ensemble.States, moments[n - 1], moments[n] - moments[n - 1], modelNoise, work);
            }

            if (Array.TrueForAll(rows[n], double.IsNaN))
            {
                work.Advance(Members);
            }
            else
            {
                (double[][] predicted, double[] observed) = problem.Sensor.Compare(
                    ensemble.States,
                    rows[n],
                    moments[n],
                    work
                );
                Analyse(ensemble, predicted, observed, random);
            }

            estimate.Record(n, ensemble);
            Renew(ensemble, random);
        }

        return estimate;
    }

    /// <summary>Takes in observations whose noises are independent and of variance 1. Each has a row of the members' predictions.</summary>
    private protected abstract void Analyse(
        Ensemble ensemble,
        double[][] predicted,
        double[] observed,
        SeededRandom random
    );

    /// <summary>Prepares for the next forecast, once the belief has been recorded.</summary>
    private protected virtual void Renew(Ensemble ensemble, SeededRandom random) { }

    private static double[][] Checked(IEnumerable<double[]> observations, int count)
    {
        double[][] rows = [.. Guard.NotNull(observations)];
        for (int n = 0; n < rows.Length; n++)
        {
            if (rows[n]?.Length != count)
            {
                throw Guard.Error(
                    nameof(observations),
                    $"observations[{n}] has {rows[n]?.Length ?? 0} value(s) but the sensor reads {count}. Pass a row for each time, with NaN for a missing number."
                );
            }

            if (Array.FindIndex(rows[n], value => Math.Abs(value) > MemberCall.Largest) is >= 0 and int bad)
            {
                throw Guard.Error(
                    nameof(observations),
                    $"observations[{n}] holds {rows[n][bad]}. Pass numbers within ±1e100, with NaN for one that is missing."
                );
            }
        }

        return rows.Length > 0
            ? rows
            : throw Guard.Error(
                nameof(observations),
                $"observations is empty. Pass a row for each time; a row of NaN gives a pure forecast."
            );
    }
}
