using UqNotebooks.Kernel.Errors;

namespace UqNotebooks.Kernel.Interactive;

/// <summary>Runs a learner's cells in turn, and replaces .NET Interactive when it dies or will not stop.</summary>
/// <param name="assembly">The entry assembly of .NET Interactive.</param>
/// <param name="folder">The folder that cells run in.</param>
internal sealed class InteractiveSession(string assembly, string folder) : IDisposable
{
    private const string VariablesGone =
        "Your variables are gone: run the cells above again, beginning with the first.";

    /// <summary>How long interrupted code has to stop.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(4);

    private readonly Lock _replacing = new();
    private bool _disposed;

    public InteractiveProcess Process { get; private set; } = new(assembly, folder, Audience.Learner);

    /// <param name="code">The cell.</param>
    /// <param name="viewer">Who sees its outputs.</param>
    /// <param name="interrupt">Stops the cell.</param>
    /// <returns>What went wrong, or null if nothing did.</returns>
    public async Task<CellError?> RunAsync(string code, ICellViewer viewer, CancellationToken interrupt)
    {
        if (Process.Ready.IsCompletedSuccessfully && Process.StopReason is { } reason)
        {
            string notice = $"The kernel stopped after the last cell, and was restarted. {reason}\n{VariablesGone}\n";
            viewer.Show(new StreamOutput("stderr", notice));
            Restart();
        }

        try
        {
            await Process.Ready.WaitAsync(interrupt);
            interrupt.ThrowIfCancellationRequested();
        }
        catch (OperationCanceledException)
        {
            return new CellError("Interrupted", "The cell was cancelled before it began.");
        }
        catch (InteractiveStoppedException stopped)
        {
            Restart();
            const string Cure = "Run the course's \"setup\" command, then restart the kernel.";
            return new CellError("KernelError", $".NET Interactive did not start. {stopped.Message}\n{Cure}");
        }

        try
        {
            return await RunUntilInterruptedAsync(new CellRun(Process, code, viewer).RunAsync(), interrupt);
        }
        catch (InteractiveStoppedException stopped)
        {
            Restart();
            return new CellError(
                "KernelError",
                $"The kernel stopped, and was restarted. {stopped.Message}\n{VariablesGone}"
            );
        }
    }

    public void Dispose()
    {
        lock (_replacing)
        {
            _disposed = true;
            Process.Dispose();
        }
    }

    private async Task<CellError?> RunUntilInterruptedAsync(Task<CellError?> cell, CancellationToken interrupt)
    {
        try
        {
            return await cell.WaitAsync(interrupt);
        }
        catch (OperationCanceledException)
        {
            return await InterruptAsync(cell);
        }
    }

    private async Task<CellError> InterruptAsync(Task cell)
    {
        try
        {
            await CancelAsync(Process, cell).WaitAsync(Grace);
            return new CellError("Interrupted", "The cell was cancelled. Your variables are kept.");
        }
        catch (TimeoutException)
        {
            Restart();
            return new CellError(
                "Interrupted",
                $"The cell did not stop within {Grace.TotalSeconds} seconds, so the kernel was restarted.\n"
                    + VariablesGone
            );
        }
    }

    /// <summary>
    /// Ends once the cell's code has really stopped. A library call stops; a learner's own loop does not.
    /// </summary>
    private static async Task CancelAsync(InteractiveProcess process, Task cell)
    {
        // A cancellation that overtakes its cell has no effect, so it is repeated.
        while (!cell.IsCompleted)
        {
            await process.SendAsync("Cancel", []);
            await Task.WhenAny(cell, Task.Delay(TimeSpan.FromMilliseconds(200)));
        }

        await process.SendAsync("AwaitIdle", []);
    }

    private void Restart()
    {
        lock (_replacing)
        {
            if (!_disposed)
            {
                Process.Dispose();
                Process = new InteractiveProcess(assembly, folder, Audience.Learner);
            }
        }
    }
}
