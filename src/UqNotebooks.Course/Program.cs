using System.CommandLine;
using UqNotebooks.Course;

var lessons = new Argument<string[]>("lesson")
{
    Description = "Lessons by number or name, such as 3 or 03-relative-entropy. By default, all.",
};
Option<int> timeout = Count("--timeout", "Seconds that one lesson may take.", 600);
Option<int> jobs = Count("--jobs", "How many lessons run at once.", Math.Min(Environment.ProcessorCount, 4));
var replaceKernel = new Option<bool>("--replace-kernel")
{
    Description = "Replace a different kernelspec of the same name.",
};
var jupyterArguments = new Argument<string[]>("arguments")
{
    Description = "Passed to Jupyter, such as --no-browser or --port=8890.",
};
var folder = new Argument<string>("dir") { Description = "A folder that is new or empty." };

var root = new RootCommand("Runs the UqNotebooks course. With no verb, it does \"run\".")
{
    Verb(
        new("run", "Run lessons in the real kernel and write the HTML book.") { lessons, timeout, jobs },
        (verbs, given) => verbs.RunAsync(Options(given))
    ),
    Verb(new("setup", "Build the library and register the Jupyter kernel.") { replaceKernel }, (verbs, given) =>
        verbs.SetupAsync(given.GetValue(replaceKernel))
    ),
    Verb(
        new("jupyter", "Set up, then start JupyterLab or Notebook on the course.") { jupyterArguments },
        (verbs, given) => verbs.JupyterAsync(given.GetValue(jupyterArguments) ?? [])
    ),
    Verb(
        new(
            "check",
            "Run a learner's notebooks, named as lessons, files or folders, and list the exercises solved and open."
        )
        {
            lessons,
            timeout,
            jobs,
        },
        (verbs, given) => verbs.CheckAsync(Options(given))
    ),
    Verb(
        new("new", "Write a fresh copy of the course, ready to run.") { folder },
        (verbs, given) => verbs.NewAsync(given.GetRequiredValue(folder)),
        CourseCopy.Original
    ),
    Verb(
        new("publish", "Refresh the outputs stored in the notebooks. Needs Chromium for the pictures.")
        {
            lessons,
            timeout,
            jobs,
        },
        (verbs, given) => verbs.PublishAsync(Options(given))
    ),
};

bool namesLessons = args.Length == 0 || args[0] is [>= '0' and <= '9', ..] or "--timeout" or "--jobs";
return await root.Parse(namesLessons ? ["run", .. args] : args)
    .InvokeAsync(new() { ProcessTerminationTimeout = TimeSpan.FromSeconds(20) });

RunOptions Options(ParseResult given) =>
    new(given.GetValue(lessons) ?? [], TimeSpan.FromSeconds(given.GetValue(timeout)), given.GetValue(jobs));

static Option<int> Count(string name, string description, int usual)
{
    var option = new Option<int>(name) { Description = description, DefaultValueFactory = _ => usual };
    option.Validators.Add(result =>
    {
        if (
            result.Tokens is [var token]
            && !(int.TryParse(token.Value, out int value) && value is >= 1 and <= 1_000_000)
        )
        {
            result.AddError($"{name} is {token.Value}. Give a whole number from 1 to 1000000.");
        }
    });
    return option;
}

static Command Verb(Command command, Func<Verbs, ParseResult, Task<int>> action, Func<CourseFolder>? course = null)
{
    command.SetAction(
        async (given, cancellation) =>
        {
            try
            {
                return await action(
                    new(
                        course?.Invoke() ?? CourseFolder.Find(Environment.CurrentDirectory, AppContext.BaseDirectory),
                        cancellation
                    ),
                    given
                );
            }
            catch (OperationCanceledException)
            {
                await Console.Error.WriteLineAsync("Stopped.");
                return 130;
            }
            catch (Exception error)
                when (error
                        is CourseException
                            or PuppeteerSharp.PuppeteerException
                            or IOException
                            or UnauthorizedAccessException
                )
            {
                await Console.Error.WriteLineAsync(error.Message);
                return 1;
            }
        }
    );
    return command;
}
