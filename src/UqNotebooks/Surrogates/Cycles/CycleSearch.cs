namespace UqNotebooks.Surrogates;

/// <summary>
/// Looks for a cycle in a record, by two tests. <see cref="SpectralLine"/> finds a steady wave, even under much noise.
/// <see cref="Recurrence"/> finds a cycle that has corners, or whose length wanders.
/// </summary>
internal static class CycleSearch
{
    /// <summary>The cycle that holds the most variance, with its period in steps, or null if there is none.</summary>
    public static Cycle? In(Anomalies record) => RecordView.AllOf(record).Select(In).MaxBy(cycle => cycle?.Share);

    private static Cycle? In(RecordView view)
    {
        Cycle? cycle = SpectralLine.In(view) ?? Recurrence.In(view);
        return cycle?.WithStep(view.Block);
    }
}
