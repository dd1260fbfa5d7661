namespace UqNotebooks.Display;

/// <summary>The checks for lesson 00's exercises.</summary>
public static class Lesson00
{
    /// <summary>Checks a function that gives the average of some values.</summary>
    public static Verdict CheckAverage(Func<double[], double> average) =>
        new Exercise<double[]>(
            "the average",
            values => values.Average(),
            "Add the values up, then divide by how many there are."
        )
            .Case("[1, 2, 6]", () => [1, 2, 6])
            .Case("[-4, 4, 1, 0]", () => [-4, 4, 1, 0])
            .Case("[2.5, 3]", () => [2.5, 3])
            .Mistake(values => values.Sum(), "That is the sum. Divide it by values.Length.")
            .Mistake(values => values.Sum() / (values.Length - 1), "You divided by one less than the number of values.")
            .Mark(values => average(values));

    /// <summary>Checks a function that gives the fraction of some values that lie strictly above a threshold.</summary>
    public static Verdict CheckFractionAbove(Func<double[], double, double> fractionAbove) =>
        new Exercise<(double[] Values, double Threshold)>(
            "the chance of exceeding a threshold",
            c => Above(c) / (double)c.Values.Length,
            "Count the values above the threshold, then divide by how many there are in all."
        )
            .Case("[1, 2, 3, 4] and threshold 3.5", () => ([1, 2, 3, 4], 3.5))
            .Case("[5, -1, 2, 2, 7] and threshold 2", () => ([5, -1, 2, 2, 7], 2))
            .Case("[3, 4] and threshold 0", () => ([3, 4], 0))
            .Mistake(
                c => Above(c) / c.Values.Length,
                "In C#, one whole number divided by another drops the remainder: 1 / 4 is 0. Put (double) before one of them."
            )
            .Mistake(c => Above(c), "That is the count. Divide it by values.Length.")
            .Mistake(
                c => c.Values.Count(value => value >= c.Threshold) / (double)c.Values.Length,
                "A value equal to the threshold is not above it: use > rather than >=."
            )
            .Mistake(
                c => c.Values.Count(value => value < c.Threshold) / (double)c.Values.Length,
                "You counted the values below the threshold."
            )
            .Mark(c => fractionAbove(c.Values, c.Threshold));

    private static int Above((double[] Values, double Threshold) input) =>
        input.Values.Count(value => value > input.Threshold);
}
