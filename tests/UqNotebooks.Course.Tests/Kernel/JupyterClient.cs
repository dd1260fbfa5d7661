using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using NetMQ;
using NetMQ.Sockets;

namespace UqNotebooks.Course.Tests;

/// <summary>
/// Starts the registered kernel as Jupyter would, and talks to it. It shares no code with the kernel.
/// </summary>
public sealed class JupyterClient : IDisposable
{
    public const string Delimiter = "<IDS|MSG>";

    private readonly string _key = Guid.NewGuid().ToString();
    private readonly SubscriberSocket _iopub = new();

    internal JupyterClient(ScratchCourse course, params (string Name, string Value)[] environment)
    {
        ProcessStartInfo command = StartCommand(course, Connection(Ports, _key));
        foreach ((string name, string value) in environment)
        {
            command.Environment[name] = value;
        }

        // Each dropped message is logged, which would only clutter the tests' output.
        command.RedirectStandardError = true;
        Process = Process.Start(command)!;
        Process.BeginErrorReadLine();

        Shell.Options.Identity = Stdin.Options.Identity = "test"u8.ToArray();
        _iopub.SubscribeToAnyTopic();
        NetMQSocket[] sockets = [Shell, Control, Stdin, _iopub];
        foreach ((NetMQSocket socket, int port) in sockets.Zip(Ports))
        {
            socket.Options.Linger = TimeSpan.Zero;
            socket.Connect($"tcp://127.0.0.1:{port}");
        }

        AwaitSubscription();
    }

    /// <summary>Shell, control, stdin, iopub and heartbeat.</summary>
    public int[] Ports { get; } = FreePorts(5);

    public Process Process { get; }

    public DealerSocket Shell { get; } = new();

    public DealerSocket Control { get; } = new();

    public DealerSocket Stdin { get; } = new();

    public static int[] FreePorts(int count)
    {
        TcpListener[] listeners = [.. Enumerable.Range(0, count).Select(_ => new TcpListener(IPAddress.Loopback, 0))];
        Array.ForEach(listeners, listener => listener.Start());
        int[] ports = [.. listeners.Select(listener => ((IPEndPoint)listener.LocalEndpoint).Port)];
        Array.ForEach(listeners, listener => listener.Dispose());
        return ports;
    }

    public static JsonObject Connection(int[] ports, string key) =>
        new()
        {
            ["shell_port"] = ports[0],
            ["control_port"] = ports[1],
            ["stdin_port"] = ports[2],
            ["iopub_port"] = ports[3],
            ["hb_port"] = ports[4],
            ["ip"] = "127.0.0.1",
            ["key"] = key,
            ["transport"] = "tcp",
            ["signature_scheme"] = "hmac-sha256",
        };

    public static string Header(string id, string type) =>
        JsonSerializer.Serialize(new { msg_id = id, msg_type = type });

    /// <summary>The frames of a message whose parts are signed as they stand, sound or not.</summary>
    public string[] Frames(params string[] parts) => [Delimiter, Sign(parts), .. parts];

    public static void Send(NetMQSocket socket, string[] frames) =>
        socket.SendMultipartBytes(frames.Select(Encoding.UTF8.GetBytes));

    /// <returns>The message's id.</returns>
    public string Send(NetMQSocket socket, string type, object content)
    {
        string id = Guid.NewGuid().ToString();
        Send(socket, Frames(Header(id, type), "{}", "{}", JsonSerializer.Serialize(content)));
        return id;
    }

    /// <summary>Sends a cell without waiting for it.</summary>
    public string Start(string code) => Send(Shell, "execute_request", new { code });

    public Exchange Run(string code) => Finish(Start(code));

    public Exchange Request(string type, object content) => Finish(Send(Shell, type, content));

    /// <summary>Waits for a request's reply, which must be the next, and for the rest of its outputs.</summary>
    public Exchange Finish(string id, NetMQSocket? socket = null)
    {
        Received reply = Receive(socket ?? Shell);
        Assert.Equal(id, reply.ParentId);
        Received[] published = Until(id, message => message.Text("execution_state") == "idle");
        return new(reply, [.. published.Where(message => message.Type is not ("status" or "execute_input"))]);
    }

    /// <summary>What is published about a request, up to the first message that passes a test.</summary>
    public Received[] Until(string id, Func<Received, bool> isLast)
    {
        var messages = new List<Received>();
        while (messages.Count == 0 || !isLast(messages[^1]))
        {
            Received message = Receive(_iopub);
            if (message.ParentId == id)
            {
                messages.Add(message);
            }
        }

        return [.. messages];
    }

    public void Interrupt()
    {
        Send(Control, "interrupt_request", new { });
        Assert.Equal("interrupt_reply", Receive(Control).Type);
    }

    public Received Receive(NetMQSocket socket)
    {
        List<byte[]> frames = [];
        Assert.True(socket.TryReceiveMultipartBytes(Wait.Limit, ref frames!), "The kernel sent nothing.");
        string[] texts = [.. frames.Select(Encoding.UTF8.GetString).SkipWhile(text => text != Delimiter)];
        Assert.Equal(Frames(texts[2..]), texts);
        JsonNode[] parts = [.. texts[2..].Select(text => JsonNode.Parse(text)!)];
        return new((string)parts[0]["msg_type"]!, (string?)parts[1]["msg_id"] ?? "", parts[3]);
    }

    public void Dispose()
    {
        Process.Kill(entireProcessTree: true);
        Process.WaitForExit();
        Array.ForEach<IDisposable>([Process, Shell, Control, Stdin, _iopub], item => item.Dispose());
    }

    internal static ProcessStartInfo StartCommand(ScratchCourse course, JsonObject connection)
    {
        string file = Path.Combine(course.JupyterData, $"kernel-{Guid.NewGuid():N}.json");
        File.WriteAllText(file, connection.ToJsonString());
        IEnumerable<string> argv = JsonNode.Parse(File.ReadAllText(course.KernelSpec))!["argv"]!
            .AsArray()
            .GetValues<string>();
        string[] arguments = [.. argv.Select(argument => argument == "{connection_file}" ? file : argument)];
        return Course.Shell.Command(course.Folder.Notebooks, arguments[0], arguments[1..]);
    }

    private string Sign(string[] parts) =>
        Convert.ToHexStringLower(
            HMACSHA256.HashData(Encoding.UTF8.GetBytes(_key), Encoding.UTF8.GetBytes(string.Concat(parts)))
        );

    /// <summary>
    /// What is published before a subscription arrives is lost, so a client asks until it hears something.
    /// </summary>
    private void AwaitSubscription()
    {
        do
        {
            Send(Shell, "kernel_info_request", new { });
            Receive(Shell);
        } while (!_iopub.TrySkipMultipartMessage(TimeSpan.FromMilliseconds(200)));
    }
}
