using System.Numerics;

namespace UqNotebooks.Surrogates;

/// <summary>What a rule reads from an autocorrelation, with time counted in steps.</summary>
/// <param name="Time">τ.</param>
/// <param name="Phase">ω.</param>
/// <param name="LastLag">The longest lag that the rule used.</param>
/// <param name="Response">What a small change in ρ would do to τ and ω. Their sampling errors come from this.</param>
internal sealed record Decay(double Time, double Phase, int LastLag, Func<Complex[], DecayChange> Response);

/// <summary>A small change in a <see cref="Decay"/>, to first order.</summary>
/// <param name="LogTime">The change in ln τ.</param>
/// <param name="Phase">The change in ω.</param>
internal readonly record struct DecayChange(double LogTime, double Phase);
