namespace UqNotebooks.Kernel.Errors;

/// <summary>Why a cell failed.</summary>
/// <param name="Name">The kind of failure, such as an exception's type.</param>
/// <param name="Message">What happened.</param>
internal sealed record CellError(string Name, string Message)
{
    /// <summary>All that the reader is shown. It holds the message once.</summary>
    public string Text { get; init; } = Message;
}
