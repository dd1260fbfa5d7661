namespace UqNotebooks.Surrogates;

/// <summary>
/// No τ can be read from a record. <see cref="RecordStatistics"/> turns this into the caller's error, with another cure
/// if the record is periodic.
/// </summary>
internal sealed class UnreadableMemoryException(FormattableString problem, string cure) : Exception
{
    public FormattableString Problem => problem;

    public string Cure => cure;
}
