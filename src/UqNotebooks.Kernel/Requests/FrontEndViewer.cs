using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using UqNotebooks.Kernel.Errors;
using UqNotebooks.Kernel.Interactive;
using UqNotebooks.Kernel.Protocol;

namespace UqNotebooks.Kernel.Requests;

/// <summary>Sends one cell's outputs and questions to the front end, as the protocol's messages.</summary>
/// <param name="sockets">The way to the front end.</param>
/// <param name="request">The request that runs the cell.</param>
/// <param name="count">The number shown beside the cell.</param>
/// <param name="interrupt">Ends a wait for input.</param>
internal sealed partial class FrontEndViewer(
    KernelSockets sockets,
    Message request,
    int count,
    CancellationToken interrupt
) : ICellViewer
{
    /// <summary>Text is gathered for this long, since a Jupyter server drops outputs that come too fast.</summary>
    private static readonly TimeSpan GatheringTime = TimeSpan.FromMilliseconds(50);

    private readonly bool _silent = request.Field("silent", usual: false);
    private readonly bool _mayAsk = request.Field("allow_stdin", usual: true);
    private readonly Lock _lock = new();
    private readonly StringBuilder _text = new();
    private readonly HashSet<string> _progressBars = [];
    private string _stream = "";
    private TaskCompletionSource<string>? _input;
    private bool _ended;

    public void Begin(string code) => Publish("execute_input", new() { ["code"] = code, ["execution_count"] = count });

    public void Show(CellOutput output)
    {
        lock (_lock)
        {
            switch (output)
            {
                case StreamOutput stream:
                    Gather(stream.Name, stream.Text);
                    break;
                case RemarkOutput { Diagnostic.IsUsefulWarning: true } remark:
                    Gather("stderr", $"{remark.Diagnostic}\n");
                    break;
                case DisplayOutput display:
                    SendText();
                    SendDisplay(display);
                    break;
            }
        }
    }

    public async Task<string?> AskAsync(string prompt, bool isPassword)
    {
        if (!_mayAsk)
        {
            return null;
        }

        SendText();
        _input = new TaskCompletionSource<string>(TaskCreationOptions.RunContinuationsAsynchronously);
        sockets.RequestInput(request, new() { ["prompt"] = prompt, ["password"] = isPassword });
        try
        {
            return await _input.Task.WaitAsync(interrupt);
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }

    public void ReceiveInput(Message reply)
    {
        try
        {
            if (reply.Type == "input_reply")
            {
                _input?.TrySetResult(reply.Field<string>("value"));
            }
        }
        catch (Exception error) when (error is FormatException or InvalidOperationException)
        {
            throw new InvalidDataException(error.Message);
        }
    }

    /// <summary>Sends the last of the cell's outputs. Any that come later are dropped.</summary>
    public void End(CellError? error)
    {
        lock (_lock)
        {
            SendText();
            foreach (string id in _progressBars.ToArray())
            {
                SendDisplay(new DisplayOutput(DisplayKind.Update, id, new() { ["text/plain"] = "" }));
            }

            if (error is not null)
            {
                Publish("error", Replies.ErrorContent(error));
            }

            _ended = true;
        }
    }

    private void Gather(string stream, string text)
    {
        if (stream != _stream)
        {
            SendText();
            _stream = stream;
        }

        if (_text.Length == 0)
        {
            Task.Delay(GatheringTime).ContinueWith(_ => SendText(), TaskScheduler.Default);
        }

        _text.Append(text);
    }

    private void SendText()
    {
        lock (_lock)
        {
            if (_text.Length > 0)
            {
                Publish("stream", new() { ["name"] = _stream, ["text"] = _text.ToString() });
                _text.Clear();
            }
        }
    }

    private void SendDisplay(DisplayOutput display)
    {
        var content = new JsonObject { ["data"] = display.Data, ["metadata"] = new JsonObject() };
        if (display.Kind == DisplayKind.Result)
        {
            content["execution_count"] = count;
            Publish("execute_result", content);
            return;
        }

        content["transient"] = new JsonObject();
        if (display.Id is { } id)
        {
            content["transient"]!["display_id"] = id;
            NoteProgressBar(id, display.Data);
        }

        Publish(display.Kind == DisplayKind.Update ? "update_display_data" : "display_data", content);
    }

    /// <summary>A call that fails or is interrupted cannot take its bar away, so the kernel does.</summary>
    private void NoteProgressBar(string id, JsonObject data)
    {
        if (LibraryProgressBar().IsMatch((string?)data["text/html"] ?? ""))
        {
            _progressBars.Add(id);
        }
        else
        {
            _progressBars.Remove(id);
        }
    }

    private void Publish(string type, JsonObject content)
    {
        if (!_silent && !_ended)
        {
            sockets.Publish(request, type, content);
        }
    }

    /// <summary>The bar as <c>CellProgress</c> writes it, in every release of the library.</summary>
    [GeneratedRegex("""^<progress value="[^"]*"></progress> .*: \d+%$""")]
    private static partial Regex LibraryProgressBar();
}
