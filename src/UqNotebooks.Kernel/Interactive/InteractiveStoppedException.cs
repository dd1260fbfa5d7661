namespace UqNotebooks.Kernel.Interactive;

/// <summary>.NET Interactive ended, or never started. The message gives the reason.</summary>
internal sealed class InteractiveStoppedException(string reason) : Exception(reason);
