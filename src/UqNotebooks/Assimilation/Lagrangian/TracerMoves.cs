using System.Runtime.CompilerServices;
using UqNotebooks.Numerics;

namespace UqNotebooks.Assimilation;

/// <summary>The moves that begin at one step. Past the last, the displacements and durations are zero.</summary>
internal sealed class TracerMoves(int most)
{
    public double[] X { get; } = new double[WaveSums.Padded(most)];

    public double[] Y { get; } = new double[WaveSums.Padded(most)];

    public double[] Dx { get; } = new double[WaveSums.Padded(most)];

    public double[] Dy { get; } = new double[WaveSums.Padded(most)];

    public double[] Duration { get; } = new double[WaveSums.Padded(most)];

    public int Count { get; private set; }

    public void Clear()
    {
        Array.Clear(Dx, 0, Count);
        Array.Clear(Dy, 0, Count);
        Array.Clear(Duration, 0, Count);
        Count = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double x, double y, double dx, double dy, double duration)
    {
        int i = Count++;
        (X[i], Y[i], Dx[i], Dy[i], Duration[i]) = (x, y, dx, dy, duration);
    }
}
