using System.Numerics;
using System.Runtime.CompilerServices;

namespace UqNotebooks;

/// <summary>
/// Random numbers that repeat for a given seed. It is a <see cref="Random"/>, so MathNet's distributions accept it.
/// Give each thread its own.
/// </summary>
public sealed class SeededRandom : Random
{
    private ulong _s0,
        _s1,
        _s2,
        _s3;

    /// <summary>Starts a sequence.</summary>
    /// <param name="seed">Any number. The same seed gives the same sequence.</param>
    /// <param name="stream">Picks one of many independent sequences for this seed, such as one for each repeat.</param>
    public SeededRandom(int seed, int stream = 0)
        : this(seed, stream, purpose: "") { }

    private SeededRandom(int seed, int stream, string purpose)
        : base(0)
    {
        ulong key = (ulong)(uint)seed << 32 | (uint)stream;
        foreach (char letter in purpose)
        {
            key = SplitMix(ref key) ^ letter;
        }

        (_s0, _s1, _s2, _s3) = (SplitMix(ref key), SplitMix(ref key), SplitMix(ref key), SplitMix(ref key));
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
        Guard.FitsInMemory(Guard.AtLeast(count, 0), nameof(count), "Ask for fewer.");
        var draws = new double[count];
        FillNormal(draws);
        return draws;
    }

    /// <summary>A draw spread evenly from <paramref name="from"/> to <paramref name="to"/>.</summary>
    public double Uniform(double from = 0, double to = 1) =>
        Guard.Finite(to) > Guard.Finite(from)
            ? from + (to - from) * NextDouble()
            : throw Guard.Error(nameof(to), $"to is {to}. Pass a number above from, which is {from}.");

    /// <inheritdoc/>
    public override double NextDouble() => (NextBits() >> 11) * (1.0 / (1UL << 53));

    /// <inheritdoc/>
    public override int Next() => Next(int.MaxValue);

    /// <inheritdoc/>
    public override int Next(int maxValue) => (int)Math.BigMul(NextBits(), (ulong)Guard.AtLeast(maxValue, 0), out _);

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
        ulong result = BitOperations.RotateLeft(_s0 + _s3, 23) + _s0,
            shifted = _s1 << 17;
        _s2 ^= _s0;
        _s3 ^= _s1;
        _s1 ^= _s2;
        _s0 ^= _s3;
        _s2 ^= shifted;
        _s3 = BitOperations.RotateLeft(_s3, 45);
        return result;
    }

    private static ulong SplitMix(ref ulong state)
    {
        ulong z = state += 0x9E3779B97F4A7C15;
        z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9;
        z = (z ^ z >> 27) * 0x94D049BB133111EB;
        return z ^ z >> 31;
    }
}
