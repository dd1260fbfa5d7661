using UqNotebooks.Numerics;

namespace UqNotebooks.Assimilation;

/// <summary>The step u′ = F u + b + noise, in the form that the filter multiplies by.</summary>
/// <param name="Transposed">Fᵀ.</param>
/// <param name="Offset">b.</param>
/// <param name="NoiseRoot">An upper triangle N with NᵀN equal to the noise covariance.</param>
internal sealed record Transition(Block Transposed, double[] Offset, Block NoiseRoot)
{
    /// <summary>Set where F only turns pairs of numbers and N is diagonal, which allows a quicker forecast.</summary>
    public bool IsOfModes { get; init; }

    public void Apply(ReadOnlySpan<double> state, Span<double> next)
    {
        Offset.CopyTo(next);
        BlockAlgebra.AddRows(Transposed, state, next);
    }

    /// <summary>Writes C Fᵀ, a root of the covariance after the step and before its noise.</summary>
    public void MoveRoot(Block root, Block moved) =>
        BlockAlgebra.Multiply(
            root,
            root.Rows,
            Transposed,
            moved,
            IsOfModes ? ProductShape.TimesPairs : ProductShape.Dense
        );
}
