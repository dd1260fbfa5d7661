using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace UqNotebooks.Course.Notebooks;

/// <summary>
/// Writes a notebook as Jupyter does, with sorted keys and an indent of one, but with each figure's JSON on a single
/// line.
/// </summary>
internal static class NotebookJson
{
    private static readonly JsonSerializerOptions Compact = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static string Write(JsonObject notebook)
    {
        var layout = new JsonWriterOptions
        {
            Indented = true,
            IndentSize = 1,
            NewLine = "\n",
            Encoder = Compact.Encoder,
        };
        using var stream = new MemoryStream();
        using (var writer = new Utf8JsonWriter(stream, layout))
        {
            Write(writer, notebook);
        }

        return Encoding.UTF8.GetString(stream.ToArray()) + "\n";
    }

    private static void Write(Utf8JsonWriter writer, JsonNode? node)
    {
        switch (node)
        {
            case JsonObject { Parent: JsonObject } when node.GetPropertyName() == Output.Plotly:
                writer.WriteRawValue(node.ToJsonString(Compact));
                break;
            case JsonObject members:
                writer.WriteStartObject();
                var sorted = members.OrderBy(member => member.Key, StringComparer.Ordinal);
                foreach ((string key, JsonNode? value) in sorted)
                {
                    writer.WritePropertyName(key);
                    Write(writer, value);
                }

                writer.WriteEndObject();
                break;
            case JsonArray items:
                writer.WriteStartArray();
                foreach (JsonNode? item in items)
                {
                    Write(writer, item);
                }

                writer.WriteEndArray();
                break;
            default:
                JsonSerializer.Serialize(writer, node, Compact);
                break;
        }
    }
}
