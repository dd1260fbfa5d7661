namespace UqNotebooks.Data.Reading;

/// <summary>When rows that were left out deserve a warning, rather than a note.</summary>
internal static class DroppedRows
{
    /// <summary>Whether more than one row was dropped, and over a tenth of them all.</summary>
    public static bool AreMany(long dropped, long kept) => dropped > 1 && 10 * dropped > dropped + kept;
}
