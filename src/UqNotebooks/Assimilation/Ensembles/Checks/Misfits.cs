namespace UqNotebooks.Assimilation;

/// <summary>How far one time's readings lie from the forecast.</summary>
/// <param name="Together">Of all the readings, with their correlations.</param>
/// <param name="Each">Of each reading alone.</param>
internal readonly record struct Misfits(Misfit Together, Misfit[] Each)
{
    /// <summary>Enters them in the record. <paramref name="seen"/> gives each reading's place in a full row.</summary>
    public void AddTo(InnovationRecord record, int step, int[] seen)
    {
        record.Add(step, Together.Plain, seen.Length, Together.Fair);
        for (int l = 0; l < seen.Length; l++)
        {
            record.AddNumber(step, seen[l], Each[l].Plain, Each[l].Fair);
        }
    }
}
