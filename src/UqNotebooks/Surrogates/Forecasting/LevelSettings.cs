namespace UqNotebooks.Surrogates;

/// <summary>The numbers that define a <see cref="WanderingLevelModel"/>. Time is counted in steps.</summary>
/// <param name="Tau">τ, the anomaly's decorrelation time.</param>
/// <param name="Anomaly">R, the anomaly's variance.</param>
/// <param name="Level">The variance of the level's kick at each step.</param>
/// <param name="Slope">The variance of the slope's kick at each step.</param>
/// <param name="Measurement">The variance of a measurement's error.</param>
/// <param name="Span">The length of the fitted record, which says what slope would be a steep one.</param>
internal sealed record LevelSettings(
    double Tau,
    double Anomaly,
    double Level,
    double Slope,
    double Measurement,
    double Span
)
{
    /// <summary>r = e^(−1/τ), the share of the anomaly that outlasts a step.</summary>
    public double Fade { get; } = Math.Exp(-1 / Tau);

    /// <summary>R (1 − r²), the variance of the anomaly's kick at each step.</summary>
    public double AnomalyKick => Anomaly * (1 - Fade * Fade);

    /// <summary>The variance of the first level: so wide that the record alone decides it.</summary>
    public double LevelPrior => 1e4 * (Anomaly + Level + Slope + Measurement);

    /// <summary>The variance of the first slope, which is as vague.</summary>
    public double SlopePrior => 100 * LevelPrior / (Span * Span);

    /// <summary>The same model with every variance multiplied by a factor. Its forecasts keep their means.</summary>
    public LevelSettings Times(double factor) =>
        new(Tau, factor * Anomaly, factor * Level, factor * Slope, factor * Measurement, Span);
}
