using System.Runtime.CompilerServices;
using MathNet.Numerics.Statistics;
using UqNotebooks.Numerics;

namespace UqNotebooks.Probability;

/// <summary>The mean, variance, skewness and kurtosis of a sample (lesson 01). Start from <see cref="Of"/>.</summary>
public sealed class Moments
{
    // Below this variance the squares of the deviations begin to underflow.
    private const double TinyVariance = 1e-290;

    // 2⁶⁰⁰. Multiplying by it is exact, and brings any such deviations into the range where squares are safe.
    private static readonly double Magnification = Math.ScaleB(1, 600);

    private readonly double _skewness;
    private readonly double _kurtosis;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Moments(double[] values, string name)
    {
        Count = values.Length;

        // μ = Σ xᵢ / N, and the deviations xᵢ − μ
        var deviations = Centred.Of(values, present: null, Count);
        (Mean, double squares) = MeanAndSquares(deviations, name);

        // σ² = Σ (xᵢ − μ)² / (N − 1)
        Variance = squares / (Count - 1);
        StandardDeviation = Variance < TinyVariance ? TinySpread(deviations) : Math.Sqrt(Variance);
        if (StandardDeviation == 0)
        {
            return;
        }

        // Z = (x − μ) / σ, where this σ has the divisor N, like the averages of Z³ and Z⁴.
        // Standardise before taking powers: a fourth power overflows long before the variance does.
        double sigma = StandardDeviation * Math.Sqrt((Count - 1.0) / Count);
        double cubes = 0;
        double fourthPowers = 0;
        for (int i = 0; i < values.Length; i++)
        {
            double z = deviations.At(i) / sigma;
            cubes += z * z * z;
            fourthPowers += z * z * z * z;
        }

        // skewness = E[Z³]
        _skewness = cubes / Count;

        // kurtosis = E[Z⁴]
        _kurtosis = fourthPowers / Count;
    }

    /// <summary>The number of values, N.</summary>
    public int Count { get; }

    /// <summary>The average.</summary>
    public double Mean { get; }

    /// <summary>The sum of squared deviations from the mean, divided by N − 1.</summary>
    public double Variance { get; }

    /// <summary>The square root of the variance: the spread of the values.</summary>
    public double StandardDeviation { get; }

    /// <summary>σ/√N: the typical error of the mean, if the values are independent.</summary>
    public double StandardError => StandardDeviation / Math.Sqrt(Count);

    /// <summary>
    /// E[Z³] = m₃ / m₂^(3/2), where mₖ averages the kth power of the deviations. Positive for a long right tail.
    /// </summary>
    /// <exception cref="InvalidOperationException">The values are all equal.</exception>
    public double Skewness => IfSpread(StandardDeviation, _skewness, "skewness");

    /// <summary>
    /// E[Z⁴] = m₄ / m₂², where mₖ averages the kth power of the deviations. A Gaussian's is 3: this is not the excess.
    /// </summary>
    /// <exception cref="InvalidOperationException">The values are all equal.</exception>
    public double Kurtosis => IfSpread(StandardDeviation, _kurtosis, "kurtosis");

    /// <summary>The moments of two or more values.</summary>
    public static Moments Of(IEnumerable<double> samples) =>
        new(Guard.NumbersToRead(samples, least: 2), nameof(samples));

    /// <summary>The sample covariance of paired values, with the divisor N − 1 (lesson 01).</summary>
    public static double Covariance(IEnumerable<double> x, IEnumerable<double> y)
    {
        var (deviationsOfX, deviationsOfY) = PairedDeviations(x, y);

        // Cov(X, Y) = E[(X − μ_X)(Y − μ_Y)]
        return CovarianceOfCentred(deviationsOfX, deviationsOfY);
    }

    /// <summary>
    /// The covariance divided by both standard deviations (Pearson's correlation), from −1 to 1 (lesson 01).
    /// </summary>
    public static double Correlation(IEnumerable<double> x, IEnumerable<double> y)
    {
        var (deviationsOfX, deviationsOfY) = PairedDeviations(x, y);
        MagnifyIfTiny(deviationsOfX);
        MagnifyIfTiny(deviationsOfY);
        double covariance = CovarianceOfCentred(deviationsOfX, deviationsOfY);
        double sigmaX = PositiveSpread(deviationsOfX, nameof(x));
        double sigmaY = PositiveSpread(deviationsOfY, nameof(y));

        // ρ = Cov(X, Y) / (σ_X σ_Y)
        double rho = covariance / sigmaX / sigmaY;

        // Rounding can carry a perfect correlation just past ±1.
        return Math.Clamp(rho, -1, 1);
    }

    /// <summary>
    /// The value with a fraction <paramref name="p"/> of the sample below it: position p (N − 1) of the sorted values,
    /// interpolated.
    /// </summary>
    public static double Quantile(IEnumerable<double> samples, double p)
    {
        double[] copy = Guard.Numbers(samples);
        Guard.Between(p, 0, 1);
        return ArrayStatistics.QuantileCustomInplace(copy, p, QuantileDefinition.R7);
    }

    /// <summary>The count and the moments.</summary>
    public override string ToString()
    {
        string firstTwo = FormattableString.Invariant($"{Count} values with mean {Mean:G6}, variance {Variance:G6}");
        if (Variance == 0)
        {
            return firstTwo;
        }

        return FormattableString.Invariant($"{firstTwo}, skewness {Skewness:G4}, kurtosis {Kurtosis:G4}");
    }

    /// <summary>Subtracts the mean in place, and returns it.</summary>
    internal static double Centre(double[] values, string name)
    {
        var deviations = Centred.Of(values, present: null, values.Length);
        double mean = MeanAndSquares(deviations, name).Mean;
        deviations.CopyTo(0, values);
        return mean;
    }

    /// <summary>Σ xᵢ yᵢ / (N − 1), for values whose means have been subtracted.</summary>
    internal static double CovarianceOfCentred(double[] x, double[] y)
    {
        double sum = 0;
        for (int i = 0; i < x.Length; i++)
        {
            sum += x[i] * y[i];
        }

        return sum / (x.Length - 1);
    }

    /// <summary>A standardised moment, which exists only if the spread is above zero.</summary>
    internal static double IfSpread(double spread, double moment, string name)
    {
        if (spread > 0)
        {
            return moment;
        }

        throw new InvalidOperationException(
            $"The variance is 0, so there is no {name}: it is measured in standard deviations. Use values that vary."
        );
    }

    private static (double Mean, double Squares) MeanAndSquares(Centred deviations, string name)
    {
        int count = deviations.Values.Length;
        var (sum, squares, _) = deviations.Totals(0, count);
        if (!double.IsFinite(squares))
        {
            const string Cure = "Change the units, or look for a run that blew up.";
            throw Guard.Error(name, $"{name} is spread so widely that its variance overflows. {Cure}");
        }

        // The deviations should sum to zero. What is left is the mean's rounding error, which is large in a long
        // record that starts with an outlier.
        return (deviations.Mean + sum / count, squares);
    }

    private static double TinySpread(Centred deviations)
    {
        double squares = 0;
        for (int i = 0; i < deviations.Values.Length; i++)
        {
            double magnified = deviations.At(i) * Magnification;
            squares += magnified * magnified;
        }

        return Math.Sqrt(squares / (deviations.Values.Length - 1)) / Magnification;
    }

    // A change of units, which leaves a correlation as it is.
    private static void MagnifyIfTiny(double[] deviations)
    {
        if (CovarianceOfCentred(deviations, deviations) < TinyVariance)
        {
            foreach (ref double deviation in deviations.AsSpan())
            {
                deviation *= Magnification;
            }
        }
    }

    private static double PositiveSpread(double[] deviations, string name)
    {
        double variance = CovarianceOfCentred(deviations, deviations);
        if (variance > 0)
        {
            return Math.Sqrt(variance);
        }

        const string Cure = "Pass values that vary.";
        throw Guard.Error(name, $"{name} has variance 0, so it has no correlation with anything. {Cure}");
    }

    private static (double[] X, double[] Y) PairedDeviations(IEnumerable<double> x, IEnumerable<double> y)
    {
        double[] copyOfX = Guard.Numbers(x, least: 2);
        double[] copyOfY = Guard.Numbers(y, least: 2);
        Guard.SameLength(copyOfY.Length, nameof(y), copyOfX.Length, nameof(x));
        Centre(copyOfX, nameof(x));
        Centre(copyOfY, nameof(y));
        return (copyOfX, copyOfY);
    }
}
