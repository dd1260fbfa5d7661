using MathNet.Numerics.LinearAlgebra;
using UqNotebooks.Probability;

namespace UqNotebooks.Assimilation;

/// <summary>How a state is observed: v = G u + ε, where ε is Gaussian noise of mean zero.</summary>
public sealed class LinearSensor
{
    private readonly double[][] _scaledRows;
    private readonly double[] _spreads,
        _logSpreads;

    // Both null when the noises are independent, so that many observations need no square matrix.
    private readonly Matrix<double>? _noise,
        _lower;

    /// <summary>Observations with independent noises. The cost of using them is linear in their number.</summary>
    /// <param name="matrix">G: a row for each observed number, and a column for each variable of the state.</param>
    /// <param name="noiseVariances">The variance of each observed number's noise.</param>
    public LinearSensor(Matrix<double> matrix, IEnumerable<double> noiseVariances)
    {
        Matrix = Guard.Entries(matrix);
        double[] variances = Guard.Numbers(noiseVariances);
        Guard.SameLength(variances.Length, nameof(noiseVariances), Count, "a column of matrix");
        _spreads = [.. variances.Select(variance => Math.Sqrt(Guard.Positive(variance, nameof(noiseVariances))))];
        _logSpreads = [.. _spreads.Select(spread => Math.Log(spread))];
        _scaledRows = [.. Matrix.EnumerateRows().Select((row, i) => (row / _spreads[i]).ToArray())];
    }

    /// <inheritdoc cref="LinearSensor(Matrix{double}, IEnumerable{double})"/>
    public LinearSensor(double[,] matrix, IEnumerable<double> noiseVariances)
        : this(Matrix<double>.Build.DenseOfArray(Guard.NotNull(matrix)), noiseVariances) { }

    /// <summary>Observations whose noises are correlated.</summary>
    /// <param name="matrix">G: a row for each observed number, and a column for each variable of the state.</param>
    /// <param name="noiseCovariance">The noise's covariance: symmetric and positive definite.</param>
    public LinearSensor(Matrix<double> matrix, Matrix<double> noiseCovariance)
    {
        Matrix = Guard.Entries(matrix);
        _noise = CovarianceMatrix.Symmetric(noiseCovariance, Count, nameof(noiseCovariance));
        _lower = CovarianceMatrix.Cholesky(_noise, nameof(noiseCovariance));
        _spreads = _lower.Diagonal().ToArray();
        _logSpreads = [.. _spreads.Select(spread => Math.Log(spread))];
        _scaledRows = Matrix<double>
            .Build.DenseOfColumnArrays(Matrix.ToColumnArrays().Select(Decorrelate))
            .ToRowArrays();
    }

    /// <summary>How many numbers are observed at once.</summary>
    public int Count => Matrix.RowCount;

    /// <summary>How many numbers make a state.</summary>
    public int Dimension => Matrix.ColumnCount;

    internal Matrix<double> Matrix { get; }

    /// <summary>Observes a state of one variable directly.</summary>
    public static LinearSensor Scalar(double noiseVariance) =>
        new(
            new[,]
            {
                { 1.0 },
            },
            [Guard.Positive(noiseVariance)]
        );

    /// <summary>Draws what the sensor reads for a state.</summary>
    public double[] Observe(IEnumerable<double> state, SeededRandom random)
    {
        double[] truth = Guard.Numbers(state);
        Guard.SameLength(truth.Length, nameof(state), Dimension, "a row of the sensor's matrix");
        var draws = Vector<double>.Build.Dense(Guard.NotNull(random).Normals(Count));
        return (
            Matrix * Vector<double>.Build.Dense(truth)
            + (_lower is null ? draws.PointwiseMultiply(Vector<double>.Build.Dense(_spreads)) : _lower * draws)
        ).ToArray();
    }

    /// <summary>The size of the sensor.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"A linear sensor that reads {Count} number(s) from {Dimension} variable(s)");

    /// <summary>Gᵀ (Rᵒ)⁻¹.</summary>
    internal Matrix<double> Weights() =>
        (
            _noise?.Cholesky().Solve(Matrix) ?? Matrix.MapIndexed((i, _, entry) => entry / (_spreads[i] * _spreads[i]))
        ).Transpose();

    /// <summary>Passes one reading to a belief. NaN marks a number that is missing.</summary>
    internal void Tell(SquareRootBelief belief, double[] values, string name)
    {
        Guard.SameLength(Dimension, "a row of the sensor's matrix", belief.Mean.Length, "the state");
        Guard.SameLength(values.Length, name, Count, "a reading of the sensor");
        if (Array.FindIndex(values, double.IsInfinity) is >= 0 and int bad)
        {
            throw Guard.Error(
                name,
                $"{name} holds {values[bad]}. Pass finite numbers, with NaN for one that is missing."
            );
        }

        if (_noise is not null && Array.Exists(values, double.IsNaN))
        {
            // The noise of the numbers that are present has a factor of its own.
            int[] seen = [.. Enumerable.Range(0, Count).Where(i => !double.IsNaN(values[i]))];
            if (seen.Length > 0)
            {
                new LinearSensor(
                    Matrix<double>.Build.DenseOfRowVectors(seen.Select(Matrix.Row)),
                    Matrix<double>.Build.Dense(seen.Length, seen.Length, (i, j) => _noise[seen[i], seen[j]])
                ).Tell(belief, [.. seen.Select(i => values[i])], name);
            }

            return;
        }

        double[]? decorrelated = _lower is null ? null : Decorrelate(values);
        for (int i = 0; i < values.Length; i++)
        {
            if (!double.IsNaN(values[i]))
            {
                _scaledRows[i].CopyTo(belief.Observe(decorrelated?[i] ?? values[i] / _spreads[i], _logSpreads[i]));
            }
        }
    }

    // L⁻¹ v by forward substitution, where L Lᵀ is the noise covariance: the result has independent noises of variance 1.
    private double[] Decorrelate(double[] values)
    {
        double[] scaled = [.. values];
        for (int i = 0; i < scaled.Length; i++)
        {
            for (int j = 0; _lower is not null && j < i; j++)
            {
                scaled[i] -= _lower.At(i, j) * scaled[j];
            }

            scaled[i] /= _spreads[i];
        }

        return scaled;
    }
}
