using System.Numerics;
using System.Runtime.CompilerServices;

namespace UqNotebooks;

/// <summary>
/// Random numbers that repeat for a given seed. It is a <see cref="Random"/>, so MathNet's distributions accept it.
/// Give each thread its own.
/// </summary>
public sealed class SeededRandom : Random
{
    // The generator's 256 bits of state.
    private ulong _s0;
    private ulong _s1;
    private ulong _s2;
    private ulong _s3;

    /// <summary>Starts a sequence.</summary>
    /// <param name="seed">Any number. The same seed gives the same sequence.</param>
    /// <param name="stream">Picks one of many independent sequences for this seed, such as one for each repeat.</param>
    public SeededRandom(int seed, int stream = 0)
        : this(seed, stream, purpose: "") { }

    private SeededRandom(int seed, int stream, string purpose)
        : base(0)
    {
        // The seed and the stream fill the two halves of a key, and each letter of the purpose is stirred into it.
        ulong key = ((ulong)(uint)seed << 32) | (uint)stream;
        foreach (char letter in purpose)
        {
            key = SplitMix(ref key) ^ letter;
        }

        _s0 = SplitMix(ref key);
        _s1 = SplitMix(ref key);
        _s2 = SplitMix(ref key);
        _s3 = SplitMix(ref key);
    }

    /// <summary>
    /// The sequence of one library function. Learners pass seed 1 to everything; the purpose keeps a truth
    /// and its observation noise independent when they do.
    /// </summary>
    internal static SeededRandom For(string purpose, int seed, int stream = 0) => new(seed, stream, purpose);

    /// <summary>A draw from the standard Gaussian N(0, 1).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Normal() => Ziggurat.Draw(this);

    /// <summary>Independent draws from the standard Gaussian N(0, 1).</summary>
    public double[] Normals(int count)
    {
        Guard.AtLeast(count, 0);
        Guard.FitsInMemory(count, nameof(count), "Ask for fewer.");
        var draws = new double[count];
        FillNormal(draws);
        return draws;
    }

    /// <summary>A draw spread evenly from <paramref name="from"/> to <paramref name="to"/>.</summary>
    public double Uniform(double from = 0, double to = 1)
    {
        Guard.Finite(to);
        Guard.Finite(from);
        if (to <= from)
        {
            throw Guard.Error(nameof(to), $"to is {to}. Pass a number above from, which is {from}.");
        }

        // The second form is for ends so far apart that their distance overflows.
        double width = to - from;
        return double.IsFinite(width) ? from + width * NextDouble() : double.Lerp(from, to, NextDouble());
    }

    /// <inheritdoc/>
    public override double NextDouble()
    {
        // The high 53 bits, which are as many as a double holds, read as a fraction.
        return (NextBits() >> 11) * (1.0 / (1UL << 53));
    }

    /// <inheritdoc/>
    public override int Next() => Next(int.MaxValue);

    /// <inheritdoc/>
    public override int Next(int maxValue)
    {
        Guard.AtLeast(maxValue, 0);

        // The high half of the 128-bit product is maxValue · bits/2⁶⁴, rounded down.
        return (int)Math.BigMul(NextBits(), (ulong)maxValue, out _);
    }

    /// <inheritdoc/>
    public override int Next(int minValue, int maxValue)
    {
        if (maxValue < minValue)
        {
            string message = FormattableString.Invariant(
                $"minValue is {minValue} and maxValue is {maxValue}. Pass the smaller first."
            );
            throw new ArgumentOutOfRangeException(nameof(minValue), message);
        }

        long range = (long)maxValue - minValue;
        if (range <= int.MaxValue)
        {
            return base.Next(minValue, maxValue);
        }

        // For a wider range, Random would draw from a generator of its own, which knows nothing of the seed.
        return (int)(minValue + (long)Math.BigMul(NextBits(), (ulong)range, out _));
    }

    /// <inheritdoc/>
    public override void NextBytes(byte[] buffer) => NextBytes(Guard.NotNull(buffer).AsSpan());

    /// <inheritdoc/>
    protected override double Sample() => NextDouble();

    internal void FillNormal(Span<double> draws)
    {
        foreach (ref double draw in draws)
        {
            draw = Normal();
        }
    }

    // Blackman and Vigna's xoshiro256++. System.Random does not promise the same sequence in every .NET version.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ulong NextBits()
    {
        ulong result = BitOperations.RotateLeft(_s0 + _s3, 23) + _s0;
        ulong shifted = _s1 << 17;
        _s2 ^= _s0;
        _s3 ^= _s1;
        _s1 ^= _s2;
        _s0 ^= _s3;
        _s2 ^= shifted;
        _s3 = BitOperations.RotateLeft(_s3, 45);
        return result;
    }

    // Steele, Lea and Flood's SplitMix64, which turns neighbouring keys into unrelated states.
    private static ulong SplitMix(ref ulong state)
    {
        state += 0x9E3779B97F4A7C15;
        ulong z = state;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }
}
