using System.Net;
using System.Text.RegularExpressions;

namespace UqNotebooks.Course.Book;

/// <summary>Goes between plain text and HTML.</summary>
internal static partial class Html
{
    public static string Encode(string text) => WebUtility.HtmlEncode(text);

    public static string Link(string address, string text) => $"<a href=\"{Encode(address)}\">{Encode(text)}</a>";

    public static string List(IEnumerable<string> items) =>
        $"<ul>{string.Concat(items.Select(item => $"<li>{item}</li>"))}</ul>";

    /// <summary>The words that a reader sees, on one line.</summary>
    public static string Text(string html)
    {
        string parted = BlockTag().Replace(Script().Replace(html, ""), " ");
        string words = WebUtility.HtmlDecode(AnyTag().Replace(parted, ""));
        return WhiteSpace().Replace(words, " ").Trim();
    }

    [GeneratedRegex("<script.*?</script>", RegexOptions.Singleline)]
    private static partial Regex Script();

    [GeneratedRegex(@"</?(p|div|pre|li|td|th|dt|dd|h\d|br|summary)\b[^>]*>")]
    private static partial Regex BlockTag();

    [GeneratedRegex("<[^>]*>")]
    private static partial Regex AnyTag();

    [GeneratedRegex(@"\s+")]
    private static partial Regex WhiteSpace();
}
