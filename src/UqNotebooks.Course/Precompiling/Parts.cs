namespace UqNotebooks.Course.Precompiling;

/// <summary>
/// The assemblies of .NET Interactive that repay precompiling, by their paths within it. F#'s compiler is not among
/// them: it is the largest, and one cell of the course uses it.
/// </summary>
internal static class Parts
{
    /// <summary>What every cell runs through. This gives most of a lesson's gain, for two fifths of the work.</summary>
    public static readonly string[] Compiler =
    [
        "Microsoft.CodeAnalysis.dll",
        "Microsoft.CodeAnalysis.CSharp.dll",
        "Microsoft.CodeAnalysis.Scripting.dll",
        "Microsoft.CodeAnalysis.CSharp.Scripting.dll",
        "Microsoft.DotNet.Interactive.dll",
        "Microsoft.DotNet.Interactive.CSharp.dll",
        "Microsoft.DotNet.Interactive.Formatting.dll",
    ];

    /// <summary>All that a learner waits for before the first figure.</summary>
    public static readonly string[] All =
    [
        .. Compiler,
        // Tab.
        "Microsoft.CodeAnalysis.Workspaces.dll",
        "Microsoft.CodeAnalysis.CSharp.Workspaces.dll",
        "Microsoft.CodeAnalysis.Features.dll",
        "Microsoft.CodeAnalysis.CSharp.Features.dll",
        "System.Composition.Hosting.dll",
        "System.Composition.TypedParts.dll",
        // The start, which always opens PowerShell.
        "Microsoft.DotNet.Interactive.App.dll",
        $"runtimes/{(OperatingSystem.IsWindows() ? "win" : "unix")}/lib/net9.0/System.Management.Automation.dll",
        "Markdig.Signed.dll",
        "System.CommandLine.dll",
        "System.Reactive.dll",
        // What Plotly.NET borrows.
        "FSharp.Core.dll",
        "Newtonsoft.Json.dll",
    ];
}
