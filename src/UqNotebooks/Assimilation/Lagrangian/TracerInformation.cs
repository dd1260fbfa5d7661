using System.Runtime.CompilerServices;
using UqNotebooks.Flows;
using UqNotebooks.Numerics;

namespace UqNotebooks.Assimilation;

/// <summary>
/// All that one step's moves say about a flow: Σ PᵀP Δt / σₓ² and Σ PᵀΔx / σₓ². A product of two waves is a wave of their sum and
/// one of their difference, so the first matrix needs only a few sums over the tracers: 41 in place of 300 for the paper's flow.
/// </summary>
internal sealed class TracerInformation
{
    private readonly int _n,
        _reach;
    private readonly WaveSums _sums;
    private readonly double[] _products,
        _alongU,
        _alongV;
    private readonly (int Place, double U, double V)[] _entries;
    private readonly (int Difference, int Sum, double OfDifference, double OfSum)[] _pairs;
    private readonly Block _result;

    public TracerInformation(RandomFlow flow, int mostTracers)
    {
        (_n, _reach) = (flow.Dimension, flow.MaxWavenumber);
        (_sums, _result) = (new(flow.DomainSize, 2 * _reach, mostTracers), new(_n, _n + 1));
        (_products, _alongU, _alongV) = (Table(2 * _reach), Table(_reach), Table(_reach));

        // Each number of the state adds (U, V) times a sine or a cosine to the velocity. The drift's are cosines of wavenumber zero.
        (int X, int Y, double U, double V, bool Sine)[] terms =
        [
            .. FlowBasis
                .WavesOf(flow)
                .SelectMany(wave =>
                    new[] { (wave.X, wave.Y, wave.U, wave.V, true), (wave.X, wave.Y, wave.U, wave.V, false) }
                ),
            .. flow.HasDrift
                ? [(0, 0, 1.0, 0.0, false), (0, 0, 0.0, 1.0, false)]
                : Array.Empty<(int, int, double, double, bool)>(),
        ];
        _entries =
        [
            .. terms.Select(term => (WaveSums.Place(term.X, term.Y, _reach) + (term.Sine ? 1 : 0), term.U, term.V)),
        ];

        // 2 cos a cos b = cos(a − b) + cos(a + b), 2 sin a sin b = cos(a − b) − cos(a + b), 2 sin a cos b = sin(a − b) + sin(a + b)
        _pairs =
        [
            .. from i in Enumerable.Range(0, _n)
            from b in terms[i..]
            let a = terms[i]
            let part = a.Sine == b.Sine ? 0 : 1
            let half = (a.U * b.U + a.V * b.V) / 2
            select (
                WaveSums.Place(a.X - b.X, a.Y - b.Y, 2 * _reach) + part,
                WaveSums.Place(a.X + b.X, a.Y + b.Y, 2 * _reach) + part,
                !a.Sine && b.Sine ? -half : half,
                a.Sine && b.Sine ? -half : half
            ),
        ];
    }

    /// <summary>The matrix, with the vector as one more column. It lasts until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Block Of(TracerMoves moves, double noise)
    {
        int length = WaveSums.Padded(moves.Count);
        _sums.MoveTo(moves.X.AsSpan(0, length), moves.Y.AsSpan(0, length));
        _sums.Sum(moves.Duration.AsSpan(0, length), 2 * _reach, _products);
        _sums.Sum(moves.Dx.AsSpan(0, length), _reach, _alongU);
        _sums.Sum(moves.Dy.AsSpan(0, length), _reach, _alongV);
        double scale = 1 / (noise * noise);
        double[] products = _products;
        Span<double> all = _result.AllNumbers;
        for (int i = 0, done = 0, stride = all.Length / _n; i < _n; done += _n - i, i++)
        {
            // The matrix is symmetric: each entry goes along the row and down the column.
            int along = i * stride + i,
                down = along;
            foreach (ref var pair in _pairs.AsSpan(done, _n - i))
            {
                all[along++] = all[down] =
                    scale * (pair.OfDifference * products[pair.Difference] + pair.OfSum * products[pair.Sum]);
                down += stride;
            }

            all[along] =
                scale * (_entries[i].U * _alongU[_entries[i].Place] + _entries[i].V * _alongV[_entries[i].Place]);
        }

        return _result;
    }

    private static double[] Table(int reach) => new double[WaveSums.Place(reach, reach, reach) + 2];
}
