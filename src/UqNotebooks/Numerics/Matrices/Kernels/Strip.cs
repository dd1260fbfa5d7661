using System.Runtime.CompilerServices;

namespace UqNotebooks.Numerics;

/// <summary>
/// A few columns of a block, copied so that their rows lie one after another. Unsafe.Add(ref x, i) is x[i] with no
/// bounds check.
/// </summary>
internal static class Strip
{
    /// <summary>Two vectors, unless one vector is a block's whole group already.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Width<T>()
        where T : unmanaged, ILanes<T> => IsPair<T>() ? 2 * T.Count : T.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void CopyRows<T>(ref double from, nint fromStride, ref double to, nint toStride, int count)
        where T : unmanaged, ILanes<T>
    {
        for (; count > 0; count--)
        {
            T.Load(ref from).Store(ref to);
            if (IsPair<T>())
            {
                T.Load(ref Unsafe.Add(ref from, T.Count)).Store(ref Unsafe.Add(ref to, T.Count));
            }

            from = ref Unsafe.Add(ref from, fromStride);
            to = ref Unsafe.Add(ref to, toStride);
        }
    }

    /// <summary>Each column x becomes x + shift · u, where shift = uᵀx / (β (pivot − β)) and u = (head, v).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Reflect<T>(
        in Reflection reflection,
        ReadOnlySpan<double> v,
        ref double pivotRow,
        ref double strip
    )
        where T : unmanaged, ILanes<T>
    {
        if (reflection.Head == 0)
        {
            return;
        }

        int width = Width<T>();
        if (reflection.SwappedRow >= 0)
        {
            Swap(ref pivotRow, ref Unsafe.Add(ref strip, reflection.SwappedRow * width), width);
        }

        // Even and odd rows are summed apart, so that neither waits for the other.
        T head = T.All(reflection.Head);
        (T evenLeft, T evenRight) = (default, default);
        (T oddLeft, T oddRight) = (default, default);
        AddRow(ref pivotRow, head, ref evenLeft, ref evenRight);
        ref double row = ref strip;
        int i = 0;
        for (; i + 1 < v.Length; i += 2)
        {
            AddRow(ref row, T.All(v[i]), ref evenLeft, ref evenRight);
            AddRow(ref Unsafe.Add(ref row, width), T.All(v[i + 1]), ref oddLeft, ref oddRight);
            row = ref Unsafe.Add(ref row, 2 * width);
        }

        if (i < v.Length)
        {
            AddRow(ref row, T.All(v[i]), ref evenLeft, ref evenRight);
        }

        T shiftLeft = (evenLeft + oddLeft) * T.All(reflection.Scale);
        T shiftRight = (evenRight + oddRight) * T.All(reflection.Scale);
        ShiftRow(ref pivotRow, head, shiftLeft, shiftRight);
        row = ref strip;
        foreach (double weight in v)
        {
            ShiftRow(ref row, T.All(weight), shiftLeft, shiftRight);
            row = ref Unsafe.Add(ref row, width);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddRow<T>(ref double row, T weight, ref T left, ref T right)
        where T : unmanaged, ILanes<T>
    {
        left += T.Load(ref row) * weight;
        if (IsPair<T>())
        {
            right += T.Load(ref Unsafe.Add(ref row, T.Count)) * weight;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void ShiftRow<T>(ref double row, T weight, T left, T right)
        where T : unmanaged, ILanes<T>
    {
        (T.Load(ref row) + left * weight).Store(ref row);
        if (IsPair<T>())
        {
            ref double rest = ref Unsafe.Add(ref row, T.Count);
            (T.Load(ref rest) + right * weight).Store(ref rest);
        }
    }

    private static void Swap(ref double a, ref double b, int length)
    {
        for (int j = 0; j < length; j++)
        {
            (Unsafe.Add(ref a, j), Unsafe.Add(ref b, j)) = (Unsafe.Add(ref b, j), Unsafe.Add(ref a, j));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsPair<T>()
        where T : unmanaged, ILanes<T> => T.Count < Block.GroupSize;
}
