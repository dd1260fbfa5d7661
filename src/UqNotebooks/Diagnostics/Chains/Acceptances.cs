namespace UqNotebooks.Diagnostics;

/// <summary>How often a sampler accepted its proposals, and what that says about the size of its steps.</summary>
/// <param name="shares">For each draw of each chain, the share accepted of the proposals that led to that draw.</param>
internal sealed class Acceptances(double[][] shares)
{
    private const double StuckBelow = 0.01;

    // Chains that have not mixed are told to change their step if they accept a share outside this range.
    private const double LeastGoodRate = 0.1;
    private const double LargestGoodRate = 0.7;

    /// <summary>For draws that came with no record of proposals.</summary>
    public static Acceptances Unknown { get; } = new([]);

    public double[] Rates => Array.ConvertAll(shares, chain => chain.Average());

    public Acceptances After(int burnIn) => new(Array.ConvertAll(shares, chain => chain[burnIn..]));

    /// <summary>What is wrong with the size of the steps, or null.</summary>
    public string? Fault(bool haveMixed)
    {
        double[] rates = Rates;
        if (rates.Length == 0)
        {
            return null;
        }

        double lowest = rates.Min();
        if (lowest < StuckBelow)
        {
            int chain = Array.IndexOf(rates, lowest);
            FormattableString found = $"chain {chain} is stuck: it accepted {lowest:0.##%} of its proposals";
            return FormattableString.Invariant($"{found}. Pass a smaller stepSize.");
        }

        double rate = rates.Average();
        if (haveMixed || rate is >= LeastGoodRate and <= LargestGoodRate)
        {
            return null;
        }

        string change = rate < LeastGoodRate ? "smaller" : "larger";
        return FormattableString.Invariant($"{rate:0%} of the proposals were accepted. Try a {change} stepSize.");
    }
}
