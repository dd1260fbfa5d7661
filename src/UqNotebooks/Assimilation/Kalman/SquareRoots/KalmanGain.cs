using System.Runtime.CompilerServices;
using UqNotebooks.Numerics;

namespace UqNotebooks.Assimilation;

/// <summary>
/// Lesson 06's gain K = R_f Gᵀ (G R_f Gᵀ + Rᵒ)⁻¹, for a state of n variables. It is held as a triangle and never
/// formed, so no covariance is subtracted from another, and the cost is linear in the number of observations.
/// </summary>
/// <remarks>
/// <para>
/// The observations come scaled so that Rᵒ = I. With R_f = CᵀC, write A = G Cᵀ, and d = v − G μ_f for the innovation.
/// A QR factorisation folds the rows [A d] into [I 0]. That gives a triangle and a column, [T w], with
/// TᵀT = I + AᵀA and Tᵀw = Aᵀd. Then
/// </para>
/// <code>
/// K   = Cᵀ Aᵀ (A Aᵀ + I)⁻¹ = Cᵀ (TᵀT)⁻¹ Aᵀ
/// R_a = R_f − K G R_f      = Cᵀ (TᵀT)⁻¹ C,   whose root is C_a = T⁻ᵀ C
/// K d = Cᵀ T⁻¹ w           = C_aᵀ w
/// </code>
/// <para>
/// This is least squares. Write u = μ_f + Cᵀz, so that z is N(0, I) before the update. The rows [I 0] say z ≈ 0 and
/// the rows [A d] say A z ≈ d. Together they give z the mean T⁻¹w and the covariance (TᵀT)⁻¹.
/// </para>
/// </remarks>
internal sealed class KalmanGain(int n)
{
    // Observations are folded in batches that stay in the processor's fastest cache.
    private const int Batch = 64;

    // G and v of the batch that waits to be folded, and the rows [A d] made from them.
    private readonly Block _sensorRows = new(Batch, n);
    private readonly double[] _values = new double[Batch];
    private readonly int[] _numbers = new int[Batch];
    private readonly Block _rows = new(Batch, n + 1);

    // [Cᵀ, −μ_f]: multiplying it by G gives both A and −G μ_f.
    private readonly Block _rootAndMean = new(n, n + 1);

    // [T w]
    private readonly Block _triangle = new(n, n + 1);

    // Gᵀ [A d], for observations that come as sums.
    private readonly Block _summedRows = new(n, n + 1);

    private readonly double[] _scratch = new double[n];
    private int _waiting;
    private bool _hasTriangle;

    /// <summary>Hears the place of each number in its sensor, and its own misfit d² / (gᵀ R_f g + 1).</summary>
    public Action<int, double>? OnMisfit { get; set; }

    /// <summary>[T w], as the last update left it.</summary>
    public Block Triangle => _triangle;

    /// <summary>Whether nothing has been observed since <see cref="Clear"/>.</summary>
    public bool IsEmpty => _waiting == 0 && !_hasTriangle;

    /// <summary>Whether <see cref="Factor"/> must be called before another number is added.</summary>
    public bool IsBatchFull => _waiting == Batch;

    /// <summary>Adds one number to v, and returns its row of G for the caller to fill.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Add(double value, int number)
    {
        int row = _waiting++;
        _values[row] = value;
        _numbers[row] = number;
        return _sensorRows.Row(row);
    }

    /// <summary>Folds the observations that are waiting into [T w].</summary>
    /// <returns>What they add to the misfit dᵀ (G R_f Gᵀ + Rᵒ)⁻¹ d.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Factor(double[] forecastMean, Block forecastRoot)
    {
        if (_waiting == 0)
        {
            return 0;
        }

        if (!_hasTriangle)
        {
            // [T w] = [I 0]
            _triangle.Clear();
            AddIdentity();
            StackRootAndMean(forecastMean, forecastRoot);
            _hasTriangle = true;
        }

        // [A d] = [G Cᵀ, v − G μ_f]
        BlockAlgebra.Multiply(_sensorRows, _waiting, _rootAndMean, _rows);
        for (int i = 0; i < _waiting; i++)
        {
            _rows[i, n] += _values[i];
        }

        for (int i = 0; OnMisfit is not null && i < _waiting; i++)
        {
            ReadOnlySpan<double> loadings = _rows.Row(i)[..n];
            OnMisfit(_numbers[i], _rows[i, n] * _rows[i, n] / (Rows.Dot(loadings, loadings) + 1));
        }

        Triangles.Fold(_triangle, _rows, _waiting);

        // What folding leaves in the last column is the least-squares residual: the innovation, in its own standard
        // deviations.
        double misfit = 0;
        for (int i = 0; i < _waiting; i++)
        {
            misfit += _rows[i, n] * _rows[i, n];
        }

        _waiting = 0;
        return misfit;
    }

    /// <summary>
    /// Reaches the same [T w] from sums over the observations, as the Cholesky factor of I + AᵀA. Forming that matrix
    /// squares the range of scales, so sharp observations are declined. C must be an upper triangle, as it is at the
    /// start and after a forecast.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryFactor(ObservationSums sums, double[] forecastMean, Block forecastRoot, out double misfit)
    {
        misfit = sums.Squares;
        if (!IsWellConditioned(sums, forecastRoot))
        {
            return false;
        }

        // Gᵀ [A d] = [GᵀG Cᵀ, Gᵀv − GᵀG μ_f], and dᵀd = vᵀv − μ_f · (Gᵀv + Gᵀd)
        Block products = sums.Products;
        StackRootAndMean(forecastMean, forecastRoot);
        BlockAlgebra.Multiply(products, n, _rootAndMean, _summedRows, ProductShape.TimesLower);
        for (int i = 0; i < n; i++)
        {
            _summedRows[i, n] += products[i, n];
            misfit -= forecastMean[i] * (products[i, n] + _summedRows[i, n]);
        }

        // Tᵀ [T w] = [I + AᵀA, Aᵀd]
        BlockAlgebra.Multiply(
            forecastRoot,
            n,
            _summedRows,
            _triangle,
            ProductShape.UpperTimes | ProductShape.UpperPart
        );
        AddIdentity();
        Triangles.Factor(_triangle);
        _hasTriangle = true;

        // dᵀ (G R_f Gᵀ + Rᵒ)⁻¹ d = dᵀd − wᵀw
        for (int i = 0; i < n; i++)
        {
            misfit -= _triangle[i, n] * _triangle[i, n];
        }

        return true;
    }

    /// <summary>Turns the root of R_f into that of R_a = R_f − K G R_f, which is C_a = T⁻ᵀ C.</summary>
    public void ShrinkCovariance(Block root) => Triangles.SolveTransposed(_triangle, root);

    /// <summary>Adds K (v − G μ_f) to the mean. That is C_aᵀ w, so the covariance must be shrunk first.</summary>
    public void CorrectMean(double[] mean, Block analysisRoot)
    {
        double[] w = _scratch;
        for (int i = 0; i < n; i++)
        {
            w[i] = _triangle[i, n];
        }

        BlockAlgebra.AddRows(analysisRoot, w, mean);
    }

    /// <summary>ln |det T|, which is half of ln det R_f − ln det R_a, and half of ln det (G R_f Gᵀ + I).</summary>
    public double LogShrinkage() => Roots.LogDiagonal(_triangle);

    /// <summary>Forgets the observations of an update that is finished.</summary>
    public void Clear() => _hasTriangle = false;

    // trace R_f × trace GᵀG bounds the largest eigenvalue of AᵀA. A large vᵀv would cost the misfit its digits.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsWellConditioned(ObservationSums sums, Block forecastRoot)
    {
        double[] variances = _scratch;
        BlockAlgebra.ColumnSquares(forecastRoot, variances);
        double totalVariance = 0;
        double information = 0;
        for (int i = 0; i < n; i++)
        {
            totalVariance += variances[i];
            information += sums.Products[i, i];
        }

        return totalVariance * information <= Roots.MostCondition && sums.Squares <= Roots.MostCondition * sums.Count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddIdentity()
    {
        for (int i = 0; i < n; i++)
        {
            _triangle[i, i] += 1;
        }
    }

    private void StackRootAndMean(double[] mean, Block root)
    {
        _rootAndMean.CopyTransposed(root);
        for (int i = 0; i < n; i++)
        {
            _rootAndMean[i, n] = -mean[i];
        }
    }
}
