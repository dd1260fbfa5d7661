using System.Text.Json.Nodes;
using UqNotebooks.Course.Notebooks;
using UqNotebooks.Kernel.Interactive;

namespace UqNotebooks.Course.Kernel;

/// <summary>What running one cell gave, with its outputs in the notebook format.</summary>
internal sealed class CellResult : ICellViewer
{
    private readonly Dictionary<string, JsonObject> _displays = [];

    public List<JsonObject> Outputs { get; } = [];

    public List<string> Warnings { get; } = [];

    public string? Error { get; set; }

    public TimeSpan Duration { get; set; }

    public IEnumerable<ShownVerdict> Verdicts =>
        Outputs.Select(Output.PlainText).Select(ShownVerdict.In).OfType<ShownVerdict>();

    public void Show(CellOutput output)
    {
        switch (output)
        {
            case DisplayOutput display:
                Record(display);
                break;
            case StreamOutput { Name: "stdout" } stream:
                Print(stream.Text);
                break;
            case StreamOutput stream:
                Warnings.Add(stream.Text);
                break;
            case RemarkOutput remark:
                // The stock kernel prints every diagnostic in red, whatever its severity.
                Warnings.Add(remark.Diagnostic.ToString());
                break;
        }
    }

    /// <summary>Nobody is there to answer.</summary>
    public Task<string?> AskAsync(string prompt, bool isPassword) => Task.FromResult<string?>(null);

    private void Record(DisplayOutput display)
    {
        string id = display.Id ?? "";
        if (display.Kind != DisplayKind.Update)
        {
            _displays[id] = new() { ["metadata"] = new JsonObject(), ["output_type"] = "display_data" };
            Outputs.Add(_displays[id]);
        }

        if (_displays.TryGetValue(id, out JsonObject? shown))
        {
            shown["data"] = AsStored(display.Data);
        }
    }

    private void Print(string text)
    {
        if (Outputs is [.., { } last] && last.ContainsKey("text"))
        {
            last["text"] = Output.Lines(Output.Text(last["text"]) + text);
            return;
        }

        Outputs.Add(
            new()
            {
                ["name"] = "stdout",
                ["output_type"] = "stream",
                ["text"] = Output.Lines(text),
            }
        );
    }

    /// <summary>A notebook stores the forms in order, and text as a list of lines.</summary>
    private static JsonObject AsStored(JsonObject data)
    {
        var stored = new JsonObject();
        foreach ((string type, JsonNode? form) in data.OrderBy(entry => entry.Key, StringComparer.Ordinal))
        {
            bool isJson = type.EndsWith("json", StringComparison.Ordinal);
            stored[type] = isJson ? form?.DeepClone() : Output.Lines(Output.Text(form));
        }

        return stored;
    }
}
