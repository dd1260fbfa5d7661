using UqNotebooks.Probability;

namespace UqNotebooks.Display;

/// <summary>The checks for lesson 11's exercises.</summary>
public static class Lesson11
{
    /// <summary>Checks a function of (times, x, mean, variance) that gives the oscillator's a and b after an M step on uneven times.</summary>
    public static Verdict CheckMStep(Func<double[], double[], double[], double[], (double, double)> mStep) =>
        new Exercise<Smoothed>(
            "the M step",
            c => c.Fit(c.Square, c.Step),
            "Sum over every step n, from the first time to the last but one. Each term of a denominator carries its own times[n + 1] − times[n]."
        )
            .Case("four even times", () =>
                new([0, 0.5, 1, 1.5], [1, 1.4, 0.6, -0.5], [0.3, -0.7, -1.2, -0.9], [0.5, 0.2, 0.3, 0.6])
            )
            .Case("five uneven times", () =>
                new(
                    [0, 0.1, 0.4, 0.6, 1.3],
                    [-1, -0.8, 0.2, 0.9, 1.5],
                    [1, 1.3, 1.6, 0.8, -0.4],
                    [2, 0.7, 0.4, 0.5, 1.5]
                )
            )
            .Case("three uneven times with y known exactly", () =>
                new([2, 2.25, 3], [2, 1, -1], [-1, -2, -2.5], [0, 0, 0])
            )
            .Mistake(
                c => c.Fit(n => c.Mean[n] * c.Mean[n], c.Step),
                "The variance term is missing: ⟨y²⟩ is the squared mean plus the variance."
            )
            .Mistake(
                c => c.Fit(n => c.Mean[n] * c.Mean[n] + c.Variance[n] * c.Variance[n], c.Step),
                "variance[n] is already a variance. Do not square it."
            )
            .Mistake(c => c.Fit(c.Square, _ => 1), "The time steps are missing from the denominators.")
            .Mistake(
                c => c.Fit(c.Square, _ => c.Step(0)),
                "The times are uneven, so each term needs its own step, times[n + 1] − times[n]."
            )
            .Mark(c => mStep(c.Times, c.X, c.Mean, c.Variance));

    /// <summary>Checks a function of (mean, variance, withNext, dt) that gives the damping c of dy = −c y dt + noise after an M step.</summary>
    public static Verdict CheckDampingStep(Func<double[], double[], double[], double, double> dampingStep) =>
        new Exercise<Damped>(
            "the M step for a damping",
            c => c.Fit(n => c.WithNext[n] - c.Variance[n]),
            "Write y Δy as y[n] y[n + 1] − y[n]². The average of each product is the product of the means plus a covariance. Both sums have withNext.Length terms, and the denominator carries dt."
        )
            .Case("a decaying mean and dt = 0.5", () =>
                new([2, 1.5, 0.9, 0.7], [0.4, 0.3, 0.35, 0.5], [0.2, 0.15, 0.25], 0.5)
            )
            .Case("a mean of zero and dt = 0.1", () => new([0, 0, 0], [2, 2, 2], [1.6, 1.6], 0.1))
            .Case("a mean that changes sign and dt = 2", () =>
                new([-1, 0.5, 0.2, -0.3, 0.1], [1, 0.6, 0.5, 0.7, 1.2], [0.3, -0.1, 0.2, 0.4], 2)
            )
            .Mistake(
                c => c.Fit(_ => 0),
                "The numerator uses only the means. It is quadratic in y too, so it gains withNext[n] − variance[n]."
            )
            .Mistake(
                c => c.Fit(n => -c.Variance[n]),
                "Neighbouring values of y are correlated: ⟨y[n] y[n + 1]⟩ needs withNext[n]."
            )
            .Mistake(
                c => c.Fit(n => c.WithNext[n]),
                "⟨y Δy⟩ has ⟨y[n]²⟩ in it, so subtract variance[n] in the numerator."
            )
            .Mistake(
                c => -c.Fit(n => c.WithNext[n] - c.Variance[n]),
                "Check the sign: the drift is −c y, so a decaying y has a positive c."
            )
            .Mark(c => dampingStep(c.Mean, c.Variance, c.WithNext, c.Step));

    /// <summary>Checks a function that gives R-hat for equally long chains of one parameter, without cutting them in two.</summary>
    public static Verdict CheckRHat(Func<double[][], double> rHat) =>
        new Exercise<Chains>(
            "R-hat",
            c => Math.Sqrt(c.Shrink + c.Between / c.Within),
            "W is the average of the chains' variances, and B the variance of their means. Take both from Moments.Of, which divides by the count less one."
        )
            .Case("two chains that agree", () => new([
                    [1, 3, 2, 5],
                    [4, 1, 2, 3],
                ]))
            .Case("three chains far apart", () => new([
                    [0, 1, 0.5],
                    [4, 6, 5.5],
                    [-3, -2, -4],
                ]))
            .Case("two chains with different spreads", () => new([
                    [0.1, 0.2, 0.4, 0.3, 0.1],
                    [2, -1, 3, 0, 1.5],
                ]))
            .Mistake(c => c.Shrink + c.Between / c.Within, "That is a ratio of variances. Take its square root.")
            .Mistake(c => Math.Sqrt(1 + c.Between / c.Within), "Multiply W by (N − 1) / N in the numerator.")
            .Mistake(
                c => Math.Sqrt(c.Between / c.Within),
                "The numerator lacks (N − 1) / N times W. In C#, (N - 1) / N is 0 for an integer N: write (N - 1.0) / N."
            )
            .Mark(c => rHat(c.Draws));

    private sealed record Smoothed(double[] Times, double[] X, double[] Mean, double[] Variance)
    {
        public double Step(int n) => Times[n + 1] - Times[n];

        public double Square(int n) => Mean[n] * Mean[n] + Variance[n];

        public (double, double) Fit(Func<int, double> square, Func<int, double> step)
        {
            IEnumerable<int> steps = Enumerable.Range(0, Times.Length - 1);
            return (
                steps.Sum(n => Mean[n] * (X[n + 1] - X[n])) / steps.Sum(n => square(n) * step(n)),
                steps.Sum(n => X[n] * (Mean[n + 1] - Mean[n])) / steps.Sum(n => X[n] * X[n] * step(n))
            );
        }
    }

    private sealed record Damped(double[] Mean, double[] Variance, double[] WithNext, double Step)
    {
        /// <summary>c = −Σ⟨y Δy⟩ / (Δt Σ⟨y²⟩), given the covariance of y with Δy at each step.</summary>
        public double Fit(Func<int, double> withChange) =>
            -WithNext.Select((_, n) => Mean[n] * (Mean[n + 1] - Mean[n]) + withChange(n)).Sum()
            / (Step * WithNext.Select((_, n) => Mean[n] * Mean[n] + Variance[n]).Sum());
    }

    private sealed record Chains(double[][] Draws)
    {
        public double Shrink => 1 - 1.0 / Draws[0].Length;

        public double Within => Draws.Average(chain => Moments.Of(chain).Variance);

        public double Between => Moments.Of(Draws.Select(chain => chain.Average())).Variance;
    }
}
