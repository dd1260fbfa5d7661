using System.Globalization;
using MathNet.Numerics.LinearAlgebra;
using UqNotebooks.Numerics;
using UqNotebooks.Probability;

namespace UqNotebooks.Assimilation;

/// <summary>The Gaussian belief about a state through time, from a Kalman filter or smoother.</summary>
public sealed class StateEstimate
{
    private readonly KeptSteps _kept;

    // At each kept time: μ, a root C of the covariance, and the part X of the smoother's root that goes with the
    // next time's. The matrices are packed row by row. A variable that has overflowed has NaN for its mean.
    private readonly double[][] _means;
    private readonly double[][] _roots;
    private readonly double[]?[] _sharedRoots;
    private Block? _scratch;
    private InnovationRecord _innovations = new([]);

    internal StateEstimate(StateSpace system, int keepEvery)
    {
        Dimension = system.Dimension;
        _kept = new KeptSteps(system.Times, keepEvery, numbersPerTime: Dimension * (Dimension + 1.0) + 10);
        _means = new double[Times.Length][];
        _roots = new double[Times.Length][];
        _sharedRoots = new double[Times.Length][];
        system.ChecksHealth = true;
    }

    /// <summary>The kept times, in increasing order.</summary>
    public double[] Times => _kept.Times;

    /// <summary>How many numbers make a state.</summary>
    public int Dimension { get; }

    /// <summary>The natural logarithm of the density of all the observations under the model.</summary>
    public double LogLikelihood { get; private set; }

    /// <summary>
    /// The squared innovation over its predicted variance, dᵀ (G R_f Gᵀ + Rᵒ)⁻¹ d, for each observed number, at every
    /// time that had a reading. It averages 1 if the model is right, and needs no truth.
    /// </summary>
    public Series NormalisedInnovations => _innovations.Normalised;

    /// <summary>Reasons to distrust this result. It is empty for a healthy run.</summary>
    public IReadOnlyList<string> Warnings { get; private set; } = [];

    /// <summary>The belief, with its full covariance, at the kept time nearest to <paramref name="time"/>.</summary>
    public MultivariateGaussian At(double time)
    {
        int slot = TimeGrid.Nearest(Times, time);
        RequireNoOverflow(slot, Enumerable.Range(0, Dimension));
        return MultivariateGaussian.FromRoot([.. _means[slot]], Unpack(_roots[slot]));
    }

    /// <summary>The mean and variance of one variable through time, counting from 0.</summary>
    public UncertainSeries Component(int component)
    {
        Guard.Index(component, Dimension);
        var weights = new double[Dimension];
        weights[component] = 1;
        return Combination(weights);
    }

    /// <summary>
    /// The covariance of the state at this time (rows) with the state at the next (columns). Only a smoother that kept
    /// every time has it.
    /// </summary>
    public Matrix<double> CovarianceWithNext(double time)
    {
        int slot = TimeGrid.Nearest(Times, time);
        if (_sharedRoots[slot] is not { } sharedRoot)
        {
            const string Cure = "Use Smooth with keepEvery: 1, and a time before the last.";
            throw Guard.Error(
                nameof(time),
                $"time is {time}, and no covariance with the next time is stored there. {Cure}"
            );
        }

        RequireNoOverflow(slot, Enumerable.Range(0, Dimension));
        RequireNoOverflow(slot + 1, Enumerable.Range(0, Dimension));

        // Cov(u, u′) = J R′ = XᵀC′
        return Unpack(sharedRoot).TransposeThisAndMultiply(Unpack(_roots[slot + 1]));
    }

    /// <summary>The span, the log-likelihood and any warnings.</summary>
    public override string ToString() => Summary(FormattableString.Invariant($"{Dimension} variable(s)"));

    internal string Summary(string subject)
    {
        string span = string.Create(
            CultureInfo.InvariantCulture,
            $"Beliefs about {subject} at {Times.Length} times "
                + $"from t = {TimeLabel.Span(Times)}; log-likelihood {LogLikelihood:G6}"
        );
        return Warnings.Count == 0 ? span : $"{span}. {string.Join(' ', Warnings)}";
    }

    internal void Record(Stage stage, BackwardStep? back = null)
    {
        if (_kept.SlotOf(stage.Step) is not { } slot)
        {
            return;
        }

        _means[slot] = [.. stage.Mean];
        _roots[slot] = stage.Root.Pack();
        foreach (int variable in stage.Overflowed)
        {
            _means[slot][variable] = double.NaN;
        }

        if (back is not null)
        {
            _scratch ??= new Block(Dimension, Dimension);
            back.SharedRoot(_scratch);
            _sharedRoots[slot] = _scratch.Pack();
        }
    }

    /// <summary>Takes what the finished pass found, given what to try if it has lost the truth.</summary>
    internal StateEstimate Finish(double logLikelihood, StateSpace system, string cure)
    {
        FilterHealth health = system.Health ?? throw new InvalidOperationException("The pass has not been made.");
        LogLikelihood = logLikelihood;
        Warnings = health.Warnings(cure);
        _innovations = health.Innovations;
        return this;
    }

    /// <summary>w·u through time: its mean is w·μ and its variance |Cw|².</summary>
    internal UncertainSeries Combination(double[] weights)
    {
        int[] used = [.. Enumerable.Range(0, Dimension).Where(i => weights[i] != 0)];
        for (int slot = 0; slot < Times.Length; slot++)
        {
            RequireNoOverflow(slot, used);
        }

        double Dot(double[] numbers, int start)
        {
            double sum = 0;
            foreach (int i in used)
            {
                sum += weights[i] * numbers[start + i];
            }

            return sum;
        }

        double Variance(double[] root)
        {
            double sum = 0;
            for (int start = 0; start < root.Length; start += Dimension)
            {
                double entry = Dot(root, start);
                sum += entry * entry;
            }

            return sum;
        }

        return new UncertainSeries(Times, _means.Select(mean => Dot(mean, 0)), _roots.Select(Variance));
    }

    private void RequireNoOverflow(int slot, IEnumerable<int> variables)
    {
        foreach (int variable in variables)
        {
            if (double.IsNaN(_means[slot][variable]))
            {
                throw KalmanErrors.Overflow(Times[slot], variable);
            }
        }
    }

    private Matrix<double> Unpack(double[] packed) =>
        Matrix<double>.Build.Dense(Dimension, Dimension, (i, j) => packed[i * Dimension + j]);
}
