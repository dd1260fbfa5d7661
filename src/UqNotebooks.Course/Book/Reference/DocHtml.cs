using System.Text.RegularExpressions;
using System.Xml.Linq;
using Microsoft.CodeAnalysis;
using UqNotebooks.Course.Notebooks;

namespace UqNotebooks.Course.Book;

/// <summary>Turns XML docs into the HTML of a page of the reference.</summary>
/// <param name="library">The library.</param>
/// <param name="lessons">The lessons that a mention such as "lesson 07" may link to.</param>
internal sealed partial class DocHtml(Library library, IReadOnlyList<Lesson> lessons)
{
    /// <summary>The summary's HTML, with no block round it.</summary>
    public string Summary(ISymbol symbol) => string.Concat(PartsOf(symbol, "summary").Select(Content));

    public string SummaryText(ISymbol symbol) => Html.Text(Summary(symbol));

    /// <summary>The summary, the remarks, and then a list of the arguments, the result and the exceptions.</summary>
    /// <param name="symbol">A type or a member.</param>
    /// <param name="arguments">The arguments that it takes. Inherited docs may describe others too.</param>
    public string Whole(ISymbol symbol, IEnumerable<IParameterSymbol> arguments)
    {
        string Term(string name, XElement meaning) => $"<dt>{name}</dt><dd>{Content(meaning)}</dd>";

        IEnumerable<string> described =
            from argument in arguments
            from meaning in PartsOf(symbol, "param").Where(part => NameIn(part) == argument.Name).Take(1)
            select Term($"<code>{argument.Name}</code>", meaning);
        IEnumerable<string> result = PartsOf(symbol, "returns").Take(1).Select(part => Term("Returns", part));
        IEnumerable<string> errors = PartsOf(symbol, "exception").Select(part => Term($"Throws {See(part)}", part));
        string terms = string.Concat([.. described, .. result, .. errors]);

        string remarks = string.Concat(PartsOf(symbol, "remarks").Select(part => Paragraph(Content(part))));
        return Paragraph(Summary(symbol)) + remarks + (terms == "" ? "" : $"<dl>{terms}</dl>");
    }

    private static string Paragraph(string html) => $"<div class=\"paragraph\">{html}</div>";

    private static string NameIn(XElement element) => (string?)element.Attribute("name") ?? "";

    /// <summary>What a plain inheritdoc refers to: the overridden member, or that of an interface.</summary>
    private static ISymbol? BaseOf(ISymbol symbol)
    {
        ISymbol? overridden = (symbol as IMethodSymbol)?.OverriddenMethod;
        overridden ??= (symbol as IPropertySymbol)?.OverriddenProperty;
        IEnumerable<INamedTypeSymbol> interfaces = symbol.ContainingType?.AllInterfaces ?? [];
        return overridden ?? interfaces.SelectMany(type => type.GetMembers(symbol.Name)).FirstOrDefault();
    }

    private static string WithoutIndent(string code)
    {
        string[] lines = code.TrimEnd().TrimStart('\r', '\n').Split('\n');
        int indent = lines[0].Length - lines[0].TrimStart().Length;
        return string.Join('\n', lines.Select(line => line[Math.Min(indent, line.Length - line.TrimStart().Length)..]));
    }

    /// <summary>
    /// A symbol's own parts of one kind come first. Only arguments are then added from inherited docs.
    /// </summary>
    private IEnumerable<XElement> PartsOf(ISymbol symbol, string kind)
    {
        XElement? docs = library.DocsOf(symbol);
        XElement[] own = [.. docs?.Elements(kind) ?? []];
        if (docs?.Element("inheritdoc") is not { } inherit || (own.Length > 0 && kind != "param"))
        {
            return own;
        }

        ISymbol? source = inherit.Attribute("cref") is { } id ? library.WithId(id.Value)?.Symbol : BaseOf(symbol);
        return source is null ? own : own.Concat(PartsOf(source.OriginalDefinition, kind));
    }

    private string Content(XElement element) => string.Concat(element.Nodes().Select(Render)).Trim();

    private string Render(XNode node) =>
        node switch
        {
            XText text => LessonMention().Replace(Html.Encode(text.Value), LinkToLesson),
            XElement element => Render(element),
            _ => "",
        };

    private string Render(XElement element) =>
        element.Name.LocalName switch
        {
            "see" => See(element),
            "paramref" or "typeparamref" => $"<code>{Html.Encode(NameIn(element))}</code>",
            "c" => $"<code>{Html.Encode(element.Value)}</code>",
            "code" => $"<pre><code>{Html.Encode(WithoutIndent(element.Value))}</code></pre>",
            "para" => Paragraph(Content(element)),
            "br" => "<br>",
            "list" => Html.List(element.Elements("item").Select(Content)),
            _ => Content(element),
        };

    private string See(XElement reference)
    {
        string id = (string?)reference.Attribute("cref") ?? "";
        if (library.WithId(id) is { } entry)
        {
            string name = Html.Encode(Names.Qualified(entry.Symbol));
            return $"<a href=\"{Page.Up}{entry.Address}\"><code>{name}</code></a>";
        }

        // An id is like "M:System.Linq.Enumerable.Select``2(…)", of which a reader needs only "Select".
        string lastName = id.Split('(', '`')[0].Split('.', ':')[^1];
        return $"<code>{Html.Encode((string?)reference.Attribute("langword") ?? lastName)}</code>";
    }

    private string LinkToLesson(Match mention) =>
        lessons.FirstOrDefault(lesson => lesson.Number == mention.Groups[1].Value) is { } named
            ? $"<a href=\"{Page.Up}{BookFiles.AddressOf(named)}\">{mention.Value}</a>"
            : mention.Value;

    [GeneratedRegex(@"\b[Ll]esson\s+(\d\d)\b")]
    private static partial Regex LessonMention();
}
