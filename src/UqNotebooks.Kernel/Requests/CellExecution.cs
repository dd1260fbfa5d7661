using System.Text.Json.Nodes;
using UqNotebooks.Kernel.Errors;
using UqNotebooks.Kernel.Interactive;
using UqNotebooks.Kernel.Protocol;

namespace UqNotebooks.Kernel.Requests;

/// <summary>
/// Answers <c>execute_request</c>: it counts the cells, stops them, and skips those queued behind a failure.
/// </summary>
internal sealed class CellExecution(KernelSockets sockets, InteractiveSession session)
{
    /// <summary>
    /// Run All sends its cells in a burst, and the last may still be on its way when the first fails.
    /// </summary>
    private static readonly TimeSpan BurstTime = TimeSpan.FromMilliseconds(50);

    private readonly Lock _lock = new();
    private readonly Queue<WaitingCell> _unfinished = [];
    private FrontEndViewer? _viewer;
    private int _count;

    /// <summary>
    /// Hears of each request as it joins the queue, so that an interrupt or a failure can reach it there.
    /// </summary>
    public void NoteArrival(Message request)
    {
        if (request.Type == "execute_request")
        {
            lock (_lock)
            {
                _unfinished.Enqueue(new WaitingCell());
            }
        }
    }

    /// <summary>Stops the cell that is running, or is about to.</summary>
    public void Interrupt()
    {
        lock (_lock)
        {
            _ = _unfinished.FirstOrDefault()?.Interrupt.CancelAsync();
        }
    }

    public void ReceiveInput(Message reply) => _viewer?.ReceiveInput(reply);

    public async Task<JsonObject> ExecuteAsync(Message request)
    {
        WaitingCell cell;
        lock (_lock)
        {
            cell = _unfinished.Peek();
        }

        try
        {
            JsonObject reply = cell.IsSkipped
                ? new() { ["status"] = "aborted" }
                : await RunAsync(request, cell.Interrupt.Token);
            reply["execution_count"] = _count;
            return reply;
        }
        finally
        {
            lock (_lock)
            {
                _unfinished.Dequeue();
            }
        }
    }

    private async Task<JsonObject> RunAsync(Message request, CancellationToken interrupt)
    {
        string code = request.Field<string>("code");
        bool silent = request.Field("silent", usual: false);
        bool stopOnError = !silent && request.Field("stop_on_error", usual: true);
        if (!silent && request.Field("store_history", usual: true))
        {
            _count++;
        }

        var viewer = new FrontEndViewer(sockets, request, _count, interrupt);
        _viewer = viewer;
        viewer.Begin(code);
        CellError? error = await session.RunAsync(code, viewer, interrupt);
        viewer.End(error);
        if (error is null)
        {
            return Replies.Ok(new() { ["payload"] = new JsonArray(), ["user_expressions"] = Expressions(request) });
        }

        if (stopOnError)
        {
            await SkipQueuedCellsAsync();
        }

        return Replies.Error(error);
    }

    private async Task SkipQueuedCellsAsync()
    {
        await Task.Delay(BurstTime);
        lock (_lock)
        {
            foreach (WaitingCell cell in _unfinished)
            {
                cell.IsSkipped = true;
            }
        }
    }

    private static JsonObject Expressions(Message request)
    {
        var answers = new JsonObject();
        foreach ((string name, _) in request.Content["user_expressions"] as JsonObject ?? [])
        {
            answers[name] = Replies.Error(new("NotSupported", "This kernel does not evaluate user_expressions."));
        }

        return answers;
    }

    private sealed record WaitingCell
    {
        public CancellationTokenSource Interrupt { get; } = new();

        public bool IsSkipped { get; set; }
    }
}
