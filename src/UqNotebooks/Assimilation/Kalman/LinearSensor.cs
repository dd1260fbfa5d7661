using MathNet.Numerics.LinearAlgebra;
using UqNotebooks.Probability;

namespace UqNotebooks.Assimilation;

/// <summary>How a state is observed: v = G u + ε, where ε is Gaussian noise, N(0, Rᵒ) (lesson 06).</summary>
public sealed class LinearSensor
{
    // With Rᵒ = L Lᵀ, the reading L⁻¹v has independent noises of variance 1. These are the rows of its matrix, L⁻¹G.
    private readonly double[][] _scaledRows;

    // The diagonal of L: for independent noises, their standard deviations.
    private readonly double[] _spreads;
    private readonly double[] _logSpreads;

    // Rᵒ and L. Both are null when the noises are independent, so that many observations need no square matrix.
    private readonly Matrix<double>? _noise;
    private readonly Matrix<double>? _lower;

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
        IEnumerable<double[]> scaledColumns = Matrix.ToColumnArrays().Select(Decorrelate);
        _scaledRows = Matrix<double>.Build.DenseOfColumnArrays(scaledColumns).ToRowArrays();
    }

    /// <summary>How many numbers are observed at once.</summary>
    public int Count => Matrix.RowCount;

    /// <summary>How many numbers make a state.</summary>
    public int Dimension => Matrix.ColumnCount;

    /// <summary>G.</summary>
    internal Matrix<double> Matrix { get; }

    /// <summary>Observes a state of one variable directly.</summary>
    public static LinearSensor Scalar(double noiseVariance) =>
        new(Matrix<double>.Build.Dense(1, 1, 1.0), [Guard.Positive(noiseVariance)]);

    /// <summary>Draws what the sensor reads for a state.</summary>
    public double[] Observe(IEnumerable<double> state, SeededRandom random)
    {
        double[] truth = Guard.Numbers(state);
        Guard.SameLength(truth.Length, nameof(state), Dimension, "a row of the sensor's matrix");
        Guard.NotNull(random);

        // ε = L z, where z is N(0, I)
        var z = Vector<double>.Build.Dense(random.Normals(Count));
        Vector<double> noise = _lower is null ? z.PointwiseMultiply(Vector<double>.Build.Dense(_spreads)) : _lower * z;

        // v = G u + ε
        Vector<double> v = Matrix * Vector<double>.Build.Dense(truth) + noise;
        return v.ToArray();
    }

    /// <summary>The size of the sensor.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"A linear sensor that reads {Count} number(s) from {Dimension} variable(s)");

    /// <summary>Gᵀ (Rᵒ)⁻¹.</summary>
    internal Matrix<double> Weights()
    {
        if (_noise is not null)
        {
            return _noise.Cholesky().Solve(Matrix).Transpose();
        }

        return Matrix.MapIndexed((i, _, entry) => entry / (_spreads[i] * _spreads[i])).Transpose();
    }

    /// <summary>Gives a belief v, G and Rᵒ for its next update. NaN marks a number that is missing.</summary>
    internal void Tell(SquareRootBelief belief, double[] values, string name)
    {
        Guard.SameLength(Dimension, "a row of the sensor's matrix", belief.Mean.Length, "the state");
        Guard.SameLength(values.Length, name, Count, "a reading of the sensor");
        int bad = Array.FindIndex(values, double.IsInfinity);
        if (bad >= 0)
        {
            throw Guard.Error(
                name,
                $"{name} holds {values[bad]}. Pass finite numbers, with NaN for one that is missing."
            );
        }

        if (_noise is not null && Array.Exists(values, double.IsNaN))
        {
            TellThosePresent(belief, values, _noise, name);
            return;
        }

        double[]? decorrelated = _lower is null ? null : Decorrelate(values);
        for (int i = 0; i < values.Length; i++)
        {
            if (double.IsNaN(values[i]))
            {
                continue;
            }

            double scaledValue = decorrelated is null ? values[i] / _spreads[i] : decorrelated[i];
            Span<double> row = belief.Observe(scaledValue, _logSpreads[i]);
            _scaledRows[i].CopyTo(row);
        }
    }

    // The correlated noise of the numbers that are present has a factor of its own, so they make a smaller sensor.
    private void TellThosePresent(SquareRootBelief belief, double[] values, Matrix<double> noise, string name)
    {
        int[] seen = [.. Enumerable.Range(0, Count).Where(i => !double.IsNaN(values[i]))];
        if (seen.Length == 0)
        {
            return;
        }

        var seenRows = Matrix<double>.Build.DenseOfRowVectors(seen.Select(Matrix.Row));
        var seenNoise = Matrix<double>.Build.Dense(seen.Length, seen.Length, (i, j) => noise[seen[i], seen[j]]);
        double[] seenValues = Array.ConvertAll(seen, i => values[i]);
        new LinearSensor(seenRows, seenNoise).Tell(belief, seenValues, name);
    }

    // L⁻¹ v by forward substitution, where L Lᵀ is the noise covariance: the result has independent noises of variance
    // 1.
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
