using Microsoft.CodeAnalysis;

namespace UqNotebooks.Course.Book;

/// <summary>What the reference calls the library's types and members, and where it puts them.</summary>
internal static class Names
{
    /// <summary>A member's heading. Its overloads share it.</summary>
    public static string Of(ISymbol symbol) =>
        symbol switch
        {
            INamedTypeSymbol { ContainingType: { } outer } => $"{Of(outer)}.{symbol.Name}",
            IMethodSymbol { MethodKind: MethodKind.Constructor } => "new",
            IPropertySymbol { IsIndexer: true } => "this[]",
            _ => symbol.Name,
        };

    /// <summary>A type's name, or a member's with its type's before it.</summary>
    public static string Qualified(ISymbol symbol) =>
        symbol is INamedTypeSymbol ? Of(symbol) : $"{Of(symbol.ContainingType)}.{Of(symbol)}";

    public static string AnchorOf(ISymbol member) => Of(member).TrimEnd('[', ']');

    public static string AddressOf(ISymbol symbol)
    {
        if (symbol is not INamedTypeSymbol type)
        {
            return $"{AddressOf(symbol.ContainingType)}#{AnchorOf(symbol)}";
        }

        string arity = type.Arity == 0 ? "" : FormattableString.Invariant($"-{type.Arity}");
        return $"reference/{type.ContainingNamespace.ToDisplayString()}.{Of(type)}{arity}.html";
    }
}
