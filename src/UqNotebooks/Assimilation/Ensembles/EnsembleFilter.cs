namespace UqNotebooks.Assimilation;

/// <summary>
/// A filter that carries its belief as a sample (lesson 07): an <see cref="EnsembleKalmanFilter"/> or a
/// <see cref="ParticleFilter"/>.
/// </summary>
public abstract class EnsembleFilter
{
    private protected EnsembleFilter(int members) => Members = members;

    /// <summary>The number of members, or of particles.</summary>
    public int Members { get; }

    /// <summary>What multiplies the anomalies after each analysis, or 1 for none.</summary>
    private protected virtual double Inflation => 1;

    /// <summary>A sentence on what to try when this filter loses the truth.</summary>
    private protected abstract string CureForLostTruth { get; }

    /// <summary>The belief at each time, given the observations up to and including it.</summary>
    /// <param name="problem">The prior, the model and the sensor. The prior is for the time of the first row.</param>
    /// <param name="observations">A row for each time. NaN marks a missing number.</param>
    /// <param name="seed">The same seed gives the same result.</param>
    /// <param name="times">The time of each row, which the model is told; by default 0, 1, 2, ….</param>
    /// <param name="keepEvery">Stores the members at one time in this many, and at the last.</param>
    /// <exception cref="Dynamics.ModelFailedException">
    /// The model or the sensor threw, blew up or returned the wrong number of values.
    /// </exception>
    public EnsembleEstimate Run(
        FilteringProblem problem,
        IEnumerable<double[]> observations,
        int seed,
        IEnumerable<double>? times = null,
        int keepEvery = 1
    )
    {
        RequireFits(Guard.NotNull(problem));
        double[][] rows = Checked(observations, problem.Sensor.Count);
        double[] t = times is null ? [.. rows.Select((_, n) => (double)n)] : Guard.Increasing(times);
        Guard.SameLength(t.Length, nameof(times), rows.Length, nameof(observations));
        double numbersPerMember = 8.0 * (problem.Prior.Dimension + problem.Sensor.Count) + 16;
        Guard.FitsInMemory(Members * numbersPerMember, "members", "Use fewer members.");
        var innovations = new InnovationRecord(t, LongestSlip(rows));
        var spreads = new InflationRecord(t, problem.Prior.Dimension, Inflation);
        string? roundingWarning = null;
        var estimate = new EnsembleEstimate(t, keepEvery, problem.Prior.Dimension, Members, innovations);

        // Separate streams, so that every method meets the same model noise.
        SeededRandom modelNoise = SeededRandom.For("Ensemble forecast", seed);
        SeededRandom random = SeededRandom.For("Ensemble analysis", seed);
        using var work = Work.Begin("Filtering", (2L * rows.Length - 1) * Members);

        // Each member u_j starts as a draw from the prior.
        var ensemble = new Ensemble(problem.Draw(Members, modelNoise));
        for (int n = 0; n < rows.Length; n++)
        {
            if (n > 0)
            {
                // The forecast: run each member through the model.
                problem.Model.Advance(ensemble.States, t[n - 1], t[n] - t[n - 1], modelNoise, work);
            }

            int[] seen = [.. Enumerable.Range(0, rows[n].Length).Where(l => !double.IsNaN(rows[n][l]))];
            if (seen.Length == 0)
            {
                work.Advance(Members);
            }
            else
            {
                // y_j = g(u_j): what each member expects the sensor to read
                (double[][] y, double[] v) = problem.Sensor.Compare(ensemble.States, rows[n], seen, t[n], work);
                roundingWarning ??= RoundingCheck.Warning(y, seen, t[n]);
                spreads.AddForecast(ensemble.States);

                // The analysis: the EnKF moves the members, and the particle filter weighs them.
                Misfits misfits = Analyse(ensemble, y, v, seen, random);
                misfits.AddTo(innovations, n, seen);
                spreads.AddAnalysis(n, ensemble.States);
            }

            estimate.Record(n, ensemble);
            Renew(ensemble, random);
        }

        estimate.Warn(innovations.Warning(CureForLostTruth));
        estimate.Warn(spreads.Warning());
        estimate.Warn(roundingWarning);
        return estimate;
    }

    /// <summary>Refuses a problem that this filter's settings do not suit.</summary>
    private protected virtual void RequireFits(FilteringProblem problem) { }

    /// <summary>Takes in observations that are scaled so that Rᵒ = I: independent noises of variance 1.</summary>
    /// <param name="ensemble">The members u_j and their weights w_j.</param>
    /// <param name="predicted">y: a row for each observed number, with member j's prediction in column j.</param>
    /// <param name="observed">v.</param>
    /// <param name="seen">The place of each observed number in a full row.</param>
    /// <param name="random">For an analysis that draws.</param>
    /// <returns>How far the observations lay from the forecast.</returns>
    private protected abstract Misfits Analyse(
        Ensemble ensemble,
        double[][] predicted,
        double[] observed,
        int[] seen,
        SeededRandom random
    );

    /// <summary>Prepares for the next forecast, once the belief has been recorded.</summary>
    private protected virtual void Renew(Ensemble ensemble, SeededRandom random) { }

    // On a chaotic model even a well-tuned ensemble is thrown now and then, and finds the truth again by itself: the
    // ten members of lesson 07 do so in one run in three. Up to 30 such times are excused, or a tenth of a short run.
    private static int LongestSlip(double[][] rows)
    {
        int observedTimes = rows.Count(row => !Array.TrueForAll(row, double.IsNaN));
        return Math.Min(30, observedTimes / 10);
    }

    private static double[][] Checked(IEnumerable<double[]> observations, int count)
    {
        // Each row is copied as it arrives, since a lazy source may fill one array again and again.
        double[][] rows = [.. Guard.NotNull(observations).Select(row => row?[..]!)];
        if (rows.Length == 0)
        {
            throw ObservationErrors.Empty(nameof(observations));
        }

        for (int n = 0; n < rows.Length; n++)
        {
            if (rows[n]?.Length != count)
            {
                throw ObservationErrors.WrongLength(nameof(observations), n, rows[n]?.Length ?? 0, count);
            }

            int bad = Array.FindIndex(rows[n], value => Math.Abs(value) > MemberCall.Largest);
            if (bad >= 0)
            {
                const string Cure = "Pass numbers within ±1e100, with NaN for one that is missing.";
                throw Guard.Error(nameof(observations), $"observations[{n}] holds {rows[n][bad]}. {Cure}");
            }
        }

        return rows;
    }
}
