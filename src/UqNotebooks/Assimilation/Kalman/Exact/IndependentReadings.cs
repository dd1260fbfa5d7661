using MathNet.Numerics.LinearAlgebra;
using UqNotebooks.Numerics;
using UqNotebooks.Probability;

namespace UqNotebooks.Assimilation;

/// <summary>A sensor v = G u + ε, rewritten as numbers whose noises are independent, with variance 1 or 0.</summary>
/// <remarks>
/// With the numbers in a suitable order, ε = L z for a lower triangle L, where each zᵢ is N(0, 1) or exactly 0. Then
/// L⁻¹v = (L⁻¹G) u + z. Where zᵢ is 0, Lᵢᵢ is 1.
/// </remarks>
internal sealed class IndependentReadings
{
    // The sensor's numbers in L's order, and the rest in that order too
    private readonly int[] _order;
    private readonly double[] _diagonal;
    private readonly double[] _logDiagonal;
    private readonly bool[] _isExact;
    private readonly double[][] _rows;
    private readonly double[][]? _rowTerms;

    // Only L's entries below the diagonal are read. It is null when the noises are independent already, so that many
    // observations need no square matrix.
    private readonly Matrix<double>? _lower;

    private IndependentReadings(Matrix<double> matrix, int[] order, double[] spreads, Matrix<double>? lower)
    {
        _order = order;
        _lower = lower;
        _isExact = Array.ConvertAll(spreads, spread => spread == 0);
        _diagonal = Array.ConvertAll(spreads, spread => spread == 0 ? 1 : spread);
        _logDiagonal = Array.ConvertAll(_diagonal, entry => Math.Log(entry));
        HasExact = _isExact.Contains(true);

        double[][] columns = matrix.ToColumnArrays();
        _rows = Matrix<double>.Build.DenseOfColumnArrays(columns.Select(Solve)).ToRowArrays();
        if (HasExact && lower is not null)
        {
            _rowTerms = Matrix<double>.Build.DenseOfColumnArrays(columns.Select(SizesOfTerms)).ToRowArrays();
        }
    }

    /// <summary>Whether any number, or any combination of them, has no noise.</summary>
    public bool HasExact { get; }

    public static IndependentReadings Of(Matrix<double> matrix, double[] variances) =>
        new(matrix, [.. Enumerable.Range(0, variances.Length)], Array.ConvertAll(variances, Math.Sqrt), lower: null);

    public static IndependentReadings Of(Matrix<double> matrix, Matrix<double> noiseCovariance)
    {
        if (CovarianceMatrix.TryCholesky(noiseCovariance) is { } cholesky)
        {
            return OfCholesky(matrix, cholesky);
        }

        var pivoted = PivotedRoot.Of(noiseCovariance, nameof(noiseCovariance));
        var lower = Matrix<double>.Build.DenseOfRowVectors(pivoted.Order.Select(pivoted.Root.Row));
        return new(matrix, pivoted.Order, lower.Diagonal().ToArray(), lower);
    }

    public static IndependentReadings OfCholesky(Matrix<double> matrix, Matrix<double> lower) =>
        new(matrix, [.. Enumerable.Range(0, matrix.RowCount)], lower.Diagonal().ToArray(), lower);

    /// <summary>
    /// Hands over the readings for the sensor's values. NaN is allowed only if the noises were independent.
    /// </summary>
    public void Read(double[] values, Action<Reading> take)
    {
        double[]? solved = _lower is null ? null : Solve(values);
        double[]? valueTerms = _rowTerms is null ? null : SizesOfTerms(values);
        for (int i = 0; i < values.Length; i++)
        {
            if (!double.IsNaN(values[_order[i]]))
            {
                double value = solved?[i] ?? values[i] / _diagonal[i];
                var reading = new Reading(_order[i], _rows[i], value, _logDiagonal[i], _isExact[i]);
                take(reading with { RowTerms = _rowTerms?[i], ValueTerms = valueTerms?[i] ?? 0 });
            }
        }
    }

    /// <summary>Draws ε = L z.</summary>
    public double[] DrawNoise(SeededRandom random)
    {
        double[] z = random.Normals(_order.Length);
        var noise = new double[z.Length];
        for (int i = 0; i < z.Length; i++)
        {
            for (int j = 0; _lower is not null && j < i; j++)
            {
                noise[_order[i]] += _lower.At(i, j) * z[j];
            }

            noise[_order[i]] += _isExact[i] ? 0 : _diagonal[i] * z[i];
        }

        return noise;
    }

    /// <summary>Turns the gains for these readings, the columns of K, into those for the sensor's own: K L⁻¹.</summary>
    public Matrix<double> ToSensorsGain(double[][] gains)
    {
        var columns = new double[gains.Length][];
        for (int i = gains.Length - 1; i >= 0; i--)
        {
            double[] column = [.. gains[i]];
            for (int j = i + 1; _lower is not null && j < gains.Length; j++)
            {
                Rows.Add(column, -_lower.At(j, i), columns[_order[j]]);
            }

            columns[_order[i]] = Array.ConvertAll(column, entry => entry / _diagonal[i]);
        }

        return Matrix<double>.Build.DenseOfColumnArrays(columns);
    }

    // L⁻¹v, by forward substitution
    private double[] Solve(double[] values)
    {
        var solved = new double[values.Length];
        for (int i = 0; i < solved.Length; i++)
        {
            solved[i] = values[_order[i]];
            for (int j = 0; _lower is not null && j < i; j++)
            {
                solved[i] -= _lower.At(i, j) * solved[j];
            }

            solved[i] /= _diagonal[i];
        }

        return solved;
    }

    // For each entry of L⁻¹v, the size of what was subtracted from it.
    private double[] SizesOfTerms(double[] values)
    {
        double[] solved = Solve(values);
        var sizes = new double[values.Length];
        for (int i = 0; i < sizes.Length; i++)
        {
            for (int j = 0; _lower is not null && j < i; j++)
            {
                sizes[i] += Math.Abs(_lower.At(i, j) * solved[j]) / _diagonal[i];
            }
        }

        return sizes;
    }
}
