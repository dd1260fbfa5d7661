namespace UqNotebooks.Diagnostics;

/// <summary>
/// Sets stated probabilities beside how often they came true, in groups of like probability (lessons 12 and 16).
/// </summary>
public sealed class ReliabilityDiagram
{
    /// <summary>Sorts the cases into groups of equal width from 0 to 1. Empty groups are left out.</summary>
    /// <param name="cases">Each stated probability, and whether its event happened.</param>
    /// <param name="groups">The number of groups. A probability on a boundary joins the higher one.</param>
    public ReliabilityDiagram(IEnumerable<(double Probability, bool Happened)> cases, int groups = 10)
    {
        (double Probability, bool Happened)[] all = [.. Guard.NotNull(cases)];
        Guard.AtLeast(groups, 1);
        if (all.Length == 0)
        {
            throw Guard.Error(nameof(cases), $"cases is empty. Pass at least one probability and its outcome.");
        }

        Array.ForEach(all, one => Guard.Between(one.Probability, 0, 1, nameof(cases)));

        int GroupOf(double probability) => Math.Min((int)(groups * probability), groups - 1);
        var sorted = all.GroupBy(one => GroupOf(one.Probability)).OrderBy(group => group.Key).ToArray();
        Stated = [.. sorted.Select(group => group.Average(one => one.Probability))];
        CameTrue = [.. sorted.Select(group => group.Average(one => Outcome(one.Happened)))];
        Counts = [.. sorted.Select(group => group.Count())];
        BaseRate = all.Average(one => Outcome(one.Happened));
        BrierScore = all.Average(one => Math.Pow(one.Probability - Outcome(one.Happened), 2));
    }

    /// <summary>The mean stated probability of each group, in increasing order.</summary>
    public double[] Stated { get; }

    /// <summary>The share of each group's events that happened.</summary>
    public double[] CameTrue { get; }

    /// <summary>The number of cases in each group.</summary>
    public int[] Counts { get; }

    /// <summary>The share of all the events that happened.</summary>
    public double BaseRate { get; }

    /// <summary>
    /// The mean squared difference between a probability and its outcome, 1 or 0. Lower is better, and always stating
    /// the base rate b scores b (1 − b).
    /// </summary>
    public double BrierScore { get; }

    /// <summary>The number of cases, the base rate and the Brier score.</summary>
    public override string ToString() =>
        FormattableString.Invariant(
            $"{Counts.Sum()} probabilities, with a base rate of {BaseRate:F3} and a Brier score of {BrierScore:F3}"
        );

    private static double Outcome(bool happened) => happened ? 1 : 0;
}
