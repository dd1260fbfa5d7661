using UqNotebooks.Probability;
using static UqNotebooks.Display.ExerciseMath;

namespace UqNotebooks.Display;

/// <summary>The checks for lesson 01's exercises.</summary>
public static class Lesson01
{
    /// <summary>Checks a function that gives the correlation of two arrays.</summary>
    public static Verdict CheckCorrelation(Func<double[], double[], double> correlation) =>
        new Exercise<Pairs>("the correlation")
            .Case("[1, 2, 3] and [10, 30, 50]", () => new([1, 2, 3], [10, 30, 50]))
            .Case("[0, 2, 4, 10] and [5, 1, 2, -4]", () => new([0, 2, 4, 10], [5, 1, 2, -4]))
            .Case("[-2, -1, 0, 1, 2] and their squares", () => new([-2, -1, 0, 1, 2], [4, 1, 0, 1, 4]))
            .RightAnswer(
                pairs => pairs.Correlation,
                generalHint: "Subtract each array's mean, then divide the covariance by both standard deviations."
            )
            .Mistake(pairs => pairs.Covariance, "That is the covariance. Divide it by both standard deviations.")
            .Mistake(
                pairs => pairs.Covariance * (pairs.N - 1) / pairs.N,
                "That is the covariance. Divide it by both standard deviations."
            )
            .Mistake(pairs => pairs.CovarianceOverVariances, "You divided by the variances. Take their square roots.")
            .Mistake(
                pairs => pairs.Correlation * (pairs.N - 1) / pairs.N,
                "Your covariance divides by N but your variances by N − 1. Use one divisor for all three."
            )
            .Mistake(
                pairs => pairs.Correlation * pairs.N / (pairs.N - 1),
                "Your covariance divides by N − 1 but your variances by N. Use one divisor for all three."
            )
            .Mistake(pairs => pairs.WithMeansLeftIn, "Subtract each array's mean before you multiply.")
            .Mark(pairs => correlation(pairs.X, pairs.Y));

    /// <summary>N values of x, each with its y.</summary>
    private sealed record Pairs(double[] X, double[] Y)
    {
        public int N => X.Length;

        public double Correlation => Moments.Correlation(X, Y);

        public double Covariance => Moments.Covariance(X, Y);

        public double CovarianceOverVariances => Covariance / Moments.Of(X).Variance / Moments.Of(Y).Variance;

        public double WithMeansLeftIn => Dot(X, Y) / Math.Sqrt(Dot(X, X) * Dot(Y, Y));
    }

    /// <summary>
    /// Checks a function that gives the days needed for an estimate of a chance p to have a standard error of a given
    /// fraction of p.
    /// </summary>
    public static Verdict CheckDaysNeeded(Func<double, double, double> daysNeeded) =>
        new Exercise<Goal>("the length of the record")
            .Case("p = 0.2 and fraction = 0.1", () => new(0.2, 0.1))
            .Case("p = 0.007 and fraction = 0.25", () => new(0.007, 0.25))
            .Case("p = 0.9 and fraction = 0.03", () => new(0.9, 0.03))
            .RightAnswer(
                goal => goal.DaysNeeded,
                generalHint: "Set the standard error √(p (1 − p) / N) equal to fraction × p, "
                    + "and solve for N without rounding."
            )
            .Mistake(
                goal => goal.DaysFor(standardError: goal.Fraction),
                "That makes the standard error equal to fraction itself. The target is fraction × p."
            )
            .Mistake(goal => Math.Sqrt(goal.DaysNeeded), "That is √N. Square it.")
            .Mistake(goal => goal.WithVarianceAsDeviation, "p (1 − p) is the variance, not the standard deviation.")
            .Mistake(
                goal => goal.ForRareEvents,
                "That is a good approximation for rare events. Keep the factor 1 − p to make it exact."
            )
            .Mark(goal => daysNeeded(goal.P, goal.Fraction));

    /// <summary>A chance p, and the fraction of it that the standard error may be.</summary>
    private sealed record Goal(double P, double Fraction)
    {
        public double DaysNeeded => DaysFor(standardError: Fraction * P);

        public double WithVarianceAsDeviation => Math.Pow((1 - P) / Fraction, 2);

        public double ForRareEvents => 1 / (P * Fraction * Fraction);

        // N = p (1 − p) / (standard error)²
        public double DaysFor(double standardError) => P * (1 - P) / (standardError * standardError);
    }

    /// <summary>
    /// Checks a function that gives the standard deviation of the average of errors with a given covariance matrix.
    /// </summary>
    public static Verdict CheckErrorOfAverage(Func<double[,], double> errorOfAverage) =>
        new Exercise<Gauges>("the error of an average")
            .Case("two independent gauges with variances 9 and 16", () => new([9, 0], [0, 16]))
            .Case("two gauges with variance 4 and covariance 3", () => new([4, 3], [3, 4]))
            .Case("three gauges with covariances of both signs", () => new([4, -1, 2], [-1, 2, 0.5], [2, 0.5, 9]))
            .RightAnswer(
                gauges => gauges.ErrorOfAverage,
                generalHint: "Find the variance of the sum, take its square root, and divide by the number of gauges."
            )
            .Mistake(gauges => gauges.VarianceOfAverage, "That is the variance of the average. Take its square root.")
            .Mistake(
                gauges => Math.Sqrt(gauges.VarianceOfSum),
                "That is the error of the sum. Divide it by the number of gauges."
            )
            .Mistake(
                gauges => gauges.AsIfIndependent,
                "That holds for independent gauges. Add the covariances, which lie off the diagonal."
            )
            .Mistake(gauges => gauges.WithEachPairOnce, "Each pair counts twice: once as [i, j] and once as [j, i].")
            .Mistake(
                gauges => Math.Sqrt(gauges.VarianceOfSum / gauges.L),
                "Dividing a sum by L divides its variance by L², not by L."
            )
            .Mark(gauges => errorOfAverage(gauges.Covariance));

    /// <summary>L gauges, given by the rows of their errors' covariance matrix.</summary>
    private sealed record Gauges(params double[][] CovarianceRows)
    {
        public int L => CovarianceRows.Length;

        public double[,] Covariance => Rows(CovarianceRows).ToArray();

        public double VarianceOfSum => CovarianceRows.SelectMany(row => row).Sum();

        public double VarianceOfAverage => VarianceOfSum / (L * L);

        public double ErrorOfAverage => Math.Sqrt(VarianceOfAverage);

        public double AsIfIndependent => Math.Sqrt(Trace / (L * L));

        public double WithEachPairOnce => Math.Sqrt((VarianceOfSum + Trace) / 2 / (L * L));

        private double Trace => Enumerable.Range(0, L).Sum(i => CovarianceRows[i][i]);
    }
}
