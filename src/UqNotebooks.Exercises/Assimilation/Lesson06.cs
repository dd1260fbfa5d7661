namespace UqNotebooks.Display;

/// <summary>The checks for lesson 06's exercises.</summary>
public static class Lesson06
{
    /// <summary>Checks a function of (prior, likelihood) that gives the posterior probability of each of a few possibilities.</summary>
    public static Verdict CheckPosterior(Func<double[], double[], double[]> posterior) =>
        new Exercise<(double[] Prior, double[] Likelihood)>(
            "the posterior probabilities",
            c => Rescaled(c.Prior.Zip(c.Likelihood, (p, l) => p * l)),
            "Multiply each prior probability by its likelihood, then divide by the sum of the products."
        )
            .Case("the prior [0.01, 0.99] and the likelihood [0.9, 0.05]", () => ([0.01, 0.99], [0.9, 0.05]))
            .Case("the prior [0.5, 0.3, 0.2] and the likelihood [0.1, 0.4, 0.8]", () =>
                ([0.5, 0.3, 0.2], [0.1, 0.4, 0.8])
            )
            .Case("the prior [0, 0.25, 0.25, 0.5] and the likelihood [3, 2, 0, 1]", () =>
                ([0, 0.25, 0.25, 0.5], [3, 2, 0, 1])
            )
            .Mistake(
                c => c.Prior.Zip(c.Likelihood, (p, l) => p * l).ToArray(),
                "The products do not sum to one. Divide each by their sum."
            )
            .Mistake(c => Rescaled(c.Likelihood), "That ignores the prior: a rare cause needs strong evidence.")
            .Mistake(
                c => Rescaled(c.Prior.Zip(c.Likelihood, (p, l) => p + l)),
                "The prior and the likelihood are multiplied, not added."
            )
            .Mark(c => posterior(c.Prior, c.Likelihood));

    /// <summary>Checks a function of (mean, variance, readings, noiseVariance) that gives the posterior mean and variance of one variable.</summary>
    public static Verdict CheckUpdate(Func<double, double, double[], double, (double Mean, double Variance)> update) =>
        new Exercise<UpdateCase>(
            "the Gaussian update",
            c => c.After(c.Gain),
            "Find the gain, move the mean by the gain times the innovation, and multiply the variance by one minus the gain."
        )
            .Case("N(-1, 4), the reading [2] and noise variance 0.25", () => new(-1, 4, [2], 0.25))
            .Case("N(10, 2), the readings [12, 9, 13] and noise variance 9", () => new(10, 2, [12, 9, 13], 9))
            .Case("N(0.5, 0.1), the readings [-1, 0] and noise variance 0.5", () => new(0.5, 0.1, [-1, 0], 0.5))
            .Mistake(
                c => c.After(1 - c.Gain),
                "The weights are swapped. The gain has the prior's variance on top: a vague prior gives way to the readings."
            )
            .Mistake(
                c => c.After(c.Variance / (c.Variance + c.NoiseVariance)),
                "The average of L readings is better than one: its noise variance is noiseVariance / L."
            )
            .Mistake(
                c => (c.After(c.Gain).Mean, Math.Sqrt(c.After(c.Gain).Variance)),
                "The second number is the standard deviation. Return the variance."
            )
            .Mistake(
                c => (c.Mean + c.Gain * c.Readings.Average(), c.After(c.Gain).Variance),
                "The gain multiplies the innovation: the average reading minus the prior mean."
            )
            .Mark(c => update(c.Mean, c.Variance, c.Readings, c.NoiseVariance));

    /// <summary>Checks a function of (covariance, noiseVariance) that gives the second variable's variance after one reading of the first.</summary>
    public static Verdict CheckHiddenVariance(Func<double[,], double, double> hiddenVariance) =>
        new Exercise<HiddenCase>(
            "the hidden variable's variance",
            c => c.Hidden - c.Gain * c.Shared,
            "Write out the last entry of (I − KG) R, with G = (1, 0)."
        )
            .Case("the covariance [[4, 1.5], [1.5, 1]] and noise variance 0.5", () => new(4, 1.5, 1, 0.5))
            .Case("the covariance [[1, -2], [-2, 9]] and noise variance 2", () => new(1, -2, 9, 2))
            .Case("the covariance [[2, 0], [0, 3]] and noise variance 0.1", () => new(2, 0, 3, 0.1))
            .Mistake(
                c => c.Hidden - c.Shared * c.Shared / c.Seen,
                "That would hold for a perfect reading. Add the noise variance to the gain's denominator."
            )
            .Mistake(
                c => (1 - c.Gain) * c.Hidden,
                "The factor 1 − K is for an observed variable. The hidden one loses its gain times the covariance of the two."
            )
            .Mistake(
                c => c.Hidden - c.Shared * c.Shared / (c.Hidden + c.NoiseVariance),
                "The gain's denominator holds the variance of the observed variable, covariance[0, 0]."
            )
            .Mistake(
                c => c.Hidden * c.NoiseVariance / (c.Seen + c.NoiseVariance),
                "That shrinks the hidden variable as much as the observed one. Its own gain has covariance[1, 0] on top, and it loses that gain times the covariance."
            )
            .Mark(c =>
                hiddenVariance(
                    new[,]
                    {
                        { c.Seen, c.Shared },
                        { c.Shared, c.Hidden },
                    },
                    c.NoiseVariance
                )
            );

    private static double[] Rescaled(IEnumerable<double> weights) =>
        [.. weights.Select(weight => weight / weights.Sum())];

    private readonly record struct UpdateCase(double Mean, double Variance, double[] Readings, double NoiseVariance)
    {
        public double Gain => Variance / (Variance + NoiseVariance / Readings.Length);

        public (double Mean, double Variance) After(double gain) =>
            (Mean + gain * (Readings.Average() - Mean), (1 - gain) * Variance);
    }

    private readonly record struct HiddenCase(double Seen, double Shared, double Hidden, double NoiseVariance)
    {
        public double Gain => Shared / (Seen + NoiseVariance);
    }
}
