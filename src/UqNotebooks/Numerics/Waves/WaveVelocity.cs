using System.Runtime.CompilerServices;

namespace UqNotebooks.Numerics;

/// <summary>The velocity of a sum of waves at a batch of points at once. One instance serves one thread.</summary>
/// <remarks>
/// The plain sum needs a sine and a cosine of every wave's angle θ = 2π (kx x + ky y) / period. Here they come from
/// the <see cref="Harmonics"/> of x and of y, by the angle-sum formulae.
/// </remarks>
/// <param name="period">The side of the periodic square.</param>
/// <param name="waves">
/// Each wavenumber, with x ≥ 0, and the velocity (U, V) that a unit of a sin θ + b cos θ adds.
/// </param>
internal sealed class WaveVelocity(double period, (int X, int Y, double U, double V)[] waves)
{
    /// <summary>
    /// The most points in a batch: enough vectors that one's series can be summed while another's waits.
    /// </summary>
    public const int Points = 32;

    private readonly (int X, int Y, double U, double V)[] _waves = waves;
    private readonly Harmonics _alongX = new(period, waves.Max(wave => wave.X), Points);
    private readonly Harmonics _alongY = new(period, waves.Max(wave => Math.Abs(wave.Y)), Points);

    /// <summary>The points, for the caller to set.</summary>
    public double[] X { get; } = new double[Points];

    /// <inheritdoc cref="X"/>
    public double[] Y { get; } = new double[Points];

    /// <summary>The velocity at each point.</summary>
    public double[] U { get; } = new double[Points];

    /// <inheritdoc cref="U"/>
    public double[] V { get; } = new double[Points];

    /// <summary>Finds U and V at the first points, for amplitudes (a, b) in the order of the waves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Evaluate(int count, ReadOnlySpan<double> amplitudes) =>
        Lanes.Run(new Evaluation(this, count, amplitudes));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Evaluate<T>(int count, ReadOnlySpan<double> amplitudes)
        where T : unmanaged, ILanes<T>
    {
        int length = (count + T.Count - 1) / T.Count * T.Count;
        _alongX.Fill<T>(X.AsSpan(0, length));
        _alongY.Fill<T>(Y.AsSpan(0, length));
        var waves = _waves;
        for (int i = 0; i < length; i += T.Count)
        {
            // Each row of a table is Points long. Unsafe.Add(ref x, i) is x[i] with no bounds check.
            ref double xColumn = ref _alongX.Table[0, i];
            ref double yColumn = ref _alongY.Table[0, i];
            T sumU = default;
            T sumV = default;
            for (int m = 0; m < waves.Length; m++)
            {
                ref var wave = ref waves[m];
                ref double xEntry = ref Unsafe.Add(ref xColumn, 2 * Points * wave.X);
                T cosX = T.Load(ref xEntry);
                T sinX = T.Load(ref Unsafe.Add(ref xEntry, Points));

                // The table holds no negative multiples: the cosine is even and the sine is odd.
                bool isNegative = wave.Y < 0;
                ref double yEntry = ref Unsafe.Add(ref yColumn, 2 * Points * (isNegative ? -wave.Y : wave.Y));
                T cosY = T.Load(ref yEntry);
                T sinY = T.Load(ref Unsafe.Add(ref yEntry, Points));
                if (isNegative)
                {
                    sinY = -sinY;
                }

                // a sin θ + b cos θ
                T sinTheta = sinX * cosY + cosX * sinY;
                T cosTheta = cosX * cosY - sinX * sinY;
                T strength = sinTheta * T.All(amplitudes[2 * m]) + cosTheta * T.All(amplitudes[2 * m + 1]);
                sumU += strength * T.All(wave.U);
                sumV += strength * T.All(wave.V);
            }

            sumU.Store(ref U[i]);
            sumV.Store(ref V[i]);
        }
    }

    private readonly ref struct Evaluation(WaveVelocity owner, int count, ReadOnlySpan<double> amplitudes) : IKernel
    {
        private readonly ReadOnlySpan<double> _amplitudes = amplitudes;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Run<T>()
            where T : unmanaged, ILanes<T> => owner.Evaluate<T>(count, _amplitudes);
    }
}
