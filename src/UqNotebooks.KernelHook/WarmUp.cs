using System.Reflection;
using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;
using Microsoft.CodeAnalysis.Text;

namespace UqNotebooks.KernelHook;

/// <summary>
/// The compiler's first use takes a second or two, in which the runtime loads it, and the first Tab takes longer than
/// JupyterLab waits. .NET Interactive starts on one core, so another meanwhile does both jobs on a sample. Nothing here
/// goes through .NET Interactive, so no cell waits for it.
/// </summary>
public static class WarmUp
{
    /// <summary>Each kind of syntax has its own part of the compiler. These are what lessons begin with.</summary>
    private const string Sample = """
        using System;
        using System.Linq;
        using static System.Math;

        /// <summary>A function.</summary>
        static double Scaled(this double x, double factor = 2, params string[] names) => factor * x;

        double[] heights = [1, 2.5, PI];
        var (lowest, highest) = (heights.Min(), heights.Max());
        int floods = 0;
        foreach (double height in heights)
        {
            if (height > 2 && !double.IsNaN(height)) floods++;
        }

        if (floods == 0) throw new InvalidOperationException(message: $"{lowest:F1} to " + highest);
        heights.Select(h => h < 0 ? 0 : h.Scaled(factor: 3)).Sum()
        """;

    /// <summary>Ends with the warm-up, and holds its failure, which nothing else would show.</summary>
    public static Task Finished { get; private set; } = Task.CompletedTask;

    /// <param name="completion">Whether anyone will press Tab.</param>
    internal static void Begin(bool completion)
    {
        void Work()
        {
            CSharpCompilation sample = Compile();
            if (completion)
            {
                Complete(sample);
            }
        }

        // In a task, a failure costs only the warm-up. On a bare thread it would end the process.
        Finished = Task.Factory.StartNew(Work, TaskCreationOptions.LongRunning);
    }

    private static CSharpCompilation Compile()
    {
        string runtime = Path.GetDirectoryName(typeof(object).Assembly.Location)!;
        string[] assemblies = ["System.Private.CoreLib.dll", "System.Runtime.dll", "System.Linq.dll"];
        IEnumerable<MetadataReference> references = assemblies.Select(name =>
            MetadataReference.CreateFromFile(Path.Combine(runtime, name))
        );

        var asCell = new CSharpParseOptions(LanguageVersion.Latest, kind: SourceCodeKind.Script);
        SyntaxTree tree = CSharpSyntaxTree.ParseText(Sample, asCell, encoding: Encoding.UTF8);
        var compilation = CSharpCompilation.CreateScriptCompilation("WarmUp", tree, references);

        using var code = new MemoryStream();
        using var lineNumbers = new MemoryStream();
        var options = new EmitOptions(debugInformationFormat: DebugInformationFormat.PortablePdb);
        EmitResult result = compilation.Emit(code, lineNumbers, options: options);
        return result.Success
            ? compilation
            : throw new InvalidOperationException(string.Join('\n', result.Diagnostics));
    }

    /// <summary>Asks for the members of an array, in a submission that follows the sample.</summary>
    private static void Complete(CSharpCompilation sample)
    {
        using var workspace = new AdhocWorkspace();
        Document Submit(string name, string code, params ProjectReference[] earlier)
        {
            var project = ProjectInfo.Create(
                ProjectId.CreateNewId(),
                VersionStamp.Create(),
                name,
                assemblyName: name,
                LanguageNames.CSharp,
                compilationOptions: sample.Options.WithScriptClassName(name),
                parseOptions: sample.SyntaxTrees[0].Options,
                projectReferences: earlier,
                metadataReferences: sample.References,
                isSubmission: true
            );
            return workspace.AddProject(project).AddDocument(name, SourceText.From(code));
        }

        const string Typed = "heights.";
        Document first = Submit("First", Sample);
        workspace.TryApplyChanges(first.Project.Solution);
        Document second = Submit("Second", Typed, new ProjectReference(first.Project.Id));

        // .NET Interactive brings this assembly. To compile against it, each first build would have to download it.
        Type service = Type.GetType(
            "Microsoft.CodeAnalysis.Completion.CompletionService, Microsoft.CodeAnalysis.Features",
            throwOnError: true
        )!;
        object? completer = service.GetMethod("GetService", [typeof(Document)])!.Invoke(null, [second]);
        MethodInfo complete = service.GetMethod("GetCompletionsAsync")!;
        IEnumerable<object> defaults = complete.GetParameters().Skip(2).Select(_ => Type.Missing);
        ((Task)complete.Invoke(completer, [second, Typed.Length, .. defaults])!).Wait();
    }
}
