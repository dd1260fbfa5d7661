using System.Reflection;
using System.Text;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Events;
using Microsoft.DotNet.Interactive.Formatting;

namespace UqNotebooks.KernelHook;

/// <summary>Adds to .NET Interactive the few things that cannot be done from outside its process.</summary>
public static class Hook
{
    private static readonly Type[] PlainTypes =
    [
        typeof(bool),
        typeof(char),
        typeof(int),
        typeof(long),
        typeof(float),
        typeof(double),
        typeof(decimal),
    ];

    /// <summary>The driver calls this once, before the first cell.</summary>
    public static void Attach()
    {
        var root = (CompositeKernel)Kernel.Root;
        AwaitIdle.Register(root);
        CheckSyntax.Register();
        RecordLineNumbers(Kernel.Current);
        root.AddMiddleware(ReportInnerFailures);

        // Several inputs at once would be a form, whose button works only in Polyglot Notebooks.
        root.SetDefaultTargetKernelNameForCommand(typeof(RequestInputs), root.Name);
        root.RegisterCommandHandler<RequestInputs>(AskOneByOneAsync);

        // The real standard input carries the driver's commands, which Console.ReadLine would steal.
        Console.SetIn(new PromptReader());

        // By default even a number comes out as HTML alone, which a console or an untrusted notebook cannot show.
        foreach (Type type in PlainTypes)
        {
            Formatter.SetPreferredMimeTypesFor(type, PlainTextFormatter.MimeType);
        }
    }

    /// <summary>
    /// An exception in an imported file is swallowed, unless its command seems to come from elsewhere.
    /// </summary>
    private static Task ReportInnerFailures(
        KernelCommand command,
        KernelInvocationContext context,
        KernelPipelineContinuation next
    )
    {
        if (command is SubmitCode { Parent: not null, TargetKernelName: not "javascript" })
        {
            command.OriginUri ??= new Uri("kernel://uqnotebooks");
        }

        return next(command, context);
    }

    private static async Task AskOneByOneAsync(RequestInputs request, KernelInvocationContext context)
    {
        var values = new Dictionary<string, string>();
        foreach (InputDescription input in request.Inputs)
        {
            string name = input.GetPropertyNameForJsonSerialization();
            values[name] = await Kernel.GetInputAsync(input.Prompt, input.TypeHint);
        }

        context.Publish(new InputsProduced(values, request));
    }

    /// <summary>
    /// Compiles cells with line numbers, so that an exception can say where it arose. The options are private, but
    /// the pinned version is the last there will be. Without the field, errors only lack their lines.
    /// </summary>
    private static void RecordLineNumbers(Kernel csharp)
    {
        FieldInfo? field = csharp.GetType().GetField("_scriptOptions", BindingFlags.Instance | BindingFlags.NonPublic);
        if (field?.GetValue(csharp) is not { } options)
        {
            return;
        }

        options = With(options, "WithEmitDebugInformation", true);
        options = With(options, "WithFileEncoding", Encoding.UTF8);
        field.SetValue(csharp, options);
    }

    private static object With(object options, string method, object value) =>
        options.GetType().GetMethod(method)!.Invoke(options, [value])!;

    private sealed class PromptReader : TextReader
    {
        public override string ReadLine() => Prompts.input();
    }
}
