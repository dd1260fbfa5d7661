namespace UqNotebooks.Assimilation;

/// <summary>How far some readings lie from an ensemble's forecast of them.</summary>
/// <param name="Plain">dᵀS⁻¹d, for the innovation d = v − ⟨y⟩ and S = Cov(y, y) + Rᵒ.</param>
/// <param name="Fair">
/// The value of χ² that would be as surprising. It differs from the plain one when the members are few, or their
/// forecast has heavy tails.
/// </param>
internal readonly record struct Misfit(double Plain, double Fair);
