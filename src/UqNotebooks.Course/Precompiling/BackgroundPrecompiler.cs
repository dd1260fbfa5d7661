namespace UqNotebooks.Course.Precompiling;

/// <summary>Precompiles behind other work. Disposing of it stops what is unfinished, and leaves no process.</summary>
internal sealed class BackgroundPrecompiler : IAsyncDisposable
{
    private readonly CancellationTokenSource _stop;

    /// <param name="precompiler">Null if there is nothing to do.</param>
    /// <param name="cancellation">Stops it sooner.</param>
    public BackgroundPrecompiler(Precompiler? precompiler, CancellationToken cancellation)
    {
        _stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        Finished = precompiler?.RunAsync(_stop.Token) ?? Task.CompletedTask;
    }

    public Task Finished { get; }

    public async ValueTask DisposeAsync()
    {
        await _stop.CancelAsync();
        await Finished.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        _stop.Dispose();
    }
}
