namespace UqNotebooks.Tests.Data;

/// <summary>The files that Files/write.py makes, and a folder for changed copies of them.</summary>
public abstract class NetCdfFolder : ScratchFolder
{
    protected static string Sample(string name) =>
        Path.Combine(AppContext.BaseDirectory, "Data", "NetCdf", "Files", name + ".nc");

    protected static void HasNote(IEnumerable<string> notes, string phrase) =>
        Assert.Contains(notes, note => note.Contains(phrase, StringComparison.Ordinal));

    /// <summary>The bytes that a call takes from the heap, whether or not it keeps them.</summary>
    protected static long Allocation(Action call)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        call();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
