using System.Text;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace UqNotebooks.Course.Book;

/// <summary>A token or a comment, with its place in its own block, and the library's entry if it names one.</summary>
internal readonly record struct Piece(TextSpan Span, SyntaxKind Kind, Entry? Entry);

/// <summary>A page's blocks of C#, after the compiler has worked out what each name in them means.</summary>
/// <remarks>
/// A cell sees the variables of the cells before it, and may declare them again. So each block is nested in the one
/// before, as { first; { second; { … } } }. That is not legal C#, but each name finds the declaration that it should.
/// </remarks>
internal sealed partial class BoundCode
{
    private readonly Library _library;
    private readonly List<TextSpan> _blocks = [];
    private readonly SyntaxNode _program;
    private readonly SemanticModel _meanings;

    public BoundCode(Library library, string[] blocks)
    {
        var program = new StringBuilder("class Page { async void Run() ");
        foreach (string block in blocks)
        {
            program.Append("{\n");
            _blocks.Add(new TextSpan(program.Length, block.Length));
            program.Append(WithoutMagic(block)).Append("\n;");
        }

        program.Append('}', blocks.Length + 1);
        SyntaxTree tree = CSharpSyntaxTree.ParseText(program.ToString());
        _library = library;
        _program = tree.GetRoot();
        _meanings = library.Compilation.AddSyntaxTrees(tree).GetSemanticModel(tree);
    }

    /// <summary>The pieces of one block, in order.</summary>
    public IEnumerable<Piece> PiecesOf(int index)
    {
        TextSpan block = _blocks[index];
        return _program
            .DescendantTokens(block)
            .SelectMany(PiecesAround)
            .Where(piece => !piece.Span.IsEmpty && block.Contains(piece.Span))
            .Select(piece => piece with { Span = new TextSpan(piece.Span.Start - block.Start, piece.Span.Length) });
    }

    /// <summary>
    /// A line such as "#!import setup.csx" is for the kernel. Blanks keep every later place the same.
    /// </summary>
    private static string WithoutMagic(string block) => Magic().Replace(block, line => new string(' ', line.Length));

    private static Piece PieceOf(SyntaxTrivia trivia) => new(trivia.FullSpan, trivia.Kind(), Entry: null);

    private IEnumerable<Piece> PiecesAround(SyntaxToken token) =>
        [.. token.LeadingTrivia.Select(PieceOf), PieceOf(token), .. token.TrailingTrivia.Select(PieceOf)];

    private Piece PieceOf(SyntaxToken token) =>
        token.Parent switch
        {
            IdentifierNameSyntax { IsVar: true } => new(token.Span, SyntaxKind.VarKeyword, Entry: null),
            SimpleNameSyntax name => new(token.Span, token.Kind(), EntryOf(name)),
            _ => new(token.Span, token.Kind(), Entry: null),
        };

    private Entry? EntryOf(SimpleNameSyntax name)
    {
        // The compiler is asked only about what could be the library's, whose names all begin with a capital.
        if (name.Identifier.Text is not [>= 'A' and <= 'Z', ..])
        {
            return null;
        }

        // Overloads share an entry's address, so any candidate serves where the compiler cannot choose.
        SymbolInfo meaning = _meanings.GetSymbolInfo(name);
        return _library.Of(meaning.Symbol ?? meaning.CandidateSymbols.FirstOrDefault());
    }

    [GeneratedRegex("^#.*", RegexOptions.Multiline)]
    private static partial Regex Magic();
}
