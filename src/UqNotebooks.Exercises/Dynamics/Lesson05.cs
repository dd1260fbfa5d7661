namespace UqNotebooks.Display;

/// <summary>The checks for lesson 05's exercises.</summary>
public static class Lesson05
{
    /// <summary>Checks a function that gives the ensemble average ⟨x′y′⟩ of the product of two variables' fluctuations.</summary>
    public static Verdict CheckFlux(Func<double[], double[], double> flux) =>
        new Exercise<(double[] X, double[] Y)>(
            "the flux ⟨x′y′⟩",
            c => Product(c) - Means(c),
            "Subtract each variable's mean, multiply member by member, and average."
        )
            .Case("x = [1, 2, 6] and y = [2, 4, 9]", () => ([1, 2, 6], [2, 4, 9]))
            .Case("x = [3, 1] and y = [-1, 5]", () => ([3, 1], [-1, 5]))
            .Case("x = [0, 2, -1, 7] and y = [1, 1, 4, -2]", () => ([0, 2, -1, 7], [1, 1, 4, -2]))
            .Mistake(c => Product(c), "That is ⟨xy⟩. Subtract each variable's mean before you multiply.")
            .Mistake(
                c => (Product(c) - Means(c)) * c.X.Length / (c.X.Length - 1),
                "You divided by N − 1, as Moments.Covariance does. An ensemble average divides by N."
            )
            .Mistake(c => (Product(c) - Means(c)) * c.X.Length, "That is the sum. Divide it by the number of members.")
            .Mistake(
                _ => 0.0,
                "Each fluctuation averages to zero, but their product need not. Multiply first, then average."
            )
            .Mark(c => flux(c.X, c.Y));

    /// <summary>Checks a function of (mean, variance) that gives their rates in the Gaussian closure of dx/dt = x − x³.</summary>
    public static Verdict CheckCubicClosure(Func<double, double, (double MeanRate, double VarianceRate)> closure) =>
        new Exercise<(double Mean, double Variance)>(
            "the cubic model's closure",
            c => (MeanRate(c), VarianceRate(c)),
            "Put x = μ + x′ into x − x³ and expand. Then dμ/dt = ⟨x − x³⟩ and dR/dt = 2⟨x′(x − x³)⟩."
        )
            .Case("mean 0.5 and variance 0.1", () => (0.5, 0.1))
            .Case("mean -2 and variance 0.7", () => (-2, 0.7))
            .Case("mean 0 and variance 2", () => (0, 2))
            .Mistake(
                c => (MeanRate((c.Mean, 0)), VarianceRate(c)),
                "The variance belongs in the mean's equation too: ⟨x³⟩ = μ³ + 3μR."
            )
            .Mistake(
                c => (MeanRate(c), VarianceRate(c, kurtosis: 0)),
                "Only the odd moments of a Gaussian's fluctuation vanish. Keep ⟨x′⁴⟩ = 3R²."
            )
            .Mistake(
                c => (MeanRate(c), VarianceRate(c, kurtosis: 1)),
                "A Gaussian's kurtosis is 3, so ⟨x′⁴⟩ is 3R², not R²."
            )
            .Mistake(
                c => (MeanRate(c), VarianceRate(c) / 2),
                "A factor of 2 is missing: the derivative of x′² is 2x′ dx′/dt."
            )
            .Mark(c => closure(c.Mean, c.Variance));

    private static double Product((double[] X, double[] Y) c) => c.X.Zip(c.Y, (x, y) => x * y).Average();

    private static double Means((double[] X, double[] Y) c) => c.X.Average() * c.Y.Average();

    private static double MeanRate((double Mean, double Variance) c) => c.Mean * (1 - c.Mean * c.Mean - 3 * c.Variance);

    private static double VarianceRate((double Mean, double Variance) c, double kurtosis = 3) =>
        2 * c.Variance * (1 - 3 * c.Mean * c.Mean - kurtosis * c.Variance);
}
