namespace UqNotebooks.Data;

/// <summary>
/// A file could not be fetched or read. The message names the cause, and the argument that settles it if there is one.
/// </summary>
public sealed class DataFileException : Exception
{
    internal DataFileException(FormattableString message, Exception? cause = null)
        : base(FormattableString.Invariant(message), cause) { }
}
