using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace UqNotebooks.Course.Notebooks;

/// <summary>A cell of a notebook.</summary>
/// <param name="Json">The cell as stored.</param>
/// <param name="Number">For code, the number that Run All gives it; otherwise 0.</param>
internal sealed record Cell(JsonObject Json, int Number)
{
    public bool IsCode => Number > 0;

    public string Source => Output.Text(Json["source"]).Replace("\r\n", "\n");

    public JsonObject[] Outputs => [.. (Json["outputs"] as JsonArray ?? []).OfType<JsonObject>()];

    public bool HasTag(string tag) =>
        Json["metadata"]?["tags"] is JsonArray tags && tags.Any(item => item?.ToString() == tag);
}

/// <summary>A notebook as it was read. It is kept as JSON, so that what this command does not know of survives a rewrite.</summary>
internal sealed partial class Lesson
{
    private Lesson(string path, byte[] bytes, JsonObject json)
    {
        (Path, Bytes, Json) = (path, bytes, json);
        int number = 0;
        Cells =
        [
            .. json["cells"]!
                .AsArray()
                .Select(cell => new Cell(cell!.AsObject(), (string?)cell["cell_type"] == "code" ? ++number : 0)),
        ];
        Title = Cells
            .Select(cell => (cell.IsCode, Heading().Match(cell.Source)))
            .FirstOrDefault(found => !found.IsCode && found.Item2.Success)
            .Item2?.Groups[1]
            .Value.Trim()
            ?? Name;
    }

    public string Path { get; }

    public byte[] Bytes { get; }

    public JsonObject Json { get; }

    public Cell[] Cells { get; }

    public string Title { get; }

    public string Name => System.IO.Path.GetFileNameWithoutExtension(Path);

    public Cell[] Code => [.. Cells.Where(cell => cell.IsCode)];

    /// <summary>Each block of C# folded in a <c>details</c> element, with the code cell that comes last before it.</summary>
    public IEnumerable<(Cell? After, string Code)> Solutions =>
        Cells.SelectMany(
            (cell, i) =>
                from folded in Folded().Matches(cell.IsCode ? "" : cell.Source)
                from block in CodeBlock().Matches(folded.Value)
                select (Cells.Take(i).LastOrDefault(earlier => earlier.IsCode), block.Groups[1].Value)
        );

    public static Lesson Load(string path)
    {
        byte[] bytes = File.ReadAllBytes(path);
        try
        {
            using var reader = new StreamReader(
                new MemoryStream(bytes),
                new UTF8Encoding(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true)
            );
            return
                JsonNode.Parse(reader.ReadToEnd()) is JsonObject json
                && json["cells"] is JsonArray cells
                && cells.All(cell => cell is JsonObject)
                ? new(path, bytes, json)
                : throw new JsonException("It has no list of cells.");
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or ArgumentException)
        {
            throw new CourseException(
                $"{path} is not a notebook in UTF-8 JSON. {error.Message} Restore it from a copy, or save it again from Jupyter or VS Code."
            );
        }
    }

    [GeneratedRegex(@"^# (.+)$", RegexOptions.Multiline)]
    private static partial Regex Heading();

    [GeneratedRegex(@"<details.*?</details>", RegexOptions.Singleline)]
    private static partial Regex Folded();

    [GeneratedRegex(@"```csharp\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex CodeBlock();
}
