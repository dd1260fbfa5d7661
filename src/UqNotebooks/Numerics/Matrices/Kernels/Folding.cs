using System.Runtime.CompilerServices;

namespace UqNotebooks.Numerics;

/// <summary>
/// <see cref="Triangles.Fold"/>. Step k clears the rows' column k by a <see cref="Reflection"/>, which touches only row
/// k of the triangle.
/// </summary>
/// <remarks>
/// The plain way applies each reflection to the whole matrix, which a large one must fetch from memory every time. Here
/// the reflections come in panels. A <see cref="Strip"/> of a few columns takes all of a panel's reflections while it
/// stays in the fastest cache, and the strips to the right of a panel can do so on any core.
/// </remarks>
internal readonly struct Folding(Block triangle, Block rows, int count) : IKernel
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run<T>()
        where T : unmanaged, ILanes<T>
    {
        int n = triangle.Rows;
        int width = Strip.Width<T>();
        (Reflection[] reflections, double[] tails) = rows.FoldingRoom;
        for (int first = 0; first < n; first += Tiles.Depth)
        {
            int end = Math.Min(first + Tiles.Depth, n);
            var panel = new Panel(triangle, rows, count, first, end, reflections, tails);

            // The panel's own strips go in order, since each finds reflections that the next one needs.
            int column = first;
            for (; column < end; column += width)
            {
                panel.FoldStrip<T>(column);
            }

            int laterStrips = (rows.Columns - column + width - 1) / width;
            double products = 2.0 * (end - first) * count * laterStrips * width;
            Cores.Share<T, Panel>(panel, laterStrips, products);
        }
    }

    /// <summary>The reflections First ≤ k &lt; End, with the tail v of each one's u.</summary>
    private readonly record struct Panel(
        Block Triangle,
        Block Rows,
        int Count,
        int First,
        int End,
        Reflection[] Reflections,
        double[] Tails
    ) : IParts
    {
        // Where this thread keeps the strip that it is working on.
        [ThreadStatic]
        private static double[]? _room;

        public void Do<T>(int part)
            where T : unmanaged, ILanes<T>
        {
            int width = Strip.Width<T>();
            int firstLaterStrip = (End + width - 1) / width;
            FoldStrip<T>((firstLaterStrip + part) * width);
        }

        /// <summary>
        /// Reflects the strip that starts at this column, and finds the reflections of its own columns.
        /// </summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void FoldStrip<T>(int column)
            where T : unmanaged, ILanes<T>
        {
            int width = Strip.Width<T>();
            if (Rows.Stride == width)
            {
                // The block is one strip already.
                Reflect<T>(column, ref Rows[0, 0]);
                return;
            }

            // A vector that straddles two cache lines takes twice as long, so there is room to start on one.
            int size = Count * width + Block.GroupSize;
            if (_room is null || _room.Length < size)
            {
                _room = new double[size];
            }

            ref double strip = ref CacheLine.FirstIn(_room);
            Strip.CopyRows<T>(ref Rows[0, column], Rows.Stride, ref strip, width, Count);
            Reflect<T>(column, ref strip);
            Strip.CopyRows<T>(ref strip, width, ref Rows[0, column], Rows.Stride, Count);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void Reflect<T>(int column, ref double strip)
            where T : unmanaged, ILanes<T>
        {
            int width = Strip.Width<T>();
            int end = Math.Min(End, column + width);
            for (int k = First; k < end; k++)
            {
                Span<double> v = Tails.AsSpan((k - First) * Count, Count);
                if (k >= column)
                {
                    for (int i = 0; i < v.Length; i++)
                    {
                        v[i] = Unsafe.Add(ref strip, i * width + k - column);
                    }

                    Reflections[k - First] = Reflection.Of(Triangle[k, k], v);
                }

                Strip.Reflect<T>(in Reflections[k - First], v, ref Triangle[k, column], ref strip);

                // The columns that were cleared hold rounding error, and pass some to the triangle, below its diagonal.
                for (int j = column; j < k; j++)
                {
                    Triangle[k, j] = 0;
                }
            }
        }
    }
}
