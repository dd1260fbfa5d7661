namespace UqNotebooks;

/// <summary>Who hears of a long call's progress, and what can stop it.</summary>
internal sealed record Watcher(Action<string, double>? Progress, CancellationToken Cancellation);

/// <summary>
/// One long call: <c>using var work = Work.Begin(name, steps)</c>, then <see cref="Advance"/> in its loop, from any
/// thread.
/// </summary>
internal sealed class Work : IDisposable
{
    private static readonly AsyncLocal<Watcher?> Current = new();

    // The watcher that was current before this call, and is again after it.
    private readonly Watcher? _outer = Current.Value;
    private readonly Watcher? _watcher;
    private readonly string _name;
    private readonly long _total;
    private readonly Lock _reporting = new();
    private long _done;
    private int _percent;

    private Work(string name, long total, Watcher? watcher, Watcher? inner)
    {
        _name = name;
        _total = Math.Max(total, 1);
        _watcher = watcher;
        Current.Value = inner;
    }

    /// <summary>
    /// Supplies a watcher when the caller set none. A notebook's set-up cell installs its progress bar here.
    /// </summary>
    public static Func<Watcher?>? DefaultWatcher { get; set; }

    public CancellationToken Cancellation => _watcher?.Cancellation ?? default;

    public static Work Begin(string name, long total)
    {
        Watcher? watcher = Current.Value ?? DefaultWatcher?.Invoke();
        watcher?.Cancellation.ThrowIfCancellationRequested();

        // Calls made within this one can be cancelled but stay silent, so that there is one bar.
        Watcher? silent = watcher is null ? null : watcher with { Progress = null };
        return new(name, total, watcher, inner: silent);
    }

    public static IDisposable Watch(Watcher watcher) => new Work(name: "", total: 0, watcher: null, inner: watcher);

    /// <summary>Counts finished steps, and throws if the call was cancelled.</summary>
    public void Advance(long steps = 1)
    {
        _watcher?.Cancellation.ThrowIfCancellationRequested();
        Action<string, double>? report = _watcher?.Progress;
        if (report is null)
        {
            return;
        }

        long done = Interlocked.Add(ref _done, steps);
        int percent = (int)Math.Min(100, 100.0 * done / _total);
        if (percent <= _percent)
        {
            return;
        }

        lock (_reporting)
        {
            // Another thread may have reported more while this one waited.
            if (percent > _percent)
            {
                _percent = percent;
                report(_name, percent / 100.0);
            }
        }
    }

    public void Dispose() => Current.Value = _outer;
}
