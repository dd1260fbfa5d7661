using Microsoft.DotNet.Interactive;

namespace UqNotebooks.KernelHook;

/// <summary>
/// The two functions that .NET Interactive gives every cell in its own Jupyter mode, by their names there.
/// </summary>
public static class Prompts
{
    /// <summary>Asks the reader for a line of text.</summary>
    public static string input(string prompt = "") => Kernel.GetInputAsync(prompt).GetAwaiter().GetResult();

    /// <summary>Asks the reader for a line of text, and hides it as it is typed.</summary>
    public static PasswordString password(string prompt = "") =>
        Kernel.GetPasswordAsync(prompt).GetAwaiter().GetResult();
}
