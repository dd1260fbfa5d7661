using UqNotebooks.Flows;

namespace UqNotebooks.Diagnostics;

/// <summary>
/// The Okubo–Weiss parameter, OW = strain² − vorticity², of a known or an uncertain flow (lesson 12). For gridded
/// velocities see <see cref="GradientField"/>.
/// </summary>
public static class OkuboWeiss
{
    /// <summary>OW of one flow, on a grid of <paramref name="points"/> a side.</summary>
    public static Field Of(FlowSnapshot flow, int points = 36) => GradientField.Of(flow, points).OkuboWeiss;

    /// <summary>
    /// E[OW] at a point, exactly: OW of the mean flow, plus the variances of both strains, less that of the vorticity.
    /// </summary>
    public static double Expected(FlowBelief belief, double x, double y)
    {
        Guard.NotNull(belief);
        var gradient = new GradientBelief(belief);
        gradient.MoveTo(belief.Mean.Flow.BasisAt(x, y));
        return gradient.Expected;
    }

    /// <summary>E[OW], exactly, on a grid of <paramref name="points"/> a side.</summary>
    public static Field Expected(FlowBelief belief, int points = 36) =>
        Map(belief, points, gradient => gradient.Expected);

    /// <summary>The standard deviation of OW, exactly, on a grid of <paramref name="points"/> a side.</summary>
    public static Field StandardDeviation(FlowBelief belief, int points = 36) =>
        Map(belief, points, gradient => gradient.StandardDeviation);

    /// <summary>
    /// The probability that OW is below a threshold at each point, which is the chance that the point lies in an eddy.
    /// </summary>
    /// <param name="belief">What is known of the flow.</param>
    /// <param name="threshold">
    /// Zero or less, in OW's own units. A common choice is −0.2 times OW's standard deviation over the map.
    /// </param>
    /// <param name="seed">Fixes the draws. Every point uses the same ones, so the map is smooth.</param>
    /// <param name="points">The size of the grid along each side.</param>
    /// <param name="draws">
    /// How often the strains and vorticity are drawn. The standard error is at most 0.5 / √draws.
    /// </param>
    public static Field EddyProbability(
        FlowBelief belief,
        double threshold,
        int seed,
        int points = 36,
        int draws = 4000
    )
    {
        RequireThreshold(threshold);
        Guard.AtLeast(draws, 1);
        Guard.FitsInMemory(3.0 * draws, nameof(draws), "Ask for fewer.");
        double[] normals = SeededRandom.For(nameof(EddyProbability), seed).Normals(3 * draws);
        return Map(belief, points, gradient => gradient.ShareBelow(threshold, normals));
    }

    internal static void RequireThreshold(double threshold)
    {
        Guard.Finite(threshold);
        if (threshold > 0)
        {
            const string reason = "Rotation makes Okubo–Weiss negative";
            throw Guard.Error(
                nameof(threshold),
                $"threshold is {threshold}. {reason}, so pass zero or less, such as {-threshold}."
            );
        }
    }

    private static Field Map(FlowBelief belief, int points, Func<GradientBelief, double> value)
    {
        Guard.NotNull(belief);
        var gradient = new GradientBelief(belief);
        using var work = Work.Begin("Mapping Okubo–Weiss", (long)points * points);
        return belief.Mean.Flow.OnGrid(points, basis =>
        {
            work.Advance();
            gradient.MoveTo(basis);
            return value(gradient);
        });
    }
}
