using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using System.IO.Pipes;
using System.Text.Json.Nodes;
using System.Threading.Channels;
using UqNotebooks.Kernel.Errors;

namespace UqNotebooks.Kernel.Interactive;

/// <summary>One running .NET Interactive, driven by a line of JSON at a time over its standard streams.</summary>
internal sealed class InteractiveProcess : IDisposable
{
    private const int MostErrorLines = 8;

    private readonly AnonymousPipeServerStream _lifeline = new(PipeDirection.Out, HandleInheritability.Inheritable);
    private readonly Channel<string> _input = Channel.CreateUnbounded<string>();
    private readonly ConcurrentDictionary<string, Action<Envelope>> _listeners = [];
    private readonly ConcurrentQueue<string> _errorLines = [];
    private readonly TaskCompletionSource _listening = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Process _process;
    private readonly Task<string> _stopped;
    private int _commandsSent;
    private bool _disposed;

    /// <param name="assembly">The entry assembly of .NET Interactive.</param>
    /// <param name="folder">The folder that cells run in.</param>
    /// <param name="audience">Whom the cells are run for.</param>
    public InteractiveProcess(string assembly, string folder, Audience audience)
    {
        string lifeline = _lifeline.GetClientHandleAsString();
        _process = Process.Start(InteractiveStart.Command(assembly, folder, audience, lifeline))!;
        _lifeline.DisposeLocalCopyOfClientHandle();
        _stopped = RunAsync();
        Ready = PrepareAsync();
    }

    /// <summary>
    /// Ends when commands can be sent. It throws <see cref="InteractiveStoppedException"/> if they never can.
    /// </summary>
    public Task Ready { get; }

    /// <summary>The types that its cells have declared.</summary>
    public DeclaredTypes Types { get; } = new();

    /// <summary>Why the process ended, or null while it runs.</summary>
    public string? StopReason => _stopped.IsCompleted ? _stopped.Result : null;

    /// <summary>The most memory that the process has held, in bytes; zero where the system does not say.</summary>
    public long PeakMemory
    {
        get
        {
            _process.Refresh();
            return _process.HasExited ? 0 : _process.PeakWorkingSet64;
        }
    }

    /// <summary>Sends a command, and passes on each envelope that it causes.</summary>
    /// <returns>The message with which the command failed, or null if it succeeded.</returns>
    /// <exception cref="InteractiveStoppedException">The process ended first.</exception>
    public async Task<string?> SendAsync(string type, JsonObject command, Action<Envelope>? receive = null)
    {
        string token = Interlocked.Increment(ref _commandsSent).ToString(CultureInfo.InvariantCulture);
        var ended = new TaskCompletionSource<string?>(TaskCreationOptions.RunContinuationsAsynchronously);
        _listeners[token] = envelope =>
        {
            if (envelope.Token != token || envelope.Type is not ("CommandSucceeded" or "CommandFailed"))
            {
                receive?.Invoke(envelope);
                return;
            }

            _listeners.TryRemove(token, out _);
            ended.SetResult(envelope.Type == "CommandFailed" ? envelope.Text("message") : null);
        };

        _errorLines.Clear();
        command["targetKernelName"] = "csharp";
        Write(
            new JsonObject
            {
                ["token"] = token,
                ["commandType"] = type,
                ["command"] = command,
            }
        );
        await UnlessStoppedAsync(ended.Task);
        return await ended.Task;
    }

    /// <summary>Sends an event in answer to a command that .NET Interactive gave the front end.</summary>
    public void Answer(Envelope command, string eventType, JsonObject body) =>
        Write(
            new JsonObject
            {
                ["eventType"] = eventType,
                ["event"] = body,
                ["command"] = command.Json.DeepClone(),
            }
        );

    public void Dispose()
    {
        if (_disposed)
        {
            return;
        }

        _disposed = true;
        _process.Kill(entireProcessTree: true);
        _stopped.Wait();
        _lifeline.Dispose();
        _process.Dispose();
    }

    private void Write(JsonObject envelope) => _input.Writer.TryWrite(envelope.ToJsonString());

    private async Task PrepareAsync()
    {
        // A command sent before it says that it is ready can be lost.
        await UnlessStoppedAsync(_listening.Task);
        string? failure = await SendAsync("SubmitCode", new() { ["code"] = InteractiveStart.Prelude });
        if (failure is not null)
        {
            throw new InteractiveStoppedException(failure);
        }
    }

    private async Task UnlessStoppedAsync(Task task)
    {
        await Task.WhenAny(task, _stopped);
        if (!task.IsCompleted)
        {
            throw new InteractiveStoppedException(await _stopped);
        }
    }

    /// <returns>Why the process ended.</returns>
    private async Task<string> RunAsync()
    {
        _ = Task.Run(WriteInputAsync);
        Task reading = Task.WhenAll(ReadLines(_process.StandardOutput, Route), ReadLines(_process.StandardError, Keep));
        await _process.WaitForExitAsync();
        _input.Writer.Complete();

        // Its last words may still be in the pipes, but a program that a cell started may hold those open for ever.
        await Task.WhenAny(reading, Task.Delay(TimeSpan.FromSeconds(1)));
        string exit = $"It ended with exit code {_process.ExitCode}.";
        return string.Join('\n', _errorLines.Prepend(exit));
    }

    private async Task WriteInputAsync()
    {
        try
        {
            await foreach (string line in _input.Reader.ReadAllAsync())
            {
                await _process.StandardInput.WriteLineAsync(line);
            }
        }
        catch (IOException)
        {
            // The process has ended, which RunAsync reports.
        }
    }

    /// <summary>
    /// Reads on a thread of its own, since on Windows a pipe's asynchronous read holds one of the pool's.
    /// </summary>
    private static Task ReadLines(StreamReader reader, Action<string> use) =>
        Task.Factory.StartNew(
            () =>
            {
                while (reader.ReadLine() is { } line)
                {
                    use(line);
                }
            },
            TaskCreationOptions.LongRunning
        );

    private void Keep(string errorLine)
    {
        bool isWords = !string.IsNullOrWhiteSpace(errorLine) && !ExceptionText.IsStackLine(errorLine);
        if (isWords && _errorLines.Count < MostErrorLines)
        {
            _errorLines.Enqueue(errorLine);
        }
    }

    private void Route(string line)
    {
        foreach (Envelope envelope in Envelope.In(line))
        {
            if (envelope.Type == "KernelReady")
            {
                _listening.TrySetResult();
            }
            else if (envelope.Type == Envelope.RawText)
            {
                _listeners.Values.ToList().ForEach(listener => listener(envelope));
            }
            else if (_listeners.TryGetValue(envelope.RootToken, out Action<Envelope>? listener))
            {
                listener(envelope);
            }
        }
    }
}
