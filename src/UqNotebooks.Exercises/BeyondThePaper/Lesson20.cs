using UqNotebooks.Probability;

namespace UqNotebooks.Display;

/// <summary>Checks the exercises of lesson 20, on inverse problems.</summary>
public static class Lesson20
{
    /// <summary>
    /// Checks a function of (k, time, reading, priorVariance, noiseVariance) that gives the posterior mean of the first
    /// amplitude of sine wave k, from a noisy reading of its amplitude after that time.
    /// </summary>
    public static Verdict CheckRecoverWave(Func<int, double, double, double, double, double> recoverWave) =>
        new Exercise<FadedWave>("the recovered wave")
            .Case("wave 2 at time 0.01, read as 3, with variances 25 and 4", () => new(2, 0.01, 3, 25, 4))
            .Case("wave 7 at time 0.008, read as -0.3, with variances 2 and 0.04", () => new(7, 0.008, -0.3, 2, 0.04))
            .Case("wave 3 at time 0, read as 1.5, with variances 0.5 and 2", () => new(3, 0, 1.5, 0.5, 2))
            .Case("wave 100 at time 0.01, of which nothing is left", () => new(100, 0.01, 0.2, 9, 0.04))
            .RightAnswer(
                wave => wave.Estimate(wave.Survival),
                generalHint: "Use lesson 06's gain, with the share of the wave that survives as G."
            )
            .Mistake(wave => wave.Reading / wave.Survival, "That is plain inversion, which uses no prior.")
            .Mistake(wave => wave.Estimate(1), "The reading is of the faded wave, so G is not 1.")
            .Mistake(
                wave => wave.Survival * wave.Estimate(wave.Survival),
                "That is the amplitude at the time of the reading. The gain has only one G above the line."
            )
            .Mistake(
                wave => wave.Survival * wave.Estimate(wave.Survival) / wave.Survival,
                "Do not divide by the share that survives: for a short wave it rounds to zero."
            )
            .Mistake(
                wave => wave.Estimate(Math.Exp(-wave.K * Math.PI * Math.PI * wave.Time)),
                "The rate of fading grows as the square of k."
            )
            .Mistake(
                wave => (wave with { NoiseVariance = wave.NoiseVariance * wave.NoiseVariance }).Estimate(wave.Survival),
                "noiseVariance is a variance already, so do not square it."
            )
            .Mark(wave => recoverWave(wave.K, wave.Time, wave.Reading, wave.PriorVariance, wave.NoiseVariance));

    /// <summary>
    /// Checks a function of (logNow, logProposed), two log densities, that gives the probability that Metropolis
    /// accepts the proposal.
    /// </summary>
    public static Verdict CheckAcceptanceChance(Func<double, double, double> acceptanceChance) =>
        new Exercise<(double Now, double Proposed)>("the chance of acceptance")
            .Case("a move from the log density -1 to -3", () => (-1, -3))
            .Case("a move from -4 to -2.5", () => (-4, -2.5))
            .Case("a move from 2 to 1.75", () => (2, 1.75))
            .Case("a move from -2000 to -2001", () => (-2000, -2001))
            .Case("a move from -3000 to -5", () => (-3000, -5))
            .Case("a move from -1 to an impossible point", () => (-1, double.NegativeInfinity))
            .RightAnswer(
                log => Math.Min(1, Math.Exp(log.Proposed - log.Now)),
                generalHint: "The chance is the proposal's density over the present one, or 1 if that is larger."
            )
            .Mistake(log => Math.Exp(log.Proposed - log.Now), "A probability cannot be more than 1.")
            .Mistake(
                log => Math.Min(1, Math.Exp(log.Proposed) / Math.Exp(log.Now)),
                "Both densities round to zero. Subtract the logarithms first."
            )
            .Mistake(log => Math.Min(1, Math.Exp(log.Now - log.Proposed)), "The ratio is upside down.")
            .Mistake(
                log => Math.Min(1, log.Proposed / log.Now),
                "These are logarithms: the ratio of two densities comes from their difference."
            )
            .Mistake(
                log => Math.Min(1, Math.Exp((log.Proposed - log.Now) / 2)),
                "These are log densities and not costs, so they hold the factor of one half already."
            )
            .Mark(log => acceptanceChance(log.Now, log.Proposed));

    /// <summary>
    /// Checks a function of (u, prior, priorDraw, beta, uniform, logLikelihood) that gives the next point of a
    /// preconditioned Crank–Nicolson chain in one variable. It accepts if uniform is below the chance of acceptance.
    /// </summary>
    public static Verdict CheckCrankNicolsonStep(
        Func<double, Gaussian, double, double, double, Func<double, double>, double> step
    ) =>
        new Exercise<ChainStep>("the repaired sampler")
            .Case("u = 5, the prior N(3, 4), the draw 6, β = 0.6, uniform = 0.9 and no data", () =>
                new(5, new(3, 4), PriorDraw: 6, Beta: 0.6, Uniform: 0.9, _ => 0)
            )
            .Case("u = -1, the prior N(-2, 9), the draw -4, β = 0.3, uniform = 0.01 and a reading of -2", () =>
                new(-1, new(-2, 9), PriorDraw: -4, Beta: 0.3, Uniform: 0.01, ReadingOf(-2))
            )
            .Case("u = 3, the prior N(1, 0.25), the draw 0.5, β = 0.8, uniform = 0.5 and a reading of 4", () =>
                new(3, new(1, 0.25), PriorDraw: 0.5, Beta: 0.8, Uniform: 0.5, ReadingOf(4))
            )
            .Case("u = 0, the prior N(0, 1), the draw 2, β = 0.5, uniform = 0.55 and a reading of 0", () =>
                new(0, new(0, 1), PriorDraw: 2, Beta: 0.5, Uniform: 0.55, ReadingOf(0))
            )
            .Case("u = 0, the prior N(0, 1), the draw 2, β = 0.5, uniform = 0.65 and a reading of 0", () =>
                new(0, new(0, 1), PriorDraw: 2, Beta: 0.5, Uniform: 0.65, ReadingOf(0))
            )
            .RightAnswer(
                move => move.Decide(move.Proposal),
                generalHint: "With no data, every proposal must be accepted, and keep the prior's mean and variance."
            )
            .Mistake(
                move => move.Decide(move.AboutZero, withPrior: true),
                "Both faults remain. Work out the proposal's mean, and ask what the test for acceptance must leave out."
            )
            .Mistake(
                move => move.Decide(move.Proposal, withPrior: true),
                "One fault remains: the proposal allows for the prior already, so the prior now counts twice."
            )
            .Mistake(
                move => move.Decide(move.AboutZero),
                "One fault remains: if u and the draw both have the prior's mean, the proposal does not."
            )
            .Mistake(
                move => move.Decide(move.Proposal + move.Beta * move.Prior.Mean),
                "priorDraw includes the prior's mean. Take the mean from it too."
            )
            .Mistake(
                move => move.Decide(move.Proposal - move.Prior.Mean),
                "You have taken the prior's mean away. Add it back to the proposal."
            )
            .Mistake(
                move => move.Decide(move.U + move.Beta * (move.PriorDraw - move.Prior.Mean), withPrior: true),
                "That is the random walk, which is a right sampler but stalls on a fine grid. Keep the shrinking."
            )
            .Mistake(move => move.Proposal, "That accepts every proposal, so the data have no effect.")
            .Mark(move => step(move.U, move.Prior, move.PriorDraw, move.Beta, move.Uniform, move.LogLikelihood));

    // The log-likelihood of one direct reading with a noise variance of 1
    private static Func<double, double> ReadingOf(double v) => u => -(v - u) * (v - u) / 2;

    /// <summary>One sine wave of a cooling rod, and a noisy reading of its amplitude.</summary>
    private sealed record FadedWave(int K, double Time, double Reading, double PriorVariance, double NoiseVariance)
    {
        // g = exp(−k² π² t)
        public double Survival => Math.Exp(-K * K * Math.PI * Math.PI * Time);

        // μ_a = R_f g v / (g² R_f + Rᵒ)
        public double Estimate(double g) => PriorVariance * g * Reading / (g * g * PriorVariance + NoiseVariance);
    }

    /// <summary>Where a chain is, and the two random numbers that decide where it goes.</summary>
    private sealed record ChainStep(
        double U,
        Gaussian Prior,
        double PriorDraw,
        double Beta,
        double Uniform,
        Func<double, double> LogLikelihood
    )
    {
        // u′ = μ + √(1 − β²) (u − μ) + β (draw − μ)
        public double Proposal => Prior.Mean + Shrink * (U - Prior.Mean) + Beta * (PriorDraw - Prior.Mean);

        /// <summary>The proposal that is right only if the prior's mean is zero.</summary>
        public double AboutZero => Shrink * U + Beta * PriorDraw;

        private double Shrink => Math.Sqrt(1 - Beta * Beta);

        /// <summary>The proposal if it is accepted, or else the present point.</summary>
        public double Decide(double proposal, bool withPrior = false)
        {
            double Score(double x) => LogLikelihood(x) + (withPrior ? Prior.LogDensity(x) : 0);
            return Uniform < Math.Exp(Score(proposal) - Score(U)) ? proposal : U;
        }
    }
}
