using System.Numerics;

namespace UqNotebooks.Numerics;

/// <summary>
/// Which rows each butterfly of a <see cref="StripFft{T}"/> combines, and by what factors. With these listed in
/// advance, a pass is one flat loop.
/// </summary>
/// <remarks>
/// <para>
/// A pass splits each transform into four that are a quarter as long. Let a, b, c and d be entry p of each quarter of
/// the input, and w = exp(sign · 2πi p / length). Outputs 4k, 4k + 1, 4k + 2 and 4k + 3 are then the shorter
/// transforms, over p, of
/// </para>
/// <code>
/// (a + c) + (b + d)
/// ((a − c) + sign · i (b − d)) w
/// ((a + c) − (b + d)) w²
/// ((a − c) − sign · i (b − d)) w³
/// </code>
/// <para>
/// These four take the places of a, c, b and d, so no second strip crowds the cache, but output k ends up in the row
/// whose number is k with its bits reversed. Sorting the rows would cost another pass. Instead the forward transform
/// takes its input in that order: it reverses the bits of every row's number, which puts its output in order.
/// </para>
/// </remarks>
internal sealed class FftPlan
{
    private readonly int _sign;

    private FftPlan(int size, int sign)
    {
        Size = size;
        _sign = sign;
        var passes = new List<Pass>();
        int length = size;
        for (; length >= 4 && length != 8; length /= 4)
        {
            passes.Add(PassOf(length));
        }

        Passes = [.. passes];
        Eights = length == 8 ? PassOf(length) : null;
        NextRow = Row(1);
    }

    public int Size { get; }

    public Pass[] Passes { get; }

    /// <summary>If N is no power of four, the transforms of length eight that <see cref="Passes"/> leave.</summary>
    public Pass? Eights { get; }

    /// <summary>How many rows lie from an even entry to the next entry.</summary>
    public int NextRow { get; }

    /// <summary>x[k] ← Σ x[j] exp(−2πi jk / N), from rows in bit-reversed order to rows in order.</summary>
    public static FftPlan Forward(int size) => new(size, sign: -1);

    /// <summary>x[j] ← Σ x[k] exp(2πi jk / N), from rows in order to rows in bit-reversed order.</summary>
    public static FftPlan Inverse(int size) => new(size, sign: 1);

    /// <summary>The row in which the transform expects an entry of its input.</summary>
    public int Row(int entry) => _sign > 0 ? entry : Reversed(entry);

    /// <summary>The row in which the transform leaves an entry of its output.</summary>
    public int OutputRow(int entry) => Row(Reversed(entry));

    private int Reversed(int entry)
    {
        int reversed = 0;
        for (int bit = 1; bit < Size; bit *= 2)
        {
            reversed = 2 * reversed + ((entry & bit) == 0 ? 0 : 1);
        }

        return reversed;
    }

    private Pass PassOf(int length)
    {
        // Multiplying by −i rather than i only exchanges the second and the fourth output. So the two are known by
        // whether they add or subtract i (b − d), and these are their powers of w.
        int plus = _sign > 0 ? 1 : 3;
        int minus = 4 - plus;

        var plain = new List<int>();
        var twiddled = new List<Butterfly>();
        for (int row = 0; row < Size; row++)
        {
            // Reversing bits is its own inverse, so Row also tells which entry a row holds.
            int p = Row(row) % length;
            if (p == 0)
            {
                plain.Add(row);
            }
            else if (p < length / 4)
            {
                twiddled.Add(new(row, Turn(p * plus, length), Turn(p * 2, length), Turn(p * minus, length)));
            }
        }

        int b = Row(length / 4);
        int c = Row(length / 2);
        int d = b + c;
        return new(b, c, d, Plus: plus == 1 ? c : d, Minus: plus == 1 ? d : c, [.. plain], [.. twiddled]);
    }

    /// <summary>exp(sign · 2πi · power / length).</summary>
    private Complex Turn(int power, int length)
    {
        int withinOneTurn = (_sign * power) & (length - 1);
        (double sin, double cos) = double.SinCosPi(2.0 * withinOneTurn / length);
        return new(cos, sin);
    }

    /// <summary>The butterflies that split the transforms of one length.</summary>
    /// <param name="B">The rows from a to b.</param>
    /// <param name="C">The rows from a to c.</param>
    /// <param name="D">The rows from a to d.</param>
    /// <param name="Plus">The rows from a to the output that adds i (b − d).</param>
    /// <param name="Minus">The rows from a to the output that subtracts it.</param>
    /// <param name="Plain">The row of a in each butterfly with p = 0, whose factors are all 1.</param>
    /// <param name="Twiddled">The other butterflies.</param>
    public sealed record Pass(int B, int C, int D, int Plus, int Minus, int[] Plain, Butterfly[] Twiddled);

    /// <summary>The row of a, and the powers of w for the outputs other than the first.</summary>
    public readonly struct Butterfly(int row, Complex plus, Complex squared, Complex minus)
    {
        // Fields, so that a factor is read from the list only as it is needed, and holds no register until then.
        public readonly int Row = row;
        public readonly Complex Plus = plus;
        public readonly Complex Squared = squared;
        public readonly Complex Minus = minus;
    }
}
