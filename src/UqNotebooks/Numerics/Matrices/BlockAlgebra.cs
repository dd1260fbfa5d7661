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
    public static void AddRows(Block matrix, ReadOnlySpan<double> weights, Span<double> target) =>
        Lanes.Run(new ColumnSums(matrix, weights, target));

    /// <summary>Sets each entry of <paramref name="sums"/> to the sum of the squares in that column.</summary>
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

    /// <summary>Adds Σₖ wₖ Mₖ to the target, or the sum of the rows' squares if there are no weights.</summary>
    private readonly ref struct ColumnSums(Block matrix, ReadOnlySpan<double> weights, Span<double> target) : IKernel
    {
        private readonly ReadOnlySpan<double> _weights = weights;
        private readonly Span<double> _target = target;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>()
            where T : unmanaged, ILanes<T>
        {
            ReadOnlySpan<double> weights = _weights;
            Span<double> target = _target[..matrix.Columns];
            nint stride = matrix.Stride;
            int rows = matrix.Rows;
            for (int column = 0; column < target.Length; column += 2 * T.Count)
            {
                // Two vectors at once keep two sums in flight. Past the end, the first is simply done again.
                bool hasSecond = column + T.Count < target.Length;
                ref double left = ref matrix[0, column];
                ref double right = ref Unsafe.Add(ref left, hasSecond ? T.Count : 0);
                T leftSum = default;
                T rightSum = default;
                if (weights.IsEmpty)
                {
                    for (nint at = 0, end = rows * stride; at < end; at += stride)
                    {
                        T leftEntries = T.Load(ref Unsafe.Add(ref left, at));
                        T rightEntries = T.Load(ref Unsafe.Add(ref right, at));
                        leftSum += leftEntries * leftEntries;
                        rightSum += rightEntries * rightEntries;
                    }
                }

                foreach (double weight in weights)
                {
                    leftSum += T.Load(ref left) * T.All(weight);
                    rightSum += T.Load(ref right) * T.All(weight);
                    left = ref Unsafe.Add(ref left, stride);
                    right = ref Unsafe.Add(ref right, stride);
                }

                AddTo(target[column..], leftSum);
                if (hasSecond)
                {
                    AddTo(target[(column + T.Count)..], rightSum);
                }
            }
        }

        // The target has no padding, and so may end within the vector.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static void AddTo<T>(Span<double> target, T sum)
            where T : unmanaged, ILanes<T>
        {
            if (target.Length >= T.Count)
            {
                (T.Load(ref target[0]) + sum).Store(ref target[0]);
                return;
            }

            AddFirstLanes(target, sum);
        }

        [MethodImpl(MethodImplOptions.NoInlining)]
        private static void AddFirstLanes<T>(Span<double> target, T sum)
            where T : unmanaged, ILanes<T>
        {
            for (int j = 0; j < target.Length; j++)
            {
                target[j] += Unsafe.Add(ref Unsafe.As<T, double>(ref sum), j);
            }
        }
    }
}
