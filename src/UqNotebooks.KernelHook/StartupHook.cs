using System.Diagnostics;
using System.IO.Pipes;
using UqNotebooks.KernelHook;

/// <summary>
/// What must begin before .NET Interactive does. The runtime finds this class by its name, and calls it before
/// <c>Main</c>.
/// </summary>
internal static class StartupHook
{
    public static void Initialize()
    {
        string? lifeline = Environment.GetEnvironmentVariable("UQNOTEBOOKS_LIFELINE");

        // Programs that a cell starts must not inherit the hook.
        Environment.SetEnvironmentVariable("UQNOTEBOOKS_LIFELINE", null);
        Environment.SetEnvironmentVariable("DOTNET_STARTUP_HOOKS", null);
        if (lifeline is not null)
        {
            new Thread(() => EndWithParent(lifeline)) { IsBackground = true }.Start();
        }

        bool hasLearner = Environment.GetEnvironmentVariable("UQNOTEBOOKS_FIGURES") == "live";
        WarmUp.Begin(completion: hasLearner);
    }

    /// <summary>
    /// Ends .NET Interactive when the program that started it ends, even if that program is killed. Left alone, it
    /// would spin on its closed input for ever.
    /// </summary>
    private static void EndWithParent(string lifeline)
    {
        // The parent never writes to this pipe, so the read returns only when the system closes the parent's end.
        using var pipe = new AnonymousPipeClientStream(PipeDirection.In, lifeline);
        pipe.ReadByte();
        Process.GetCurrentProcess().Kill();
    }
}
