using System.Runtime.CompilerServices;

namespace UqNotebooks;

/// <summary>
/// Random numbers that repeat for a given seed. It is a <see cref="Random"/>, so MathNet's distributions accept it.
/// Give each thread its own.
/// </summary>
public sealed class SeededRandom : Random
{
    private Xoshiro _generator;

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
            key = Xoshiro.SplitMix(ref key) ^ letter;
        }

        _generator = new Xoshiro(key);
    }

    /// <summary>
    /// The sequence of one library function. Learners pass seed 1 to everything; the purpose keeps a truth
    /// and its observation noise independent when they do.
    /// </summary>
    internal static SeededRandom For(string purpose, int seed, int stream = 0) => new(seed, stream, purpose);

    /// <summary>A draw from the standard Gaussian N(0, 1).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Normal() => Ziggurat.Draw(ref _generator);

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

    /// <summary>A number that is at least 0 and below 1.</summary>
    public override double NextDouble() => _generator.NextDouble();

    /// <summary>A whole number that is at least 0 and below the largest int.</summary>
    public override int Next() => Next(int.MaxValue);

    /// <summary>A whole number that is at least 0 and below <paramref name="maxValue"/>.</summary>
    public override int Next(int maxValue)
    {
        Guard.AtLeast(maxValue, 0);

        // The high half of the 128-bit product is maxValue · bits/2⁶⁴, rounded down.
        return (int)Math.BigMul(_generator.NextBits(), (ulong)maxValue, out _);
    }

    /// <summary>A whole number from <paramref name="minValue"/> to below <paramref name="maxValue"/>.</summary>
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
        return (int)(minValue + (long)Math.BigMul(_generator.NextBits(), (ulong)range, out _));
    }

    /// <summary>Fills the buffer with random bytes.</summary>
    public override void NextBytes(byte[] buffer) => NextBytes(Guard.NotNull(buffer).AsSpan());

    /// <summary>The same as <see cref="NextDouble"/>.</summary>
    protected override double Sample() => NextDouble();

    /// <summary>The same draws as <see cref="Normal"/> gives one by one, but faster.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void FillNormal(Span<double> draws)
    {
        var normals = Borrow();
        foreach (ref double draw in draws)
        {
            draw = normals.Next();
        }

        normals.GiveBack();
    }

    /// <summary>Lends the generator to a loop that does other work between its Gaussian draws.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Ziggurat.Loan Borrow() => new(ref _generator);
}
