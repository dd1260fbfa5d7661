namespace UqNotebooks.Display;

/// <summary>The checks for lesson 00's exercises.</summary>
public static class Lesson00
{
    /// <summary>Checks a function that gives the average of some values.</summary>
    public static Verdict CheckAverage(Func<double[], double> average) =>
        new Exercise<double[]>("the average")
            .Case("[1, 2, 6]", () => [1, 2, 6])
            .Case("[-4, 4, 1, 0]", () => [-4, 4, 1, 0])
            .Case("[2.5, 3]", () => [2.5, 3])
            .RightAnswer(
                values => values.Average(),
                generalHint: "Add the values up, then divide by how many there are."
            )
            .Mistake(values => values.Sum(), "That is the sum. Divide it by values.Length.")
            .Mistake(values => values.Sum() / (values.Length - 1), "You divided by one less than the number of values.")
            .Mark(values => average(values));

    /// <summary>Checks a function that gives the fraction of some values that lie strictly above a threshold.</summary>
    public static Verdict CheckFractionAbove(Func<double[], double, double> fractionAbove) =>
        new Exercise<Sample>("the chance of exceeding a threshold")
            .Case("[1, 2, 3, 4] and threshold 3.5", () => new([1, 2, 3, 4], 3.5))
            .Case("[5, -1, 2, 2, 7] and threshold 2", () => new([5, -1, 2, 2, 7], 2))
            .Case("[3, 4] and threshold 0", () => new([3, 4], 0))
            .RightAnswer(
                sample => sample.FractionAbove,
                generalHint: "Count the values above the threshold, then divide by how many there are in all."
            )
            .Mistake(
                sample => sample.CountAbove / sample.Values.Length,
                "In C#, one whole number divided by another drops the remainder: 1 / 4 is 0. "
                    + "Put (double) before one of them."
            )
            .Mistake(sample => sample.CountAbove, "That is the count. Divide it by values.Length.")
            .Mistake(
                sample => sample.FractionAtOrAbove,
                "A value equal to the threshold is not above it: use > rather than >=."
            )
            .Mistake(sample => sample.FractionBelow, "You counted the values below the threshold.")
            .Mark(sample => fractionAbove(sample.Values, sample.Threshold));

    /// <summary>Some values, and the threshold to compare them with.</summary>
    private sealed record Sample(double[] Values, double Threshold)
    {
        public int CountAbove => Values.Count(value => value > Threshold);

        public double FractionAbove => Fraction(CountAbove);

        public double FractionAtOrAbove => Fraction(Values.Count(value => value >= Threshold));

        public double FractionBelow => Fraction(Values.Count(value => value < Threshold));

        private double Fraction(int count) => count / (double)Values.Length;
    }
}
