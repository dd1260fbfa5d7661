using MathNet.Numerics.LinearAlgebra;
using UqNotebooks.Numerics;
using UqNotebooks.Probability;

namespace UqNotebooks.Assimilation;

/// <summary>
/// Any way of observing a state, linear or not: v = g(u) + ε, where ε is Gaussian noise of mean zero.
/// </summary>
public sealed class Sensor
{
    private readonly Func<double[], double[]> _read;

    // With Rᵒ = L Lᵀ, the diagonal of L: for independent noises, their standard deviations.
    private readonly double[] _spreads;

    // Rᵒ and L. Both are null when the noises are independent, so that many observations need no square matrix.
    private readonly Matrix<double>? _noise;
    private readonly Matrix<double>? _lower;

    /// <summary>
    /// Observations with independent noises, as in <c>new Sensor(state => [state[0] * state[0]], noiseVariances:
    /// [0.5])</c>.
    /// </summary>
    /// <param name="read">g: what the sensor would read for a state if it had no noise.</param>
    /// <param name="noiseVariances">The variance of each observed number's noise, above zero.</param>
    public Sensor(Func<double[], double[]> read, IEnumerable<double> noiseVariances)
    {
        _read = Guard.NotNull(read);
        double[] variances = Guard.Numbers(noiseVariances);
        int exact = Array.IndexOf(variances, 0);
        if (exact >= 0)
        {
            throw Guard.Error(
                nameof(noiseVariances),
                $"noiseVariances[{exact}] is 0, but the ensemble and particle filters need noisy readings.",
                $"Pass a small variance above zero, or use a KalmanFilter if the problem is linear."
            );
        }

        _spreads = [.. variances.Select(variance => Math.Sqrt(Guard.Positive(variance, nameof(noiseVariances))))];
    }

    /// <summary>Observations whose noises are correlated.</summary>
    /// <param name="read">g: what the sensor would read for a state if it had no noise.</param>
    /// <param name="noiseCovariance">The noise's covariance: symmetric and positive definite.</param>
    public Sensor(Func<double[], double[]> read, Matrix<double> noiseCovariance)
    {
        _read = Guard.NotNull(read);
        Guard.NotNull(noiseCovariance);
        _noise = CovarianceMatrix.Symmetric(noiseCovariance, noiseCovariance.RowCount, nameof(noiseCovariance));
        _lower = CovarianceMatrix.Cholesky(_noise, nameof(noiseCovariance));
        _spreads = _lower.Diagonal().ToArray();
    }

    /// <summary>How many numbers are observed at once.</summary>
    public int Count => _spreads.Length;

    /// <summary>Whether any entry of Rᵒ off its diagonal is not zero.</summary>
    internal bool HasCorrelatedNoises => _noise is not null && _noise.Enumerate().Count(entry => entry != 0) > Count;

    /// <summary>The size of the sensor.</summary>
    public override string ToString() => FormattableString.Invariant($"A sensor that reads {Count} number(s)");

    /// <summary>Draws a reading of the truth, which is given as an ensemble of one.</summary>
    internal double[] Observe(double[][] truth, double time, SeededRandom random, Work work)
    {
        // ε = L z, where z is N(0, I)
        double[] z = random.Normals(Count);
        double[] noise = _lower is null
            ? [.. z.Select((draw, l) => draw * _spreads[l])]
            : [.. _lower * Vector<double>.Build.Dense(z)];

        // v = g(u) + ε
        double[][] exact = Predict(truth, time, work);
        return [.. exact.Select((row, l) => row[0] + noise[l])];
    }

    /// <summary>
    /// The numbers of a reading at the places seen, and a row of every member's prediction for each.
    /// Both are transformed so that the noises are independent and of variance 1.
    /// </summary>
    internal (double[][] Predicted, double[] Observed) Compare(
        double[][] states,
        double[] reading,
        int[] seen,
        double time,
        Work work
    )
    {
        Matrix<double>? lower = NoiseFactorOf(seen);

        // y_j = g(u_j)
        double[][] allPredicted = Predict(states, time, work);
        double[][] y = Array.ConvertAll(seen, l => allPredicted[l]);
        double[] v = Array.ConvertAll(seen, l => reading[l]);

        // v ← L⁻¹ v and y_j ← L⁻¹ y_j by forward substitution, where L Lᵀ = Rᵒ
        for (int l = 0; l < seen.Length; l++)
        {
            for (int k = 0; lower is not null && k < l; k++)
            {
                v[l] -= lower.At(l, k) * v[k];
                Rows.Add(y[l], -lower.At(l, k), y[k]);
            }

            double spread = lower?.At(l, l) ?? _spreads[seen[l]];
            v[l] /= spread;
            RowAlgebra.Scale(y[l], 1 / spread);

            // The analysis squares these numbers.
            double size = Math.Abs(v[l]) + Math.Sqrt(Rows.Dot(y[l], y[l]));
            if (!(size < 1e150))
            {
                throw TooSharp(time, seen[l], spread);
            }
        }

        return (y, v);
    }

    private static ArgumentException TooSharp(double time, int number, double spread)
    {
        const string Fault = "or its prediction is over 1e150 times the noise's standard deviation";
        return Guard.Error(
            "observations",
            $"At t = {TimeLabel.Of(time)}, observed number {number} {Fault}, {spread:G3}. Give the sensor more noise."
        );
    }

    // L for the numbers that are present, or null if the noises are independent.
    private Matrix<double>? NoiseFactorOf(int[] seen)
    {
        if (_noise is null || seen.Length == Count)
        {
            return _lower;
        }

        var seenNoise = Matrix<double>.Build.Dense(seen.Length, seen.Length, (i, j) => _noise[seen[i], seen[j]]);
        return CovarianceMatrix.Cholesky(seenNoise, "noiseCovariance");
    }

    private double[][] Predict(double[][] states, double time, Work work)
    {
        double[][] predicted = RowAlgebra.Zeros(Count, states[0].Length);
        MemberCall.Map(states, predicted, _read, "the sensor", time, work);
        return predicted;
    }
}
