using UqNotebooks.Dynamics;
using UqNotebooks.Numerics;
using UqNotebooks.Probability;

namespace UqNotebooks.Assimilation;

/// <summary>
/// A system that is linear and Gaussian once its observations are given: u_{n+1} = F u_n + b + η_n and
/// v_n = G u_n + ε_n. It holds the library's one Kalman filter (lesson 07), smoother and path sampler (lesson 08).
/// </summary>
/// <remarks>
/// A subclass supplies F, b and Q, and v, G and Rᵒ, for each step. An instance serves a single pass on a single thread.
/// </remarks>
internal abstract class StateSpace(MultivariateGaussian prior, double[] times)
{
    public double[] Times => times;

    public int Dimension => prior.Dimension;

    /// <summary>Visits the belief at each time given the observations up to it.</summary>
    /// <returns>The log-likelihood.</returns>
    public double Filter(Action<Stage>? visit)
    {
        using var work = Work.Begin("Filtering", times.Length);
        return FilterForwards(visit, work);
    }

    /// <summary>
    /// Visits, last first, the belief given all the observations, and the step that led to it from the next.
    /// </summary>
    /// <returns>The log-likelihood.</returns>
    public double Smooth(Action<Stage, BackwardStep?> visit)
    {
        using var work = Work.Begin("Smoothing", 2L * times.Length - 1);
        FilterHistory filtered = FilterAndRemember(work);

        // At the last time the filter has seen everything, so μ_s = μ_a and R_s = R_a.
        visit(filtered.Last, null);
        double[] mean = filtered.Last.Mean;
        Block root = filtered.Last.Root;

        var back = new BackwardStep(Dimension);
        for (int step = times.Length - 2; step >= 0; step--)
        {
            // J = R_a Fᵀ R_f⁻¹
            back.Prepare(filtered.Means[step], filtered.Roots[step], TransitionFrom(step), times[step]);

            // μ_s = μ_a + J (μ_s′ − μ_f) and R_s = R_a + J (R_s′ − R_f) Jᵀ, where a prime marks the next time
            back.Smooth(mean, root);

            double logDeterminant = 2 * Roots.LogDiagonal(root);
            visit(new Stage(step, mean, root, logDeterminant), back);

            // The filter's root has served its turn, and its memory can go to the smoother's results.
            filtered.Roots[step] = [];
            work.Advance();
        }

        return filtered.LogLikelihood;
    }

    /// <summary>Draws whole paths given all the observations: the last state first, then each from the next.</summary>
    public Trajectory[] SamplePaths(int count, int seed, int keepEvery)
    {
        Guard.AtLeast(count, 1);
        var kept = new KeptSteps(times, keepEvery, numbersPerTime: (double)count * Dimension);
        using var work = Work.Begin("Sampling paths", 2L * times.Length);
        FilterHistory filtered = FilterAndRemember(work);

        var paths = new SampledPath[count];
        for (int i = 0; i < count; i++)
        {
            // The last state is a draw from N(μ_a, R_a): u = μ_a + Cᵀz, where z is N(0, I)
            SeededRandom random = SeededRandom.For("SamplePaths", seed, i);
            double[] state = [.. filtered.Last.Mean];
            BlockAlgebra.AddRows(filtered.Last.Root, random.Normals(Dimension), state);

            paths[i] = new SampledPath(random, state, kept);
            paths[i].Record(times.Length - 1);
        }

        work.Advance();
        var back = new BackwardStep(Dimension);
        for (int step = times.Length - 2; step >= 0; step--)
        {
            // J = R_a Fᵀ R_f⁻¹
            back.Prepare(filtered.Means[step], filtered.Roots[step], TransitionFrom(step), times[step]);
            foreach (SampledPath path in paths)
            {
                // u is a draw from N(μ_a + J (u′ − μ_f), R_a − J R_f Jᵀ), where u′ is the path's next state
                back.Draw(path.State, path.Random);
                path.Record(step);
            }

            work.Advance();
        }

        return Array.ConvertAll(paths, path => path.ToTrajectory());
    }

    /// <summary>F, b and Q from this time to the next. The result need only last until the next call.</summary>
    protected abstract Transition TransitionFrom(int step);

    /// <summary>Tells the belief v, G and Rᵒ at this time. Called once for each step, in order.</summary>
    protected abstract void Observe(int step, SquareRootBelief belief);

    // Lesson 07's cycle of forecast and analysis. The prior stands in for the first forecast.
    private double FilterForwards(Action<Stage>? visit, Work work)
    {
        var belief = new SquareRootBelief(prior);
        for (int step = 0; step < times.Length; step++)
        {
            if (step > 0)
            {
                // μ_f = F μ_a + b and R_f = F R_a Fᵀ + Q
                belief.Forecast(TransitionFrom(step - 1));
            }

            // v = G u + ε, where ε is N(0, Rᵒ)
            Observe(step, belief);

            // μ_a = μ_f + K (v − G μ_f) and R_a = R_f − K G R_f
            belief.Update();

            ThrowIfOverflowed(belief, times[step]);
            visit?.Invoke(new Stage(step, belief.Mean, belief.Root, belief.LogDeterminant));
            work.Advance();
        }

        return belief.LogLikelihood;
    }

    private FilterHistory FilterAndRemember(Work work)
    {
        double numbersPerTime = Dimension * (Dimension + 1.0) + 8;
        Guard.FitsInMemory(times.Length * numbersPerTime, "The backward pass", "Use fewer times or fewer variables.");
        var means = new double[times.Length][];
        var roots = new double[times.Length][];
        Stage last = default;

        void Remember(Stage stage)
        {
            means[stage.Step] = [.. stage.Mean];
            roots[stage.Step] = stage.Root.Pack();
            last = stage;
        }

        double logLikelihood = FilterForwards(Remember, work);
        return new FilterHistory(means, roots, last, logLikelihood);
    }

    private static void ThrowIfOverflowed(SquareRootBelief belief, double time)
    {
        // ln det R may be −∞, for a variable that is known exactly.
        bool isSound =
            belief.LogDeterminant < double.PositiveInfinity
            && double.IsFinite(belief.LogLikelihood)
            && Array.TrueForAll(belief.Mean, double.IsFinite);
        if (!isSound)
        {
            throw new OverflowException(
                FormattableString.Invariant($"The filter's numbers overflowed at t = {TimeLabel.Of(time)}. ")
                    + "Check that the model does not grow without limit where it is unobserved, "
                    + "and rescale values beyond 1e±100."
            );
        }
    }

    /// <summary>What a backward pass needs from the filter.</summary>
    /// <param name="Means">μ_a at each time.</param>
    /// <param name="Roots">A packed root of R_a at each time.</param>
    /// <param name="Last">The belief at the last time.</param>
    /// <param name="LogLikelihood">The log density of all the observations.</param>
    private sealed record FilterHistory(double[][] Means, double[][] Roots, Stage Last, double LogLikelihood);

    /// <summary>A path that is being drawn backwards, with random numbers of its own.</summary>
    private sealed class SampledPath(SeededRandom random, double[] state, KeptSteps kept)
    {
        private readonly double[] _keptStates = new double[kept.Times.Length * state.Length];

        public SeededRandom Random => random;

        /// <summary>The state at the earliest time drawn so far.</summary>
        public double[] State => state;

        public void Record(int step)
        {
            if (kept.SlotOf(step) is { } slot)
            {
                state.CopyTo(_keptStates, slot * state.Length);
            }
        }

        public Trajectory ToTrajectory() => new(kept.Times, _keptStates);
    }
}
