using System.Diagnostics;
using UqNotebooks.Kernel.Interactive;

namespace UqNotebooks.Course.Kernel;

/// <summary>One lesson's .NET Interactive, driven as the Jupyter kernel drives it. It opens no port.</summary>
internal sealed class KernelProcess(KernelTool tool, string folder) : IDisposable
{
    private readonly InteractiveProcess _process = new(tool.Assembly, folder, Audience.Command);

    /// <inheritdoc cref="InteractiveProcess.PeakMemory"/>
    public long PeakMemory => _process.PeakMemory;

    public async Task<CellResult> SubmitAsync(string code, CancellationToken cancellation)
    {
        var result = new CellResult();
        var clock = Stopwatch.StartNew();
        try
        {
            await _process.Ready.WaitAsync(cancellation);
            result.Error = (await new CellRun(_process, code, result).RunAsync().WaitAsync(cancellation))?.Text;
        }
        catch (InteractiveStoppedException stopped)
        {
            result.Error = $"The kernel stopped. {stopped.Message}";
        }

        result.Duration = clock.Elapsed;
        return result;
    }

    public void Dispose() => _process.Dispose();
}
