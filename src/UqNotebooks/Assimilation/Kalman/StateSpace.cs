using UqNotebooks.Dynamics;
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

    /// <summary>Whether the pass should check itself, and leave what it finds in <see cref="Health"/>.</summary>
    public bool ChecksHealth { get; set; }

    public FilterHealth? Health { get; private set; }

    /// <summary>
    /// Whether the observations come from a <see cref="LinearSensor"/>, which can tell what each one needs.
    /// </summary>
    protected virtual bool UsesSensors => false;

    /// <summary>Visits the belief at each time given the observations up to it.</summary>
    /// <returns>The log-likelihood.</returns>
    public double Filter(Action<Stage>? visit)
    {
        using var work = Work.Begin("Filtering", times.Length);
        return FilterForwards((step, belief) => visit?.Invoke(belief.ToStage(step)), work);
    }

    /// <summary>
    /// Visits, last first, the belief given all the observations, and the step that led to it from the next.
    /// </summary>
    /// <returns>The log-likelihood.</returns>
    public double Smooth(Action<Stage, BackwardStep?> visit)
    {
        using var work = Work.Begin("Smoothing", 2L * times.Length - 1);
        (Stack<FilterStep> filtered, double logLikelihood) = FilterAndRemember(work);

        // At the last time the filter has seen everything, so μ_s = μ_a and R_s = R_a.
        var back = new BackwardStep(filtered.Pop());
        visit(back.Smoothed(times.Length - 1), null);

        for (int step = times.Length - 2; step >= 0; step--)
        {
            // J = R_a Fᵀ R_f⁻¹
            back.MoveBack(filtered.Pop(), TransitionFrom(step));

            // μ_s = μ_a + J (μ_s′ − μ_f) and R_s = R_a + J (R_s′ − R_f) Jᵀ, where a prime marks the next time
            back.Smooth();

            visit(back.Smoothed(step), back);
            work.Advance();
        }

        return logLikelihood;
    }

    /// <summary>Draws whole paths given all the observations: the last state first, then each from the next.</summary>
    public Trajectory[] SamplePaths(int count, int seed, int keepEvery)
    {
        Guard.AtLeast(count, 1);
        var kept = new KeptSteps(times, keepEvery, numbersPerTime: (double)count * Dimension);
        using var work = Work.Begin("Sampling paths", 2L * times.Length);
        (Stack<FilterStep> filtered, _) = FilterAndRemember(work, needsEveryVariable: true);

        // The last state is a draw from N(μ_a, R_a).
        var back = new BackwardStep(filtered.Pop());
        var paths = new SampledPath[count];
        for (int i = 0; i < count; i++)
        {
            paths[i] = new SampledPath(Dimension, SeededRandom.For("SamplePaths", seed, i), kept);
            paths[i].Record(times.Length - 1, back);
        }

        work.Advance();
        for (int step = times.Length - 2; step >= 0; step--)
        {
            // J = R_a Fᵀ R_f⁻¹
            back.MoveBack(filtered.Pop(), TransitionFrom(step));
            foreach (SampledPath path in paths)
            {
                // u is a draw from N(μ_a + J (u′ − μ_f), R_a − J R_f Jᵀ), where u′ is the path's next state
                path.Draw(back);
                path.Record(step, back);
            }

            work.Advance();
        }

        return Array.ConvertAll(paths, path => path.ToTrajectory());
    }

    /// <summary>F, b and Q from this time to the next. The result need only last until the next call.</summary>
    protected abstract Transition TransitionFrom(int step);

    /// <summary>Tells the belief v, G and Rᵒ at this time. Called for each step, in order.</summary>
    protected abstract void Observe(int step, SquareRootBelief belief);

    /// <summary>Whether any of this time's observations may have no noise.</summary>
    protected virtual bool HasExactReadings(int step) => false;

    private double FilterForwards(Action<int, SquareRootBelief> visit, Work work) =>
        FilterForwards(visit, work, expectsExactReadings: UsesSensors && prior.IsSingular);

    // Lesson 07's cycle of forecast and analysis. The prior stands in for the first forecast.
    private double FilterForwards(Action<int, SquareRootBelief> visit, Work work, bool expectsExactReadings)
    {
        var belief = new SquareRootBelief(prior, expectsExactReadings);
        Health = ChecksHealth ? new FilterHealth(times, belief, byNumber: UsesSensors) : null;
        for (int step = 0; step < times.Length; step++)
        {
            if (!expectsExactReadings && HasExactReadings(step))
            {
                // An exact reading is judged against all the rounding since the start, so the pass begins again.
                return FilterForwards(visit, work, expectsExactReadings: true);
            }

            belief.Time = times[step];
            if (step > 0)
            {
                // μ_f = F μ_a + b and R_f = F R_a Fᵀ + Q
                belief.Forecast(TransitionFrom(step - 1));
            }

            // v = G u + ε, where ε is N(0, Rᵒ)
            Observe(step, belief);

            // μ_a = μ_f + K (v − G μ_f) and R_a = R_f − K G R_f
            belief.Update();

            RequireSound(belief);
            Health?.EndStep();
            visit(step, belief);
            work.Advance();
        }

        return belief.LogLikelihood;
    }

    // The last time is on top. Each step's memory is freed as it is taken off, and can go to the smoother's results.
    private (Stack<FilterStep> Steps, double LogLikelihood) FilterAndRemember(
        Work work,
        bool needsEveryVariable = false
    )
    {
        double numbersPerTime = Dimension * (1.5 * Dimension + 4) + 24;
        Guard.FitsInMemory(times.Length * numbersPerTime, "The backward pass", "Use fewer times or fewer variables.");
        var steps = new FilterStep[times.Length];

        void Remember(int step, SquareRootBelief belief)
        {
            if (needsEveryVariable)
            {
                belief.RequireNoOverflow();
            }

            steps[step] = belief.Remember(step);
        }

        double logLikelihood = FilterForwards(Remember, work);
        return (new Stack<FilterStep>(steps), logLikelihood);
    }

    private void RequireSound(SquareRootBelief belief)
    {
        // A sensor refuses a reading that needs an overflowed variable, so the rest of the state can go on.
        bool canGoOn = UsesSensors && belief.Overflowed.Length < Dimension;
        if (!canGoOn)
        {
            belief.RequireNoOverflow();
        }

        if (!double.IsFinite(belief.LogLikelihood) || !Array.TrueForAll(belief.Mean, double.IsFinite))
        {
            throw KalmanErrors.Overflow(belief.Time);
        }
    }
}
