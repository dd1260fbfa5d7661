using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using ColorCode;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;

namespace UqNotebooks.Course.Book;

/// <summary>Highlights the code of one page, and links the library's names in it to the reference.</summary>
/// <param name="library">The library.</param>
/// <param name="root">The page's <see cref="Page.Root"/>.</param>
internal sealed partial class CodeHtml(Library library, string root)
{
    // BoundCode nests its blocks, and the compiler's stack would not hold thousands. No lesson has this many.
    private const int BlocksReadTogether = 100;

    /// <summary>The types and members that the page's code names.</summary>
    public HashSet<Entry> Uses { get; } = [];

    public string Finish(string html)
    {
        string[] sources = [.. CSharpBlock().Matches(html).Select(SourceOf)];
        var blocks = new Queue<string>(sources.Chunk(BlocksReadTogether).SelectMany(Blocks));
        string withBlocks = CSharpBlock().Replace(html, _ => blocks.Dequeue());
        return InlineNameOrLink().Replace(withBlocks, LinkIfKnown);
    }

    private static string SourceOf(Match block) => WebUtility.HtmlDecode(block.Groups[1].Value).TrimEnd();

    private static bool IsFSharp(string source) => source.StartsWith("#!fsharp", StringComparison.Ordinal);

    private static string? StyleOf(SyntaxKind kind) =>
        kind switch
        {
            SyntaxKind.SingleLineCommentTrivia or SyntaxKind.MultiLineCommentTrivia => "comment",
            SyntaxKind.SingleLineDocumentationCommentTrivia => "comment",
            SyntaxKind.NumericLiteralToken => "number",
            SyntaxKind.StringLiteralToken or SyntaxKind.CharacterLiteralToken => "string",
            SyntaxKind.SingleLineRawStringLiteralToken or SyntaxKind.MultiLineRawStringLiteralToken => "string",
            SyntaxKind.InterpolatedStringStartToken or SyntaxKind.InterpolatedStringEndToken => "string",
            SyntaxKind.InterpolatedStringTextToken => "string",
            _ when SyntaxFacts.IsKeywordKind(kind) || SyntaxFacts.IsPreprocessorDirective(kind) => "keyword",
            _ => null,
        };

    private static string Styled(string text, string? style) =>
        style is null ? Html.Encode(text) : $"<span class=\"{style}\">{Html.Encode(text)}</span>";

    private IEnumerable<string> Blocks(string[] sources)
    {
        var code = new BoundCode(library, [.. sources.Select(source => IsFSharp(source) ? "" : source)]);
        return sources.Select((source, index) => Block(code, source, index));
    }

    private string Block(BoundCode code, string source, int index)
    {
        if (IsFSharp(source))
        {
            return new HtmlClassFormatter().GetHtmlString(source, Languages.FSharp);
        }

        // Whatever lies between the pieces is copied too, so code that does not parse still loses no character.
        var html = new StringBuilder();
        int written = 0;
        foreach ((TextSpan span, SyntaxKind kind, Entry? entry) in code.PiecesOf(index))
        {
            string text = source[span.Start..span.End];
            html.Append(Html.Encode(source[written..span.Start]));
            html.Append(entry is null ? Styled(text, StyleOf(kind)) : Link(entry, Html.Encode(text)));
            written = span.End;
            if (entry is not null)
            {
                Uses.Add(entry);
            }
        }

        return $"<pre><code class=\"csharp\">{html}{Html.Encode(source[written..])}</code></pre>";
    }

    private string LinkIfKnown(Match match) =>
        match.Groups["name"].Success && library.Named(match.Groups["name"].Value) is { } entry
            ? Link(entry, match.Value)
            : match.Value;

    private string Link(Entry entry, string html)
    {
        string summary = Html.Encode(new DocHtml(library, lessons: []).SummaryText(entry.Symbol));
        return $"<a class=\"api\" href=\"{root}{entry.Address}\" title=\"{summary}\">{html}</a>";
    }

    [GeneratedRegex("<pre><code class=\"language-csharp\">(.*?)</code></pre>", RegexOptions.Singleline)]
    private static partial Regex CSharpBlock();

    // A link is matched whole, so that a name inside it is passed over.
    [GeneratedRegex("""<a .*?</a>|<code>(new )?(?<name>[A-Z][\w.]*)(\([^<]*\))?</code>""", RegexOptions.Singleline)]
    private static partial Regex InlineNameOrLink();
}
