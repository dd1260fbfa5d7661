using System.Numerics;
using System.Runtime.CompilerServices;
using UqNotebooks.Numerics;

namespace UqNotebooks.Surrogates;

/// <summary>An evenly sampled record less its mean, with zeros in its gaps. Its errors name the caller's argument, values.</summary>
internal sealed class Anomalies
{
    private Anomalies(double[] real, double[]? imaginary)
    {
        Count = Length = real.Length;
        for (
            int t = NextNotFinite(real, imaginary ?? real, 0);
            t < Length;
            t = NextNotFinite(real, imaginary ?? real, t + 1)
        )
        {
            if (double.IsInfinity(real[t]) || double.IsInfinity(imaginary?[t] ?? 0))
            {
                throw Refusal($"values[{t}] is infinite. Remove it, or mark it as a gap with NaN.");
            }

            Present ??= [.. Enumerable.Repeat(1.0, Length)];
            (Present[t], Count) = (0, Count - 1);
        }

        Require(2);
        (Real, Imaginary) = (
            Centred.Of(real, Present, Count),
            imaginary is null ? null : Centred.Of(imaginary, Present, Count)
        );
        var (x, y) = (Real.Totals(0, Length), Imaginary?.Totals(0, Length) ?? default);
        (Mean, Variance) = (new(Real.Mean, Imaginary?.Mean ?? 0), x.Squares / Count + y.Squares / Count);
        if (!x.Varies && !y.Varies)
        {
            throw Refusal($"values is constant, so it has no autocorrelation. Pass a series that varies.");
        }

        if (!(Variance is > 1e-200 and < 1e200))
        {
            throw Refusal($"values has variance {Variance:G3}, too extreme to compute with. Change its units.");
        }
    }

    public Centred Real { get; }

    public Centred? Imaginary { get; }

    /// <summary>One where there is a value and zero in a gap; null when there is no gap.</summary>
    public double[]? Present { get; }

    public int Length { get; }

    /// <summary>The number of values that are not gaps.</summary>
    public int Count { get; }

    public Complex Mean { get; }

    /// <summary>R = Σ|w|² / count.</summary>
    public double Variance { get; }

    public static Anomalies Of(IEnumerable<double> values) =>
        new(values as double[] ?? [.. Guard.NotNull(values)], null);

    public static Anomalies Of(IEnumerable<Complex> values)
    {
        Complex[] copy = [.. Guard.NotNull(values)];
        return new(Array.ConvertAll(copy, z => z.Real), Array.ConvertAll(copy, z => z.Imaginary));
    }

    public static ArgumentException Refusal(FormattableString message) => Guard.Error("values", message);

    public void Require(int least)
    {
        if (Count < least)
        {
            throw Length < least
                ? Refusal($"values is too short: it holds {Length} value(s). Pass at least {least}.")
                : Refusal(
                    $"values is too gappy: only {Count} of its {Length} entries are not NaN. Pass at least {least}."
                );
        }
    }

    /// <summary>ρ from lag 0 to maxLag, and the number of pairs of values behind each.</summary>
    public (Complex[] Rho, double[] Pairs) Correlation(int maxLag)
    {
        Guard.FitsInMemory(48.0 * maxLag, nameof(maxLag), "Ask for fewer lags.");
        var sums = new LagSums(maxLag, Length);
        var (rho, pairs) = Products(sums, 0, Length);
        for (int lag = 1; lag <= maxLag; lag++)
        {
            // The mean product, tapered by 1 − s/n. Without gaps this is the usual Σ w(t+s) conj w(t) / (n R).
            rho[lag] = pairs[lag] > 0 ? rho[lag] / pairs[lag] * (Length - lag) / Length : 0;
        }

        rho[0] = 1;
        return (rho, pairs);
    }

    /// <summary>Σ w(t+s) conj w(t) / R over from ≤ t &lt; to, and the number of its terms that miss the gaps.</summary>
    public (Complex[] Sums, double[] Pairs) Products(LagSums sums, int from, int to)
    {
        Complex[] products = sums.Of(Real, Imaginary, from, to);
        Complex[]? counts = Present is null ? null : sums.Of(new(Present), null, from, to);
        var pairs = new double[products.Length];
        for (int lag = 0; lag < pairs.Length; lag++)
        {
            products[lag] /= Variance;
            pairs[lag] = counts is null ? Math.Max(0, Math.Min(to, Length - lag) - from) : Math.Round(counts[lag].Real);
        }

        return (products, pairs);
    }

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
