using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;

namespace UqNotebooks.KernelHook;

/// <summary>A command that displays Jupyter's word for some C#: "complete", "incomplete" or "invalid".</summary>
/// <param name="code">The C# typed so far.</param>
public sealed class CheckSyntax(string code) : KernelCommand
{
    /// <summary>The C# typed so far.</summary>
    public string Code => code;

    internal static void Register() =>
        Kernel.Current.RegisterCommandHandler<CheckSyntax>(
            (command, context) =>
            {
                context.DisplayAs(Status(command.Code), "text/plain");
                return Task.CompletedTask;
            }
        );

    private static string Status(string code)
    {
        var options = new CSharpParseOptions(LanguageVersion.Latest, kind: SourceCodeKind.Script);
        SyntaxTree tree = SyntaxFactory.ParseSyntaxTree(code, options);
        if (!SyntaxFactory.IsCompleteSubmission(tree))
        {
            return "incomplete";
        }

        bool hasError = tree.GetDiagnostics().Any(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
        return hasError ? "invalid" : "complete";
    }
}
