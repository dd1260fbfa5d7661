using System.CommandLine;
using PuppeteerSharp;
using UqNotebooks.Course.Kernel;

namespace UqNotebooks.Course;

/// <summary>The command's verbs, arguments and options. What each verb does is in <see cref="Verbs"/>.</summary>
internal sealed class Grammar
{
    private const int LargestCount = 1_000_000;

    private readonly Argument<string[]> _lessons = new("lesson")
    {
        Description = "Lessons by number or name, such as 3 or 03-relative-entropy. By default, all.",
    };

    private readonly Option<int> _timeout = Count("--timeout", "Seconds that one lesson may take.", usual: 600);

    private readonly Option<int> _jobs = Count(
        "--jobs",
        "How many lessons run at once.",
        usual: LessonRunner.UsualJobs
    );

    public RootCommand Root()
    {
        const string Run = "Run lessons in the real kernel and write the HTML book.";
        const string Check =
            "Run a learner's notebooks, named as lessons, files or folders, and list the exercises solved and open.";
        const string Publish = "Refresh the outputs stored in the notebooks. Needs Chromium for the pictures.";
        return new("Runs the UqNotebooks course. With no verb, it does \"run\".")
        {
            OnLessons("run", Run, (verbs, options) => verbs.RunAsync(options)),
            Setup(),
            Jupyter(),
            OnLessons("check", Check, (verbs, options) => verbs.CheckAsync(options)),
            New(),
            OnLessons("publish", Publish, (verbs, options) => verbs.PublishAsync(options)),
        };
    }

    private Command OnLessons(string name, string description, Func<Verbs, RunOptions, Task<int>> action)
    {
        var command = new Command(name, description) { _lessons, _timeout, _jobs };
        return WithAction(command, CourseHere, (verbs, given) => action(verbs, OptionsIn(given)));
    }

    private RunOptions OptionsIn(ParseResult given) =>
        new(given.GetValue(_lessons) ?? [], TimeSpan.FromSeconds(given.GetValue(_timeout)), given.GetValue(_jobs));

    private static Command Setup()
    {
        var replace = new Option<bool>("--replace-kernel") { Description = "Replace a kernelspec that you edited." };
        var command = new Command("setup", "Build the library and register the Jupyter kernel.") { replace };
        return WithAction(command, CourseHere, (verbs, given) => verbs.SetupAsync(given.GetValue(replace)));
    }

    private static Command Jupyter()
    {
        var passedOn = new Argument<string[]>("arguments")
        {
            Description = "Passed to Jupyter, such as --no-browser or --port=8890.",
        };
        var command = new Command("jupyter", "Set up, then start JupyterLab or Notebook on the course.") { passedOn };
        return WithAction(command, CourseHere, (verbs, given) => verbs.JupyterAsync(given.GetValue(passedOn) ?? []));
    }

    private static Command New()
    {
        var dir = new Argument<string>("dir") { Description = "A folder that is new or empty." };
        var command = new Command("new", "Write a fresh copy of the course, ready to run.") { dir };
        return WithAction(command, CourseCopy.Original, (verbs, given) => verbs.NewAsync(given.GetRequiredValue(dir)));
    }

    private static CourseFolder CourseHere() =>
        CourseFolder.Find(Environment.CurrentDirectory, AppContext.BaseDirectory);

    private static Option<int> Count(string name, string description, int usual)
    {
        var option = new Option<int>(name) { Description = description, DefaultValueFactory = _ => usual };
        option.Validators.Add(result =>
        {
            if (result.Tokens is [var token] && !IsCount(token.Value))
            {
                result.AddError($"{name} is {token.Value}. Give a whole number from 1 to {LargestCount}.");
            }
        });
        return option;
    }

    private static bool IsCount(string text) => int.TryParse(text, out int value) && value is >= 1 and <= LargestCount;

    /// <summary>Gives a verb its action, and turns a fault that the user can mend into a message.</summary>
    private static Command WithAction(
        Command command,
        Func<CourseFolder> findCourse,
        Func<Verbs, ParseResult, Task<int>> action
    )
    {
        async Task<int> RunAsync(ParseResult given, CancellationToken cancellation)
        {
            try
            {
                return await action(new Verbs(findCourse(), cancellation), given);
            }
            catch (OperationCanceledException)
            {
                await Console.Error.WriteLineAsync("Stopped.");
                return 130;
            }
            catch (Exception error) when (CanBeMended(error))
            {
                await Console.Error.WriteLineAsync(error.Message);
                return 1;
            }
        }

        command.SetAction(RunAsync);
        return command;
    }

    private static bool CanBeMended(Exception error) =>
        error is CourseException or PuppeteerException or IOException or UnauthorizedAccessException;
}
