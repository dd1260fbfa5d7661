using System.Runtime.CompilerServices;

namespace UqNotebooks.Numerics;

/// <summary>
/// Work whose parts write to different places, so that the result is the same whichever core does each.
/// </summary>
internal interface IParts
{
    void Do<T>(int part)
        where T : unmanaged, ILanes<T>;
}

/// <summary>Shares the work on a large matrix among the processor's cores.</summary>
internal static class Cores
{
    // About a tenth of a millisecond. Less than that would not repay the waking of another thread.
    private const double FewestProducts = 2e6;

    /// <summary>Does every part, given about how many multiplications they hold in all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Share<T, TParts>(TParts parts, int count, double products)
        where T : unmanaged, ILanes<T>
        where TParts : struct, IParts
    {
        if (products >= FewestProducts)
        {
            InParallel<T, TParts>(parts, count);
            return;
        }

        for (int part = 0; part < count; part++)
        {
            parts.Do<T>(part);
        }
    }

    private static void InParallel<T, TParts>(TParts parts, int count)
        where T : unmanaged, ILanes<T>
        where TParts : struct, IParts
    {
        // Each core takes the next part as it comes free, since the parts of a triangle are not equal.
        int taken = 0;
        Parallel.For(0, Math.Min(Environment.ProcessorCount, count), _ =>
        {
            for (int part; (part = Interlocked.Increment(ref taken) - 1) < count; )
            {
                parts.Do<T>(part);
            }
        });
    }
}
