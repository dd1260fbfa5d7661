namespace UqNotebooks.Display;

/// <summary>The checks for lesson 13's exercises.</summary>
public static class Lesson13
{
    /// <summary>Checks a function of (mean, variance, tau) that gives the a, f and σ of dx = (−ax + f) dt + σ dW.</summary>
    public static Verdict CheckMatch(Func<double, double, double, (double A, double F, double Sigma)> match) =>
        new Exercise<Statistics>(
            "the matched parameters",
            c => (1 / c.Tau, c.Mean / c.Tau, c.Sigma),
            "Solve τ = 1/a for a, then μ = f/a for f, then R = σ²/(2a) for σ."
        )
            .Case("mean 3, variance 2 and tau 0.5", () => new(3, 2, 0.5))
            .Case("mean -1, variance 0.3 and tau 8", () => new(-1, 0.3, 8))
            .Case("mean 20, variance 9 and tau 3", () => new(20, 9, 3))
            .Mistake(c => (1 / c.Tau, c.Mean / c.Tau, c.Sigma * c.Sigma), "That is σ². Take its square root.")
            .Mistake(
                c => (1 / c.Tau, c.Mean / c.Tau, Math.Sqrt(c.Variance / c.Tau)),
                "A factor of 2 is missing: the variance is σ²/(2a)."
            )
            .Mistake(c => (1 / c.Tau, c.Mean, c.Sigma), "The forcing is not the mean. The mean is f/a, so f = aμ.")
            .Mistake(
                c => (c.Tau, c.Mean * c.Tau, Math.Sqrt(2 * c.Variance * c.Tau)),
                "Stronger damping means a shorter memory: a = 1/τ."
            )
            .Mark(c => match(c.Mean, c.Variance, c.Tau));

    /// <summary>Checks a function of (x, dt, z1, z2) that takes one Euler–Maruyama step of dx = (x − x³) dt + x/2 dW₁ + 0.3 dW₂.</summary>
    public static Verdict CheckStep(Func<double, double, double, double, double> step) =>
        new Exercise<StepCase>(
            "the Euler–Maruyama step",
            c => c.Drifted + c.Kick * Math.Sqrt(c.Dt),
            "Add to x the drift times dt, and each noise's factor times √dt times its own draw. In C#, 1 / 2 is 0: write 0.5."
        )
            .Case("x = 0.5, dt = 0.01, z1 = 1, z2 = -2", () => new(0.5, 0.01, 1, -2))
            .Case("x = -2, dt = 0.04, z1 = 0.3, z2 = 0.7", () => new(-2, 0.04, 0.3, 0.7))
            .Case("x = 1.4, dt = 0.005, z1 = -1.2, z2 = 0.1", () => new(1.4, 0.005, -1.2, 0.1))
            .Mistake(c => c.Drifted + c.Kick * c.Dt, "dW has variance dt, so a kick is a draw times √dt, not times dt.")
            .Mistake(c => c.Drifted - c.X + c.Kick * Math.Sqrt(c.Dt), "That is the change. Add it to x.")
            .Mistake(
                c => c.Drifted + (c with { Z2 = c.Z1 }).Kick * Math.Sqrt(c.Dt),
                "The two noises are independent: use z1 for the first and z2 for the second."
            )
            .Mistake(
                c => c.Drifted + (c with { X = c.Drifted }).Kick * Math.Sqrt(c.Dt),
                "You moved x before finding the noise. Itô's rule takes every factor at the start of the step."
            )
            .Mark(c => step(c.X, c.Dt, c.Z1, c.Z2));

    /// <summary>Checks a function of (variance, tau, error) that gives the length of record whose mean has that standard error.</summary>
    public static Verdict CheckRecordNeeded(Func<double, double, double, double> recordNeeded) =>
        new Exercise<(double Variance, double Tau, double Error)>(
            "the length of the record",
            c => 2 * c.Tau * c.Variance / (c.Error * c.Error),
            "A record of length T holds N = T/(2τ) independent samples, and the standard error is √(R/N)."
        )
            .Case("variance 3.93, tau 7.88 and error 0.01", () => (3.93, 7.88, 0.01))
            .Case("variance 0.25, tau 0.4 and error 0.05", () => (0.25, 0.4, 0.05))
            .Case("variance 9, tau 30 and error 0.2", () => (9, 30, 0.2))
            .Mistake(
                c => c.Tau * c.Variance / (c.Error * c.Error),
                "A value is correlated with its past as well as its future, so each independent sample takes 2τ."
            )
            .Mistake(
                c => c.Variance / (c.Error * c.Error),
                "That is the number of independent samples. Multiply it by the time that each takes."
            )
            .Mistake(
                c => 2 * c.Tau * Math.Sqrt(c.Variance) / c.Error,
                "The error falls like 1/√T, so the length goes as the square of √R / error."
            )
            .Mark(c => recordNeeded(c.Variance, c.Tau, c.Error));

    private readonly record struct Statistics(double Mean, double Variance, double Tau)
    {
        public double Sigma => Math.Sqrt(2 * Variance / Tau);
    }

    private readonly record struct StepCase(double X, double Dt, double Z1, double Z2)
    {
        public double Drifted => X + (X - X * X * X) * Dt;

        public double Kick => X / 2 * Z1 + 0.3 * Z2;
    }
}
