using UqNotebooks.Numerics;

namespace UqNotebooks.Assimilation;

/// <summary>The step u′ = F u + b + η, in the form that the filter multiplies by.</summary>
/// <param name="Transposed">Fᵀ.</param>
/// <param name="Offset">b.</param>
/// <param name="NoiseRoot">An upper triangle N with NᵀN = Q, the covariance of the noise η.</param>
internal sealed record Transition(Block Transposed, double[] Offset, Block NoiseRoot)
{
    /// <summary>Set where F only turns pairs of numbers and N is diagonal, which allows a quicker forecast.</summary>
    public bool IsOfModes { get; init; }

    /// <summary>Writes F u + b.</summary>
    public void Apply(ReadOnlySpan<double> state, Span<double> next)
    {
        Offset.CopyTo(next);
        BlockAlgebra.AddRows(Transposed, state, next);
    }

    /// <summary>Writes C Fᵀ, a root of the covariance after the step and before its noise.</summary>
    public void MoveRoot(Block root, Block moved)
    {
        if (IsOfModes)
        {
            BlockAlgebra.MultiplyByPairs(root, Transposed, moved);
        }
        else
        {
            BlockAlgebra.Multiply(root, root.Rows, Transposed, moved);
        }
    }
}
