using UqNotebooks.Numerics;
using static System.FormattableString;

namespace UqNotebooks.Assimilation;

/// <summary>
/// Notices a sensor so sharp that it reads the members' rounding errors. The analysis takes those for information, and
/// moves every variable that happens to be correlated with them.
/// </summary>
internal static class RoundingCheck
{
    // A double holds about 16 digits, so beyond this many noises the rounding is over a hundredth of the noise.
    private const double LargestPrediction = 1e14;

    /// <summary>Sentences that start with "Warning:", or null if the noise is well above the rounding.</summary>
    /// <param name="predicted">y: a row for each observed number, in units that make Rᵒ = 1.</param>
    /// <param name="seen">The place of each of those numbers in a full row.</param>
    /// <param name="time">The time of the readings.</param>
    public static string? Warning(double[][] predicted, int[] seen, double time)
    {
        int sharp = Array.FindIndex(predicted, IsTooLarge);
        if (sharp < 0)
        {
            return null;
        }

        return Invariant($"Warning: at t = {TimeLabel.Of(time)} the noise of observed number {seen[sharp]} was ")
            + "under 1e-14 of its predictions, so rounding errors may have spoilt the estimate of any variable. "
            + "Give the sensor more noise, or measure the state from a nearer origin.";
    }

    private static bool IsTooLarge(double[] y) => Rows.Dot(y, y) / y.Length > LargestPrediction * LargestPrediction;
}
