using UqNotebooks.Numerics;

namespace UqNotebooks.Assimilation;

/// <summary>
/// <see cref="KalmanGain"/>'s update, z_f = T⁻¹ (w + z_a). TᵀT = I + AᵀA, so T is never close to singular.
/// </summary>
internal sealed class TriangleMap : IUpdateMap
{
    // [T w], row by row, from the diagonal on
    private readonly double[] _packed;

    // The filter has finished with its [T w] by the time of the backward pass, so every map unpacks into that.
    private readonly Block _triangle;

    public TriangleMap(Block triangle)
    {
        _triangle = triangle;
        int n = triangle.Rows;
        _packed = new double[n * (n + 3) / 2];
        for (int i = 0, at = 0; i < n; at += n + 1 - i, i++)
        {
            triangle.Row(i)[i..].CopyTo(_packed.AsSpan(at));
        }
    }

    /// <inheritdoc/>
    public void Substitute(Block weights, Span<double> offset, Block scratch)
    {
        int n = weights.Rows;
        Span<double> w = scratch.Row(0);
        for (int i = 0, at = 0; i < n; at += n + 1 - i, i++)
        {
            _packed.AsSpan(at, n + 1 - i).CopyTo(_triangle.Row(i)[i..]);
            w[i] = _triangle[i, n];
        }

        // Wᵀ z_f = (T⁻ᵀW)ᵀ (w + z_a)
        Triangles.SolveTransposed(_triangle, weights);
        BlockAlgebra.AddRows(weights, w, offset);
    }
}
