using System.CommandLine;
using UqNotebooks.Course;

// With no verb, or with only lessons and their options, the verb is "run".
bool hasNoVerb = args.Length == 0 || args[0] is [>= '0' and <= '9', ..] or "--timeout" or "--jobs";
string[] arguments = hasNoVerb ? ["run", .. args] : args;

// After Ctrl+C, kernels and Jupyter get this long to stop in good order.
var configuration = new InvocationConfiguration { ProcessTerminationTimeout = TimeSpan.FromSeconds(20) };
return await new Grammar().Root().Parse(arguments).InvokeAsync(configuration);
