using System.Text.Json.Nodes;

namespace UqNotebooks.Course.Tests;

/// <summary>A message from the kernel.</summary>
public sealed record Received(string Type, string ParentId, JsonNode Content)
{
    public string Text(string field) => (string?)Content[field] ?? "";
}

/// <summary>A request's reply, and all that was published about it between "busy" and "idle".</summary>
public sealed record Exchange(Received Reply, Received[] Outputs)
{
    public string Status => Reply.Text("status");

    /// <summary>The plain text of the cell's value.</summary>
    public string Value => (string)Only("execute_result").Content["data"]!["text/plain"]!;

    /// <summary>The cell's one error, as a front end shows it.</summary>
    public string Error => string.Join('\n', Only("error").Content["traceback"]!.AsArray().GetValues<string>());

    public Received Only(string type)
    {
        Received[] found = [.. Outputs.Where(output => output.Type == type)];
        Assert.True(found.Length == 1, $"Expected one {type} among:\n{string.Join('\n', Outputs.AsEnumerable())}");
        return found[0];
    }

    public string Stream(string name) =>
        string.Concat(
            Outputs
                .Where(output => output.Type == "stream" && output.Text("name") == name)
                .Select(output => output.Text("text"))
        );
}
