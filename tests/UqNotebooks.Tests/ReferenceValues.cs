using System.Text.Json.Nodes;

namespace UqNotebooks.Tests;

/// <summary>What <c>Reference/oracle.py</c> computed with SciPy, by other routes than the library's.</summary>
internal static class ReferenceValues
{
    public static JsonNode At(params string[] path)
    {
        JsonNode node = JsonNode.Parse(File.ReadAllText(PathOf("values.json")))!;
        foreach (string key in path)
        {
            node = node[key]!;
        }

        return node;
    }

    public static string PathOf(string file) => Path.Combine(AppContext.BaseDirectory, "Reference", file);

    /// <summary>The numbers in a node, row by row.</summary>
    public static double[] Numbers(this JsonNode? node) =>
        node is JsonArray array ? [.. array.SelectMany(Numbers)] : [node!.GetValue<double>()];
}
