using System.Runtime.CompilerServices;
using UqNotebooks.Numerics;

namespace UqNotebooks.Assimilation;

/// <summary>The moves that begin at one step. Past the last, the displacements and durations are zero.</summary>
/// <remarks>Move i starts at (X[i], Y[i]), and goes (Dx[i], Dy[i]) in the time Duration[i].</remarks>
internal sealed class TracerMoves(int most)
{
    public double[] X { get; } = new double[WaveSums.Padded(most)];

    public double[] Y { get; } = new double[WaveSums.Padded(most)];

    public double[] Dx { get; } = new double[WaveSums.Padded(most)];

    public double[] Dy { get; } = new double[WaveSums.Padded(most)];

    public double[] Duration { get; } = new double[WaveSums.Padded(most)];

    public int Count { get; private set; }

    /// <summary>Σ |Δx|² / (σₓ² Δt) over the moves, for their likelihood.</summary>
    public double Squares { get; set; }

    /// <summary>Σ ln (σₓ √Δt) over both coordinates of the moves, for their likelihood.</summary>
    public double LogSds { get; set; }

    public void Clear()
    {
        Array.Clear(Dx, 0, Count);
        Array.Clear(Dy, 0, Count);
        Array.Clear(Duration, 0, Count);
        Count = 0;
        Squares = 0;
        LogSds = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double x, double y, double dx, double dy, double duration)
    {
        int i = Count++;
        X[i] = x;
        Y[i] = y;
        Dx[i] = dx;
        Dy[i] = dy;
        Duration[i] = duration;
    }
}
