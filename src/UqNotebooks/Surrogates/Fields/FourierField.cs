using System.Numerics;
using System.Runtime.CompilerServices;
using UqNotebooks.Flows;

namespace UqNotebooks.Surrogates;

/// <summary>
/// A real field of zero mean on a periodic square of side L, held as the amplitudes of its waves:
/// the sum of Mode(m, n) · exp(2πi (m x + n y) / L) over all m and n up to <see cref="MaxWavenumber"/> in size. Lesson
/// 14 calls that limit K.
/// </summary>
public sealed class FourierField
{
    internal FourierField(int maxWavenumber, Complex[] amplitudes)
    {
        MaxWavenumber = maxWavenumber;
        Amplitudes = amplitudes;
    }

    /// <summary>The most cycles that a wave makes along either side.</summary>
    public int MaxWavenumber { get; }

    /// <summary>The mean of the field's square over the domain: the sum of |Mode(m, n)|² over all m and n.</summary>
    public double MeanSquare => 2 * Amplitudes.Sum(z => z.Real * z.Real + z.Imaginary * z.Imaginary);

    /// <summary>One of each pair of opposite waves, in the order of <see cref="Wave"/>.</summary>
    internal Complex[] Amplitudes { get; }

    /// <summary>Collects the amplitudes from any model.</summary>
    /// <param name="maxWavenumber">The most cycles along either side, from 1 to 512.</param>
    /// <param name="mode">
    /// The amplitude for (m, n). It is asked only for m > 0, and for m = 0 with n > 0; the opposite waves are their
    /// conjugates.
    /// </param>
    public static FourierField From(int maxWavenumber, Func<int, int, Complex> mode)
    {
        Guard.Between(maxWavenumber, 1, 512);
        Guard.NotNull(mode);

        // Of the (2K + 1)² modes, the mean is zero and half of the rest are conjugates.
        var amplitudes = new Complex[2 * maxWavenumber * (maxWavenumber + 1)];
        for (int slot = 0; slot < amplitudes.Length; slot++)
        {
            (int m, int n) = Wave(slot, maxWavenumber);
            Complex amplitude = mode(m, n);
            if (!Complex.IsFinite(amplitude))
            {
                throw Guard.Error(nameof(mode), $"mode gave {amplitude} for ({m}, {n}). Make every amplitude finite.");
            }

            amplitudes[slot] = amplitude;
        }

        return new FourierField(maxWavenumber, amplitudes);
    }

    /// <summary>The amplitude of the wave with m cycles along x and n along y.</summary>
    public Complex Mode(int m, int n)
    {
        int place = SignedPlace(m, n, MaxWavenumber);
        if (place == 0)
        {
            return Complex.Zero;
        }

        // The field is real, so û(−m, −n) is the conjugate of û(m, n).
        return place > 0 ? Amplitudes[place - 1] : Complex.Conjugate(Amplitudes[-place - 1]);
    }

    /// <summary>
    /// The field's values at x, y = 0, L/points, 2L/points, …, where L is <paramref name="domainSize"/>.
    /// </summary>
    public Field OnGrid(int points, double domainSize)
    {
        Guard.AtLeast(points, 2);
        Guard.FitsInMemory(2.0 * points * points, nameof(points), "Use a coarser grid.");
        Guard.Positive(domainSize);

        // On the grid, exp(2πi · cycles · at / points) is entry cycles · at of these, modulo points.
        var turns = new Complex[points];
        for (int i = 0; i < points; i++)
        {
            turns[i] = Complex.FromPolarCoordinates(1, Math.Tau * i / points);
        }

        // Summing along y first costs points² · K operations in place of points² · K².
        var values = new double[points, points];
        var row = new double[points];
        using var work = Work.Begin("Adding up the waves", points);
        for (int j = 0; j < points; j++, work.Advance())
        {
            Array.Clear(row);
            for (int m = 0; m <= MaxWavenumber; m++)
            {
                AddWave(row, m, SumAlongY(m, j, turns), turns);
            }

            for (int i = 0; i < points; i++)
            {
                values[i, j] = row[i];
            }
        }

        double[] axis = [.. Enumerable.Range(0, points).Select(i => i * domainSize / points)];
        return new Field(axis, axis, values);
    }

    /// <summary>
    /// The state of a flow whose stream function is this field, in the flow's units (lesson 18). If the flow has a
    /// drift, that is set to its long-run mean.
    /// </summary>
    public FlowSnapshot ToSnapshot(RandomFlow flow)
    {
        Guard.NotNull(flow);
        if (flow.MaxWavenumber != MaxWavenumber)
        {
            throw Guard.Error(
                nameof(flow),
                $"flow has maxWavenumber {flow.MaxWavenumber}, but this field has {MaxWavenumber}.",
                $"Match them, with FourierField.From({flow.MaxWavenumber}, …)."
            );
        }

        // û = s ψ̂, where s = (2π/L) √(|k|² + 1)
        List<Complex> u = [.. flow.Wavenumbers.Select(k => FlowScale.Of(k.X, k.Y, flow.DomainSize) * Mode(k.X, k.Y))];
        if (!u.TrueForAll(Complex.IsFinite))
        {
            throw Guard.Error(
                nameof(flow),
                $"flow has the side {flow.DomainSize}, on which this field's speeds overflow. Change the units."
            );
        }

        if (flow.HasDrift)
        {
            u.Add(flow.Modes[^1].Mean);
        }

        return new FlowSnapshot(flow, u.SelectMany(z => new[] { z.Real, z.Imaginary }));
    }

    /// <summary>The number of modes.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"A field of {2 * MaxWavenumber + 1} × {2 * MaxWavenumber + 1} Fourier modes");

    /// <summary>The stored waves run (0, 1) … (0, K), (1, −K) … (1, K), and so on to (K, K).</summary>
    internal static (int M, int N) Wave(int slot, int maxWavenumber)
    {
        (int m, int shifted) = Math.DivRem(slot + 1 + maxWavenumber, 2 * maxWavenumber + 1);
        return (m, shifted - maxWavenumber);
    }

    /// <summary>
    /// A wave's place in that order, counted from 1. It is negated for the opposite wave, and 0 for the mean.
    /// </summary>
    internal static int SignedPlace(int m, int n, int maxWavenumber)
    {
        Guard.Between(m, -maxWavenumber, maxWavenumber);
        Guard.Between(n, -maxWavenumber, maxWavenumber);
        return m * (2 * maxWavenumber + 1) + n;
    }

    /// <summary>Adds a wave of m cycles along x, and its opposite, to a row of the grid.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddWave(double[] row, int m, Complex amplitude, Complex[] turns)
    {
        int stride = m % turns.Length;
        int turn = 0;
        for (int i = 0; i < row.Length; i++)
        {
            // A wave and its opposite together make twice the real part of one.
            row[i] += 2 * (amplitude * turns[turn]).Real;
            turn = Onwards(turn, stride, turns.Length);
        }
    }

    /// <summary>(turn + stride) modulo points, with no division, which would take longer than the wave does.</summary>
    private static int Onwards(int turn, int stride, int points) =>
        turn + stride < points ? turn + stride : turn + stride - points;

    /// <summary>Σ û(m, n) exp(2πi n y / L) at the j-th y, over the n of the stored waves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Complex SumAlongY(int m, int j, Complex[] turns)
    {
        int points = turns.Length;
        int firstN = m == 0 ? 1 : -MaxWavenumber;
        int firstSlot = SignedPlace(m, firstN, MaxWavenumber) - 1;

        // The second remainder brings a negative number of cycles into range.
        int turn = (firstN * j % points + points) % points;
        Complex sum = 0;
        foreach (Complex amplitude in Amplitudes.AsSpan(firstSlot, MaxWavenumber - firstN + 1))
        {
            sum += amplitude * turns[turn];
            turn = Onwards(turn, j, points);
        }

        return sum;
    }
}
