using System.Runtime.CompilerServices;
using UqNotebooks.Numerics;
using UqNotebooks.Probability;

namespace UqNotebooks.Assimilation;

/// <summary>
/// The one Kalman update and forecast of the library. The covariance is held as a root C, with R = CᵀC, so it cannot lose
/// its symmetry or turn negative, and it spans twice the range of scales that R itself could.
/// </summary>
/// <remarks>
/// Write u = μ + Cᵀz, so that z is N(0, I) before the update. An observation v = g·u + ε, scaled so that ε is N(0, 1), is
/// the equation (Cg)·z ≈ v − g·μ. The update is then least squares on the rows [I 0] and [Cg, v − g·μ], which fold into
/// a triangle [T b]: z has mean T⁻¹b and covariance (TᵀT)⁻¹. The cost is linear in the number of observations.
/// </remarks>
internal sealed class SquareRootBelief
{
    // Observations are folded in batches that stay in the processor's fastest cache.
    private const int Batch = 64;

    // Bounds the condition number of a matrix that is formed and factored, which then keeps ten digits.
    private const double MostCondition = 1e6;

    private readonly int _n;
    private readonly Block _observed,
        _rows,
        _rootAndMean,
        _triangle,
        _moved,
        _weighted;
    private readonly double[] _values = new double[Batch],
        _scratch;
    private Block _spare;
    private int _pending;
    private bool _updating;

    public SquareRootBelief(MultivariateGaussian prior)
    {
        int n = _n = prior.Dimension;
        (Mean, Root, _scratch) = (prior.Mean.ToArray(), Block.Of(prior.Cholesky.Transpose()), new double[n]);
        (_observed, _rows, _rootAndMean, _triangle) = (new(Batch, n), new(Batch, n + 1), new(n, n + 1), new(n, n + 1));
        (_spare, _moved, _weighted, LogDeterminant) = (new(n, n), new(n, n), new(n, n + 1), prior.LogDeterminant);
    }

    public double[] Mean { get; }

    public Block Root { get; private set; }

    /// <summary>ln det R.</summary>
    public double LogDeterminant { get; private set; }

    /// <summary>The log density of all the observations so far.</summary>
    public double LogLikelihood { get; private set; }

    /// <summary>Σ ln |Tᵢᵢ|, with few logarithms and no overflow.</summary>
    public static double LogDiagonal(Block triangle)
    {
        double sum = 0,
            product = 1;
        for (int i = 0; i < triangle.Rows; i++)
        {
            product *= Math.Abs(triangle[i, i]);
            if (product is < 1e-100 or > 1e100)
            {
                (sum, product) = (sum + Math.Log(product), 1);
            }
        }

        return sum + Math.Log(product);
    }

    /// <summary>Adds one number observed with independent noise, both it and its row divided by that noise's standard deviation.</summary>
    /// <param name="scaledValue">v / sd.</param>
    /// <param name="logSd">ln sd.</param>
    /// <returns>Where the caller must write g / sd, before the next call.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Observe(double scaledValue, double logSd)
    {
        if (_pending == Batch)
        {
            FoldPending();
        }

        LogLikelihood -= logSd + MathNet.Numerics.Constants.LogSqrt2Pi;
        _values[_pending] = scaledValue;
        return _observed.Row(_pending++);
    }

    /// <summary>Conditions on everything observed since the last update.</summary>
    public void Update()
    {
        if (_pending == 0)
        {
            return;
        }

        FoldPending();
        _updating = false;
        ApplyTriangle();
    }

    /// <summary>
    /// The same update from sums over the scaled observations, which reaches the triangle as the Cholesky factor of I + C GᵀG Cᵀ.
    /// Forming that matrix squares the range of scales, so sharp observations are declined, and must be given one by one.
    /// C must be an upper triangle, as it is at the start and after a forecast.
    /// </summary>
    /// <param name="sums">GᵀG, with Gᵀv as one more column.</param>
    /// <param name="count">How many numbers were observed.</param>
    /// <param name="squares">vᵀv.</param>
    /// <param name="logSds">Σ ln sd.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryUpdate(Block sums, int count, double squares, double logSds)
    {
        BlockAlgebra.ColumnSquares(Root, _scratch);
        double variance = 0,
            information = 0,
            misfit = squares;
        for (int i = 0; i < _n; i++)
        {
            (variance, information) = (variance + _scratch[i], information + sums[i, i]);
        }

        if (!(variance * information <= MostCondition && squares <= MostCondition * count))
        {
            return false;
        }

        // The last column becomes Gᵀ(v − Gμ), which also gives |v − Gμ|².
        StackRootAndMean();
        BlockAlgebra.Multiply(sums, _n, _rootAndMean, _weighted, ProductShape.TimesLower);
        for (int i = 0; i < _n; i++)
        {
            _weighted[i, _n] += sums[i, _n];
            misfit -= Mean[i] * (sums[i, _n] + _weighted[i, _n]);
        }

        BlockAlgebra.Multiply(Root, _n, _weighted, _triangle, ProductShape.UpperOfUpperTimes);
        for (int i = 0; i < _n; i++)
        {
            _triangle[i, i] += 1;
        }

        Triangles.Factor(_triangle);
        for (int i = 0; i < _n; i++)
        {
            misfit -= _triangle[i, _n] * _triangle[i, _n];
        }

        LogLikelihood -= misfit / 2 + logSds + count * MathNet.Numerics.Constants.LogSqrt2Pi;
        ApplyTriangle();
        return true;
    }

    /// <summary>μ ← F μ + b and R ← F R Fᵀ + Q: the rows of C Fᵀ fold into the root of Q.</summary>
    public void Forecast(Transition step)
    {
        step.Apply(Mean, _scratch);
        _scratch.CopyTo(Mean, 0);
        step.MoveRoot(Root, _moved);
        if (!step.IsOfModes || !TryFactorForecast(step.NoiseRoot))
        {
            _spare.CopyFrom(step.NoiseRoot);
            Triangles.Fold(_spare, _moved, _n);
        }

        (Root, _spare) = (_spare, Root);
        LogDeterminant = 2 * LogDiagonal(Root);
    }

    // Forming F R Fᵀ + Q and factoring it is quicker than folding, and safe while Q's diagonal keeps it far from singular.
    private bool TryFactorForecast(Block noiseRoot)
    {
        BlockAlgebra.UpperGram(_moved, _spare);
        double condition = 0;
        for (int i = 0; i < _n; i++)
        {
            double noise = noiseRoot[i, i] * noiseRoot[i, i];
            condition += (_spare[i, i] += noise) / noise;
        }

        if (condition <= MostCondition)
        {
            Triangles.Factor(_spare);
        }

        return condition <= MostCondition;
    }

    // C ← T⁻ᵀ C, and then μ ← μ + Cᵀ b, since the old Cᵀ T⁻¹ is the new Cᵀ.
    private void ApplyTriangle()
    {
        Triangles.SolveTransposed(_triangle, Root);
        for (int i = 0; i < _n; i++)
        {
            _scratch[i] = _triangle[i, _n];
        }

        BlockAlgebra.AddRows(Root, _scratch, Mean);
        double shrinkage = LogDiagonal(_triangle);
        LogLikelihood -= shrinkage;
        LogDeterminant -= 2 * shrinkage;
    }

    // [Cᵀ, −μ]
    private void StackRootAndMean()
    {
        _rootAndMean.CopyTransposed(Root);
        for (int i = 0; i < _n; i++)
        {
            _rootAndMean[i, _n] = -Mean[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FoldPending()
    {
        if (!_updating)
        {
            _updating = true;
            _triangle.Clear();
            StackRootAndMean();
            for (int i = 0; i < _n; i++)
            {
                _triangle[i, i] = 1;
            }
        }

        BlockAlgebra.Multiply(_observed, _pending, _rootAndMean, _rows);
        for (int i = 0; i < _pending; i++)
        {
            _rows[i, _n] += _values[i];
        }

        // What folding leaves in the last column is the least-squares residual: the innovation, in its own standard deviations.
        Triangles.Fold(_triangle, _rows, _pending);
        double misfit = 0;
        for (int i = 0; i < _pending; i++)
        {
            misfit += _rows[i, _n] * _rows[i, _n];
        }

        LogLikelihood -= misfit / 2;
        _pending = 0;
    }
}
