using Microsoft.CodeAnalysis;

namespace UqNotebooks.Course.Book;

/// <summary>Writes a type's or a member's declaration as highlighted C#, with its types linked.</summary>
internal static class Signature
{
    private const int LongestLine = 90;

    private static readonly SymbolDisplayFormat Format = new(
        typeQualificationStyle: SymbolDisplayTypeQualificationStyle.NameAndContainingTypes,
        genericsOptions: SymbolDisplayGenericsOptions.IncludeTypeParameters,
        memberOptions: SymbolDisplayMemberOptions.IncludeType
            | SymbolDisplayMemberOptions.IncludeParameters
            | SymbolDisplayMemberOptions.IncludeModifiers
            | SymbolDisplayMemberOptions.IncludeConstantValue,
        delegateStyle: SymbolDisplayDelegateStyle.NameAndSignature,
        parameterOptions: SymbolDisplayParameterOptions.IncludeType
            | SymbolDisplayParameterOptions.IncludeName
            | SymbolDisplayParameterOptions.IncludeDefaultValue
            | SymbolDisplayParameterOptions.IncludeModifiers
            | SymbolDisplayParameterOptions.IncludeExtensionThis,
        propertyStyle: SymbolDisplayPropertyStyle.ShowReadWriteDescriptor,
        kindOptions: SymbolDisplayKindOptions.IncludeTypeKeyword,
        miscellaneousOptions: SymbolDisplayMiscellaneousOptions.UseSpecialTypes
            | SymbolDisplayMiscellaneousOptions.IncludeNullableReferenceTypeModifier
            | SymbolDisplayMiscellaneousOptions.AllowDefaultLiteral
    );

    public static string Of(ISymbol symbol, Library library)
    {
        List<SymbolDisplayPart> parts = [.. symbol.ToDisplayParts(Format)];
        bool isLong = parts.Sum(part => part.ToString().Length) > LongestLine;
        string[] html = [.. parts.Select(part => Render(part, symbol, library))];
        if (isLong && symbol is IMethodSymbol method)
        {
            BreakLines(parts, html, method);
        }

        string modifier = symbol is INamedTypeSymbol { IsStatic: true } ? "<span class=\"keyword\">static</span> " : "";
        return $"<pre class=\"signature\"><code>{modifier}{string.Concat(html)}</code></pre>";
    }

    /// <summary>Gives each argument a line of its own.</summary>
    private static void BreakLines(List<SymbolDisplayPart> parts, string[] html, IMethodSymbol method)
    {
        // The parts end with the arguments, which have a comma and a space between them, and then a bracket.
        int end = parts.Count - 1;
        foreach (IParameterSymbol argument in method.Parameters.Reverse())
        {
            int name = parts.FindLastIndex(end, part => SymbolEqualityComparer.Default.Equals(part.Symbol, argument));
            int start = StartOfArgument(parts, name);
            html[start] = "\n    " + html[start];
            end = start;
        }
    }

    /// <summary>
    /// Goes back from an argument's name to the comma or bracket before it, past those within its type.
    /// </summary>
    private static int StartOfArgument(List<SymbolDisplayPart> parts, int name)
    {
        int depth = 0;
        for (int index = name - 1; ; index--)
        {
            string text = parts[index].ToString();
            if (depth == 0 && text is ("," or "("))
            {
                return text == "," ? index + 2 : index + 1;
            }

            depth += text switch
            {
                ")" or ">" or "]" => 1,
                "(" or "<" or "[" => -1,
                _ => 0,
            };
        }
    }

    private static string Render(SymbolDisplayPart part, ISymbol declared, Library library)
    {
        string text = Html.Encode(part.ToString());
        bool isDeclaredName = SymbolEqualityComparer.Default.Equals(part.Symbol, declared);
        return part.Kind switch
        {
            SymbolDisplayPartKind.Keyword => $"<span class=\"keyword\">{text}</span>",
            SymbolDisplayPartKind.NumericLiteral => $"<span class=\"number\">{text}</span>",
            SymbolDisplayPartKind.StringLiteral => $"<span class=\"string\">{text}</span>",
            _ when isDeclaredName => $"<b>{text}</b>",
            _ when library.Of(part.Symbol) is { } entry =>
                $"<a class=\"api\" href=\"{Page.Up}{entry.Address}\">{text}</a>",
            _ => text,
        };
    }
}
