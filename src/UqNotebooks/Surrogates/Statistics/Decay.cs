using System.Numerics;

namespace UqNotebooks.Surrogates;

/// <summary>What a rule reads from an autocorrelation, with time counted in steps.</summary>
/// <param name="Time">τ.</param>
/// <param name="Phase">ω.</param>
/// <param name="LastLag">The longest lag that the rule used.</param>
/// <param name="Response">The changes in ln τ and in ω that a small change in ρ would make.</param>
internal sealed record Decay(
    double Time,
    double Phase,
    int LastLag,
    Func<Complex[], (double LogTime, double Phase)> Response
)
{
    private const double Level = 1 / Math.E,
        WindowWidth = 5;
    private const int FewestValues = 20,
        FewestPairs = 10;

    /// <summary>Applies the rule, looking at ever more lags until it is satisfied or three fifths of the record are used.</summary>
    public static (Decay Decay, double FallTime, Complex[] Rho, double[] Pairs) Of(
        Anomalies record,
        DecorrelationRule rule
    )
    {
        bool complex = record.Imaginary is not null;
        if (!Enum.IsDefined(rule) || (complex && rule == DecorrelationRule.FirstZeroCrossing))
        {
            throw Guard.Error(
                nameof(rule),
                $"rule is {rule}. Pass DecorrelationRule.Window or OneOverE, or for a real series FirstZeroCrossing."
            );
        }

        record.Require(FewestValues);

        // The sample |ρ| of a pure wave, which never forgets, falls to 1/e at 0.63 of its length.
        int longest = (int)(0.6 * record.Length);
        for (long wanted = 512; ; wanted *= 16)
        {
            int maxLag = (int)Math.Min(wanted, longest);
            var (rho, pairs) = record.Correlation(maxLag);
            int sparse = Array.FindIndex(pairs, count => count < FewestPairs);
            rho = sparse < 0 ? rho : rho[..sparse];

            // A straight line's sample autocorrelation falls to 1/e at 0.22 of its length.
            Decay? fall = rho.Take(record.Length / 5 + 1).Any(z => z.Real <= Level) ? Fall(rho, complex) : null;
            Decay? decay = fall is null
                ? null
                : rule switch
                {
                    DecorrelationRule.Window => Window(rho, fall.Time),
                    DecorrelationRule.FirstZeroCrossing => FirstZero(rho),
                    _ => fall,
                };
            if (decay is not null)
            {
                return (decay, fall!.Time, rho, pairs);
            }

            if (sparse >= 0)
            {
                throw Anomalies.Refusal(
                    $"values is too gappy: only {pairs[sparse]} pair(s) of its values lie {sparse} step(s) apart, and {FewestPairs} are needed. Pass a fuller record, or resample it with a longer step."
                );
            }

            if (maxLag == longest)
            {
                throw fall is null
                    ? Anomalies.Refusal(
                        $"values never decorrelates: its autocorrelation stays above 1/e for too much of its {record.Length} steps. Remove any trend or steady wave, or pass a longer record."
                    )
                    : Anomalies.Refusal(
                        $"values is too short for the rule {rule}, which needs lags beyond three fifths of its {record.Length} steps. Pass a longer record, or use DecorrelationRule.OneOverE."
                    );
            }
        }
    }

    private static Decay? Fall(Complex[] rho, bool complex)
    {
        double Size(Complex z) => complex ? z.Magnitude : z.Real;
        int last = Array.FindIndex(rho, z => Size(z) <= Level);
        if (last < 0)
        {
            return null;
        }

        if (last == 1)
        {
            throw Anomalies.Refusal(
                $"values decorrelates within one step: its autocorrelation at lag 1 is {Size(rho[1]):G3}, below 1/e. Sample it more often, or treat its values as independent."
            );
        }

        // Adding the turns from each lag to the next unwraps the angle.
        double angle = complex
            ? Enumerable.Range(1, last).Sum(lag => (rho[lag] * Complex.Conjugate(rho[lag - 1])).Phase)
            : 0;
        double drop = Size(rho[last - 1]) - Size(rho[last]),
            share = (Size(rho[last - 1]) - Level) / drop,
            time = last - 1 + share;
        return new(time, angle / last, last, change =>
        {
            double Rise(int lag) => complex ? (change[lag] / rho[lag]).Real * rho[lag].Magnitude : change[lag].Real;
            return (
                ((1 - share) * Rise(last - 1) + share * Rise(last)) / (drop * time),
                complex ? (change[last] / rho[last]).Imaginary / last : 0
            );
        });
    }

    private static Decay? FirstZero(Complex[] rho)
    {
        int last = Array.FindIndex(rho, z => z.Real <= 0) - 1;
        if (last < 0)
        {
            return null;
        }

        double time = Trapezoid(rho, last).Real;
        return new(time, 0, last, change => (Trapezoid(change, last).Real / time, 0));
    }

    private static Decay? Window(Complex[] rho, double fallTime)
    {
        Complex area = 0;
        int last = 0;
        while (last < WindowWidth * Math.Max(area.Real, fallTime))
        {
            if (++last == rho.Length)
            {
                return null;
            }

            area += (rho[last - 1] + rho[last]) / 2;
        }

        // The trapezoid sum of e^(−λs) is ½ coth(λ/2). Solve that for λ = 1/τ − iω.
        Complex rate = Complex.Log((area + 0.5) / (area - 0.5)),
            slope = -1 / (area * area - 0.25);
        if (!(rate.Real > 0 && rate.Real < 2))
        {
            throw Anomalies.Refusal(
                $"values has an autocorrelation whose swings cancel: its integral over {last} steps is {area.Real:G3} steps, which gives no usable damping. Pass a longer record, or use DecorrelationRule.OneOverE."
            );
        }

        return new(1 / rate.Real, -rate.Imaginary, last, change =>
        {
            Complex shift = slope * Trapezoid(change, last);
            return (-shift.Real / rate.Real, -shift.Imaginary);
        });
    }

    private static Complex Trapezoid(Complex[] curve, int last) =>
        curve.Take(last + 1).Aggregate(Complex.Add) - (curve[0] + curve[last]) / 2;
}
