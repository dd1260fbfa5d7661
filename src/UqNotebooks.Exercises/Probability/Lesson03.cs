using UqNotebooks.Information;
using UqNotebooks.Probability;

namespace UqNotebooks.Display;

/// <summary>The checks for lesson 03's exercises.</summary>
public static class Lesson03
{
    /// <summary>Checks a function that gives the relative entropy, in nats, from the true probabilities and then the model's.</summary>
    public static Verdict CheckLackOfInformation(Func<double[], double[], double> lackOfInformation) =>
        new Exercise<(double[] P, double[] Q)>(
            "relative entropy",
            c => RelativeEntropy.Of(c.P, c.Q),
            "Add up p[i] · Math.Log(p[i] / q[i]) over the outcomes with p[i] above zero."
        )
            .Case("truth [0.5, 0.5] and model [0.9, 0.1]", () => ([0.5, 0.5], [0.9, 0.1]))
            .Case("truth [0.1, 0.1, 0.8] and model [0.8, 0.1, 0.1]", () => ([0.1, 0.1, 0.8], [0.8, 0.1, 0.1]))
            .Case("truth [0.5, 0, 0.5] and model [0.25, 0.5, 0.25]", () => ([0.5, 0, 0.5], [0.25, 0.5, 0.25]))
            .Case("truth [0.9, 0.1] and model [1, 0]", () => ([0.9, 0.1], [1, 0]))
            .Mistake(
                c => RelativeEntropy.Of(c.Q, c.P),
                "The truth and the model are swapped. The truth supplies the weights, and goes on top of the ratio."
            )
            .Mistake(c => RelativeEntropy.Of(c.P, c.Q) / Math.Log(2), "That is in bits. For nats, use Math.Log.")
            .Mistake(
                c => -RelativeEntropy.Of(c.P, c.Q),
                "The ratio is upside down, or there is a minus sign too many. Relative entropy is never negative."
            )
            .Mistake(
                c => c.P.Zip(c.Q, (p, q) => p * Math.Log(p / q)).Sum(),
                "The computer makes 0 · ln 0 a NaN. Skip the outcomes whose true probability is zero."
            )
            .Mistake(
                c => c.P.Zip(c.Q, (p, q) => p > 0 && q > 0 ? p * Math.Log(p / q) : 0).Sum(),
                "Do not skip an outcome because the model rules it out. If it can happen, the answer really is infinite."
            )
            .Mistake(
                c => RelativeEntropy.Of(c.P, c.Q) + Entropy.Of(c.P),
                "That is the model's whole average surprise. Subtract the entropy of the truth."
            )
            .Mistake(
                c => Entropy.Of(c.Q) - Entropy.Of(c.P),
                "That is the entropy difference. Weight both surprises by the true probabilities."
            )
            .Mark(c => lackOfInformation(c.P, c.Q));

    /// <summary>Checks a function that gives the signal and the dispersion from the true Gaussian and then the model's.</summary>
    public static Verdict CheckSignalAndDispersion(
        Func<Gaussian, Gaussian, (double Signal, double Dispersion)> signalAndDispersion
    ) =>
        new Exercise<(Gaussian P, Gaussian Q)>(
            "signal and dispersion",
            c => Parts(c.P, c.Q),
            "With r the true variance over the model's, the dispersion is ½ (r − 1 − ln r). The signal is half the squared error of the mean, over the model's variance."
        )
            .Case("truth N(0, 1) and model N(3, 4)", () => (new(0, 1), new(3, 4)))
            .Case("truth N(2, 9) and model N(1, 0.25)", () => (new(2, 9), new(1, 0.25)))
            .Case("truth N(-1, 2) and model N(4, 2)", () => (new(-1, 2), new(4, 2)))
            .Mistake(
                c => Parts(c.Q, c.P),
                "The truth and the model are swapped. The model's variance is the one to divide by, in both parts."
            )
            .Mistake(
                c => (Parts(c.Q, c.P).Signal, Parts(c.P, c.Q).Dispersion),
                "The signal divides by the model's variance, not the truth's."
            )
            .Mistake(
                c => (Parts(c.P, c.Q).Signal, Parts(c.Q, c.P).Dispersion),
                "The ratio in the dispersion is upside down: it is the true variance over the model's."
            )
            .Mistake(
                c => Parts(new(c.P.Mean, c.P.StandardDeviation), new(c.Q.Mean, c.Q.StandardDeviation)),
                "You used standard deviations where the formula has variances."
            )
            .Mistake(
                c => (2 * Parts(c.P, c.Q).Signal, 2 * Parts(c.P, c.Q).Dispersion),
                "Both parts need their factor ½."
            )
            .Mistake(c => (Parts(c.P, c.Q).Signal, 0), "The dispersion came out as zero. In C#, 1 / 2 is 0: write 0.5.")
            .Mistake(_ => (0, 0), "Everything came out as zero. In C#, 1 / 2 is 0: write 0.5.")
            .Mark(c => signalAndDispersion(c.P, c.Q));

    /// <summary>Checks a function that takes points, a density at them and a floor, and gives the floored density with area one.</summary>
    public static Verdict CheckFloor(Func<double[], double[], double, double[]> floor) =>
        new Exercise<(double[] X, double[] P, double Epsilon)>(
            "the tail floor",
            c => new GriddedDensity(c.X, c.P).WithFloor(c.Epsilon).Values,
            "Raise each value to at least epsilon, then divide them all by Grid.Integrate of the raised values."
        )
            .Case("density [0, 1, 0] at [0, 1, 2] with floor 0.25", () => ([0, 1, 2], [0, 1, 0], 0.25))
            .Case("density [0, 0.1, 1.9, 0] at [0, 0.5, 1, 1.5] with floor 0.2", () =>
                ([0, 0.5, 1, 1.5], [0, 0.1, 1.9, 0], 0.2)
            )
            .Case("density [0.25, 0.25, 0.25] at [0, 1, 4] with floor 0.01", () =>
                ([0, 1, 4], [0.25, 0.25, 0.25], 0.01)
            )
            .Mistake(
                c => Raised(c),
                "The floor added area. Divide by the integral of the raised values, not of the original ones."
            )
            .Mistake(
                c => Raised(c).Select(value => value / Raised(c).Sum()).ToArray(),
                "Your values sum to one, but a density must integrate to one. Divide by Grid.Integrate, which knows the spacing."
            )
            .Mistake(
                c => new GriddedDensity(c.X, c.P.Select(value => value + c.Epsilon)).Values,
                "You added epsilon everywhere. Leave the values above it alone, with Math.Max."
            )
            .Mistake(
                c => new GriddedDensity(c.X, c.P.Select(value => value == 0 ? c.Epsilon : value)).Values,
                "You raised only the zeros. Raise every value that is below epsilon."
            )
            .Mark(c => floor(c.X, c.P, c.Epsilon));

    private static (double Signal, double Dispersion) Parts(Gaussian truth, Gaussian model)
    {
        RelativeEntropySplit split = RelativeEntropy.Split(truth, model);
        return (split.Signal, split.Dispersion);
    }

    private static double[] Raised((double[] X, double[] P, double Epsilon) input) =>
        [.. input.P.Select(value => Math.Max(value, input.Epsilon))];
}
