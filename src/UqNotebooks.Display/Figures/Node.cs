namespace UqNotebooks.Display;

/// <summary>An object in Plotly's figure schema. Values are nodes, lists of nodes, arrays or scalars.</summary>
internal sealed class Node : Dictionary<string, object?>
{
    /// <summary>Plotly reads tags such as &lt;a href&gt; in any label; entities keep a learner's text as text.</summary>
    public static string Escape(string text) => text.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;");

    public static Node Label(string text) => new() { ["text"] = Escape(text) };

    /// <summary>The node under a key, added if it is absent.</summary>
    public Node Child(string key) => this.GetValueOrDefault(key) as Node ?? (Node)(this[key] = new Node());

    /// <summary>The list under a key, added if it is absent.</summary>
    public List<Node> Children(string key) =>
        this.GetValueOrDefault(key) as List<Node> ?? (List<Node>)(this[key] = new List<Node>());

    public string? Text(string key) => this.GetValueOrDefault(key) as string;

    public double[]? Numbers(string key) => this.GetValueOrDefault(key) as double[];

    public string? Title => (this.GetValueOrDefault("title") as Node)?.Text("text");
}
