namespace UqNotebooks.Surrogates;

/// <summary>
/// How to read the decorrelation time τ from a sample autocorrelation ρ. Its integral over all lags is zero, so a rule
/// must say where to stop. The rules agree on a long record of an Ornstein–Uhlenbeck process, and can differ on
/// anything else.
/// </summary>
public enum DecorrelationRule
{
    /// <summary>
    /// τ = ∫ρ dℓ, up to the first lag that is five times both the integral so far and the 1/e time. The trapezoid sum
    /// is corrected to be exact for an exponential, unless swings cancel it to under half a step. For a complex series
    /// the integral is 1 / (1/τ − iω).
    /// </summary>
    Window,

    /// <summary>
    /// τ = ∫ρ dℓ by the trapezoid rule, up to the last lag before ρ first reaches zero. Suits an autocorrelation that
    /// swings negative, but its interval is too narrow: it holds the truth 80–90% of the time. For real series only.
    /// </summary>
    FirstZeroCrossing,

    /// <summary>
    /// τ is where ρ (for a complex series, |ρ|) first falls to 1/e, linear between lags; ω is the unwrapped angle of ρ
    /// at the next lag, over that lag. The least noisy rule, but it equals ∫ρ dℓ only if ρ is an exponential.
    /// </summary>
    OneOverE,
}
