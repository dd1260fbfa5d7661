using System.Numerics;

namespace UqNotebooks.Tests.Assimilation;

/// <summary>
/// A number with 190 digits after the point and any number before it, so that rounding plays no part.
/// </summary>
internal readonly struct Wide(BigInteger scaled)
{
    private const int Bits = 640;

    private readonly BigInteger _scaled = scaled;

    public static implicit operator Wide(double value)
    {
        if (value == 0)
        {
            return default;
        }

        int exponent = Math.ILogB(value) - 52;
        return new(new BigInteger(Math.ScaleB(value, -exponent)) << (exponent + Bits));
    }

    public static explicit operator double(Wide value)
    {
        int excess = (int)Math.Max(0, value._scaled.GetBitLength() - 64);
        return Math.ScaleB((double)(value._scaled >> excess), excess - Bits);
    }

    public static Wide operator +(Wide a, Wide b) => new(a._scaled + b._scaled);

    public static Wide operator -(Wide a, Wide b) => new(a._scaled - b._scaled);

    public static Wide operator *(Wide a, Wide b) => new((a._scaled * b._scaled) >> Bits);

    public static Wide operator /(Wide a, Wide b) => new((a._scaled << Bits) / b._scaled);

    public static Wide[] Of(IEnumerable<double> values) => [.. values.Select(value => (Wide)value)];

    public static Wide Dot(Wide[] a, Wide[] b)
    {
        BigInteger sum = 0;
        for (int i = 0; i < a.Length; i++)
        {
            sum += a[i]._scaled * b[i]._scaled;
        }

        return new(sum >> Bits);
    }

    /// <summary>A x, for a matrix given by its rows.</summary>
    public static Wide[] Times(Wide[][] a, Wide[] x) => Array.ConvertAll(a, row => Dot(row, x));

    /// <summary>A Bᵀ.</summary>
    public static Wide[][] TimesTransposed(Wide[][] a, Wide[][] b) => Array.ConvertAll(a, row => Times(b, row));

    public static Wide[] Sum(Wide[] a, Wide[] b) => [.. a.Zip(b, (x, y) => x + y)];
}
