using System.Text.Json.Nodes;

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

/// <summary>A block of C# folded in a <c>details</c> element.</summary>
/// <param name="After">The code cell that comes last before it.</param>
/// <param name="Code">The C#.</param>
internal sealed record Solution(Cell? After, string Code);
