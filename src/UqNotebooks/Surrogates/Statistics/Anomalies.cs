using System.Numerics;
using System.Runtime.CompilerServices;
using UqNotebooks.Numerics;

namespace UqNotebooks.Surrogates;

/// <summary>
/// An evenly sampled record less its mean, w(t) = x(t) − μ, with zeros in its gaps. It gives the μ, R and ρ of lesson
/// 13's step 2. Its errors name the caller's argument, values.
/// </summary>
internal sealed class Anomalies
{
    /// <summary>What to do with a record whose values lie further apart than its step.</summary>
    public const string LongerStepCure =
        "Pass a fuller record, or resample it with a longer step: for hourly means, give TimeSeries.Read "
        + "the argument step: 1 / 24.0.";

    // |w|² / R at each time, which only a record with gaps needs.
    private double[]? _squares;

    private Anomalies(double[] real, double[]? imaginary)
    {
        Length = real.Length;
        (Present, Count) = FindGaps(real, imaginary);
        Require(2);

        // w(t) = x(t) − μ, where μ = ⟨x⟩
        Real = Centred.Of(real, Present, Count);
        Imaginary = imaginary is null ? null : Centred.Of(imaginary, Present, Count);
        Mean = new Complex(Real.Mean, Imaginary?.Mean ?? 0);

        // R = ⟨|w|²⟩
        var realTotals = Real.Totals(0, Length);
        var imaginaryTotals = Imaginary?.Totals(0, Length) ?? default;
        Variance = realTotals.Squares / Count + imaginaryTotals.Squares / Count;

        if (!realTotals.Varies && !imaginaryTotals.Varies)
        {
            throw Refusal($"values is constant, so it has no autocorrelation.", "Pass a series that varies.");
        }

        if (Variance is not (> 1e-200 and < 1e200))
        {
            throw Refusal($"values has variance {Variance:G3}, too extreme to compute with.", "Change its units.");
        }
    }

    /// <summary>The real part of w.</summary>
    public Centred Real { get; }

    /// <summary>The imaginary part of w; null for a real record.</summary>
    public Centred? Imaginary { get; }

    public bool IsComplex => Imaginary is not null;

    /// <summary>One where there is a value and zero in a gap; null when there is no gap.</summary>
    public double[]? Present { get; }

    /// <summary>n, the number of entries, gaps included.</summary>
    public int Length { get; }

    /// <summary>The number of values that are not gaps.</summary>
    public int Count { get; }

    /// <summary>The time of the first value, and one more than that of the last. Only gaps lie outside.</summary>
    public (int First, int End) Extent =>
        Present is null ? (0, Length) : (Array.IndexOf(Present, 1.0), Array.LastIndexOf(Present, 1.0) + 1);

    /// <summary>μ.</summary>
    public Complex Mean { get; }

    /// <summary>R = Σ|w|² / count.</summary>
    public double Variance { get; }

    public static Anomalies Of(IEnumerable<double> values)
    {
        // An array is only read, so it need not be copied.
        double[] real = values as double[] ?? [.. Guard.NotNull(values)];
        return new Anomalies(real, imaginary: null);
    }

    public static Anomalies Of(IEnumerable<Complex> values)
    {
        Complex[] copy = [.. Guard.NotNull(values)];
        double[] real = Array.ConvertAll(copy, z => z.Real);
        double[] imaginary = Array.ConvertAll(copy, z => z.Imaginary);
        return new Anomalies(real, imaginary);
    }

    /// <summary>An error that says what is wrong with the record, and then what to do about it.</summary>
    public static ArgumentException Refusal(FormattableString problem, string cure) =>
        Guard.Error("values", $"{problem} {cure}");

    /// <summary>Refuses a record that has fewer values than this.</summary>
    public void Require(int least)
    {
        if (Count >= least)
        {
            return;
        }

        string cure = FormattableString.Invariant($"Pass at least {least}.");
        if (Length < least)
        {
            throw Refusal($"values is too short: it holds {Length} value(s).", cure);
        }

        throw Refusal($"values is too gappy: only {Count} of its {Length} entries are not NaN.", cure);
    }

    /// <summary>The autocorrelation of lesson 13, from lag 0 to maxLag.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SampleCorrelation Correlation(int maxLag)
    {
        Guard.FitsInMemory(48.0 * maxLag, nameof(maxLag), "Ask for fewer lags.");
        var sums = new LagSums(maxLag, Length);
        var (products, pairs) = Products(sums, 0, Length);
        if (Squares(sums, 0, Length) is PairSquares squares)
        {
            return new SampleCorrelation(CorrelationWithGaps(products, squares), pairs, squares);
        }

        // Each sum is needed only once, so ρ takes its place.
        Complex[] rho = products;
        rho[0] = 1;
        for (int lag = 1; lag <= maxLag; lag++)
        {
            // ρ(ℓ) = ⟨w(t + ℓ) conj w(t)⟩ / R
            Complex meanProduct = products[lag] / pairs[lag];

            // Tapered by 1 − ℓ/n, this is the usual Σ w(t + ℓ) conj w(t) / (n R).
            rho[lag] = meanProduct * (Length - lag) / Length;
        }

        return new SampleCorrelation(rho, pairs);
    }

    /// <summary>
    /// The most that |ρ| can be at each lag, about 1 − ℓ/n. The last ℓ values are never the earlier of a pair, nor the
    /// first ℓ the later, so it is √(share of Σ|w|² without the last · share without the first).
    /// </summary>
    public double[] Taper(int maxLag)
    {
        var (first, end) = Extent;
        var taper = new double[maxLag + 1];
        double withoutLast = 1;
        double withoutFirst = 1;
        for (int lag = 0; lag <= maxLag && lag < end - first; lag++)
        {
            taper[lag] = Math.Sqrt(Math.Max(withoutLast, 0) * Math.Max(withoutFirst, 0));
            withoutLast -= Square(end - 1 - lag) / Count;
            withoutFirst -= Square(first + lag) / Count;
        }

        return taper;
    }

    /// <summary>The number of values in from ≤ t &lt; to that are not gaps.</summary>
    public int CountBetween(int from, int to) => Present is null ? to - from : Present.AsSpan(from..to).Count(1.0);

    /// <summary>Σ w(t) over from ≤ t &lt; to.</summary>
    public Complex Sum(int from, int to)
    {
        double real = Real.Totals(from, to).Sum;
        double imaginary = Imaginary?.Totals(from, to).Sum ?? 0;
        return new Complex(real, imaginary);
    }

    /// <summary>
    /// Σ w(t + ℓ) conj w(t) / R over from ≤ t &lt; to, and the number of its terms that miss the gaps.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (Complex[] Products, double[] Pairs) Products(LagSums sums, int from, int to)
    {
        Complex[] products = sums.Of(Real, Imaginary, from, to);
        for (int lag = 0; lag < products.Length; lag++)
        {
            products[lag] /= Variance;
        }

        if (Present is not null)
        {
            // The same sums, of ones and zeros, count the pairs. Rounding removes the FFT's small errors.
            Complex[] counts = sums.Of(new Centred(Present), imaginary: null, from, to);
            return (products, Array.ConvertAll(counts, count => Math.Round(count.Real)));
        }

        // With no gaps, a term is lost only where t + ℓ passes the end of the record.
        var pairs = new double[products.Length];
        for (int lag = 0; lag < pairs.Length; lag++)
        {
            int end = Math.Min(to, Length - lag);
            pairs[lag] = Math.Max(0, end - from);
        }

        return (products, pairs);
    }

    /// <summary>The squares of the pairs that begin in from ≤ t &lt; to; null if the record has no gap.</summary>
    public PairSquares? Squares(LagSums sums, int from, int to)
    {
        if (Present is null)
        {
            return null;
        }

        _squares ??= [.. Enumerable.Range(0, Length).Select(Square)];
        return PairSquares.Of(sums, _squares, Present, from, to);
    }

    /// <summary>
    /// The pairs that miss the gaps may hold larger values than the record does, so they are scaled by their own
    /// squares and not by R. With no gap, this would be the usual formula.
    /// </summary>
    private Complex[] CorrelationWithGaps(Complex[] products, PairSquares squares)
    {
        double[] taper = Taper(products.Length - 1);
        var rho = new Complex[products.Length];
        rho[0] = 1;
        for (int lag = 1; lag < rho.Length; lag++)
        {
            // ρ(ℓ) = taper · Σ w(t + ℓ) conj w(t) / √(Σ |w(t)|² Σ |w(t + ℓ)|²), all over the same pairs
            double bound = squares.Bound(lag);
            if (bound > 0)
            {
                // Only rounding can take the sum past its bound.
                rho[lag] = taper[lag] * (products[lag] / Math.Max(bound, products[lag].Magnitude));
            }
        }

        return rho;
    }

    /// <summary>|w(t)|² / R.</summary>
    private double Square(int t)
    {
        double real = Real.At(t);
        double imaginary = Imaginary?.At(t) ?? 0;
        return (real * real + imaginary * imaginary) / Variance;
    }

    /// <summary>Finds <see cref="Present"/> and <see cref="Count"/>. NaN in either part makes a gap.</summary>
    private static (double[]? Present, int Count) FindGaps(double[] real, double[]? imaginary)
    {
        // A real record stands in for its own second part, so that one search serves both kinds.
        double[] second = imaginary ?? real;
        double[]? present = null;
        int count = real.Length;
        for (int t = NextNotFinite(real, second, 0); t < real.Length; t = NextNotFinite(real, second, t + 1))
        {
            if (double.IsInfinity(real[t]) || double.IsInfinity(second[t]))
            {
                throw Refusal($"values[{t}] is infinite.", "Remove it, or mark it as a gap with NaN.");
            }

            present ??= [.. Enumerable.Repeat(1.0, real.Length)];
            present[t] = 0;
            count--;
        }

        return (present, count);
    }

    /// <summary>The first time from t on at which either part is not finite, or the length if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int NextNotFinite(double[] real, double[] imaginary, int t)
    {
        while (t < real.Length && double.IsFinite(real[t]) && double.IsFinite(imaginary[t]))
        {
            t++;
        }

        return t;
    }
}
