using System.Globalization;
using MathNet.Numerics.LinearAlgebra;
using UqNotebooks.Numerics;
using UqNotebooks.Probability;

namespace UqNotebooks.Assimilation;

/// <summary>The Gaussian belief about a state through time, from a Kalman filter or smoother.</summary>
public sealed class StateEstimate
{
    private readonly KeptSteps _kept;

    // At each kept time: μ, a root C of the covariance, and the smoother's Jᵀ. The matrices are packed row by row.
    private readonly double[][] _means;
    private readonly double[][] _roots;
    private readonly double[]?[] _gains;

    internal StateEstimate(StateSpace system, int keepEvery)
    {
        Dimension = system.Dimension;
        _kept = new KeptSteps(system.Times, keepEvery, numbersPerTime: Dimension * (Dimension + 1.0) + 10);
        _means = new double[Times.Length][];
        _roots = new double[Times.Length][];
        _gains = new double[Times.Length][];
    }

    /// <summary>The kept times, in increasing order.</summary>
    public double[] Times => _kept.Times;

    /// <summary>How many numbers make a state.</summary>
    public int Dimension { get; }

    /// <summary>The natural logarithm of the density of all the observations under the model.</summary>
    public double LogLikelihood { get; internal set; }

    /// <summary>The belief, with its full covariance, at the kept time nearest to <paramref name="time"/>.</summary>
    public MultivariateGaussian At(double time)
    {
        int slot = TimeGrid.Nearest(Times, time);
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
        if (_gains[slot] is not { } gain)
        {
            const string Cure = "Use Smooth with keepEvery: 1, and a time before the last.";
            throw Guard.Error(
                nameof(time),
                $"time is {time}, and no covariance with the next time is stored there. {Cure}"
            );
        }

        // Cov(u, u′) = J R′ = (C′ Jᵀ)ᵀ C′
        Matrix<double> nextRoot = Unpack(_roots[slot + 1]);
        Matrix<double> carriedBack = nextRoot * Unpack(gain);
        return carriedBack.TransposeThisAndMultiply(nextRoot);
    }

    /// <summary>The span and the log-likelihood.</summary>
    public override string ToString() =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"Beliefs about {Dimension} variable(s) at {Times.Length} times "
                + $"from t = {TimeLabel.Span(Times)}; log-likelihood {LogLikelihood:G6}"
        );

    internal void Record(Stage stage, Block? gain = null)
    {
        if (_kept.SlotOf(stage.Step) is { } slot)
        {
            _means[slot] = [.. stage.Mean];
            _roots[slot] = stage.Root.Pack();
            _gains[slot] = gain?.Pack();
        }
    }

    /// <summary>w·u through time: its mean is w·μ and its variance |Cw|².</summary>
    internal UncertainSeries Combination(double[] weights)
    {
        int[] used = [.. Enumerable.Range(0, Dimension).Where(i => weights[i] != 0)];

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

    private Matrix<double> Unpack(double[] packed) =>
        Matrix<double>.Build.Dense(Dimension, Dimension, (i, j) => packed[i * Dimension + j]);
}
