using System.Text.Json;

namespace UqNotebooks.Kernel.Protocol;

/// <summary>Where the front end tells the kernel to listen, and the key that signs their messages.</summary>
internal sealed record ConnectionFile(
    string Ip,
    int ShellPort,
    int ControlPort,
    int StdinPort,
    int IopubPort,
    int HbPort,
    string Key,
    string Transport = "tcp",
    string SignatureScheme = "hmac-sha256"
)
{
    private static readonly JsonSerializerOptions Format = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    public static ConnectionFile Read(string path)
    {
        ConnectionFile connection;
        try
        {
            connection = JsonSerializer.Deserialize<ConnectionFile>(File.ReadAllText(path), Format)
                ?? throw new JsonException("It is empty.");
        }
        catch (Exception error) when (error is JsonException or IOException or UnauthorizedAccessException)
        {
            throw new StartException($"{path} is not a Jupyter connection file. {error.Message}");
        }

        return connection.Fault() is { } fault ? throw new StartException($"In {path}, {fault}") : connection;
    }

    public string Address(int port) => Ip.Contains(':') ? $"tcp://[{Ip}]:{port}" : $"tcp://{Ip}:{port}";

    private string? Fault()
    {
        if (Transport != "tcp")
        {
            return $"transport is \"{Transport}\". Set Jupyter's KernelManager.transport to \"tcp\".";
        }

        if (SignatureScheme != "hmac-sha256")
        {
            return $"signature_scheme is \"{SignatureScheme}\". Set Session.signature_scheme to \"hmac-sha256\".";
        }

        if (Key == "")
        {
            return "key is empty, which would let any local program run code as you. Give Session.key a value.";
        }

        int[] ports = [ShellPort, ControlPort, StdinPort, IopubPort, HbPort];
        return ports.All(port => port is >= 1 and <= ushort.MaxValue)
            ? null
            : $"the ports are {string.Join(", ", ports)}. Give each a number from 1 to {ushort.MaxValue}.";
    }
}
