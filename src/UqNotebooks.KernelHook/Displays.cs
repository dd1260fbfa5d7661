using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Formatting;

namespace UqNotebooks.KernelHook;

/// <summary>
/// Stands in for .NET Interactive's <c>display</c> and <c>Display</c>. Theirs return a handle whose id is not that of
/// the output, so that its <c>Update</c> changes nothing.
/// </summary>
public static class Displays
{
    /// <summary>Shows a value, and returns the handle that updates it.</summary>
    public static DisplayedValue Show(object value, string[] mimeTypes) =>
        KernelInvocationContext.Current is { } cell
            ? KernelInvocationContextExtensions.Display(cell, value, mimeTypes)
            : value.Display(mimeTypes);
}
