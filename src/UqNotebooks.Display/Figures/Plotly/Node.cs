using System.Globalization;

namespace UqNotebooks.Display;

/// <summary>An object in Plotly's figure schema. Values are nodes, lists of nodes, arrays or scalars.</summary>
internal sealed class Node : Dictionary<string, object?>
{
    /// <summary>The text of this node's title, if it has one.</summary>
    public string? Title => Find("title")?.Text("text");

    /// <summary>Whether this node is a logarithmic axis.</summary>
    public bool IsLogarithmic => Text("type") == "log";

    /// <summary>
    /// Plotly reads tags such as &lt;a href&gt; in any label; entities keep a learner's text as text.
    /// </summary>
    public static string Escape(string text) => text.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;");

    public static Node Label(string text) => new() { ["text"] = Escape(text) };

    /// <summary>The ending of a numbered key. Plotly counts "xaxis", "xaxis2", "xaxis3", and so on.</summary>
    public static string Suffix(int number) => number == 1 ? "" : number.ToString(CultureInfo.InvariantCulture);

    /// <summary>The node under a key, or null if it is absent.</summary>
    public Node? Find(string key) => this.GetValueOrDefault(key) as Node;

    /// <summary>The node under a key, added if it is absent.</summary>
    public Node Child(string key) => GetOrAdd<Node>(key);

    /// <summary>The list under a key, added if it is absent.</summary>
    public List<Node> Children(string key) => GetOrAdd<List<Node>>(key);

    public string? Text(string key) => this.GetValueOrDefault(key) as string;

    public double[]? Numbers(string key) => this.GetValueOrDefault(key) as double[];

    private T GetOrAdd<T>(string key)
        where T : new()
    {
        if (this.GetValueOrDefault(key) is T existing)
        {
            return existing;
        }

        var added = new T();
        this[key] = added;
        return added;
    }
}
