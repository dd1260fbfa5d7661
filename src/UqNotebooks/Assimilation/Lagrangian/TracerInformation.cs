using System.Runtime.CompilerServices;
using UqNotebooks.Flows;
using UqNotebooks.Numerics;

namespace UqNotebooks.Assimilation;

/// <summary>All that one step's moves say about a flow: Σ PᵀP Δt / σₓ² and Σ PᵀΔx / σₓ², over the tracers.</summary>
/// <remarks>
/// A product of two waves is a wave of their sum and one of their difference, so the first matrix needs only a few
/// sums over the tracers: 41 in place of 300 for the paper's flow.
/// </remarks>
internal sealed class TracerInformation
{
    private readonly int _n;
    private readonly int _reach;
    private readonly WaveSums _sums;

    // For each wavenumber, the sums of its cosine and its sine over the tracers, weighted by Δt, by Δx and by Δy.
    private readonly double[] _byDuration;
    private readonly double[] _byDx;
    private readonly double[] _byDy;

    // How to make the vector, and the matrix's upper triangle row by row, from those sums.
    private readonly VectorEntry[] _vectorEntries;
    private readonly MatrixEntry[] _matrixEntries;
    private readonly Block _result;

    public TracerInformation(RandomFlow flow, int mostTracers)
    {
        _n = flow.Dimension;
        _reach = flow.MaxWavenumber;
        _sums = new WaveSums(flow.DomainSize, 2 * _reach, mostTracers);
        _byDuration = Table(2 * _reach);
        _byDx = Table(_reach);
        _byDy = Table(_reach);
        _result = new Block(_n, _n + 1);

        Term[] terms = TermsOf(flow);
        _vectorEntries = Array.ConvertAll(terms, VectorEntryOf);
        _matrixEntries = [.. terms.SelectMany((a, i) => terms[i..].Select(b => MatrixEntryOf(a, b)))];
    }

    /// <summary>The matrix, with the vector as one more column. It lasts until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Block Of(TracerMoves moves, double tracerNoise)
    {
        _sums.MoveTo(moves.X, moves.Y, moves.Count);
        _sums.Sum(moves.Duration, 2 * _reach, _byDuration);
        _sums.Sum(moves.Dx, _reach, _byDx);
        _sums.Sum(moves.Dy, _reach, _byDy);

        double scale = 1 / (tracerNoise * tracerNoise);
        double[] byDuration = _byDuration;
        Span<double> result = _result.AllNumbers;
        int stride = result.Length / _n;
        int entriesDone = 0;
        for (int i = 0; i < _n; i++)
        {
            // Σ PᵀP Δt / σₓ² is symmetric: from the diagonal, each entry goes along the row and down the column.
            int along = i * stride + i;
            int down = along;
            foreach (ref readonly MatrixEntry entry in _matrixEntries.AsSpan(entriesDone, _n - i))
            {
                double ofDifference = entry.DifferenceWeight * byDuration[entry.DifferencePlace];
                double ofSum = entry.SumWeight * byDuration[entry.SumPlace];
                double value = scale * (ofDifference + ofSum);
                result[down] = value;
                result[along] = value;
                along++;
                down += stride;
            }

            entriesDone += _n - i;

            // Σ PᵀΔx / σₓ² follows at the end of the row.
            VectorEntry last = _vectorEntries[i];
            result[along] = scale * (last.U * _byDx[last.Place] + last.V * _byDy[last.Place]);
        }

        return _result;
    }

    private static double[] Table(int reach) => new double[WaveSums.Place(reach, reach, reach) + 2];

    // The columns of P, in the order of the state.
    private static Term[] TermsOf(RandomFlow flow)
    {
        List<Term> terms = [];
        foreach (var wave in FlowBasis.WavesOf(flow))
        {
            terms.Add(new Term(wave.X, wave.Y, wave.U, wave.V, IsSine: true));
            terms.Add(new Term(wave.X, wave.Y, wave.U, wave.V, IsSine: false));
        }

        if (flow.HasDrift)
        {
            // The drift's terms are cosines of wavenumber zero.
            terms.Add(new Term(Kx: 0, Ky: 0, U: 1, V: 0, IsSine: false));
            terms.Add(new Term(Kx: 0, Ky: 0, U: 0, V: 1, IsSine: false));
        }

        return [.. terms];
    }

    // In a table of sums, each sine follows its cosine.
    private static int Place(int kx, int ky, int reach, bool isSine) =>
        WaveSums.Place(kx, ky, reach) + (isSine ? 1 : 0);

    private VectorEntry VectorEntryOf(Term term) => new(Place(term.Kx, term.Ky, _reach, term.IsSine), term.U, term.V);

    // 2 cos a cos b =  cos(a − b) + cos(a + b)      2 sin a cos b =  sin(a − b) + sin(a + b)
    // 2 sin a sin b =  cos(a − b) − cos(a + b)      2 cos a sin b = −sin(a − b) + sin(a + b)
    private MatrixEntry MatrixEntryOf(Term a, Term b)
    {
        bool givesSines = a.IsSine != b.IsSine;
        double half = (a.U * b.U + a.V * b.V) / 2;
        return new MatrixEntry(
            DifferencePlace: Place(a.Kx - b.Kx, a.Ky - b.Ky, 2 * _reach, givesSines),
            SumPlace: Place(a.Kx + b.Kx, a.Ky + b.Ky, 2 * _reach, givesSines),
            DifferenceWeight: !a.IsSine && b.IsSine ? -half : half,
            SumWeight: a.IsSine && b.IsSine ? -half : half
        );
    }

    /// <summary>A number of the state adds (U, V) times a sine or a cosine of k·x to the velocity.</summary>
    private readonly record struct Term(int Kx, int Ky, double U, double V, bool IsSine);

    /// <summary>An entry of Σ PᵀΔx: U times the sum by Δx at this place, plus V times the sum by Δy.</summary>
    private readonly record struct VectorEntry(int Place, double U, double V);

    /// <summary>An entry of Σ PᵀP Δt: a mixture of the sums at two wavenumbers' difference and at their sum.</summary>
    private readonly record struct MatrixEntry(
        int DifferencePlace,
        int SumPlace,
        double DifferenceWeight,
        double SumWeight
    );
}
