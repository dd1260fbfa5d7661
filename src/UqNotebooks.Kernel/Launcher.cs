using System.Runtime.InteropServices;

namespace UqNotebooks.Kernel;

/// <summary>The Jupyter server that started this kernel.</summary>
internal static class Launcher
{
    /// <summary>
    /// Ends when a server dies without stopping its kernels. It never ends where that cannot be seen.
    /// </summary>
    public static async Task WaitForExitAsync()
    {
        // Jupyter sets the variable unless the kernel is meant to outlive it. On Windows it holds no process's number.
        if (OperatingSystem.IsWindows() || Environment.GetEnvironmentVariable("JPY_PARENT_PID") is null)
        {
            await Task.Delay(Timeout.Infinite);
        }

        // An orphan is given a new parent.
        int parent = ParentId();
        while (ParentId() == parent)
        {
            await Task.Delay(TimeSpan.FromSeconds(1));
        }
    }

    [DllImport("libc", EntryPoint = "getppid")]
    private static extern int ParentId();
}
