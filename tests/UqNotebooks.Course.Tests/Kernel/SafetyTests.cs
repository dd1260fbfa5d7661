using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;
using NetMQ;
using NetMQ.Sockets;

namespace UqNotebooks.Course.Tests;

[Collection(RunningKernel.Shared)]
public class SafetyTests(RunningKernel kernel)
{
    private const string Increase = """{"code": "++runs"}""";
    private const int Mebibyte = 1024 * 1024;

    private readonly JupyterClient _client = kernel.Client;

    [Fact]
    public void Unsound_messages_are_dropped_and_the_kernel_goes_on()
    {
        _client.Run("var runs = 0;");
        string header = JupyterClient.Header("once", "execute_request");
        string[] sound = _client.Frames(header, "{}", "{}", Increase);
        JupyterClient.Send(_client.Shell, sound);
        Assert.Equal("1", _client.Finish("once").Value);

        string[] unsent = _client.Frames(JupyterClient.Header("unsent", "execute_request"), "{}", "{}", Increase);
        string[][] unsound =
        [
            sound,
            [sound[0], sound[1].ToUpperInvariant(), .. sound[2..]],
            [unsent[0], "", .. unsent[2..]],
            [unsent[0], sound[1], .. unsent[2..]],
            [.. unsent[..^1], """{"code": "runs += 10"}"""],
            unsent[1..],
            unsent[..^1],
            [""],
            [JupyterClient.Delimiter],
            [.. unsent, new string('x', 17 * Mebibyte)],
            _client.Frames("not JSON", "{}", "{}", Increase),
            _client.Frames("[]", "{}", "{}", Increase),
            _client.Frames("{}", "{}", "{}", Increase),
            _client.Frames("""{"msg_type": 5}""", "{}", "{}", Increase),
            _client.Frames("""{"msg_type": {}}""", "{}", "{}", Increase),
            _client.Frames("""{"msg_type": "\ud800"}""", "{}", "{}", Increase),
            _client.Frames("""{"\ud800": 1, "msg_type": "execute_request"}""", "{}", "{}", Increase),
            _client.Frames(header, "{}", "{}", "null"),
            _client.Frames(header, "{}", "{}", """{"code": "1", "code": "++runs"}"""),
            _client.Frames(header, "{}", "{}", new string('[', 10_000)),
        ];
        foreach (NetMQSocket socket in new[] { _client.Shell, _client.Control, _client.Stdin })
        {
            Array.ForEach(unsound, frames => JupyterClient.Send(socket, frames));
        }

        // Finish demands that these replies be the next, so none of the messages above was answered.
        _client.Finish(_client.Send(_client.Control, "kernel_info_request", new { }), _client.Control);
        Assert.Equal("1", _client.Run("runs").Value);
    }

    [Fact]
    public void A_frame_too_large_to_read_cuts_only_its_own_connection()
    {
        using var stranger = new DealerSocket();
        stranger.Options.Linger = TimeSpan.Zero;
        stranger.Connect($"tcp://127.0.0.1:{_client.Ports[0]}");
        stranger.SendFrame(new byte[65 * Mebibyte]);
        Assert.Equal("2", _client.Run("1 + 1").Value);
    }

    [Fact]
    public void Bytes_that_are_not_ZeroMQ_harm_no_port()
    {
        // The greetings of ZeroMQ's versions 2 and 3 lead the noise further into the library.
        byte[] signature = [0xFF, 0, 0, 0, 0, 0, 0, 0, 1, 0x7F];
        byte[] version3 = [.. signature, 3, 0, .. "NULL"u8, .. new byte[48]];
        byte[][] openings =
        [
            [],
            "POST / HTTP/1.1\r\nHost: x\r\n\r\n"u8.ToArray(),
            [.. signature, 1, 5],
            version3,
        ];
        var random = new Random(1);
        foreach (int port in _client.Ports)
        {
            foreach (byte[] opening in Enumerable.Repeat(openings, 10).SelectMany(all => all))
            {
                byte[] noise = random.GetItems<byte>([0, 1, 2, 4, 5, 7, 65, 255], random.Next(200));
                using var stranger = new TcpClient("127.0.0.1", port);
                stranger.GetStream().Write([.. opening, .. noise]);
                stranger.Client.Poll(TimeSpan.FromMilliseconds(20), SelectMode.SelectError);
            }
        }

        Assert.Equal("2", _client.Run("1 + 1").Value);
    }

    [Fact]
    public void The_heartbeat_answers_while_a_cell_runs()
    {
        string id = _client.Start("input()");
        _client.Receive(_client.Stdin);
        using var heartbeat = new RequestSocket($">tcp://127.0.0.1:{_client.Ports[4]}");
        heartbeat.SendFrame("ping");
        Assert.True(heartbeat.TryReceiveFrameString(Wait.Limit, Encoding.UTF8, out string? echo));
        Assert.Equal("ping", echo);
        _client.Send(_client.Stdin, "input_reply", new { value = "" });
        _client.Finish(id);
    }

    [Fact]
    public void It_listens_only_where_the_connection_file_says()
    {
        IPEndPoint[] before = Listeners();
        IPEndPoint[] during;
        int[] ports;
        using (JupyterClient client = kernel.StartAnother(("CODESPACES", "true")))
        {
            ports = client.Ports;
            Assert.Equal("2", client.Run("1 + 1").Value);
            during = Listeners();
            Assert.Equal("ok", client.Run("await Task.Delay(3000);").Status);
            during = [.. during.Intersect(Listeners())];
        }

        // Other programs listen too, so only ports that came, stayed and went with this kernel are its own.
        IPEndPoint[] opened = [.. during.Except(before).Except(Listeners())];
        Assert.Equal(ports.Order(), opened.Select(end => end.Port).Order());
        Assert.All(opened, end => Assert.Equal(IPAddress.Loopback, end.Address));
    }

    [Theory]
    [InlineData("key", "", "key is empty")]
    [InlineData("key", null, "is not a Jupyter connection file")]
    [InlineData("transport", "ipc", "transport is \"ipc\"")]
    [InlineData("signature_scheme", "hmac-md5", "signature_scheme is \"hmac-md5\"")]
    public async Task An_unsafe_or_unknown_connection_is_refused(string field, string? value, string message)
    {
        JsonObject connection = JupyterClient.Connection(JupyterClient.FreePorts(5), "key");
        connection[field] = value;
        await AssertRefusedAsync(connection, message);
    }

    [Fact]
    public Task A_port_in_use_is_named() =>
        AssertRefusedAsync(
            JupyterClient.Connection(_client.Ports, "key"),
            $"cannot listen on tcp://127.0.0.1:{_client.Ports[0]}"
        );

    private static IPEndPoint[] Listeners() => IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners();

    private async Task AssertRefusedAsync(JsonObject connection, string message)
    {
        (int exitCode, string output) = await Wait.ForExitAsync(JupyterClient.StartCommand(kernel.Course, connection));
        Assert.Contains(message, output, StringComparison.Ordinal);
        Assert.Equal(1, exitCode);
    }
}
