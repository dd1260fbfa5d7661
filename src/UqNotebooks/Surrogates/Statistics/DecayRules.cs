using System.Numerics;

namespace UqNotebooks.Surrogates;

/// <summary>
/// The ways to read τ and ω from an autocorrelation ρ, in lesson 13's step 2. Lags are counted in steps. A rule gives
/// null if it needs longer lags than ρ has.
/// </summary>
internal static class DecayRules
{
    /// <summary>The level to which e^(−ℓ/τ) falls at ℓ = τ.</summary>
    public const double OneOverE = 1 / Math.E;

    private const double WindowWidth = 5;

    /// <summary>The lesson's rule for a real record: the area under ρ, up to five times the area so far.</summary>
    /// <param name="rho">ρ.</param>
    /// <param name="fall">The 1/e rule's reading, which keeps the window open where swings make the area small.</param>
    /// <param name="isComplex">Whether the record is complex, and so may turn.</param>
    public static Decay? Window(Complex[] rho, Decay fall, bool isComplex)
    {
        // area = ∫ ρ(ℓ) dℓ, by the trapezoid rule
        Complex area = 0;
        int last = 0;
        while (last < WindowWidth * Math.Max(area.Real, fall.Time))
        {
            last++;
            if (last == rho.Length)
            {
                return null;
            }

            area += (rho[last - 1] + rho[last]) / 2;
        }

        // Whole cycles of a pure wave cancel exactly, and leave only rounding errors to read τ from.
        if (area.Magnitude < 1e-9 * last)
        {
            return fall;
        }

        // area = 1 / (a − iω)
        Complex rate = RateWithArea(area, last);

        // A sum under half a step solves as a turn of π a step, which a real record cannot have. So τ = ∫ ρ(ℓ) dℓ.
        if (!isComplex && area.Real < 0.5)
        {
            return AreaUpTo(rho, last);
        }

        // τ = 1 / a
        double tau = 1 / rate.Real;
        double omega = -rate.Imaginary;
        return new Decay(tau, omega, last, Response);

        DecayChange Response(Complex[] change)
        {
            // The derivative of the rate with respect to the area.
            Complex slope = -1 / (area * area - 0.25);
            Complex rateChange = slope * Trapezoid(change, last);
            return new DecayChange(LogTime: -rateChange.Real / rate.Real, Phase: -rateChange.Imaginary);
        }
    }

    /// <summary>The lesson's rule for a complex record: τ is the lag at which |ρ| falls to 1/e.</summary>
    /// <param name="rho">ρ.</param>
    /// <param name="isComplex">If false, ρ itself is used in place of |ρ|, and ω is zero.</param>
    public static Decay? Fall(Complex[] rho, bool isComplex)
    {
        double Size(Complex z) => isComplex ? z.Magnitude : z.Real;

        int last = Array.FindIndex(rho, z => Size(z) <= OneOverE);
        if (last < 0)
        {
            return null;
        }

        if (last == 1)
        {
            throw new UnreadableMemoryException(
                $"values decorrelates within one step: its autocorrelation at lag 1 is {Size(rho[1]):G3}, below 1/e.",
                "Sample it more often, or treat its values as independent."
            );
        }

        // |ρ(τ)| = 1/e, on the straight line between the lags on either side
        double drop = Size(rho[last - 1]) - Size(rho[last]);
        double share = (Size(rho[last - 1]) - OneOverE) / drop;
        double tau = last - 1 + share;

        // ρ(ℓ) = e^((−a + iω) ℓ) has the angle ωℓ.
        double omega = isComplex ? UnwrappedAngle(rho, last) / last : 0;
        return new Decay(tau, omega, last, Response);

        DecayChange Response(Complex[] change)
        {
            // Of δρ/ρ, the real part is the relative change in |ρ|, and the imaginary part is the change in its angle.
            double Rise(int lag) => isComplex ? (change[lag] / rho[lag]).Real * rho[lag].Magnitude : change[lag].Real;

            // Raising the line where it crosses 1/e delays the crossing by rise / drop.
            double rise = (1 - share) * Rise(last - 1) + share * Rise(last);
            double turn = isComplex ? (change[last] / rho[last]).Imaginary : 0;
            return new DecayChange(LogTime: rise / (drop * tau), Phase: turn / last);
        }
    }

    /// <summary>The area under a real ρ, up to the last lag before it first reaches zero.</summary>
    public static Decay? FirstZero(Complex[] rho)
    {
        int last = Array.FindIndex(rho, z => z.Real <= 0) - 1;
        return last < 0 ? null : AreaUpTo(rho, last);
    }

    private static Decay AreaUpTo(Complex[] rho, int last)
    {
        // τ = ∫ ρ(ℓ) dℓ
        double tau = Trapezoid(rho, last).Real;
        return new Decay(tau, Phase: 0, last, Response);

        DecayChange Response(Complex[] change) => new(LogTime: Trapezoid(change, last).Real / tau, Phase: 0);
    }

    /// <summary>
    /// The rate λ = a − iω for which e^(−λℓ) has this area. Its integral is 1/λ, but its trapezoid sum is ½ coth(λ/2).
    /// Solving that for λ is exact for an exponential, however coarsely it is sampled.
    /// </summary>
    private static Complex RateWithArea(Complex area, int steps)
    {
        Complex rate = Complex.Log((area + 0.5) / (area - 0.5));
        if (rate.Real is > 0 and < 2)
        {
            return rate;
        }

        FormattableString integral = $"its integral over {steps} steps is {area.Real:G3} steps";
        throw new UnreadableMemoryException(
            $"values has an autocorrelation whose swings cancel: {integral}, which gives no usable damping.",
            "Pass a longer record, or subtract any cycle. No Ornstein–Uhlenbeck model has such swings."
        );
    }

    /// <summary>The angle of ρ at the last lag. Adding the turns from each lag to the next unwraps it.</summary>
    private static double UnwrappedAngle(Complex[] rho, int last)
    {
        double angle = 0;
        for (int lag = 1; lag <= last; lag++)
        {
            Complex turn = rho[lag] * Complex.Conjugate(rho[lag - 1]);
            angle += turn.Phase;
        }

        return angle;
    }

    /// <summary>The area under a curve from lag 0 to the last: the sum of its values, less half of each end.</summary>
    private static Complex Trapezoid(Complex[] curve, int last)
    {
        Complex sum = curve.Take(last + 1).Aggregate(Complex.Add);
        return sum - (curve[0] + curve[last]) / 2;
    }
}
