using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using UqNotebooks.Course.Notebooks;

namespace UqNotebooks.Course.Book;

/// <summary>The library's reference: a list of the types, and a page for each.</summary>
internal sealed class ReferencePages(Library library, IReadOnlyList<LessonHtml> lessons)
{
    public const string IndexAddress = "reference/index.html";

    private const string Checks = "The exercises' checks";

    private const string Introduction = """
        <h1 id="reference">Every type of the library</h1>
        <p>These pages are made from the library's own XML docs, which a notebook also shows on Shift+Tab. The set-up
        cell imports every namespace. A program of your own gets all but <code>UqNotebooks.Display</code> and the checks
        from the package <code>UqNotebooks</code>.</p>
        """;

    private readonly DocHtml _docs = new(library, [.. lessons.Select(html => html.Lesson)]);

    public IEnumerable<Page> Write()
    {
        IGrouping<string, INamedTypeSymbol>[] groups =
        [
            .. library
                .Types.GroupBy(GroupOf)
                .OrderBy(group => group.Key == Checks)
                .ThenBy(group => group.Key, StringComparer.Ordinal),
        ];
        string list = Introduction + string.Concat(groups.Select(Listing));
        Page index = new(IndexAddress, "Every type of the library", Part.Reference, list);
        return [index, .. groups.SelectMany(group => group).Select(PageOf)];
    }

    private static string GroupOf(INamedTypeSymbol type) =>
        type.Name is ['L', 'e', 's', 's', 'o', 'n', _, _] ? Checks : type.ContainingNamespace.ToDisplayString();

    private static string AnchorOf(string group) => group == Checks ? "checks" : group;

    private static (int Order, string Heading) KindOf(ISymbol member) =>
        member switch
        {
            IMethodSymbol { MethodKind: MethodKind.Constructor } => (0, "Constructors"),
            IFieldSymbol => (1, "Values"),
            IPropertySymbol => (2, "Properties"),
            _ => (3, "Methods"),
        };

    private static ImmutableArray<IParameterSymbol> ArgumentsOf(ISymbol symbol) =>
        symbol switch
        {
            IMethodSymbol method => method.Parameters,
            IPropertySymbol indexer => indexer.Parameters,
            INamedTypeSymbol { DelegateInvokeMethod: { } call } => call.Parameters,
            _ => [],
        };

    private static string LinkTo(ISymbol type) => Html.Link(Page.Up + Names.AddressOf(type), Names.Of(type));

    private static string LinkTo(Lesson lesson, string text) => Html.Link(Page.Up + BookFiles.AddressOf(lesson), text);

    private static string Fact(string label, IEnumerable<string> links)
    {
        string list = string.Join(", ", links);
        return list == "" ? "" : $"<p class=\"facts\">{label} {list}.</p>";
    }

    private IEnumerable<Lesson> LessonsThatUse(Func<ISymbol, bool> isWanted) =>
        lessons.Where(html => html.Uses.Any(use => isWanted(use.Symbol))).Select(html => html.Lesson);

    private string Listing(IGrouping<string, INamedTypeSymbol> group)
    {
        string types = string.Concat(group.Select(type => $"<dt>{LinkTo(type)}</dt><dd>{_docs.Summary(type)}</dd>"));
        return $"<h2 id=\"{AnchorOf(group.Key)}\">{group.Key}</h2><dl class=\"types\">{types}</dl>\n";
    }

    private Page PageOf(INamedTypeSymbol type)
    {
        string name = Names.Of(type);
        string home = Html.Link($"index.html#{AnchorOf(GroupOf(type))}", type.ContainingNamespace.ToDisplayString());
        IEnumerable<string> kinds = library
            .MembersOf(type)
            .GroupBy(KindOf)
            .OrderBy(kind => kind.Key.Order)
            .Select(kind => Members(kind.Key.Heading, kind));
        string body = $"""
            <p class="facts">{home}</p>
            <h1 id="type">{name}</h1>
            {_docs.Whole(type, ArgumentsOf(type))}
            {Signature.Of(type, library)}
            {Relations(type)}
            {string.Join('\n', kinds)}
            """;
        return new(Names.AddressOf(type), name, Part.Reference, body);
    }

    private string Relations(INamedTypeSymbol type)
    {
        bool IsThisType(ISymbol? other) => SymbolEqualityComparer.Default.Equals(other?.OriginalDefinition, type);
        IEnumerable<INamedTypeSymbol> ParentsOf(INamedTypeSymbol child) =>
            child.Interfaces.Prepend(child.BaseType).OfType<INamedTypeSymbol>();

        var parents = ParentsOf(type).Where(parent => library.Of(parent) is not null);
        var children = library.Types.Where(other => ParentsOf(other).Any(IsThisType));
        var users = LessonsThatUse(used => IsThisType(used) || IsThisType(used.ContainingType));
        return Fact("It also has the members of", parents.Select(LinkTo))
            + Fact("Built on by", children.Select(LinkTo))
            + Fact("Used in", users.Select(lesson => LinkTo(lesson, lesson.Title)));
    }

    private string Members(string heading, IEnumerable<ISymbol> members)
    {
        IEnumerable<string> entries = members.GroupBy(Names.Of).Select(Overloads);
        return $"<h2 id=\"{heading.ToLowerInvariant()}\">{heading}</h2>{string.Join('\n', entries)}";
    }

    private string Overloads(IGrouping<string, ISymbol> overloads)
    {
        string Describe(ISymbol member) => Signature.Of(member, library) + _docs.Whole(member, ArgumentsOf(member));

        IEnumerable<string> users = LessonsThatUse(used => overloads.Contains(used, SymbolEqualityComparer.Default))
            .Select(lesson => LinkTo(lesson, lesson.Number));
        string heading = $"<h3 id=\"{Names.AnchorOf(overloads.First())}\">{overloads.Key}</h3>";
        return heading + string.Concat(overloads.Select(Describe)) + Fact("Used in", users);
    }
}
