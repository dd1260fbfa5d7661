using UqNotebooks.Numerics;

namespace UqNotebooks.Assimilation;

/// <summary>
/// What an update did, in standard coordinates. The state is μ_f + C_fᵀ z_f before it and μ_a + C_aᵀ z_a after it,
/// and z_f is a linear function of z_a.
/// </summary>
internal interface IUpdateMap
{
    /// <summary>Rewrites offset + Wᵀ z_f, in place, as the same function of z_a.</summary>
    /// <param name="weights">W.</param>
    /// <param name="offset">The constant part.</param>
    /// <param name="scratch">Room of W's size.</param>
    void Substitute(Block weights, Span<double> offset, Block scratch);
}
