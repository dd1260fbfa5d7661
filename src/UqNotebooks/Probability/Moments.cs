using System.Runtime.CompilerServices;
using MathNet.Numerics.Statistics;
using UqNotebooks.Numerics;

namespace UqNotebooks.Probability;

/// <summary>The mean, variance, skewness and kurtosis of a sample. Start from <see cref="Of"/>.</summary>
public sealed class Moments
{
    private readonly double _skewness,
        _kurtosis;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Moments(double[] values, string name)
    {
        (Centred centred, double squares) = Measure(values, name);
        (Count, Mean, Variance) = (values.Length, centred.Mean, squares / (values.Length - 1));
        if (Variance == 0)
        {
            return;
        }

        // Standardise before taking powers: a fourth power overflows long before the variance does.
        double spread = Math.Sqrt(Variance * ((Count - 1.0) / Count)),
            cubes = 0,
            fourthPowers = 0;
        for (int i = 0; i < values.Length; i++)
        {
            double z = centred.At(i) / spread;
            cubes += z * z * z;
            fourthPowers += z * z * z * z;
        }

        (_skewness, _kurtosis) = (cubes / Count, fourthPowers / Count);
    }

    /// <summary>The number of values, n.</summary>
    public int Count { get; }

    /// <summary>The average.</summary>
    public double Mean { get; }

    /// <summary>The sum of squared deviations from the mean, divided by n − 1.</summary>
    public double Variance { get; }

    /// <summary>The square root of the variance: the spread of the values.</summary>
    public double StandardDeviation => Math.Sqrt(Variance);

    /// <summary>√(variance / n): the typical error of the mean, if the values are independent.</summary>
    public double StandardError => Math.Sqrt(Variance / Count);

    /// <summary>m₃ / m₂^(3/2), where mₖ averages the kth power of the deviations. Positive for a long right tail.</summary>
    /// <exception cref="InvalidOperationException">The values are all equal.</exception>
    public double Skewness => IfSpread(Variance, _skewness, "skewness");

    /// <summary>m₄ / m₂², where mₖ averages the kth power of the deviations. A Gaussian's is 3: this is not the excess.</summary>
    /// <exception cref="InvalidOperationException">The values are all equal.</exception>
    public double Kurtosis => IfSpread(Variance, _kurtosis, "kurtosis");

    /// <summary>The moments of two or more values.</summary>
    public static Moments Of(IEnumerable<double> samples) =>
        new(Guard.NumbersToRead(samples, least: 2), nameof(samples));

    /// <summary>The sample covariance of paired values (divisor n − 1).</summary>
    public static double Covariance(IEnumerable<double> x, IEnumerable<double> y)
    {
        var (dx, dy) = CentrePairs(x, y);
        return CovarianceOfCentred(dx, dy);
    }

    /// <summary>The covariance divided by both standard deviations (Pearson's correlation), from −1 to 1.</summary>
    public static double Correlation(IEnumerable<double> x, IEnumerable<double> y)
    {
        var (dx, dy) = CentrePairs(x, y);
        return Math.Clamp(CovarianceOfCentred(dx, dy) / Spread(dx, nameof(x)) / Spread(dy, nameof(y)), -1, 1);

        static double Spread(double[] deviations, string name) =>
            CovarianceOfCentred(deviations, deviations) is > 0 and var variance
                ? Math.Sqrt(variance)
                : throw Guard.Error(
                    name,
                    $"{name} has variance 0, so it has no correlation with anything. Pass values that vary."
                );
    }

    /// <summary>The value with a fraction <paramref name="p"/> of the sample below it: position p (n − 1) of the sorted values, interpolated.</summary>
    public static double Quantile(IEnumerable<double> samples, double p) =>
        ArrayStatistics.QuantileCustomInplace(Guard.Numbers(samples), Guard.Between(p, 0, 1), QuantileDefinition.R7);

    /// <summary>The count and the moments.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"{Count} values with mean {Mean:G6}, variance {Variance:G6}")
        + (Variance > 0 ? FormattableString.Invariant($", skewness {Skewness:G4}, kurtosis {Kurtosis:G4}") : "");

    /// <summary>Subtracts the mean in place, and returns it.</summary>
    internal static double Centre(double[] values, string name)
    {
        Centred centred = Measure(values, name).Centred;
        centred.CopyTo(0, values);
        return centred.Mean;
    }

    internal static double CovarianceOfCentred(double[] x, double[] y)
    {
        double sum = 0;
        for (int i = 0; i < x.Length; i++)
        {
            sum += x[i] * y[i];
        }

        return sum / (x.Length - 1);
    }

    internal static double IfSpread(double variance, double moment, string name) =>
        variance > 0
            ? moment
            : throw new InvalidOperationException(
                $"The variance is 0, so there is no {name}: it is measured in standard deviations. Use values that vary."
            );

    private static (Centred Centred, double Squares) Measure(double[] values, string name)
    {
        var centred = Centred.Of(values, present: null, values.Length);
        double squares = centred.Totals(0, values.Length).Squares;
        return double.IsFinite(squares)
            ? (centred, squares)
            : throw Guard.Error(
                name,
                $"{name} is spread so widely that its variance overflows. Change the units, or look for a run that blew up."
            );
    }

    private static (double[] X, double[] Y) CentrePairs(IEnumerable<double> x, IEnumerable<double> y)
    {
        double[] dx = Guard.Numbers(x, least: 2),
            dy = Guard.Numbers(y, least: 2);
        Guard.SameLength(dy.Length, nameof(y), dx.Length, nameof(x));
        Centre(dx, nameof(x));
        Centre(dy, nameof(y));
        return (dx, dy);
    }
}
