namespace UqNotebooks;

/// <summary>Who hears of a long call's progress, and what can stop it.</summary>
internal sealed record Watcher(Action<string, double>? Progress, CancellationToken Cancellation);

/// <summary>One long call: <c>using var work = Work.Begin(name, steps)</c>, then <see cref="Advance"/> in its loop, from any thread.</summary>
internal sealed class Work : IDisposable
{
    private static readonly AsyncLocal<Watcher?> Current = new();

    private readonly Watcher? _outer = Current.Value,
        _watcher;
    private readonly string _name;
    private readonly long _total;
    private readonly Lock _reporting = new();
    private long _done;
    private int _percent;

    private Work(string name, long total, Watcher? watcher, Watcher? inner)
    {
        (_name, _total, _watcher) = (name, Math.Max(total, 1), watcher);
        Current.Value = inner;
    }

    /// <summary>Supplies a watcher when the caller set none. A notebook's set-up cell installs its progress bar here.</summary>
    public static Func<Watcher?>? DefaultWatcher { get; set; }

    public CancellationToken Cancellation => _watcher?.Cancellation ?? default;

    public static Work Begin(string name, long total)
    {
        Watcher? watcher = Current.Value ?? DefaultWatcher?.Invoke();
        watcher?.Cancellation.ThrowIfCancellationRequested();

        // Calls made within this one can be cancelled but stay silent, so that there is one bar.
        return new(name, total, watcher, watcher is null ? null : watcher with { Progress = null });
    }

    public static IDisposable Watch(Watcher watcher) => new Work("", 0, null, watcher);

    /// <summary>Counts finished steps, and throws if the call was cancelled.</summary>
    public void Advance(long steps = 1)
    {
        _watcher?.Cancellation.ThrowIfCancellationRequested();
        if (_watcher?.Progress is not { } report)
        {
            return;
        }

        int percent = (int)Math.Min(100, 100.0 * Interlocked.Add(ref _done, steps) / _total);
        if (percent > _percent)
        {
            lock (_reporting)
            {
                if (percent > _percent)
                {
                    _percent = percent;
                    report(_name, percent / 100.0);
                }
            }
        }
    }

    public void Dispose() => Current.Value = _outer;
}
