namespace UqNotebooks.Display;

/// <summary>The checks for lesson 17, on filters in many dimensions.</summary>
public static class Lesson17
{
    /// <summary>
    /// Checks a function of (particles, effectiveSize, variables, newVariables) that predicts how many particles give
    /// the same effective size when newVariables independent variables are read.
    /// </summary>
    public static Verdict CheckParticlesNeeded(Func<double, double, int, int, double> particlesNeeded) =>
        new Exercise<Collapse>("the particles needed")
            .Case("1,000 particles worth 100 with 5 variables, and then 10", () => new(1000, 100, 5, 10))
            .Case("800 particles worth 50 with 4 variables, and then 14", () => new(800, 50, 4, 14))
            .Case("6,400 particles worth 25 with 12 variables, and then 9", () => new(6400, 25, 12, 9))
            .RightAnswer(
                trial => trial.Needed(trial.Ratio),
                generalHint: "The share effectiveSize / particles is one factor for each variable. Find that factor, "
                    + "then the share for newVariables, then the number of which effectiveSize is that share.",
                // An answer may be rounded up to a whole particle.
                tolerance: 1e-3
            )
            .Mistake(
                trial => trial.Needed(trial.NewVariables / trial.Variables),
                "Dividing one int by another drops the remainder. Cast one of them to double first."
            )
            .Mistake(
                trial => trial.Particles * trial.Ratio,
                "Each variable multiplies the share by the same factor, so the need grows faster than in proportion."
            )
            .Mistake(
                trial => trial.Particles * trial.NewShare(trial.Ratio),
                "That is the effective size that the old particles would have. Find how many would restore it."
            )
            .Mistake(
                trial => trial.Particles / trial.NewShare(trial.Ratio),
                "The effective size to be reached is effectiveSize, not particles."
            )
            .Mistake(
                trial => trial.Needed(trial.NewVariables),
                "effectiveSize / particles is the share left by all the trial's variables, not by one of them."
            )
            .Mark(trial => particlesNeeded(trial.Particles, trial.EffectiveSize, trial.Variables, trial.NewVariables));

    /// <summary>A trial of a particle filter, and the number of variables that it must read next.</summary>
    private sealed record Collapse(double Particles, double EffectiveSize, int Variables, int NewVariables)
    {
        public double Ratio => (double)NewVariables / Variables;

        // The share is cᵐ for m variables, so multiplying m raises the share to that power.
        public double NewShare(double power) => Math.Pow(EffectiveSize / Particles, power);

        public double Needed(double power) => EffectiveSize / NewShare(power);
    }

    /// <summary>
    /// Checks a function of (i, l, sites, spacing) that gives the distance round a ring from site i to reading l, when
    /// only the sites 0, spacing, 2 × spacing, … are read.
    /// </summary>
    public static Verdict CheckStationDistance(Func<int, int, int, int, double> stationDistance) =>
        new Exercise<Station>("the distance to a station")
            .Case("site 3 and reading 4, with 40 sites and a spacing of 2", () => new(3, 4, 40, 2))
            .Case("site 17 and reading 2, with 40 sites and a spacing of 5", () => new(17, 2, 40, 5))
            .Case("site 1 and reading 9, with 40 sites and a spacing of 4", () => new(1, 9, 40, 4))
            .Case("site 11 and reading 0, with 12 sites and a spacing of 3", () => new(11, 0, 12, 3))
            .Case("site 5 and reading 11, with 100 sites and a spacing of 4", () => new(5, 11, 100, 4))
            .Case("site 6 and reading 2, with 15 sites and a spacing of 3", () => new(6, 2, 15, 3))
            .RightAnswer(
                station => station.ShorterWay(station.Gap),
                generalHint: "Find the site at which reading l is taken, then the shorter of the two ways round to it."
            )
            .Mistake(station => station.Gap, "The sites lie on a ring, so the way past site 0 may be the shorter one.")
            .Mistake(
                station => station.ShorterWay(Math.Abs(station.I - station.L)),
                "l counts the readings, not the sites. At which site is reading l taken?"
            )
            .Mistake(
                station => station.ShorterWay(station.I - station.L * station.Spacing),
                "A distance is never negative. Take the size of the gap first."
            )
            .Mistake(
                station => (station with { Sites = 40 }).ShorterWay(station.Gap),
                "The ring need not have 40 sites. Use the argument sites."
            )
            .Mark(station => stationDistance(station.I, station.L, station.Sites, station.Spacing));

    /// <summary>Site i and reading l, on a ring that is read at evenly spaced sites.</summary>
    private sealed record Station(int I, int L, int Sites, int Spacing)
    {
        public int Gap => Math.Abs(I - L * Spacing);

        public double ShorterWay(int gap) => Math.Min(gap, Sites - gap);
    }

    /// <summary>
    /// Checks a function of (innovations, forecastVariances, noiseVariance) that estimates the forecast's RMS error
    /// divided by its spread, or gives 0 if the noise alone explains the innovations.
    /// </summary>
    public static Verdict CheckOverconfidence(Func<double[], double[], double, double> overconfidence) =>
        new Exercise<Innovations>("the overconfidence")
            .Case("four innovations and a noise variance of 1", () =>
                new([1.5, -0.7, 1.1, 0.9], [0.04, 0.06, 0.03, 0.07], NoiseVariance: 1)
            )
            .Case("three innovations and a noise variance of 4", () => new([-3, 2, -2.5], [0.5, 2, 1], 4))
            .Case("five innovations and a noise variance of 0.25", () =>
                new([0.6, -0.9, 0.1, 0.4, -0.7], [1, 0.2, 0.6, 0.3, 0.9], 0.25)
            )
            .Case("innovations smaller than their noise", () => new([0.5, -1, 0.2], [0.1, 0.2, 0.3], 2))
            .RightAnswer(
                given => Math.Sqrt(given.VarianceRatio),
                generalHint: "The mean squared innovation is the forecast's mean squared error plus the noise's "
                    + "variance. Find that error, and compare it with the mean of the forecast variances."
            )
            .Mistake(
                given => Math.Sqrt(given.MeanSquare / (given.SquaredSpread + given.NoiseVariance)),
                "Something pulls this ratio towards 1. Compare the sizes of the two terms that make up expected."
            )
            .Mistake(
                given => Math.Sqrt(given.MeanSquare / given.SquaredSpread),
                "The innovations hold the sensor's noise as well as the forecast's error. Take it out of the top too."
            )
            .Mistake(
                given => Math.Sqrt((given.MeanSquare - given.NoiseVariance) / given.SquaredSpread),
                "By chance the innovations can be smaller than the noise alone predicts. Return 0 then."
            )
            .Mistake(given => given.VarianceRatio, "That is the ratio of the squares. Take its square root.")
            .Mistake(
                given => Math.Sqrt((given with { NoiseVariance = Math.Pow(given.NoiseVariance, 2) }).VarianceRatio),
                "noiseVariance is already a variance. Do not square it."
            )
            .Mark(given => overconfidence(given.D, given.ForecastVariances, given.NoiseVariance));

    /// <summary>The innovations d of direct readings, the filter's forecast variance for each, and Rᵒ.</summary>
    private sealed record Innovations(double[] D, double[] ForecastVariances, double NoiseVariance)
    {
        public double MeanSquare => D.Average(d => d * d);

        public double SquaredSpread => ForecastVariances.Average();

        // ⟨d²⟩ = the forecast's mean squared error + Rᵒ
        public double VarianceRatio => Math.Max(0, MeanSquare - NoiseVariance) / SquaredSpread;
    }
}
