using System.Diagnostics;
using System.Net;
using System.Runtime.CompilerServices;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Formatting;

namespace UqNotebooks.Display;

/// <summary>
/// One progress bar for a cell. It appears only once the cell has been busy for a moment, and goes when the call ends.
/// </summary>
internal sealed class CellProgress(KernelInvocationContext cell)
{
    private static readonly TimeSpan FirstDelay = TimeSpan.FromMilliseconds(700);
    private static readonly TimeSpan RedrawDelay = TimeSpan.FromMilliseconds(200);
    private static readonly Markup Nothing = new("<span></span>", "");
    private static readonly ConditionalWeakTable<KernelInvocationContext, Watcher> Watchers = [];

    private readonly Stopwatch _sinceDrawn = Stopwatch.StartNew();
    private readonly Lock _drawing = new();
    private DisplayedValue? _bar;
    private bool _visible;

    /// <summary>One watcher serves a whole cell, so that an interrupt between two calls stops the next.</summary>
    public static Watcher? ForCurrentCell() =>
        KernelInvocationContext.Current is { } current ? Watchers.GetValue(current, Watch) : null;

    private static Watcher Watch(KernelInvocationContext cell)
    {
        // The command stores outputs, and a bar is not one.
        Action<string, double>? report = Hosts.Current == Host.Command ? null : new CellProgress(cell).Report;
        return new Watcher(report, cell.CancellationToken);
    }

    /// <summary>The course's kernel knows a bar by this HTML, and removes one that a failed call leaves.</summary>
    private static Markup Bar(string name, double fraction)
    {
        string text = FormattableString.Invariant($"{name}: {100 * fraction:F0}%");
        string bar = FormattableString.Invariant($"<progress value=\"{fraction}\"></progress>");
        return new Markup($"{bar} {WebUtility.HtmlEncode(text)}", text);
    }

    private void Report(string name, double fraction)
    {
        lock (_drawing)
        {
            bool finished = fraction >= 1;
            bool isDue = _sinceDrawn.Elapsed >= (_bar is null ? FirstDelay : RedrawDelay);
            if (finished && _visible)
            {
                Draw(Nothing);
                _visible = false;
            }
            else if (!finished && isDue)
            {
                Draw(Bar(name, fraction));
                _visible = true;
            }
        }
    }

    private void Draw(Markup markup)
    {
        if (_bar is null)
        {
            _bar = cell.Display(markup, "text/html", "text/plain");
        }
        else
        {
            _bar.Update(markup);
        }

        _sinceDrawn.Restart();
    }
}
