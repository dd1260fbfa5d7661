using System.Numerics;

namespace UqNotebooks.Surrogates;

/// <summary>A record's autocorrelation at the lags 0, 1, 2, …, counted in steps.</summary>
/// <param name="Rho">ρ at each lag.</param>
/// <param name="Pairs">The number of pairs of values behind each ρ.</param>
/// <param name="Squares">What ρ was scaled by if the record has gaps, and otherwise null.</param>
internal readonly record struct SampleCorrelation(Complex[] Rho, double[] Pairs, PairSquares? Squares = null);
