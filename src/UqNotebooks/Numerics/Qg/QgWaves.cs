using System.Runtime.CompilerServices;

namespace UqNotebooks.Numerics;

/// <summary>
/// What a QG step needs to know of each wave, for rows in order and columns in <see cref="PairedColumns{T}"/>' order.
/// </summary>
internal sealed class QgWaves<T>
    where T : unmanaged, ILanes<T>
{
    // The filter is exp(−strength · excess⁴), where excess is how far K Δx lies above the cut-off.
    private const double FilterStrength = 23.6;
    private const double FilterCutoff = 0.65 * Math.PI;

    private readonly int _size;

    // These depend on K alone, so the strips of a pair share them. The first pair's differ, in lane 0.
    private readonly T[] _inversions;
    private readonly T[] _filters;

    public QgWaves(QgConstants constants)
    {
        int n = constants.Size;
        _size = n;
        YSlopes = new double[n];
        YSquares = new double[n];
        for (int slot = 0; slot < n; slot++)
        {
            // An FFT keeps the negative wavenumbers in its second half.
            int cycles = slot < n / 2 ? slot : slot - n;
            double wavenumber = 2 * Math.PI / constants.Side * cycles;
            YSquares[slot] = wavenumber * wavenumber;

            // The shortest wave has no slope at the grid points. Giving it one would leak from one layer into the
            // other.
            YSlopes[slot] = slot == n / 2 ? 0 : wavenumber;
        }

        int strips = n / T.Count;
        XSlopes = new T[strips];
        XSquares = new T[strips];
        _inversions = new T[Start(strips - 1) + n];
        _filters = new T[_inversions.Length];
        for (int strip = 0; strip < strips; strip++)
        {
            for (int lane = 0; lane < T.Count; lane++)
            {
                int column = PairedColumns<T>.Column(n, strip, lane);
                Lanes.At(ref XSlopes[strip], lane) = YSlopes[column];
                Lanes.At(ref XSquares[strip], lane) = YSquares[column];
                FillColumn(constants, strip, lane);
            }
        }
    }

    /// <summary>k for each strip, as a first derivative brings it.</summary>
    public T[] XSlopes { get; }

    /// <summary>l for each row, as a first derivative brings it.</summary>
    public double[] YSlopes { get; }

    /// <summary>k² for each strip.</summary>
    public T[] XSquares { get; }

    /// <summary>l² for each row.</summary>
    public double[] YSquares { get; }

    /// <summary>−1 / (2E) for each row of a strip, where E is the determinant of the inversion.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<T> Inversions(int strip) => _inversions.AsSpan(Start(strip), _size);

    /// <summary>The factor that removes the shortest waves, for each row of a strip.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<T> Filters(int strip) => _filters.AsSpan(Start(strip), _size);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Start(int strip) => _size * (strip == 0 ? 0 : strip / 2 + 1);

    private void FillColumn(QgConstants constants, int strip, int lane)
    {
        for (int row = 0; row < _size; row++)
        {
            // K² = k² + l²
            double kSquared = Lanes.At(ref XSquares[strip], lane) + YSquares[row];

            // E = K² (K² + F₁ + F₂). The mean, with K = 0, moves nothing, and is given no ψ.
            double determinant = kSquared * (kSquared + constants.F1 + constants.F2);
            Lanes.At(ref _inversions[Start(strip) + row], lane) = kSquared == 0 ? 0 : -0.5 / determinant;

            double excess = Math.Max(0, Math.Sqrt(kSquared) * constants.Side / _size - FilterCutoff);
            double filter = Math.Exp(-FilterStrength * excess * excess * excess * excess);
            Lanes.At(ref _filters[Start(strip) + row], lane) = filter;
        }
    }
}
