using System.Numerics;

namespace UqNotebooks.Surrogates;

/// <summary>A record's autocorrelation at the lags 0, 1, 2, …, counted in steps.</summary>
/// <param name="Rho">ρ at each lag.</param>
/// <param name="Pairs">The number of pairs of values behind each ρ.</param>
internal readonly record struct SampleCorrelation(Complex[] Rho, double[] Pairs);
