using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace UqNotebooks.Kernel.Protocol;

/// <summary>
/// Reads and writes the protocol's frames: the route, a delimiter, the signature, and then the four signed parts,
/// which are the header, the parent's header, the metadata and the content.
/// </summary>
internal sealed class MessageCodec(string key)
{
    public const string ProtocolVersion = "5.3";

    /// <summary>The most bytes that a front end's message may hold, over all its frames.</summary>
    public const int SizeLimit = 16 * 1024 * 1024;

    private const int SignedParts = 4;

    private static readonly byte[] Delimiter = "<IDS|MSG>"u8.ToArray();
    private static readonly byte[] EmptyObject = "{}"u8.ToArray();
    private static readonly JsonDocumentOptions Strict = new() { AllowDuplicateProperties = false };

    private readonly byte[] _key = Encoding.UTF8.GetBytes(key);
    private readonly string _session = Guid.NewGuid().ToString();

    // Only a holder of the key can add to this, so it is never trimmed.
    private readonly HashSet<string> _signaturesSeen = [];

    /// <exception cref="InvalidDataException">
    /// The message is too large, malformed, wrongly signed or a replay.
    /// </exception>
    public Message Decode(Channel channel, byte[][] frames)
    {
        if (frames.Sum(frame => (long)frame.Length) > SizeLimit)
        {
            throw new InvalidDataException($"It is over {SizeLimit} bytes.");
        }

        int delimiter = Array.FindIndex(frames, frame => frame.SequenceEqual(Delimiter));
        int firstPart = delimiter + 2;
        if (delimiter < 0 || frames.Length < firstPart + SignedParts)
        {
            throw new InvalidDataException("It lacks a frame.");
        }

        // Nothing is parsed until the signature has passed.
        byte[][] parts = frames[firstPart..(firstPart + SignedParts)];
        CheckSignature(frames[delimiter + 1], parts);

        JsonObject[] objects = [.. parts.Select(ParseObject)];
        return new Message(channel, Sender: frames[..delimiter], Header: parts[0], TypeIn(objects[0]), objects[3]);
    }

    public byte[][] Encode(byte[][] route, string type, byte[] parentHeader, JsonObject content)
    {
        var header = new JsonObject
        {
            ["msg_id"] = Guid.NewGuid().ToString(),
            ["msg_type"] = type,
            ["session"] = _session,
            ["username"] = "kernel",
            ["date"] = $"{DateTime.UtcNow:yyyy-MM-ddTHH:mm:ss.ffffffZ}",
            ["version"] = ProtocolVersion,
        };
        byte[][] parts =
        [
            JsonSerializer.SerializeToUtf8Bytes(header),
            parentHeader,
            EmptyObject,
            JsonSerializer.SerializeToUtf8Bytes(content),
        ];
        return [.. route, Delimiter, Encoding.ASCII.GetBytes(Sign(parts)), .. parts];
    }

    private void CheckSignature(byte[] given, byte[][] parts)
    {
        string expected = Sign(parts);
        if (!CryptographicOperations.FixedTimeEquals(given, Encoding.ASCII.GetBytes(expected)))
        {
            throw new InvalidDataException("Its signature is wrong.");
        }

        if (!_signaturesSeen.Add(expected))
        {
            throw new InvalidDataException("It repeats an earlier message.");
        }
    }

    private string Sign(byte[][] parts)
    {
        using var hmac = IncrementalHash.CreateHMAC(HashAlgorithmName.SHA256, _key);
        foreach (byte[] part in parts)
        {
            hmac.AppendData(part);
        }

        return Convert.ToHexStringLower(hmac.GetHashAndReset());
    }

    private static JsonObject ParseObject(byte[] part)
    {
        try
        {
            return JsonNode.Parse(part, documentOptions: Strict) as JsonObject
                ?? throw new InvalidDataException("A part of it is not a JSON object.");
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw new InvalidDataException("A part of it is not JSON.");
        }
    }

    private static string TypeIn(JsonObject header)
    {
        try
        {
            return (string?)header["msg_type"] ?? throw new InvalidDataException("Its header has no msg_type.");
        }
        catch (InvalidOperationException)
        {
            throw new InvalidDataException("Its msg_type is not text.");
        }
    }
}
