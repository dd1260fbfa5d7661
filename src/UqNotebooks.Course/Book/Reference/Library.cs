using System.Runtime.InteropServices;
using System.Xml.Linq;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace UqNotebooks.Course.Book;

/// <summary>The course's built library as the C# compiler sees it, with its XML docs. None of it is run.</summary>
internal sealed class Library
{
    private const string OwnPrefix = "UqNotebooks";

    private readonly Dictionary<string, XElement> _docs;
    private readonly Dictionary<string, Entry> _byId = [];
    private readonly ILookup<string, Entry> _byName;

    public Library(CourseFolder course)
    {
        Compilation = CompilationOf(course);
        _docs = Directory
            .GetFiles(course.Library, OwnPrefix + "*.xml")
            .SelectMany(file => XDocument.Load(file, LoadOptions.PreserveWhitespace).Descendants("member"))
            .DistinctBy(IdOf)
            .ToDictionary(IdOf);

        IEnumerable<INamedTypeSymbol> types = Compilation
            .SourceModule.ReferencedAssemblySymbols.Where(IsOwn)
            .SelectMany(assembly => TypesIn(assembly.GlobalNamespace));
        Types = [.. types.OrderBy(type => type.ToDisplayString(), StringComparer.Ordinal)];

        ISymbol[] listed = [.. Types, .. Types.SelectMany(MembersOf)];
        foreach (ISymbol symbol in listed)
        {
            _byId[symbol.GetDocumentationCommentId()!] = new(symbol, Names.AddressOf(symbol));
        }

        _byName = _byId.Values.ToLookup(entry => Names.Qualified(entry.Symbol));
    }

    /// <summary>It holds no code, but refers to all that a cell can call, and has the set-up cell's usings.</summary>
    public CSharpCompilation Compilation { get; }

    public INamedTypeSymbol[] Types { get; }

    /// <summary>
    /// The members that have a place in the reference. What the compiler adds to a record has no docs.
    /// </summary>
    public IEnumerable<ISymbol> MembersOf(INamedTypeSymbol type) =>
        type.GetMembers().Where(member => member is not ITypeSymbol && IsVisible(member) && DocsOf(member) is not null);

    public XElement? DocsOf(ISymbol symbol) => _docs.GetValueOrDefault(symbol.GetDocumentationCommentId() ?? "");

    /// <summary>The entry for an id of the XML docs, such as "T:UqNotebooks.Series".</summary>
    public Entry? WithId(string id) => _byId.GetValueOrDefault(id);

    /// <summary>The entry for a name in prose, such as "Bayes.Update".</summary>
    public Entry? Named(string name) => _byName[name].FirstOrDefault();

    /// <summary>The entry for what a name in code was found to mean.</summary>
    public Entry? Of(ISymbol? symbol)
    {
        if (symbol?.ContainingAssembly is not { } assembly || !IsOwn(assembly))
        {
            return null;
        }

        // An extension method is documented in its static form, and a generic one without its type arguments.
        ISymbol declared = (symbol as IMethodSymbol)?.ReducedFrom ?? symbol;
        return WithId(declared.OriginalDefinition.GetDocumentationCommentId() ?? "");
    }

    private static string IdOf(XElement member) => (string?)member.Attribute("name") ?? "";

    private static bool IsOwn(IAssemblySymbol assembly) =>
        assembly.Name.StartsWith(OwnPrefix, StringComparison.Ordinal);

    private static bool IsVisible(ISymbol symbol) =>
        symbol.DeclaredAccessibility is Accessibility.Public or Accessibility.Protected;

    private static IEnumerable<INamedTypeSymbol> TypesIn(INamespaceOrTypeSymbol container)
    {
        var inner = container.GetMembers().OfType<INamespaceOrTypeSymbol>().Where(IsVisible).ToList();
        return inner.OfType<INamedTypeSymbol>().Concat(inner.SelectMany(TypesIn));
    }

    private static CSharpCompilation CompilationOf(CourseFolder course)
    {
        string runtime = RuntimeEnvironment.GetRuntimeDirectory();
        IEnumerable<string> files = Directory
            .GetFiles(runtime, "System*.dll")
            .Where(file => !Path.GetFileName(file).Contains(".Native", StringComparison.Ordinal))
            .Append(Path.Combine(runtime, "netstandard.dll"))
            .Concat(Directory.GetFiles(course.Library, "*.dll"));

        // The kernel imports these itself, so setup.csx does not name them.
        string[] always = ["System", "System.Collections.Generic", "System.IO", "System.Linq", "System.Text"];
        IEnumerable<string> usings = File.ReadLines(Path.Combine(course.Notebooks, "setup.csx"))
            .Where(line => line.StartsWith("using ", StringComparison.Ordinal))
            .Concat(always.Select(name => $"using {name};"));
        SyntaxTree imports = CSharpSyntaxTree.ParseText(string.Concat(usings.Select(line => $"global {line}\n")));

        return CSharpCompilation.Create(
            "Book",
            [imports],
            files.Select(file => MetadataReference.CreateFromFile(file))
        );
    }
}

/// <summary>A type or a member, and its address within the book.</summary>
internal sealed record Entry(ISymbol Symbol, string Address);
