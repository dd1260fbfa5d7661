namespace UqNotebooks.Display;

/// <summary>The checks for lesson 12's exercises.</summary>
public static class Lesson12
{
    /// <summary>Checks a function of (means, variances) of the normal strain, shear strain and vorticity that gives E[OW].</summary>
    public static Verdict CheckExpectedOw(Func<double[], double[], double> expectedOw) =>
        new Exercise<(double[] Means, double[] Variances)>(
            "the expected Okubo–Weiss parameter",
            c => SignedSquares(c.Means) + Signed(c.Variances),
            "The average of each square is mean² + variance. Add those of the strains, and subtract that of the vorticity."
        )
            .Case("the means [1, 2, 3] and variances [0.5, 2, 4]", () => ([1, 2, 3], [0.5, 2, 4]))
            .Case("the means [0, 0, 0] and variances [3, 3, 9]", () => ([0, 0, 0], [3, 3, 9]))
            .Case("the means [-2, 0.5, -1] and variances [4, 0, 0.25]", () => ([-2, 0.5, -1], [4, 0, 0.25]))
            .Mistake(
                c => SignedSquares(c.Means),
                "That is OW of the mean. The average of a square is mean² + variance."
            )
            .Mistake(
                c => SignedSquares(c.Means) + c.Variances.Sum(),
                "The squared vorticity is subtracted, and so is its variance."
            )
            .Mistake(
                c => SignedSquares(c.Means) + SignedSquares(c.Variances),
                "The variances are squares already. Use them as they are."
            )
            .Mark(c => expectedOw(c.Means, c.Variances));

    /// <summary>Checks a function of (probabilities, outcomes) that gives the Brier score.</summary>
    public static Verdict CheckBrier(Func<double[], bool[], double> brier) =>
        new Exercise<(double[] Chances, bool[] Outcomes)>(
            "the Brier score",
            c => Misses(c).Average(miss => miss * miss),
            "Count an eddy as 1 and none as 0, and average the squared differences from the probabilities."
        )
            .Case("the probabilities [0.9, 0.2] and outcomes [true, false]", () => ([0.9, 0.2], [true, false]))
            .Case("the probabilities [1, 0.5, 0, 0.3] and outcomes [false, true, false, true]", () =>
                ([1, 0.5, 0, 0.3], [false, true, false, true])
            )
            .Case("the probabilities [0.3, 0.3, 0.3] and outcomes [true, false, false]", () =>
                ([0.3, 0.3, 0.3], [true, false, false])
            )
            .Mistake(
                c => Misses(c).Average(Math.Abs),
                "Square each difference. The absolute difference would reward a forecaster for exaggerating."
            )
            .Mistake(c => Misses(c).Sum(miss => miss * miss), "That is the sum. Divide it by the number of forecasts.")
            .Mistake(
                c => Math.Sqrt(Misses(c).Average(miss => miss * miss)),
                "The score is the mean square itself. Take no root."
            )
            .Mark(c => brier(c.Chances, c.Outcomes));

    /// <summary>Checks a function of (ow, threshold) that counts the runs of values below the threshold along a periodic line.</summary>
    public static Verdict CheckCountOnRing(Func<double[], double, int> countOnRing) =>
        new Exercise<(double[] Ow, double Threshold)>(
            "the eddies on a ring",
            c => c.Ow.Max() < c.Threshold ? 1 : Starts(c, joined: true),
            "Count the cells that are below the threshold while the cell before them is not."
        )
            .Case("the values [1, -2, -3, 0, -2, 1] and threshold -1", () => ([1, -2, -3, 0, -2, 1], -1))
            .Case("the values [-2, 1, -3, -3, 2, -4] and threshold -1", () => ([-2, 1, -3, -3, 2, -4], -1))
            .Case("the values [-3, -1, -3, 2] and threshold -2", () => ([-3, -1, -3, 2], -2))
            .Case("the values [1, -0.5, 2] and threshold -1", () => ([1, -0.5, 2], -1))
            .Case("the values [-2, -3, -2] and threshold -1", () => ([-2, -3, -2], -1))
            .Mistake(
                c => Starts(c, joined: false),
                "An eddy that lies across the ends is counted twice. The cell before the first is the last."
            )
            .Mistake(
                c => Starts(c, joined: true),
                "An eddy that fills the whole ring has no first cell, but it is still one eddy."
            )
            .Mistake(
                c => c.Ow.Count(value => value < c.Threshold),
                "That counts cells. Neighbouring cells belong to one eddy."
            )
            .Mark(c => countOnRing(c.Ow, c.Threshold));

    private static double Signed(double[] terms) => terms[0] + terms[1] - terms[2];

    private static double SignedSquares(double[] terms) => Signed(Array.ConvertAll(terms, term => term * term));

    private static IEnumerable<double> Misses((double[] Chances, bool[] Outcomes) c) =>
        c.Chances.Zip(c.Outcomes, (chance, eddy) => chance - (eddy ? 1 : 0));

    private static int Starts((double[] Ow, double Threshold) c, bool joined) =>
        c
            .Ow.Zip(c.Ow.Prepend(joined ? c.Ow[^1] : c.Threshold))
            .Count(pair => pair.First < c.Threshold && pair.Second >= c.Threshold);
}
