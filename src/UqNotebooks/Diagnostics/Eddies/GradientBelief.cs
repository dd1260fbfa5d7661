using System.Runtime.CompilerServices;
using UqNotebooks.Flows;
using UqNotebooks.Numerics;

namespace UqNotebooks.Diagnostics;

/// <summary>
/// The Gaussian of g = (normal strain, shear strain, vorticity) at a point. These three numbers are all that OW = gᵀAg
/// depends on, with A = diag(1, 1, −1), however many modes the flow has. One instance serves one thread.
/// </summary>
internal sealed class GradientBelief(FlowBelief belief)
{
    private static readonly double[] Signs = [1, 1, -1];

    private readonly double[] _state = belief.Mean.State,
        _mean = new double[3];
    private readonly Block _root = Block.Of(belief.State.Cholesky),
        _rows = new(3, belief.State.Dimension),
        _loadings = new(3, belief.State.Dimension);
    private readonly double[,] _covariance = new double[3, 3];

    /// <summary>E[OW] = μᵀAμ + tr(AC).</summary>
    public double Expected => Enumerable.Range(0, 3).Sum(a => Signs[a] * (_mean[a] * _mean[a] + _covariance[a, a]));

    /// <summary>var OW = 4 μᵀACAμ + 2 tr(ACAC).</summary>
    public double Variance =>
        Math.Max(
            0,
            Enumerable
                .Range(0, 3)
                .Sum(a =>
                    Enumerable
                        .Range(0, 3)
                        .Sum(b =>
                            Signs[a] * Signs[b] * _covariance[a, b] * (4 * _mean[a] * _mean[b] + 2 * _covariance[a, b])
                        )
                )
        );

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public GradientBelief MoveTo(FlowBasis basis)
    {
        double[] ux = basis.GradientRow(0, 0),
            uy = basis.GradientRow(0, 1),
            vx = basis.GradientRow(1, 0),
            vy = basis.GradientRow(1, 1);
        for (int i = 0; i < _state.Length; i++)
        {
            (_rows[0, i], _rows[1, i], _rows[2, i]) = (ux[i] - vy[i], vx[i] + uy[i], vx[i] - uy[i]);
        }

        // With g = H û and R = L Lᵀ, C = (H L)(H L)ᵀ.
        BlockAlgebra.Multiply(_rows, 3, _root, _loadings);
        for (int a = 0; a < 3; a++)
        {
            _mean[a] = Dot(_rows.Row(a), _state);
            for (int b = 0; b <= a; b++)
            {
                _covariance[a, b] = _covariance[b, a] = Dot(_loadings.Row(a), _loadings.Row(b));
            }
        }

        return this;
    }

    /// <summary>The share of draws with OW below the threshold, given three standard Gaussian numbers for each draw.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double ShareBelow(double threshold, double[] normals)
    {
        // Cholesky's factor of C. A direction that is known to within rounding gets no spread.
        static double Root(double square) => Math.Sqrt(Math.Max(0, square));
        static double Over(double top, double pivot) => pivot > 0 ? top / pivot : 0;
        double[,] c = _covariance;
        double l00 = Root(c[0, 0]),
            l10 = Over(c[1, 0], l00),
            l20 = Over(c[2, 0], l00);
        double l11 = Root(c[1, 1] - l10 * l10),
            l21 = Over(c[2, 1] - l20 * l10, l11),
            l22 = Root(c[2, 2] - l20 * l20 - l21 * l21);

        int below = 0;
        for (int n = 0; n < normals.Length; n += 3)
        {
            double normal = _mean[0] + l00 * normals[n];
            double shear = _mean[1] + l10 * normals[n] + l11 * normals[n + 1];
            double vorticity = _mean[2] + l20 * normals[n] + l21 * normals[n + 1] + l22 * normals[n + 2];
            below += normal * normal + shear * shear - vorticity * vorticity < threshold ? 1 : 0;
        }

        return 3.0 * below / normals.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Dot(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        double sum = 0;
        for (int i = 0; i < first.Length; i++)
        {
            sum += first[i] * second[i];
        }

        return sum;
    }
}
