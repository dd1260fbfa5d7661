using System.Numerics;

namespace UqNotebooks.Surrogates;

/// <summary>A record's memory, as lesson 13's step 2 measures it. Time is counted in steps.</summary>
/// <param name="Correlation">ρ, at least as far as the rule needed it.</param>
/// <param name="Decay">The τ and ω that the rule reads from ρ.</param>
/// <param name="FallTime">The lag at which ρ falls to 1/e, whatever the rule.</param>
internal sealed record RecordMemory(SampleCorrelation Correlation, Decay Decay, double FallTime)
{
    /// <summary>The number of pairs of values that a ρ needs to be trusted.</summary>
    public const int FewestPairs = 10;

    private const int FewestValues = 20;

    /// <summary>
    /// Applies the rule, looking at ever more lags until it is satisfied or three fifths of the record are used.
    /// </summary>
    public static RecordMemory Of(Anomalies record, DecorrelationRule rule)
    {
        CheckRule(rule, record.IsComplex);
        record.Require(FewestValues);

        // The sample |ρ| of a pure wave, which never forgets, falls to 1/e at 0.63 of its length.
        int longest = (int)(0.6 * record.Length);
        for (long wanted = 512; ; wanted *= 16)
        {
            int maxLag = (int)Math.Min(wanted, longest);
            SampleCorrelation correlation = record.Correlation(maxLag);

            // ρ is trusted only up to the first lag that has too few pairs behind it.
            int sparseLag = Array.FindIndex(correlation.Pairs, count => count < FewestPairs);
            Complex[] rho = sparseLag < 0 ? correlation.Rho : correlation.Rho[..sparseLag];

            Decay? fall = FallsSoonEnough(rho, record.Length) ? DecayRules.Fall(rho, record.IsComplex) : null;
            if (fall is not null && Apply(rule, rho, fall, record.IsComplex) is Decay decay)
            {
                return new RecordMemory(correlation, decay, fall.Time);
            }

            if (sparseLag >= 0)
            {
                throw TooGappy(sparseLag, correlation.Pairs[sparseLag]);
            }

            if (maxLag == longest)
            {
                throw fall is null ? NeverDecorrelates(record.Length) : TooShortFor(rule, record.Length);
            }
        }
    }

    private static Decay? Apply(DecorrelationRule rule, Complex[] rho, Decay fall, bool isComplex) =>
        rule switch
        {
            DecorrelationRule.Window => DecayRules.Window(rho, fall, isComplex),
            DecorrelationRule.FirstZeroCrossing => DecayRules.FirstZero(rho),
            _ => fall,
        };

    /// <summary>
    /// Whether ρ falls to 1/e within a fifth of the record. A later fall may be a mere trend's: a straight line's
    /// sample autocorrelation falls to 1/e at 0.22 of its length.
    /// </summary>
    private static bool FallsSoonEnough(Complex[] rho, int length) =>
        rho.Take(length / 5 + 1).Any(z => z.Real <= DecayRules.OneOverE);

    private static void CheckRule(DecorrelationRule rule, bool isComplex)
    {
        if (!Enum.IsDefined(rule) || (isComplex && rule == DecorrelationRule.FirstZeroCrossing))
        {
            throw Guard.Error(
                nameof(rule),
                $"rule is {rule}. Pass DecorrelationRule.Window or OneOverE, or for a real series FirstZeroCrossing."
            );
        }
    }

    private static ArgumentException TooGappy(int lag, double pairs)
    {
        FormattableString found = $"only {pairs} pair(s) of its values lie {lag} step(s) apart";
        return Anomalies.Refusal(
            $"values is too gappy: {found}, and {FewestPairs} are needed.",
            Anomalies.LongerStepCure
        );
    }

    private static UnreadableMemoryException NeverDecorrelates(int length) =>
        new(
            $"values never decorrelates: its autocorrelation stays above 1/e for too much of its {length} steps.",
            "Remove any trend or steady wave, or pass a longer record."
        );

    private static UnreadableMemoryException TooShortFor(DecorrelationRule rule, int length) =>
        new(
            $"values is too short for the rule {rule}, which needs lags beyond three fifths of its {length} steps.",
            "Pass a longer record, or subtract any trend or cycle."
        );
}
