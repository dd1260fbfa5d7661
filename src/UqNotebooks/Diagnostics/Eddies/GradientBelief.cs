using System.Runtime.CompilerServices;
using UqNotebooks.Flows;
using UqNotebooks.Numerics;

namespace UqNotebooks.Diagnostics;

/// <summary>
/// The Gaussian N(μ, C) of g = (s_n, s_s, ω), the two strains and the vorticity, at a point (lesson 12). These three
/// numbers are all that OW = s_n² + s_s² − ω² depends on, however many modes the flow has. One instance serves one
/// thread.
/// </summary>
/// <remarks>
/// The lesson's D gives the four derivatives. Here its rows are first combined into the three that give g.
/// </remarks>
internal sealed class GradientBelief(FlowBelief belief)
{
    // The places of s_n, s_s and ω in g.
    private const int Normal = 0;
    private const int Shear = 1;
    private const int Vorticity = 2;

    // OW = gᵀAg, where A has this diagonal.
    private static readonly double[] Signs = [1, 1, -1];

    // The flow's state û has this mean, and the covariance R = L Lᵀ.
    private readonly double[] _stateMean = belief.Mean.State;
    private readonly Block _stateRoot = Block.Of(belief.State.Cholesky);

    // D, and D L.
    private readonly Block _rows = new(3, belief.State.Dimension);
    private readonly Block _loadings = new(3, belief.State.Dimension);

    // μ and C.
    private readonly double[] _mean = new double[3];
    private readonly double[,] _covariance = new double[3, 3];

    /// <summary>
    /// E[OW] = ⟨s_n²⟩ + ⟨s_s²⟩ − ⟨ω²⟩. The squared means in it make OW(ū), and the variances multiply out to the
    /// lesson's ⟨u_x′²⟩ − 2⟨u_x′ v_y′⟩ + ⟨v_y′²⟩ + 4⟨v_x′ u_y′⟩.
    /// </summary>
    public double Expected => MeanSquare(Normal) + MeanSquare(Shear) - MeanSquare(Vorticity);

    /// <summary>The root of var OW = 4 μᵀACAμ + 2 tr(ACAC).</summary>
    public double StandardDeviation
    {
        get
        {
            // The variance is a fourth power of g, which would overflow or vanish long before OW does. So OW is
            // measured in units of the largest mean square.
            double unit = Math.Max(MeanSquare(Normal), Math.Max(MeanSquare(Shear), MeanSquare(Vorticity)));
            if (unit == 0)
            {
                return 0;
            }

            double variance = 0;
            for (int a = 0; a < 3; a++)
            {
                for (int b = 0; b < 3; b++)
                {
                    double c = _covariance[a, b] / unit;
                    double means = _mean[a] * _mean[b] / unit;
                    variance += Signs[a] * Signs[b] * c * (4 * means + 2 * c);
                }
            }

            return unit * Math.Sqrt(Math.Max(0, variance));
        }
    }

    /// <summary>Finds μ and C at the basis's point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MoveTo(FlowBasis basis)
    {
        // g = D û
        double[] ux = basis.GradientRow(component: 0, axis: 0);
        double[] uy = basis.GradientRow(component: 0, axis: 1);
        double[] vx = basis.GradientRow(component: 1, axis: 0);
        double[] vy = basis.GradientRow(component: 1, axis: 1);
        for (int i = 0; i < _stateMean.Length; i++)
        {
            // s_n = u_x − v_y
            _rows[Normal, i] = ux[i] - vy[i];

            // s_s = v_x + u_y
            _rows[Shear, i] = vx[i] + uy[i];

            // ω = v_x − u_y
            _rows[Vorticity, i] = vx[i] - uy[i];
        }

        BlockAlgebra.Multiply(_rows, 3, _stateRoot, _loadings);
        for (int a = 0; a < 3; a++)
        {
            // μ = D ⟨û⟩
            _mean[a] = Dot(_rows.Row(a), _stateMean);
            for (int b = 0; b <= a; b++)
            {
                // C = D R Dᵀ = (D L)(D L)ᵀ
                _covariance[a, b] = Dot(_loadings.Row(a), _loadings.Row(b));
                _covariance[b, a] = _covariance[a, b];
            }
        }
    }

    /// <summary>
    /// The share of draws with OW below the threshold, given three standard Gaussian numbers for each draw.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double ShareBelow(double threshold, double[] normals)
    {
        // Cholesky's factor l of C. A direction that is known to within rounding gets no spread.
        double[,] c = _covariance;
        double l00 = RootOrZero(c[0, 0]);
        double l10 = RatioOrZero(c[1, 0], l00);
        double l20 = RatioOrZero(c[2, 0], l00);
        double l11 = RootOrZero(c[1, 1] - l10 * l10);
        double l21 = RatioOrZero(c[2, 1] - l20 * l10, l11);
        double l22 = RootOrZero(c[2, 2] - l20 * l20 - l21 * l21);

        int below = 0;
        for (int n = 0; n < normals.Length; n += 3)
        {
            // g = μ + l ε
            double normal = _mean[Normal] + l00 * normals[n];
            double shear = _mean[Shear] + l10 * normals[n] + l11 * normals[n + 1];
            double vorticity = _mean[Vorticity] + l20 * normals[n] + l21 * normals[n + 1] + l22 * normals[n + 2];

            // OW = s_n² + s_s² − ω²
            double okuboWeiss = normal * normal + shear * shear - vorticity * vorticity;
            below += okuboWeiss < threshold ? 1 : 0;
        }

        return 3.0 * below / normals.Length;
    }

    /// <summary>The mean of a square is the square of the mean plus the variance.</summary>
    private double MeanSquare(int place) => _mean[place] * _mean[place] + _covariance[place, place];

    private static double RootOrZero(double square) => Math.Sqrt(Math.Max(0, square));

    private static double RatioOrZero(double top, double pivot) => pivot > 0 ? top / pivot : 0;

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
