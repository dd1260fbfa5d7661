using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace UqNotebooks.Course.Jupyter;

/// <summary>Tells a <c>kernel.json</c> that some release of the course wrote from one that a user has edited.</summary>
internal sealed class ExistingSpec(string text)
{
    /// <summary>What the first release wrote, but for the two paths that begin its arguments.</summary>
    private const string FirstRelease = """
        {
          "argv": ["jupyter", "--default-kernel", "csharp", "--http-local-only", "{connection_file}"],
          "display_name": "C# (UqNotebooks)",
          "language": "C#",
          "env": {
            "DOTNET_INTERACTIVE_CLI_TELEMETRY_OPTOUT": "1",
            "DOTNET_INTERACTIVE_SKIP_FIRST_TIME_EXPERIENCE": "1",
            "DOTNET_TieredPGO": "0",
            "DOTNET_gcServer": "0",
            "Logging__LogLevel__Default": "Warning"
          }
        }
        """;

    private const string StockProgram = "Microsoft.DotNet.Interactive.App.dll";
    private const string SealName = "uqnotebooks_seal";

    public bool IsUnedited => HasIntactSeal() || IsFromFirstRelease();

    /// <summary>Whether it starts .NET Interactive in its own Jupyter mode, directly or from a shell.</summary>
    public bool OpensPort
    {
        get
        {
            string[] words = string.Join(' ', Arguments(Parse())).Split(' ', '"', '\'');
            return words
                .SkipWhile(word => !word.Contains("interactive", StringComparison.OrdinalIgnoreCase))
                .Contains("jupyter");
        }
    }

    /// <summary>Adds a hash of the rest, by which any later release can see that nobody has edited it.</summary>
    public static JsonObject Sealed(JsonObject spec)
    {
        spec["metadata"] = new JsonObject();
        spec["metadata"]![SealName] = Hash(spec);
        return spec;
    }

    private static string Hash(JsonObject spec) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(spec.ToJsonString())));

    private static string[] Arguments(JsonObject spec) =>
        [.. (spec["argv"] as JsonArray ?? []).Select(argument => $"{argument}")];

    private bool HasIntactSeal()
    {
        JsonObject spec = Parse();
        return spec["metadata"] is JsonObject metadata
            && metadata.Remove(SealName, out JsonNode? seal)
            && $"{seal}" == Hash(spec);
    }

    private bool IsFromFirstRelease()
    {
        JsonObject spec = Parse();
        if (Arguments(spec) is not [string host, string program, ..])
        {
            return false;
        }

        spec["argv"]!.AsArray().RemoveRange(0, 2);
        return Path.GetFileNameWithoutExtension(host) == "dotnet"
            && Path.GetFileName(program) == StockProgram
            && JsonNode.DeepEquals(spec, JsonNode.Parse(FirstRelease));
    }

    private JsonObject Parse()
    {
        try
        {
            return JsonNode.Parse(text, documentOptions: new() { AllowDuplicateProperties = false }) as JsonObject
                ?? [];
        }
        catch (JsonException)
        {
            return [];
        }
    }
}
