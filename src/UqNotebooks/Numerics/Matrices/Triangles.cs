namespace UqNotebooks.Numerics;

/// <summary>
/// Makes and solves the triangular factors of a square-root Kalman filter. A library's QR or Cholesky factorisation
/// would allocate at every step of the filter, and would round differently on each processor.
/// </summary>
internal static class Triangles
{
    /// <summary>
    /// Folds the first <paramref name="count"/> rows of <paramref name="rows"/> into an upper triangle T by Householder
    /// reflections, which keep TᵀT + rowsᵀrows as it was. Columns after the first T.Rows are carried along, and are
    /// all that the rows have left: their earlier entries count as zero afterwards, whatever they hold.
    /// </summary>
    public static void Fold(Block triangle, Block rows, int count)
    {
        if (count > rows.Rows || triangle.Stride != rows.Stride)
        {
            throw new InvalidOperationException("The rows do not fit the triangle.");
        }

        if (count > 0)
        {
            Lanes.Run(new Folding(triangle, rows, count));
        }
    }

    /// <summary>
    /// Replaces a positive definite M, with any further columns c, by its upper Cholesky factor T and T⁻ᵀc. Only the
    /// upper part of M is read.
    /// </summary>
    public static void Factor(Block matrix) => Lanes.Run(new Substitution(matrix, matrix));

    /// <summary>Replaces <paramref name="right"/> by T⁻ᵀ × right, for the upper triangle T.</summary>
    public static void SolveTransposed(Block triangle, Block right) => Lanes.Run(new Substitution(triangle, right));
}
