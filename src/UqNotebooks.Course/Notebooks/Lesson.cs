using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace UqNotebooks.Course.Notebooks;

/// <summary>
/// A notebook as it was read. It is kept as JSON, so that what this command does not know of survives a rewrite.
/// </summary>
internal sealed partial class Lesson
{
    private static readonly UTF8Encoding StrictUtf8 = new(
        encoderShouldEmitUTF8Identifier: false,
        throwOnInvalidBytes: true
    );

    private Lesson(string path, byte[] bytes, JsonObject json)
    {
        Path = path;
        Bytes = bytes;
        Json = json;
        Cells = [.. Numbered(json["cells"]!.AsArray())];
        Title = FirstHeading(Cells) ?? Name;
    }

    public string Path { get; }

    public byte[] Bytes { get; }

    public JsonObject Json { get; }

    public Cell[] Cells { get; }

    public string Title { get; }

    public string Name => System.IO.Path.GetFileNameWithoutExtension(Path);

    /// <summary>The two digits that a lesson's name begins with.</summary>
    public string Number => Name[..2];

    public Cell[] Code => [.. Cells.Where(cell => cell.IsCode)];

    /// <summary>What "publish" recorded of the run that filled the notebook.</summary>
    public JsonNode? Stamp => Json["metadata"]?["uqnotebooks"];

    public IEnumerable<Solution> Solutions
    {
        get
        {
            Cell? lastCode = null;
            foreach (Cell cell in Cells)
            {
                if (cell.IsCode)
                {
                    lastCode = cell;
                    continue;
                }

                foreach (
                    Match block in Folded().Matches(cell.Source).SelectMany(part => CodeBlock().Matches(part.Value))
                )
                {
                    yield return new Solution(lastCode, block.Groups[1].Value);
                }
            }
        }
    }

    public static Lesson Load(string path)
    {
        byte[] bytes = File.ReadAllBytes(path);
        try
        {
            return new Lesson(path, bytes, Parse(bytes));
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or ArgumentException)
        {
            throw new CourseException(
                $"{path} is not a notebook in UTF-8 JSON. {error.Message} "
                    + "Restore it from a copy, or save it again from Jupyter or VS Code."
            );
        }
    }

    private static JsonObject Parse(byte[] bytes)
    {
        using var reader = new StreamReader(new MemoryStream(bytes), StrictUtf8);
        var json = JsonNode.Parse(reader.ReadToEnd()) as JsonObject;
        if (json?["cells"] is not JsonArray cells || cells.Any(cell => cell is not JsonObject))
        {
            throw new JsonException("It has no list of cells.");
        }

        return json;
    }

    private static IEnumerable<Cell> Numbered(JsonArray cells)
    {
        int codeCells = 0;
        foreach (JsonObject cell in cells.Cast<JsonObject>())
        {
            if ((string?)cell["cell_type"] == "code")
            {
                codeCells++;
                yield return new Cell(cell, Number: codeCells);
            }
            else
            {
                yield return new Cell(cell, Number: 0);
            }
        }
    }

    private static string? FirstHeading(Cell[] cells)
    {
        // Every source is read here, so that one which is not text fails the loading and nothing later.
        string[] sources = [.. cells.Select(cell => cell.Source)];
        IEnumerable<string> prose = sources.Where((_, index) => !cells[index].IsCode);
        Match? heading = prose.Select(text => Heading().Match(text)).FirstOrDefault(match => match.Success);
        return heading?.Groups[1].Value.Trim();
    }

    [GeneratedRegex(@"^# (.+)$", RegexOptions.Multiline)]
    private static partial Regex Heading();

    [GeneratedRegex(@"<details.*?</details>", RegexOptions.Singleline)]
    private static partial Regex Folded();

    [GeneratedRegex(@"```csharp\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex CodeBlock();
}
