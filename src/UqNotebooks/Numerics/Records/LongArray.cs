using System.Runtime.InteropServices;

namespace UqNotebooks.Numerics;

/// <summary>Memory for a long record that is about to be written from end to end.</summary>
/// <remarks>
/// The system hands over fresh memory one page at a time, when it is first touched. With pages of 4 kB that can take
/// longer than simulating the numbers that fill them. Linux will use pages of 2 MB where it is asked to.
/// </remarks>
internal static class LongArray
{
    private const int HugePageBytes = 2 << 20;

    // MADV_HUGEPAGE
    private const int UseHugePages = 14;

    /// <summary>A new array, whose entries hold anything until they are written.</summary>
    public static double[] Uninitialised(int length)
    {
        double[] array = GC.AllocateUninitializedArray<double>(length);
        if (OperatingSystem.IsLinux() && length >= 2 * HugePageBytes / sizeof(double))
        {
            AskForHugePages(array);
        }

        return array;
    }

    /// <summary>This is only advice. It changes no contents, and a refusal does no harm.</summary>
    private static void AskForHugePages(double[] array)
    {
        using var pinned = new PinnedGCHandle<double[]>(array);
        nint start = Marshal.UnsafeAddrOfPinnedArrayElement(array, 0);
        nint end = start + (nint)array.Length * sizeof(double);

        // Only the huge pages that lie wholly within the array.
        nint first = (start + HugePageBytes - 1) & -HugePageBytes;
        nint last = end & -HugePageBytes;
        try
        {
            _ = Advise(first, (nuint)(last - first), UseHugePages);
        }
        catch (Exception failure) when (failure is DllNotFoundException or EntryPointNotFoundException)
        {
            // Small pages will do.
        }
    }

    [DllImport("libc", EntryPoint = "madvise")]
    private static extern int Advise(nint address, nuint bytes, int advice);
}
