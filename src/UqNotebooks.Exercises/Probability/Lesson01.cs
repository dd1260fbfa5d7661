using UqNotebooks.Probability;

namespace UqNotebooks.Display;

/// <summary>The checks for lesson 01's exercises.</summary>
public static class Lesson01
{
    /// <summary>Checks a function that gives the correlation of two arrays.</summary>
    public static Verdict CheckCorrelation(Func<double[], double[], double> correlation) =>
        new Exercise<(double[] X, double[] Y)>(
            "the correlation",
            c => Moments.Correlation(c.X, c.Y),
            "Subtract each array's mean, then divide the covariance by both standard deviations."
        )
            .Case("[1, 2, 3] and [10, 30, 50]", () => ([1, 2, 3], [10, 30, 50]))
            .Case("[0, 2, 4, 10] and [5, 1, 2, -4]", () => ([0, 2, 4, 10], [5, 1, 2, -4]))
            .Case("[-2, -1, 0, 1, 2] and their squares", () => ([-2, -1, 0, 1, 2], [4, 1, 0, 1, 4]))
            .Mistake(
                c => Moments.Covariance(c.X, c.Y),
                "That is the covariance. Divide it by both standard deviations."
            )
            .Mistake(
                c => Moments.Covariance(c.X, c.Y) * (c.X.Length - 1) / c.X.Length,
                "That is the covariance. Divide it by both standard deviations."
            )
            .Mistake(
                c => Moments.Covariance(c.X, c.Y) / Moments.Of(c.X).Variance / Moments.Of(c.Y).Variance,
                "You divided by the variances. Take their square roots."
            )
            .Mistake(
                c => Moments.Correlation(c.X, c.Y) * (c.X.Length - 1) / c.X.Length,
                "Your covariance divides by N but your variances by N − 1. Use one divisor for all three."
            )
            .Mistake(
                c => Moments.Correlation(c.X, c.Y) * c.X.Length / (c.X.Length - 1),
                "Your covariance divides by N − 1 but your variances by N. Use one divisor for all three."
            )
            .Mistake(
                c => Dot(c.X, c.Y) / Math.Sqrt(Dot(c.X, c.X) * Dot(c.Y, c.Y)),
                "Subtract each array's mean before you multiply."
            )
            .Mark(c => correlation(c.X, c.Y));

    /// <summary>Checks a function that gives the days needed for an estimate of a chance p to have a standard error of a given fraction of p.</summary>
    public static Verdict CheckDaysNeeded(Func<double, double, double> daysNeeded) =>
        new Exercise<(double P, double Fraction)>(
            "the length of the record",
            c => Days(c.P, c.Fraction * c.P),
            "Set the standard error √(p (1 − p) / N) equal to fraction × p, and solve for N without rounding."
        )
            .Case("p = 0.2 and fraction = 0.1", () => (0.2, 0.1))
            .Case("p = 0.007 and fraction = 0.25", () => (0.007, 0.25))
            .Case("p = 0.9 and fraction = 0.03", () => (0.9, 0.03))
            .Mistake(
                c => Days(c.P, c.Fraction),
                "That makes the standard error equal to fraction itself. The target is fraction × p."
            )
            .Mistake(c => Math.Sqrt(Days(c.P, c.Fraction * c.P)), "That is √N. Square it.")
            .Mistake(c => Math.Pow((1 - c.P) / c.Fraction, 2), "p (1 − p) is the variance, not the standard deviation.")
            .Mistake(
                c => 1 / (c.P * c.Fraction * c.Fraction),
                "That is a good approximation for rare events. Keep the factor 1 − p to make it exact."
            )
            .Mark(c => daysNeeded(c.P, c.Fraction));

    /// <summary>Checks a function that gives the standard deviation of the average of errors with a given covariance matrix.</summary>
    public static Verdict CheckErrorOfAverage(Func<double[,], double> errorOfAverage) =>
        new Exercise<double[,]>(
            "the error of an average",
            r => Math.Sqrt(Total(r) / r.Length),
            "Find the variance of the sum, take its square root, and divide by the number of gauges."
        )
            .Case("two independent gauges with variances 9 and 16", () => new double[,]
                {
                    { 9, 0 },
                    { 0, 16 },
                })
            .Case("two gauges with variance 4 and covariance 3", () => new double[,]
                {
                    { 4, 3 },
                    { 3, 4 },
                })
            .Case("three gauges with covariances of both signs", () => new double[,]
                {
                    { 4, -1, 2 },
                    { -1, 2, 0.5 },
                    { 2, 0.5, 9 },
                })
            .Mistake(r => Total(r) / r.Length, "That is the variance of the average. Take its square root.")
            .Mistake(r => Math.Sqrt(Total(r)), "That is the error of the sum. Divide it by the number of gauges.")
            .Mistake(
                r => Math.Sqrt(Trace(r) / r.Length),
                "That holds for independent gauges. Add the covariances, which lie off the diagonal."
            )
            .Mistake(
                r => Math.Sqrt((Total(r) + Trace(r)) / 2 / r.Length),
                "Each pair counts twice: once as [i, j] and once as [j, i]."
            )
            .Mistake(
                r => Math.Sqrt(Total(r) / r.GetLength(0)),
                "Dividing a sum by L divides its variance by L², not by L."
            )
            .Mark(r => errorOfAverage(r));

    private static double Dot(double[] x, double[] y) => x.Zip(y, (a, b) => a * b).Sum();

    private static double Days(double p, double standardError) => p * (1 - p) / (standardError * standardError);

    private static double Total(double[,] matrix) => matrix.Cast<double>().Sum();

    private static double Trace(double[,] matrix) => Enumerable.Range(0, matrix.GetLength(0)).Sum(i => matrix[i, i]);
}
