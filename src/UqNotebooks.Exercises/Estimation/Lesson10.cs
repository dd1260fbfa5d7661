namespace UqNotebooks.Display;

/// <summary>The checks for lesson 10's exercises.</summary>
public static class Lesson10
{
    /// <summary>Checks a function of (means, variances, rates) that gives the slope with the least expected squared residual.</summary>
    public static Verdict CheckUncertainSlope(Func<double[], double[], double[], double> uncertainSlope) =>
        new Exercise<(double[] Means, double[] Variances, double[] Rates)>(
            "the slope on an uncertain input",
            c => Slope(c.Means, c.Rates, c.Variances.Sum()),
            "Divide the sum of mean × rate by the sum of mean² + variance."
        )
            .Case("the means [1, 3], variances [10, 10] and rates [1, 2]", () => ([1, 3], [10, 10], [1, 2]))
            .Case("the means [-1, 0.5, 2], variances [0.25, 4, 0] and rates [3, -1, -5]", () =>
                ([-1, 0.5, 2], [0.25, 4, 0], [3, -1, -5])
            )
            .Case("the mean [2], variance [0.5] and rate [6]", () => ([2], [0.5], [6]))
            .Mistake(
                c => Slope(c.Means, c.Rates),
                "That treats the means as exact. The average of y² is mean² + variance."
            )
            .Mistake(
                c => Slope(c.Means, c.Rates, Dot(c.Variances, c.Variances)),
                "The variances are squares already. Add them as they are."
            )
            .Mistake(
                c => Slope(c.Means, c.Rates, c.Variances.Sum(Math.Sqrt)),
                "Add the variances, not the standard deviations."
            )
            .Mistake(
                c => Slope(c.Means, c.Rates, c.Variances.Average()),
                "Every point adds its own variance: take their sum, not their average."
            )
            .Mark(c => uncertainSlope(c.Means, c.Variances, c.Rates));

    /// <summary>Checks a function of (draws, rates) that gives the slope of one regression through all the draws.</summary>
    public static Verdict CheckPooledSlope(Func<double[][], double[], double> pooledSlope) =>
        new Exercise<(double[][] Draws, double[] Rates)>(
            "the pooled slope",
            c => c.Draws.Sum(y => Dot(y, c.Rates)) / c.Draws.Sum(y => Dot(y, y)),
            "Sum y × rate over every point of every draw, sum y² likewise, and divide once."
        )
            .Case("the draws [[1, 3], [-2, 1]] and the rates [1, 2]", () => (
                    [
                        [1, 3],
                        [-2, 1],
                    ],
                    [1, 2]
                ))
            .Case("the draws [[0.1, 0.2], [4, 5], [-1, 3]] and the rates [2, -1]", () => (
                    [
                        [0.1, 0.2],
                        [4, 5],
                        [-1, 3],
                    ],
                    [2, -1]
                ))
            .Case("the draws [[1, 0, 2], [3, -1, 1]] and the rates [2, 1, 4]", () => (
                    [
                        [1, 0, 2],
                        [3, -1, 1],
                    ],
                    [2, 1, 4]
                ))
            .Mistake(
                c => c.Draws.Average(y => Slope(y, c.Rates)),
                "That is the mean of the slopes. Add up the numerators and the denominators first, then divide once."
            )
            .Mistake(
                c => Slope([.. c.Rates.Select((_, i) => c.Draws.Average(y => y[i]))], c.Rates),
                "That is the slope of the mean draw, which has lost the spread. Square each y before averaging."
            )
            .Mark(c => pooledSlope(c.Draws, c.Rates));

    /// <summary>Checks a function of (readings, noiseVariance, rates) that gives the slope corrected for the noise in raw readings.</summary>
    public static Verdict CheckUndilutedSlope(Func<double[], double, double[], double> undilutedSlope) =>
        new Exercise<(double[] Readings, double Noise, double[] Rates)>(
            "the slope from raw readings",
            c => Slope(c.Readings, c.Rates, -c.Noise * c.Readings.Length),
            "On average, a squared reading exceeds y² by the noise variance. Correct the denominator for that."
        )
            .Case("the readings [1, 3], noise variance 0.5 and the rates [1, 2]", () => ([1, 3], 0.5, [1, 2]))
            .Case("the readings [-2, 1, 4], noise variance 2 and the rates [3, -1, -5]", () =>
                ([-2, 1, 4], 2, [3, -1, -5])
            )
            .Case("the readings [2, -1, 0.5, 1], noise variance 0.1 and the rates [4, -2, 0, 3]", () =>
                ([2, -1, 0.5, 1], 0.1, [4, -2, 0, 3])
            )
            .Mistake(
                c => Slope(c.Readings, c.Rates),
                "That is ordinary least squares, which the noise pulls towards zero."
            )
            .Mistake(
                c => Slope(c.Readings, c.Rates, c.Noise * c.Readings.Length),
                "The squared readings hold the noise already, so adding it counts it twice. Subtract it."
            )
            .Mistake(
                c => Slope(c.Readings, c.Rates, -c.Noise),
                "Every reading carries noise: subtract the variance once for each."
            )
            .Mark(c => undilutedSlope(c.Readings, c.Noise, c.Rates));

    private static double Slope(double[] inputs, double[] rates, double extraSquares = 0) =>
        Dot(inputs, rates) / (Dot(inputs, inputs) + extraSquares);

    private static double Dot(double[] first, double[] second) => first.Zip(second, (p, q) => p * q).Sum();
}
