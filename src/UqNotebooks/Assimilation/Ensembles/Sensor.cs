using MathNet.Numerics.LinearAlgebra;
using UqNotebooks.Probability;

namespace UqNotebooks.Assimilation;

/// <summary>Any way of observing a state, linear or not: v = g(u) + ε, where ε is Gaussian noise of mean zero.</summary>
public sealed class Sensor
{
    private readonly Func<double[], double[]> _read;
    private readonly double[] _spreads;

    // Both null when the noises are independent, so that many observations need no square matrix.
    private readonly Matrix<double>? _noise,
        _lower;

    /// <summary>Observations with independent noises, as in <c>new Sensor(state => [state[0] * state[0]], noiseVariances: [0.5])</c>.</summary>
    /// <param name="read">g: what the sensor would read for a state if it had no noise.</param>
    /// <param name="noiseVariances">The variance of each observed number's noise.</param>
    public Sensor(Func<double[], double[]> read, IEnumerable<double> noiseVariances) =>
        (_read, _spreads) = (
            Guard.NotNull(read),
            [
                .. Guard
                    .Numbers(noiseVariances)
                    .Select(variance => Math.Sqrt(Guard.Positive(variance, nameof(noiseVariances)))),
            ]
        );

    /// <summary>Observations whose noises are correlated.</summary>
    /// <param name="read">g: what the sensor would read for a state if it had no noise.</param>
    /// <param name="noiseCovariance">The noise's covariance: symmetric and positive definite.</param>
    public Sensor(Func<double[], double[]> read, Matrix<double> noiseCovariance)
    {
        _read = Guard.NotNull(read);
        _noise = CovarianceMatrix.Symmetric(
            noiseCovariance,
            Guard.NotNull(noiseCovariance).RowCount,
            nameof(noiseCovariance)
        );
        _lower = CovarianceMatrix.Cholesky(_noise, nameof(noiseCovariance));
        _spreads = _lower.Diagonal().ToArray();
    }

    /// <summary>How many numbers are observed at once.</summary>
    public int Count => _spreads.Length;

    /// <summary>The size of the sensor.</summary>
    public override string ToString() => FormattableString.Invariant($"A sensor that reads {Count} number(s)");

    /// <summary>Draws a reading of the truth, which is given as an ensemble of one.</summary>
    internal double[] Observe(double[][] truth, double time, SeededRandom random, Work work)
    {
        double[] draws = random.Normals(Count);
        double[] noise = _lower is null
            ? [.. draws.Select((draw, l) => draw * _spreads[l])]
            : [.. _lower * Vector<double>.Build.Dense(draws)];
        return [.. Predict(truth, time, work).Select((row, l) => row[0] + noise[l])];
    }

    /// <summary>
    /// The numbers of a reading that are not missing, and a row of every member's prediction for each.
    /// Both are transformed so that the noises are independent and of variance 1.
    /// </summary>
    internal (double[][] Predicted, double[] Observed) Compare(
        double[][] states,
        double[] reading,
        double time,
        Work work
    )
    {
        int[] seen = [.. Enumerable.Range(0, Count).Where(l => !double.IsNaN(reading[l]))];
        Matrix<double>? lower =
            _noise is null || seen.Length == Count
                ? _lower
                : CovarianceMatrix.Cholesky(
                    Matrix<double>.Build.Dense(seen.Length, seen.Length, (i, j) => _noise[seen[i], seen[j]]),
                    "noiseCovariance"
                );
        double[][] all = Predict(states, time, work),
            predicted = Array.ConvertAll(seen, l => all[l]);
        double[] observed = Array.ConvertAll(seen, l => reading[l]);

        // L⁻¹ v by forward substitution, where L Lᵀ is the noise covariance.
        for (int l = 0; l < seen.Length; l++)
        {
            for (int k = 0; lower is not null && k < l; k++)
            {
                observed[l] -= lower.At(l, k) * observed[k];
                RowAlgebra.Add(predicted[l], -lower.At(l, k), predicted[k]);
            }

            double spread = lower?.At(l, l) ?? _spreads[seen[l]];
            observed[l] /= spread;
            RowAlgebra.Scale(predicted[l], 1 / spread);
            if (!(Math.Abs(observed[l]) + Math.Sqrt(RowAlgebra.Dot(predicted[l], predicted[l])) < 1e150))
            {
                throw Guard.Error(
                    "observations",
                    $"At t = {time:G6}, observed number {seen[l]} or its prediction is over 1e150 times the noise's standard deviation, {spread:G3}. Give the sensor more noise."
                );
            }
        }

        return (predicted, observed);
    }

    private double[][] Predict(double[][] states, double time, Work work)
    {
        double[][] predicted = MemberCall.Rows(Count, states[0].Length);
        MemberCall.Map(states, predicted, _read, "the sensor", time, work);
        return predicted;
    }
}
