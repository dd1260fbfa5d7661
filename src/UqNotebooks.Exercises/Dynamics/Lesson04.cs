namespace UqNotebooks.Display;

/// <summary>The checks for lesson 04's exercises.</summary>
public static class Lesson04
{
    /// <summary>Checks a function of (mean, variance, a, f, t) that gives the mean and variance at time t under dx/dt = −ax + f.</summary>
    public static Verdict CheckLinearForecast(
        Func<double, double, double, double, double, (double Mean, double Variance)> linearForecast
    ) =>
        new Exercise<LinearCase>(
            "the linear forecast",
            c => (c.LaterMean, c.LaterVariance),
            "x(t) is x(0) times exp(−at), plus a constant. What does each of those do to a mean, and to a variance?"
        )
            .Case("N(2, 0.09) with a = 1, f = 1, t = 1", () => new(2, 0.09, 1, 1, 1))
            .Case("N(-1, 4) with a = 0.5, f = 3, t = 2", () => new(-1, 4, 0.5, 3, 2))
            .Case("N(5, 2) with a = 3, f = -2, t = 0.1", () => new(5, 2, 3, -2, 0.1))
            .Mistake(
                c => (c.LaterMean, c.Variance * c.Decay),
                "The standard deviation shrinks by exp(−at). The variance is its square, and shrinks by exp(−2at)."
            )
            .Mistake(
                c => (c.LaterMean, Math.Sqrt(c.LaterVariance)),
                "That is the standard deviation. Return the variance."
            )
            .Mistake(
                c => (c.Mean * c.Decay + (1 - c.Decay) * c.F, c.LaterVariance),
                "The mean settles where −ax + f is zero: at f/a, not at f."
            )
            .Mistake(c => (c.Mean * c.Decay, c.LaterVariance), "The mean lacks the forcing's part, (1 − exp(−at)) f/a.")
            .Mark(c => linearForecast(c.Mean, c.Variance, c.A, c.F, c.Time));

    /// <summary>Checks a function of (exponent, error, tolerance) that gives the time for an exponentially growing error to reach the tolerance.</summary>
    public static Verdict CheckHorizon(Func<double, double, double, double> horizon) =>
        new Exercise<(double Exponent, double Error, double Tolerance)>(
            "the forecast horizon",
            c => Math.Log(c.Tolerance / c.Error) / c.Exponent,
            "Solve error · exp(exponent · t) = tolerance for t."
        )
            .Case("exponent 0.906, error 0.001 and tolerance 5", () => (0.906, 0.001, 5))
            .Case("exponent 2, error 0.5 and tolerance 1", () => (2, 0.5, 1))
            .Case("exponent 0.1, error 3 and tolerance 20", () => (0.1, 3, 20))
            .Mistake(
                c => Math.Log10(c.Tolerance / c.Error) / c.Exponent,
                "The exponent belongs to e, so use the natural logarithm, Math.Log."
            )
            .Mistake(
                c => Math.Log(c.Error / c.Tolerance) / c.Exponent,
                "The ratio is upside down: the error must grow by the factor tolerance / error."
            )
            .Mistake(
                c => Math.Log(c.Tolerance / c.Error) * c.Exponent,
                "Faster growth means a shorter horizon. Divide by the exponent."
            )
            .Mark(c => horizon(c.Exponent, c.Error, c.Tolerance));

    /// <summary>Checks a function of (t, state) that gives the rates of the Rössler model.</summary>
    public static Verdict CheckRossler(Func<double, double[], double[]> rate) =>
        new Exercise<double[]>(
            "the Rössler model",
            s => Rossler(s[0], s[1], s[2]),
            "With x = s[0], y = s[1] and z = s[2], return [dx/dt, dy/dt, dz/dt]."
        )
            .Case("the state [1, 2, 3]", () => [1, 2, 3])
            .Case("the state [-4, 0.5, 0.1]", () => [-4, 0.5, 0.1])
            .Case("the state [8, -3, 12]", () => [8, -3, 12])
            .Mistake(
                s => Rossler(s[0], s[1], s[2]).Zip(s, (change, value) => value + change).ToArray(),
                "Return the rates alone. The solver adds them to the state."
            )
            .Mistake(s => Rossler(s[0], s[1], s[2], dx: s[2] - s[1]), "In dx/dt, both y and z have a minus sign.")
            .Mistake(
                s => Overwritten(s),
                "You overwrote a variable and then used it in a later rate. Return a new array."
            )
            .Mark(s => rate(0, s));

    private static double[] Rossler(double x, double y, double z, double? dx = null) =>
        [dx ?? -y - z, x + 0.2 * y, 0.2 + z * (x - 5.7)];

    private static double[] Overwritten(double[] s) => Rossler(-s[1] - s[2], s[1], s[2]);

    private readonly record struct LinearCase(double Mean, double Variance, double A, double F, double Time)
    {
        public double Decay => Math.Exp(-A * Time);

        public double LaterMean => Mean * Decay + (1 - Decay) * F / A;

        public double LaterVariance => Variance * Decay * Decay;
    }
}
