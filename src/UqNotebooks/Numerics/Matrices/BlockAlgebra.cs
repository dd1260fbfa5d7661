using System.Runtime.CompilerServices;

namespace UqNotebooks.Numerics;

/// <summary>Products of matrices, with no allocation, and with the same bits on every processor.</summary>
/// <remarks>Each is a weighted sum of whole rows, (AB)ᵢ = Σₖ Aᵢₖ Bₖ. <see cref="Tiles"/> says why.</remarks>
internal static class BlockAlgebra
{
    /// <summary>
    /// The first <paramref name="rows"/> rows of left × right, and up to three more, which mean nothing. Columns of
    /// left beyond right's rows are ignored.
    /// </summary>
    public static void Multiply(
        Block left,
        int rows,
        Block right,
        Block product,
        ProductShape shape = ProductShape.Dense
    ) => Lanes.Run(new Product(left, IsTransposed: false, rows, right, product, shape));

    /// <summary>
    /// left × right, for square blocks of one size, where right is zero outside 2 × 2 blocks on its diagonal.
    /// </summary>
    public static void MultiplyByPairs(Block left, Block right, Block product) =>
        Lanes.Run(new PairProduct(left, right, product));

    /// <summary>The diagonal of matrixᵀ × matrix, and what lies above it, for a square matrix.</summary>
    public static void UpperGram(Block matrix, Block product) =>
        Lanes.Run(new Product(matrix, IsTransposed: true, matrix.Rows, matrix, product, ProductShape.UpperPart));

    /// <summary>target += matrixᵀ × weights: a weighted sum of the rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddRows(Block matrix, ReadOnlySpan<double> weights, Span<double> target) =>
        Lanes.Run(new ColumnSums(matrix, weights, target));

    /// <summary>Sets each entry of <paramref name="sums"/> to the sum of the squares in that column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void ColumnSquares(Block matrix, Span<double> sums)
    {
        sums.Clear();
        Lanes.Run(new ColumnSums(matrix, weights: [], sums));
    }

    private readonly record struct Product(
        Block Left,
        bool IsTransposed,
        int Rows,
        Block Right,
        Block Result,
        ProductShape Shape
    ) : IKernel, IParts
    {
        private const int RowsInPart = 8 * Tiles.Height;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>()
            where T : unmanaged, ILanes<T>
        {
            int terms = Right.Rows;
            if (Rows > Result.Rows || Rows > Left.Rows || terms > Left.Columns || Right.Stride != Result.Stride)
            {
                throw new InvalidOperationException("The factors do not fit their product.");
            }

            int parts = (Rows + RowsInPart - 1) / RowsInPart;
            Cores.Share<T, Product>(this, parts, products: (double)Rows * terms * Right.Columns);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Do<T>(int part)
            where T : unmanaged, ILanes<T>
        {
            int terms = Right.Rows;
            int firstRow = part * RowsInPart;
            int endRow = Math.Min(firstRow + RowsInPart, Rows);
            for (int from = 0; from < terms; from += Tiles.Depth)
            {
                int to = Math.Min(from + Tiles.Depth, terms);
                TileSum sum = from == 0 ? TileSum.Set : TileSum.Add;
                for (int row = firstRow; row < endRow; row += Tiles.Height)
                {
                    TileWeights weights = IsTransposed
                        ? TileWeights.ColumnsOf(Left, row)
                        : TileWeights.RowsOf(Left, row);
                    Tiles.Sweep<T>(weights, Right, Result, row, from, to, Shape, sum);
                }
            }
        }
    }
}
