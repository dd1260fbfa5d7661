namespace UqNotebooks.Display;

/// <summary>The checks for lesson 18's exercises.</summary>
public static class Lesson18
{
    /// <summary>
    /// Checks a function of (kx, ky, side, variance) that gives the prior variance of Re û, from that of ψ̂.
    /// </summary>
    public static Verdict CheckPriorVariance(Func<int, int, double, double, double> priorVariance) =>
        new Exercise<Mode>("the prior variance of one number")
            .Case("mode (3, 4) with side 10 and variance 50", () => new(3, 4, 10, 50))
            .Case("mode (0, 1) with side 2 and variance 0.3", () => new(0, 1, 2, 0.3))
            .Case("mode (5, -2) with side 1000 and variance 9000", () => new(5, -2, 1000, 9000))
            .RightAnswer(
                mode => mode.OfOnePart,
                generalHint: "Find the factor s from ψ̂ to û, then the variance of û, and then that of its real part."
            )
            .Mistake(mode => 2 * mode.OfOnePart, "That is the variance of the whole of û. Its two parts share it.")
            .Mistake(mode => mode.OfOnePart / mode.Scale, "Multiplying a number by s multiplies its variance by s².")
            .Mistake(mode => mode.Scale * mode.Variance, "Multiplying a number by s multiplies its variance by s².")
            .Mistake(mode => mode.OfOnePart * (1 - 1 / mode.SquaredNorm), "The square root in s holds |k|² + 1.")
            .Mistake(mode => mode.OfOnePart / (Math.Tau * Math.Tau), "k counts whole cycles, so s needs its 2π.")
            .Mistake(
                mode => (mode with { Side = 1000 }).OfOnePart,
                "That is for a side of 1,000, which the lesson's Scale uses. Work out s from the side that is given."
            )
            .Mistake(mode => Math.Sqrt(mode.OfOnePart), "That is the standard deviation. Return the variance.")
            .Mark(mode => priorVariance(mode.Kx, mode.Ky, mode.Side, mode.Variance));

    /// <summary>A mode of the stream function on a square, and the variance of its complex amplitude.</summary>
    private sealed record Mode(int Kx, int Ky, double Side, double Variance)
    {
        public double SquaredNorm => Kx * Kx + Ky * Ky + 1;

        // s = (2π/side) √(|k|² + 1)
        public double Scale => Math.Tau / Side * Math.Sqrt(SquaredNorm);

        public double OfOnePart => Scale * Scale * Variance / 2;
    }

    /// <summary>
    /// Checks a function of (misfits, gap) that gives the tracer noise σₓ, from the errors of velocities that were each
    /// measured over that gap.
    /// </summary>
    public static Verdict CheckTracerNoise(Func<double[], double, double> tracerNoise) =>
        new Exercise<Trial>("the tracer noise")
            .Case("the misfits [3, -1, 2, 0] and a gap of 3", () => new([3, -1, 2, 0], Gap: 3))
            .Case("the misfits [0.5, 0.5, 0.5] and a gap of 0.25", () => new([0.5, 0.5, 0.5], Gap: 0.25))
            .Case("the misfits [-4, 1] and a gap of 10", () => new([-4, 1], Gap: 10))
            .RightAnswer(
                trial => trial.Noise,
                generalHint: "Set σₓ² / Δt equal to the mean of the squared misfits, and solve for σₓ."
            )
            .Mistake(trial => Math.Sqrt(trial.MeanSquare), "That is the error of a velocity. σₓ also depends on Δt.")
            .Mistake(trial => trial.Noise / trial.Gap, "The filter divides σₓ² by Δt, so you must multiply by it.")
            .Mistake(trial => trial.Noise * Math.Sqrt(trial.Gap), "It is σₓ² that is in proportion to Δt, and not σₓ.")
            .Mistake(trial => trial.Noise * trial.Noise, "That is σₓ². Take its square root.")
            .Mistake(trial => trial.Centred.Noise, "Do not subtract the misfits' mean: a steady error is an error too.")
            .Mistake(
                trial => trial.Centred.Noise * Math.Sqrt(trial.Misfits.Length / (trial.Misfits.Length - 1.0)),
                "Do not subtract the misfits' mean: a steady error is an error too."
            )
            .Mark(trial => tracerNoise(trial.Misfits, trial.Gap));

    /// <summary>The errors of some measured velocities, and the time Δt over which each was measured.</summary>
    private sealed record Trial(double[] Misfits, double Gap)
    {
        public double MeanSquare => Misfits.Average(misfit => misfit * misfit);

        // Rᵒ = σₓ² / Δt
        public double Noise => Math.Sqrt(MeanSquare * Gap);

        public Trial Centred => this with { Misfits = [.. Misfits.Select(misfit => misfit - Misfits.Average())] };
    }

    /// <summary>
    /// Checks a function of (priorVariance, shared, own, count) that gives the variance which a filter states, and its
    /// actual mean squared error, when it takes the errors of so many readings to be independent and they are not.
    /// </summary>
    public static Verdict CheckCrowdedDrifters(
        Func<double, double, double, int, (double Stated, double Actual)> crowdedDrifters
    ) =>
        new Exercise<Crowd>("the crowded drifters")
            .Case("prior variance 16, shared 3, own 1 and 10 drifters", () => new(16, 3, 1, 10))
            .Case("prior variance 2, shared 0.5, own 4 and 3 drifters", () => new(2, 0.5, 4, 3))
            .Case("prior variance 5, shared 2, own 3 and 1 drifter", () => new(5, 2, 3, 1))
            .Case("prior variance 1, shared 0, own 6 and 4 drifters", () => new(1, 0, 6, 4))
            .RightAnswer(
                crowd => (crowd.Stated, crowd.Actual),
                generalHint: "The filter treats the readings' average as one reading, with the noise variance "
                    + "(shared + own) / count. Its estimate is the gain times that average. Subtract the truth, "
                    + "and add up the variances of the independent parts that remain."
            )
            .Mistake(
                crowd => (crowd.Stated, crowd.Stated),
                "That would be so if the errors were independent. Averaging does not shrink the shared one."
            )
            .Mistake(
                crowd => (crowd.Stated, crowd.FromNoise),
                "The gain is below 1, so the estimate also misses a part of the true velocity itself."
            )
            .Mistake(
                crowd => (crowd.Stated, crowd.FromPrior + crowd.Gain * crowd.Gain * (crowd.Shared + crowd.Own)),
                "The drifters' own errors are independent, so averaging does shrink those."
            )
            .Mistake(
                crowd => (crowd.Stated, crowd.Stated + crowd.Gain * crowd.TrueNoise),
                "Multiplying a number by the gain multiplies its variance by the gain squared."
            )
            .Mistake(
                crowd => (crowd.Best, crowd.Best),
                "That is a filter that knows of the shared error. This one does not, so its gain is too large."
            )
            .Mistake(
                crowd => (crowd.Stated, crowd.Best),
                "The stated variance is right. But that error belongs to a filter with the best gain, "
                    + "and this one's gain is too large."
            )
            .Mistake(
                crowd => (Math.Sqrt(crowd.Stated), Math.Sqrt(crowd.Actual)),
                "Return the variance and the mean squared error, without their square roots."
            )
            .Mark(crowd => crowdedDrifters(crowd.PriorVariance, crowd.Shared, crowd.Own, crowd.Count));

    /// <summary>Drifters that read one velocity, and the variances of the error they share and of their own.</summary>
    private sealed record Crowd(double PriorVariance, double Shared, double Own, int Count)
    {
        public double Gain => PriorVariance / (PriorVariance + (Shared + Own) / Count);

        public double Stated => (1 - Gain) * PriorVariance;

        // The variance of the error of the readings' average
        public double TrueNoise => Shared + Own / Count;

        // estimate − truth = (K − 1) truth + K noise
        public double Actual => FromPrior + FromNoise;

        public double FromPrior => (1 - Gain) * (1 - Gain) * PriorVariance;

        public double FromNoise => Gain * Gain * TrueNoise;

        public double Best => PriorVariance * TrueNoise / (PriorVariance + TrueNoise);
    }
}
