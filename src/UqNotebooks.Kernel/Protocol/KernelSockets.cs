using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;
using NetMQ;
using NetMQ.Sockets;

namespace UqNotebooks.Kernel.Protocol;

/// <summary>
/// The kernel's five sockets. Any thread may send; one thread does all the work on them, as ZeroMQ demands.
/// </summary>
internal sealed class KernelSockets : IDisposable
{
    /// <summary>
    /// A frame this large is not even read: its connection is cut, and a real front end connects again.
    /// </summary>
    private const int FrameLimit = 4 * MessageCodec.SizeLimit;

    private readonly ConnectionFile _connection;
    private readonly MessageCodec _codec;
    private readonly List<NetMQSocket> _all = [];
    private readonly Dictionary<Channel, NetMQSocket> _channels = [];
    private readonly NetMQQueue<(Channel Channel, byte[][] Frames)> _outbox = new();
    private readonly NetMQPoller _poller = [];

    public KernelSockets(ConnectionFile connection)
    {
        _connection = connection;
        _codec = new MessageCodec(connection.Key);
        try
        {
            _channels[Channel.Shell] = Bind(new RouterSocket(), connection.ShellPort);
            _channels[Channel.Control] = Bind(new RouterSocket(), connection.ControlPort);
            _channels[Channel.Stdin] = Bind(new RouterSocket(), connection.StdinPort);
            _channels[Channel.Iopub] = Bind(new PublisherSocket(), connection.IopubPort);
            EchoHeartbeats(Bind(new RouterSocket(), connection.HbPort));
        }
        catch (StartException)
        {
            Dispose();
            throw;
        }
    }

    /// <summary>Passes on each sound message, on the sockets' own thread, so the receiver must not wait.</summary>
    public void Listen(Action<Message> receive)
    {
        foreach (Channel channel in new[] { Channel.Shell, Channel.Control, Channel.Stdin })
        {
            _channels[channel].ReceiveReady += (_, _) => Read(channel, receive);
            _poller.Add(_channels[channel]);
        }

        _outbox.ReceiveReady += (_, _) => EmptyOutbox();
        _poller.Add(_outbox);
        _poller.RunAsync("Jupyter sockets", isBackgroundThread: true);
    }

    public void Reply(Message request, JsonObject content) =>
        Send(request.Channel, request.Sender, request.ReplyType, request, content);

    /// <summary>Tells every front end of something that a request caused.</summary>
    public void Publish(Message request, string type, JsonObject content) =>
        Send(Channel.Iopub, [Encoding.UTF8.GetBytes(type)], type, request, content);

    /// <summary>Asks the front end that sent a cell for a line of input.</summary>
    public void RequestInput(Message request, JsonObject content) =>
        Send(Channel.Stdin, request.Sender, "input_request", request, content);

    public void Dispose()
    {
        _poller.Dispose();
        EmptyOutbox();
        _outbox.Dispose();
        _all.ForEach(socket => socket.Dispose());
    }

    private NetMQSocket Bind(NetMQSocket socket, int port)
    {
        _all.Add(socket);
        socket.Options.MaxMsgSize = FrameLimit;
        socket.Options.Linger = TimeSpan.FromSeconds(1);
        socket.Options.IPv4Only = !_connection.Ip.Contains(':');

        // With a limit here, ZeroMQ would silently drop outputs that a front end is slow to take.
        socket.Options.SendHighWatermark = 0;
        if (socket is RouterSocket)
        {
            // A front end that connects again, under the same name, takes over from its dead connection.
            socket.Options.RouterHandover = true;
        }

        string address = _connection.Address(port);
        try
        {
            socket.Bind(address);
            return socket;
        }
        catch (Exception error) when (error is NetMQException or SocketException or ArgumentException)
        {
            throw new StartException($"The kernel cannot listen on {address}. {error.Message} Start it again.");
        }
    }

    private void EchoHeartbeats(NetMQSocket socket)
    {
        socket.ReceiveReady += (_, _) => socket.TrySendMultipartBytes(socket.ReceiveMultipartBytes());
        _poller.Add(socket);
    }

    private void Read(Channel channel, Action<Message> receive)
    {
        try
        {
            receive(_codec.Decode(channel, [.. _channels[channel].ReceiveMultipartBytes()]));
        }
        catch (InvalidDataException fault)
        {
            Console.Error.WriteLine($"The kernel dropped a message on its {channel} socket. {fault.Message}");
        }
    }

    private void Send(Channel channel, byte[][] route, string type, Message parent, JsonObject content) =>
        _outbox.Enqueue((channel, _codec.Encode(route, type, parent.Header, content)));

    private void EmptyOutbox()
    {
        while (_outbox.TryDequeue(out (Channel Channel, byte[][] Frames) message, TimeSpan.Zero))
        {
            _channels[message.Channel].SendMultipartBytes(message.Frames);
        }
    }
}
