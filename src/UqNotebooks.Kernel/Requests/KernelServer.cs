using System.Text.Json.Nodes;
using System.Threading.Channels;
using UqNotebooks.Kernel.Interactive;
using UqNotebooks.Kernel.Protocol;
using Channel = UqNotebooks.Kernel.Protocol.Channel;

namespace UqNotebooks.Kernel.Requests;

/// <summary>
/// Answers every request: those on the shell socket in turn, and those on the control socket at once.
/// </summary>
internal sealed class KernelServer
{
    /// <summary>How long the kernel must have had nothing to do before it prepares for Tab.</summary>
    private static readonly TimeSpan QuietTime = TimeSpan.FromMilliseconds(100);

    private readonly KernelSockets _sockets;
    private readonly CellExecution _cells;
    private readonly CodeHelp _help;
    private readonly Channel<Message> _queue = System.Threading.Channels.Channel.CreateUnbounded<Message>();
    private readonly TaskCompletionSource _shutdown = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public KernelServer(KernelSockets sockets, InteractiveSession session)
    {
        _sockets = sockets;
        _cells = new CellExecution(sockets, session);
        _help = new CodeHelp(session);
    }

    /// <summary>Serves until a front end asks the kernel to shut down.</summary>
    public Task RunAsync()
    {
        _sockets.Listen(Receive);
        return Task.WhenAny(_shutdown.Task, Task.Run(ServeQueueAsync)).Unwrap();
    }

    private void Receive(Message message)
    {
        if (message.Channel == Channel.Stdin)
        {
            _cells.ReceiveInput(message);
        }
        else if (IsUrgent(message))
        {
            _ = ServeAsync(message);
        }
        else
        {
            _cells.NoteArrival(message);
            _queue.Writer.TryWrite(message);
        }
    }

    private static bool IsUrgent(Message message) =>
        message.Type switch
        {
            "interrupt_request" or "shutdown_request" => true,

            // A request that needs .NET Interactive waits its turn, whichever socket it came by.
            "execute_request" or "complete_request" or "inspect_request" or "is_complete_request" => false,
            _ => message.Channel == Channel.Control,
        };

    private async Task ServeQueueAsync()
    {
        await foreach (Message request in _queue.Reader.ReadAllAsync())
        {
            await ServeAsync(request);
            if (request.Type == "execute_request" && await StaysQuietAsync())
            {
                await _help.WarmUpAsync();
            }
        }
    }

    private async Task<bool> StaysQuietAsync()
    {
        Task nextRequest = _queue.Reader.WaitToReadAsync().AsTask();
        return await Task.WhenAny(nextRequest, Task.Delay(QuietTime)) != nextRequest;
    }

    private async Task ServeAsync(Message request)
    {
        _sockets.Publish(request, "status", new() { ["execution_state"] = "busy" });
        JsonObject reply;
        try
        {
            reply = await AnswerAsync(request);
        }
        catch (Exception error)
        {
            // A front end waits for ever for a reply that never comes, so no fault may pass unanswered.
            reply = Replies.Error(new(error.GetType().Name, error.Message));
        }

        if (request.ExpectsReply)
        {
            _sockets.Reply(request, reply);
        }

        _sockets.Publish(request, "status", new() { ["execution_state"] = "idle" });
        if (request.Type == "shutdown_request")
        {
            _shutdown.TrySetResult();
        }
    }

    private async Task<JsonObject> AnswerAsync(Message request)
    {
        switch (request.Type)
        {
            case "execute_request":
                return await _cells.ExecuteAsync(request);
            case "complete_request":
                return await _help.CompleteAsync(Cursor.In(request));
            case "inspect_request":
                return await _help.InspectAsync(Cursor.In(request));
            case "is_complete_request":
                return await _help.CheckSyntaxAsync(request.Field<string>("code"));
            case "kernel_info_request":
                return Replies.KernelInfo();
            case "interrupt_request":
                _cells.Interrupt();
                return Replies.Ok([]);
            case "shutdown_request":
                // To restart, the front end starts this program again.
                return Replies.Ok(new() { ["restart"] = request.Field("restart", usual: false) });
            case "history_request":
                return Replies.Ok(new() { ["history"] = new JsonArray() });
            case "comm_info_request":
                return Replies.Ok(new() { ["comms"] = new JsonObject() });
            case "comm_open":
                // The protocol's way to say that nothing here listens to such a channel.
                string id = request.Field<string>("comm_id");
                _sockets.Publish(request, "comm_close", new() { ["comm_id"] = id, ["data"] = new JsonObject() });
                return [];
            default:
                return Replies.Error(new("NotSupported", $"This kernel does not support {request.Type}."));
        }
    }
}
