namespace UqNotebooks.Kernel.Protocol;

/// <summary>A reason why the kernel cannot listen. Its message goes to Jupyter's log, with no stack trace.</summary>
internal sealed class StartException(string message) : Exception(message);
