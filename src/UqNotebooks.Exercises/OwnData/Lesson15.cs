namespace UqNotebooks.Display;

/// <summary>The checks for lesson 15's exercises.</summary>
public static class Lesson15
{
    private const double Gap = double.NaN;

    /// <summary>Checks a function of (values, period, split) that gives the mean at each position of a cycle, from the values before the split.</summary>
    public static Verdict CheckCycle(Func<double[], int, int, double[]> cycle) =>
        new Exercise<CycleCase>(
            "the seasonal cycle",
            c => c.Means(MeanOfKnown),
            "Value i belongs to position i % period. Average each position's values, for i below split, leaving out NaN. Drop the gaps last, or the later values lose their positions."
        )
            .Case("values 1, 10, 3, 20, 8, 60, period 2 and split 4", () => new([1, 10, 3, 20, 8, 60], 2, 4))
            .Case("values 2, 5, 9, 4, NaN, 7, 6, 1, 30, period 3 and split 7", () =>
                new([2, 5, 9, 4, Gap, 7, 6, 1, 30], 3, 7)
            )
            .Case("values NaN, -1, 4, -3, 6, 9, 0, period 2 and split 5", () => new([Gap, -1, 4, -3, 6, 9, 0], 2, 5))
            .Mistake(
                c => (c with { Split = c.Values.Length }).Means(MeanOfKnown),
                "The held-out values have leaked into your cycle. Use only those before split."
            )
            .Mistake(
                c => (c with { Split = c.Split + 1 }).Means(MeanOfKnown),
                "One value has leaked: values[split] is the first that is held out."
            )
            .Mistake(
                c => c.Means(Enumerable.Average),
                "One NaN spoils a whole average. Leave out the gaps with double.IsFinite."
            )
            .Mistake(
                c => c.Means(group => group.Average(x => double.IsNaN(x) ? 0 : x)),
                "A gap is not a zero. Divide by the number of values that are present."
            )
            .Mark(c => cycle(c.Values, c.Period, c.Split));

    /// <summary>Checks a function of (errors, variances) that gives the share of outcomes inside their forecasts' 95% intervals.</summary>
    public static Verdict CheckCoverage(Func<double[], double[], double> coverage) =>
        new Exercise<(double[] Errors, double[] Variances)>(
            "the coverage",
            c => Share(c, (e, r) => Math.Abs(e) <= 1.96 * Math.Sqrt(r)),
            "Count the errors whose size is at most 1.96 standard deviations, and divide by the number of errors."
        )
            .Case("errors 1, -5, 3, 7 and variances 4, 4, 4, 4", () => ([1, -5, 3, 7], [4, 4, 4, 4]))
            .Case("errors 0.1, -0.7, 0.9, -2, 0.3 and variances 0.01, 0.25, 0.25, 0.09, 1", () =>
                ([0.1, -0.7, 0.9, -2, 0.3], [0.01, 0.25, 0.25, 0.09, 1])
            )
            .Case("errors -10, 2, 20 and variances 9, 9, 9", () => ([-10, 2, 20], [9, 9, 9]))
            .Mistake(
                c => Share(c, (e, r) => Math.Abs(e) <= 1.96 * r),
                "The interval is 1.96 standard deviations each way. Take the square root of the variance."
            )
            .Mistake(
                c => Share(c, (e, r) => e <= 1.96 * Math.Sqrt(r)),
                "An outcome can miss on either side. Use the size of the error."
            )
            .Mistake(
                c => 100 * Share(c, (e, r) => Math.Abs(e) <= 1.96 * Math.Sqrt(r)),
                "That is a percentage, as in the lesson's tables. Here, return a share from 0 to 1."
            )
            .Mistake(
                _ => 0.0,
                "In C#, one whole number divided by another is rounded down. Convert the count to double first."
            )
            .Mark(c => coverage(c.Errors, c.Variances));

    /// <summary>Checks a function of (members, outcome) that gives the CRPS of an ensemble.</summary>
    public static Verdict CheckEnsembleCrps(Func<double[], double, double> crps) =>
        new Exercise<EnsembleCase>(
            "the ensemble's CRPS",
            c => c.Miss - c.Spread / 2,
            "Average |member − outcome| over the members, and subtract half the average of |member − member| over all N² pairs."
        )
            .Case("members 0, 2 and outcome 1", () => new([0, 2], 1))
            .Case("members 1, 4, -2 and outcome 6", () => new([1, 4, -2], 6))
            .Case("members 0.5, 3, 3, -1, 8 and outcome 2", () => new([0.5, 3, 3, -1, 8], 2))
            .Mistake(
                c => c.Miss,
                "That is the first term alone, which would reward an ensemble with no spread. Subtract the second."
            )
            .Mistake(c => c.Miss - c.Spread, "The second term has a factor of one half.")
            .Mistake(
                c => c.Miss - c.Spread / 2 * c.Members.Length / (c.Members.Length - 1),
                "Dividing by N(N − 1) gives the \"fair\" CRPS, a useful cousin. Here, divide by all N² pairs."
            )
            .Mistake(
                c => Math.Abs(c.Members.Average() - c.Outcome) - c.Spread / 2,
                "Take each member's distance from the outcome first, and then average."
            )
            .Mark(c => crps(c.Members, c.Outcome));

    private static double MeanOfKnown(IEnumerable<double> values) => values.Where(double.IsFinite).Average();

    private static double Share((double[] Errors, double[] Variances) forecasts, Func<double, double, bool> isInside) =>
        forecasts.Errors.Zip(forecasts.Variances, isInside).Average(inside => inside ? 1.0 : 0);

    private sealed record CycleCase(double[] Values, int Period, int Split)
    {
        public double[] Means(Func<IEnumerable<double>, double> mean) =>
            [
                .. Enumerable
                    .Range(0, Period)
                    .Select(position => mean(Values.Take(Split).Where((_, i) => i % Period == position))),
            ];
    }

    private sealed record EnsembleCase(double[] Members, double Outcome)
    {
        public double Miss => DistanceFrom(Outcome);

        public double Spread => Members.Average(DistanceFrom);

        private double DistanceFrom(double point) => Members.Average(x => Math.Abs(x - point));
    }
}
