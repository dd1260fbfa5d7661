namespace UqNotebooks.Assimilation;

/// <summary>What the filter leaves at one time for a backward pass.</summary>
/// <param name="Mean">μ_a.</param>
/// <param name="Root">C_a, packed.</param>
/// <param name="LogDeterminant">ln det R_a.</param>
/// <param name="ForecastDiagonal">The diagonal of the triangular root of the forecast for this time.</param>
/// <param name="Update">What this time's observations did, or null if there were none.</param>
/// <param name="Overflowed">The variables that have outgrown the computer's numbers.</param>
internal sealed record FilterStep(
    double[] Mean,
    double[] Root,
    double LogDeterminant,
    double[] ForecastDiagonal,
    IUpdateMap? Update,
    int[] Overflowed
);
