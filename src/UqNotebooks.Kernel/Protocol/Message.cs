using System.Text.Json.Nodes;

namespace UqNotebooks.Kernel.Protocol;

/// <summary>The sockets that carry messages, by their names in the protocol.</summary>
internal enum Channel
{
    Shell,
    Control,
    Stdin,
    Iopub,
}

/// <summary>A message from a front end, whose signature has been checked.</summary>
/// <param name="Channel">The socket that it came by.</param>
/// <param name="Sender">The frames that route an answer back.</param>
/// <param name="Header">The header as it came, which every answer repeats as its parent.</param>
/// <param name="Type">Its <c>msg_type</c>.</param>
/// <param name="Content">Its content.</param>
internal sealed record Message(Channel Channel, byte[][] Sender, byte[] Header, string Type, JsonObject Content)
{
    private const string RequestEnding = "_request";

    public bool ExpectsReply => Type.EndsWith(RequestEnding, StringComparison.Ordinal);

    public string ReplyType => Type[..^RequestEnding.Length] + "_reply";

    /// <summary>A field of the content that the protocol requires.</summary>
    public T Field<T>(string name) =>
        Content[name] is JsonValue value && value.TryGetValue(out T? typed)
            ? typed
            : throw new FormatException($"The field \"{name}\" of {Type} is missing, or is not a {typeof(T).Name}.");

    /// <summary>A field of the content that may be left out.</summary>
    public T Field<T>(string name, T usual) => Content[name] is null ? usual : Field<T>(name);
}
