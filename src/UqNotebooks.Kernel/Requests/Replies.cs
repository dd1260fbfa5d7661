using System.Text.Json.Nodes;
using UqNotebooks.Kernel.Errors;
using UqNotebooks.Kernel.Protocol;

namespace UqNotebooks.Kernel.Requests;

/// <summary>The contents of replies that several requests share.</summary>
internal static class Replies
{
    public static JsonObject Ok(JsonObject content)
    {
        content["status"] = "ok";
        return content;
    }

    public static JsonObject Error(CellError error)
    {
        JsonObject content = ErrorContent(error);
        content["status"] = "error";
        return content;
    }

    /// <summary>Front ends show only the traceback, so it holds the whole text.</summary>
    public static JsonObject ErrorContent(CellError error) =>
        new()
        {
            ["ename"] = error.Name,
            ["evalue"] = error.Message,
            ["traceback"] = new JsonArray([.. error.Text.Split('\n').Select(line => JsonValue.Create(line))]),
        };

    public static JsonObject KernelInfo() =>
        Ok(
            new()
            {
                ["protocol_version"] = MessageCodec.ProtocolVersion,
                ["implementation"] = "uqnotebooks",
                ["implementation_version"] = typeof(Replies).Assembly.GetName().Version?.ToString(3),
                ["banner"] = "C# for UqNotebooks, run by .NET Interactive",
                ["help_links"] = new JsonArray(),
                ["language_info"] = new JsonObject
                {
                    ["name"] = "C#",
                    ["version"] = "14.0",
                    ["mimetype"] = "text/x-csharp",
                    ["file_extension"] = ".cs",
                    ["pygments_lexer"] = "csharp",
                },
            }
        );
}
