using System.Runtime.CompilerServices;

namespace UqNotebooks.Numerics;

/// <summary>
/// Solves TᵀX = B in place, for an upper triangle T. Row k says that Xₖ = (Bₖ − Σ Tᵢₖ Xᵢ) / Tₖₖ over i &lt; k.
/// </summary>
/// <remarks>
/// Cholesky's factorisation TᵀT = M is the same recurrence, with X = T, in which each row of T is found just before it
/// is needed. Pass one block as both for that. The rows go four at a time, so nearly all the work is a product.
/// </remarks>
internal readonly struct Substitution(Block triangle, Block right) : IKernel
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run<T>()
        where T : unmanaged, ILanes<T>
    {
        int n = right.Rows;
        bool isFactoring = ReferenceEquals(triangle, right);
        ProductShape shape = isFactoring ? ProductShape.UpperPart : ProductShape.Dense;
        for (int first = 0; first < n; first += Tiles.Depth)
        {
            // A panel of rows is finished, and is then subtracted from all later rows while it is still in the cache.
            int end = Math.Min(first + Tiles.Depth, n);
            var panel = new Panel(triangle, right, first, end, shape);
            for (int k = first; k < end; k += Tiles.Height)
            {
                if (k > first)
                {
                    panel.SubtractFrom<T>(k);
                }

                FinishFourRows<T>(k, isFactoring);
            }

            int laterTiles = (n - end + Tiles.Height - 1) / Tiles.Height;
            Cores.Share<T, Panel>(panel, laterTiles, products: (double)(n - end) * Tiles.Depth * right.Columns);
        }
    }

    // Rows k to k + 3 have lost all earlier rows, and now need only T's 4 × 4 corner on the diagonal.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FinishFourRows<T>(int k, bool isFactoring)
        where T : unmanaged, ILanes<T>
    {
        Corner t = Corner.Read(triangle, k);
        t = isFactoring ? t.Factored() : t.WithInverseDiagonal();

        ref double row0 = ref right[k, 0];
        ref double row1 = ref right[k + 1, 0];
        ref double row2 = ref right[k + 2, 0];
        ref double row3 = ref right[k + 3, 0];
        int firstColumn = isFactoring ? k / T.Count * T.Count : 0;
        int columns = right.Columns;
        for (int j = firstColumn; j < columns; j += T.Count)
        {
            T x0 = T.Load(ref Unsafe.Add(ref row0, j)) * T.All(t.D0);
            T x1 = (T.Load(ref Unsafe.Add(ref row1, j)) - x0 * T.All(t.T01)) * T.All(t.D1);
            T x2 = (T.Load(ref Unsafe.Add(ref row2, j)) - x0 * T.All(t.T02) - x1 * T.All(t.T12)) * T.All(t.D2);
            T x3 = T.Load(ref Unsafe.Add(ref row3, j)) - x0 * T.All(t.T03) - x1 * T.All(t.T13) - x2 * T.All(t.T23);
            x0.Store(ref Unsafe.Add(ref row0, j));
            x1.Store(ref Unsafe.Add(ref row1, j));
            x2.Store(ref Unsafe.Add(ref row2, j));
            (x3 * T.All(t.D3)).Store(ref Unsafe.Add(ref row3, j));
        }

        if (isFactoring)
        {
            ClearBeforeDiagonal(ref row0, k, within: 0);
            ClearBeforeDiagonal(ref row1, k, within: 1);
            ClearBeforeDiagonal(ref row2, k, within: 2);
            ClearBeforeDiagonal(ref row3, k, within: 3);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void ClearBeforeDiagonal(ref double row, int k, int within)
    {
        for (int j = 0; j < k; j += FourLanes.Count)
        {
            default(FourLanes).Store(ref Unsafe.Add(ref row, j));
        }

        for (int j = 0; j < within; j++)
        {
            Unsafe.Add(ref row, k + j) = 0;
        }
    }

    /// <summary>The rows First ≤ i &lt; End of X.</summary>
    private readonly record struct Panel(Block Triangle, Block Right, int First, int End, ProductShape Shape) : IParts
    {
        public void Do<T>(int part)
            where T : unmanaged, ILanes<T> => SubtractFrom<T>(End + part * Tiles.Height);

        /// <summary>Rows k to k + 3 lose Σ Tᵢₖ Xᵢ, over the panel's rows above them.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void SubtractFrom<T>(int k)
            where T : unmanaged, ILanes<T>
        {
            var weights = TileWeights.ColumnsOf(Triangle, k);
            Tiles.Sweep<T>(weights, Right, Right, k, First, Math.Min(k, End), Shape, TileSum.Subtract);
        }
    }

    /// <summary>A 4 × 4 upper triangle: its diagonal D, and the entries above.</summary>
    private readonly record struct Corner(
        double D0,
        double D1,
        double D2,
        double D3,
        double T01,
        double T02,
        double T03,
        double T12,
        double T13,
        double T23
    )
    {
        // Past the last row the diagonal counts as infinite, which leaves the spare rows zero.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Corner Read(Block block, int k)
        {
            int rowsLeft = block.Rows - k;
            ref double row0 = ref block[k, k];
            ref double row1 = ref Unsafe.Add(ref row0, block.Stride);
            ref double row2 = ref Unsafe.Add(ref row1, block.Stride);
            ref double row3 = ref Unsafe.Add(ref row2, block.Stride);
            return new Corner(
                D0: row0,
                D1: rowsLeft > 1 ? Unsafe.Add(ref row1, 1) : double.PositiveInfinity,
                D2: rowsLeft > 2 ? Unsafe.Add(ref row2, 2) : double.PositiveInfinity,
                D3: rowsLeft > 3 ? Unsafe.Add(ref row3, 3) : double.PositiveInfinity,
                T01: Unsafe.Add(ref row0, 1),
                T02: Unsafe.Add(ref row0, 2),
                T03: Unsafe.Add(ref row0, 3),
                T12: Unsafe.Add(ref row1, 2),
                T13: Unsafe.Add(ref row1, 3),
                T23: Unsafe.Add(ref row2, 3)
            );
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Corner WithInverseDiagonal() => new(1 / D0, 1 / D1, 1 / D2, 1 / D3, T01, T02, T03, T12, T13, T23);

        /// <summary>The Cholesky factor of this symmetric matrix, with the reciprocals of its diagonal.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Corner Factored()
        {
            // Gaussian elimination comes first, so that no square root has to wait for the one before.
            double m1 = T01 / D0;
            double m2 = T02 / D0;
            double m3 = T03 / D0;
            double d1 = D1 - m1 * T01;
            double t12 = T12 - m1 * T02;
            double t13 = T13 - m1 * T03;
            double n2 = t12 / d1;
            double n3 = t13 / d1;
            double d2 = D2 - m2 * T02 - n2 * t12;
            double t23 = T23 - m2 * T03 - n2 * t13;
            double d3 = D3 - m3 * T03 - n3 * t13 - t23 / d2 * t23;

            // Each row is then divided by the root of its pivot.
            double r0 = 1 / Math.Sqrt(D0);
            double r1 = 1 / Math.Sqrt(d1);
            double r2 = 1 / Math.Sqrt(d2);
            double r3 = 1 / Math.Sqrt(d3);
            return new Corner(r0, r1, r2, r3, T01 * r0, T02 * r0, T03 * r0, t12 * r1, t13 * r1, t23 * r2);
        }
    }
}
