using System.Diagnostics;
using System.Net;
using System.Runtime.CompilerServices;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Formatting;

namespace UqNotebooks.Display;

/// <summary>One progress bar for a cell. It appears only once the cell has been busy for a moment, and goes when the call ends.</summary>
internal sealed class CellProgress(KernelInvocationContext cell)
{
    private static readonly ConditionalWeakTable<KernelInvocationContext, Watcher> Watchers = [];

    private readonly Stopwatch _quiet = Stopwatch.StartNew();
    private readonly Lock _drawing = new();
    private DisplayedValue? _bar;
    private bool _visible;

    /// <summary>One watcher serves a whole cell, so that an interrupt between two library calls stops the next.</summary>
    public static Watcher? ForCurrentCell() =>
        KernelInvocationContext.Current is { } current
            ? Watchers.GetValue(current, cell =>
                new(Hosts.Current == Host.Command ? null : new CellProgress(cell).Report, cell.CancellationToken)
            )
            : null;

    private void Report(string name, double fraction)
    {
        lock (_drawing)
        {
            if (fraction >= 1 ? !_visible : _quiet.ElapsedMilliseconds < (_bar is null ? 700 : 200))
            {
                return;
            }

            // The course's kernel knows a bar by this HTML, and removes one that a failed call leaves behind.
            _visible = fraction < 1;
            string text = FormattableString.Invariant($"{name}: {100 * fraction:F0}%");
            Markup markup = _visible
                ? new(
                    FormattableString.Invariant(
                        $"<progress value=\"{fraction}\"></progress> {WebUtility.HtmlEncode(text)}"
                    ),
                    text
                )
                : new("<span></span>", "");
            _bar?.Update(markup);
            _bar ??= cell.Display(markup, "text/html", "text/plain");
            _quiet.Restart();
        }
    }
}
