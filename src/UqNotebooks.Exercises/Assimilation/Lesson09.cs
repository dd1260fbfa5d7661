namespace UqNotebooks.Display;

/// <summary>The checks for lesson 09's exercises.</summary>
public static class Lesson09
{
    /// <summary>Checks a function of (maxWavenumber, before, after) that gives the dispersion gained by enlarging a fleet of many tracers.</summary>
    public static Verdict CheckExtraNats(Func<int, double, double, double> extraNats) =>
        new Exercise<FleetCase>(
            "the extra information",
            c => c.Numbers * c.LogRatio / 4,
            "Count the real numbers in the state. Each gains a quarter of ln(after / before)."
        )
            .Case("maxWavenumber 1, from 50 tracers to 100", () => new(1, 50, 100))
            .Case("maxWavenumber 2, from 100 tracers to 1000", () => new(2, 100, 1000))
            .Case("maxWavenumber 5, from 400 tracers to 500", () => new(5, 400, 500))
            .Mistake(
                c => 6 * c.LogRatio,
                "The 6 belongs to a flow of 24 numbers. Work out the count from maxWavenumber."
            )
            .Mistake(
                c => c.Numbers * c.LogRatio / 2,
                "That is the law for a quantity that stands still. In a changing flow the variance falls only like 1/√L."
            )
            .Mistake(
                c => (c.Numbers + 1) * c.LogRatio / 4,
                "Leave out the wavenumber (0, 0): this flow has no uniform drift."
            )
            .Mistake(
                c => c.Numbers * c.LogRatio / 8,
                "Each pair k and −k shares one complex amplitude, which is two real numbers."
            )
            .Mark(c => extraNats(c.MaxWavenumber, c.Before, c.After));

    /// <summary>Checks a function of (errors, variances) that gives the squared Mahalanobis error per degree of freedom, for independent errors.</summary>
    public static Verdict CheckScore(Func<double[], double[], double> score) =>
        new Exercise<(double[] Errors, double[] Variances)>(
            "the score of the error bars",
            c => c.Errors.Zip(c.Variances, (e, v) => e * e / v).Average(),
            "Divide each squared error by its own variance, then average."
        )
            .Case("the errors [1, -2] and the variances [4, 0.5]", () => ([1, -2], [4, 0.5]))
            .Case("the errors [0.1, 0.3, -0.2] and the variances [0.01, 0.04, 0.25]", () =>
                ([0.1, 0.3, -0.2], [0.01, 0.04, 0.25])
            )
            .Case("the errors [-3, 0, 5, 1] and the variances [9, 2, 16, 3]", () => ([-3, 0, 5, 1], [9, 2, 16, 3]))
            .Mistake(
                c => c.Errors.Zip(c.Variances, (e, v) => e * e / v).Sum(),
                "That is the total. Divide by the number of errors, so that honest error bars score 1."
            )
            .Mistake(
                c => c.Errors.Zip(c.Variances, (e, v) => e * e / (v * v)).Average(),
                "The variances are squares already. Do not square them again."
            )
            .Mistake(
                c => c.Errors.Sum(e => e * e) / c.Variances.Sum(),
                "Divide before you average. Otherwise one wide error bar can hide another that is far too narrow."
            )
            .Mark(c => score(c.Errors, c.Variances));

    /// <summary>Checks a function of (tracers, error, target) that gives the size of fleet, not rounded, that brings the error to the target.</summary>
    public static Verdict CheckTracersNeeded(Func<double, double, double, double> tracersNeeded) =>
        new Exercise<(double Tracers, double Error, double Target)>(
            "the size of the fleet",
            c => c.Tracers * Math.Pow(c.Error / c.Target, 4),
            "The error is proportional to L to the power −1/4. Solve for L, and do not round."
        )
            .Case("50 tracers, error 0.12 and target 0.06", () => (50, 0.12, 0.06))
            .Case("200 tracers, error 0.09 and target 0.1", () => (200, 0.09, 0.1))
            .Case("30 tracers, error 3 and target 2", () => (30, 3, 2))
            .Mistake(
                c => c.Tracers * Math.Pow(c.Error / c.Target, 2),
                "It is the variance that falls like 1/√L. The error is its square root, and falls more slowly still."
            )
            .Mistake(
                c => c.Tracers * Math.Pow(c.Target / c.Error, 4),
                "The ratio is upside down: a smaller target needs more tracers."
            )
            .Mistake(
                c => c.Tracers * Math.Pow(c.Error / c.Target, 0.25),
                "To undo a fourth root, raise to the fourth power."
            )
            .Mark(c => tracersNeeded(c.Tracers, c.Error, c.Target));

    private readonly record struct FleetCase(int MaxWavenumber, double Before, double After)
    {
        public int Numbers => 4 * MaxWavenumber * (MaxWavenumber + 1);

        public double LogRatio => Math.Log(After / Before);
    }
}
