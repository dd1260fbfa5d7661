using System.Runtime.CompilerServices;
using UqNotebooks.Numerics;

namespace UqNotebooks.Assimilation;

/// <summary>What the filter leaves at one time for a backward pass.</summary>
/// <remarks>
/// Its numbers share one array. For a small state, the garbage collector's care of several would take longer than the
/// arithmetic.
/// </remarks>
internal readonly struct FilterStep
{
    private readonly int _n;

    // μ_a, the forecast's diagonal, C_a row by row, and any [T w] row by row from the diagonal on
    private readonly double[] _numbers;

    /// <summary>Copies what is needed.</summary>
    /// <param name="analysis">The belief after this time's update.</param>
    /// <param name="forecastDiagonal">The diagonal of the triangular root of the forecast for this time.</param>
    /// <param name="triangle"><see cref="KalmanGain"/>'s [T w], if it made the update.</param>
    /// <param name="serial">The update, if it was made one reading at a time.</param>
    public FilterStep(Stage analysis, double[] forecastDiagonal, Block? triangle, SerialUpdate? serial)
    {
        int n = _n = analysis.Mean.Length;
        LogDeterminant = analysis.LogDeterminant;
        Overflowed = analysis.Overflowed;
        Serial = serial;
        _numbers = GC.AllocateUninitializedArray<double>(TriangleStart + (triangle is null ? 0 : n * (n + 3) / 2));
        analysis.Mean.CopyTo(_numbers, 0);
        forecastDiagonal.CopyTo(_numbers, n);
        analysis.Root.Pack(_numbers.AsSpan(2 * n));
        for (int i = 0, at = TriangleStart; triangle is not null && i < n; at += n + 1 - i, i++)
        {
            triangle.Row(i)[i..].CopyTo(_numbers.AsSpan(at));
        }
    }

    /// <summary>μ_a.</summary>
    public ReadOnlySpan<double> Mean => _numbers.AsSpan(0, _n);

    public ReadOnlySpan<double> ForecastDiagonal => _numbers.AsSpan(_n, _n);

    /// <summary>C_a, packed.</summary>
    public ReadOnlySpan<double> Root => _numbers.AsSpan(2 * _n, _n * _n);

    /// <summary>ln det R_a.</summary>
    public double LogDeterminant { get; }

    /// <summary>The variables that have outgrown the computer's numbers.</summary>
    public int[] Overflowed { get; }

    public SerialUpdate? Serial { get; }

    private int TriangleStart => _n * (_n + 2);

    /// <summary>Writes [T w], if this time has one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryGetTriangle(Block triangle)
    {
        bool hasTriangle = _numbers.Length > TriangleStart;
        for (int i = 0, at = TriangleStart; hasTriangle && i < _n; at += _n + 1 - i, i++)
        {
            _numbers.AsSpan(at, _n + 1 - i).CopyTo(triangle.Row(i)[i..]);
        }

        return hasTriangle;
    }
}
