using UqNotebooks.Dynamics;
using UqNotebooks.Numerics;
using UqNotebooks.Probability;

namespace UqNotebooks.Assimilation;

/// <summary>The belief at one step of a pass. Its arrays are reused, so copy what you keep.</summary>
/// <param name="Step">The index of the time.</param>
/// <param name="Mean">μ.</param>
/// <param name="Root">C, with R = CᵀC.</param>
/// <param name="LogDeterminant">ln det R.</param>
internal readonly record struct Stage(int Step, double[] Mean, Block Root, double LogDeterminant);

/// <summary>
/// A system that is linear and Gaussian once its observations are given, with the library's one filter, smoother and
/// sampler. An instance serves a single pass on a single thread.
/// </summary>
internal abstract class StateSpace(MultivariateGaussian prior, double[] times)
{
    public double[] Times => times;

    public int Dimension => prior.Dimension;

    /// <summary>Visits the belief at each time given the observations up to it.</summary>
    /// <returns>The log-likelihood.</returns>
    public double Filter(Action<Stage>? visit)
    {
        using var work = Work.Begin("Filtering", times.Length);
        return Forward(visit, work);
    }

    /// <summary>Visits, last first, the belief given all the observations, and the step that led to it from the next.</summary>
    /// <returns>The log-likelihood.</returns>
    public double Smooth(Action<Stage, BackwardStep?> visit)
    {
        using var work = Work.Begin("Smoothing", 2L * times.Length - 1);
        (double[][] means, double[][] roots, double logLikelihood, Stage last) = Remember(work);
        visit(last, null);
        var back = new BackwardStep(Dimension);
        for (int step = times.Length - 2; step >= 0; step--)
        {
            back.Prepare(means[step], roots[step], TransitionFrom(step), times[step]);
            back.MoveBack(last.Mean);
            back.MoveBack(last.Root);
            visit(last with { Step = step, LogDeterminant = 2 * SquareRootBelief.LogDiagonal(last.Root) }, back);
            roots[step] = [];
            work.Advance();
        }

        return logLikelihood;
    }

    /// <summary>Draws whole paths given all the observations: the last state first, then each from the one after it.</summary>
    public Trajectory[] SamplePaths(int count, int seed, int keepEvery)
    {
        int n = Dimension;
        var kept = new KeptSteps(times, keepEvery, (double)Guard.AtLeast(count, 1) * n);
        using var work = Work.Begin("Sampling paths", 2L * times.Length);
        (double[][] means, double[][] roots, _, Stage last) = Remember(work);
        var draws = Enumerable
            .Range(0, count)
            .Select(path =>
                (
                    Random: SeededRandom.For("SamplePaths", seed, path),
                    State: last.Mean.ToArray(),
                    Path: new double[kept.Times.Length * n]
                )
            )
            .ToArray();
        var back = new BackwardStep(n);
        for (int step = times.Length - 1; step >= 0; step--)
        {
            bool isLast = step == times.Length - 1;
            if (!isLast)
            {
                back.Prepare(means[step], roots[step], TransitionFrom(step), times[step]);
            }

            foreach ((SeededRandom random, double[] state, double[] path) in draws)
            {
                if (isLast)
                {
                    BlockAlgebra.AddRows(last.Root, random.Normals(n), state);
                }
                else
                {
                    back.Draw(state, random);
                }

                if (kept.SlotOf(step) is { } slot)
                {
                    state.CopyTo(path, slot * n);
                }
            }

            work.Advance();
        }

        return [.. draws.Select(draw => new Trajectory(kept.Times, draw.Path))];
    }

    /// <summary>The step from this time to the next. The result need only last until the next call.</summary>
    protected abstract Transition TransitionFrom(int step);

    /// <summary>Tells the belief what was seen of the state at this time. Called once for each step, in order.</summary>
    protected abstract void Observe(int step, SquareRootBelief belief);

    private double Forward(Action<Stage>? visit, Work work)
    {
        var belief = new SquareRootBelief(prior);
        for (int step = 0; step < times.Length; step++)
        {
            if (step > 0)
            {
                belief.Forecast(TransitionFrom(step - 1));
            }

            Observe(step, belief);
            belief.Update();
            if (
                !(belief.LogDeterminant < double.PositiveInfinity)
                || !double.IsFinite(belief.LogLikelihood)
                || !Array.TrueForAll(belief.Mean, double.IsFinite)
            )
            {
                throw new OverflowException(
                    FormattableString.Invariant(
                        $"The filter's numbers overflowed at t = {times[step]:G6}. Check that the model does not grow without limit where it is unobserved, and rescale values beyond 1e±100."
                    )
                );
            }

            visit?.Invoke(new(step, belief.Mean, belief.Root, belief.LogDeterminant));
            work.Advance();
        }

        return belief.LogLikelihood;
    }

    private (double[][] Means, double[][] Roots, double LogLikelihood, Stage Last) Remember(Work work)
    {
        Guard.FitsInMemory(
            times.Length * (Dimension * (Dimension + 1.0) + 8),
            "The backward pass",
            "Use fewer times or fewer variables."
        );
        double[][] means = new double[times.Length][],
            roots = new double[times.Length][];
        Stage last = default;
        double logLikelihood = Forward(
            stage => (means[stage.Step], roots[stage.Step], last) = ([.. stage.Mean], stage.Root.Pack(), stage),
            work
        );
        return (means, roots, logLikelihood, last);
    }
}
