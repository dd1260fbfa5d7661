using UqNotebooks.Course.Book;
using UqNotebooks.Course.Jupyter;
using UqNotebooks.Course.Kernel;
using UqNotebooks.Course.Notebooks;
using UqNotebooks.Course.Publishing;

namespace UqNotebooks.Course;

/// <summary>The options of a verb that runs lessons.</summary>
internal sealed record RunOptions(string[] Lessons, TimeSpan TimeLimit, int Jobs);

/// <summary>What each verb of the command does. Each returns the exit code.</summary>
internal sealed class Verbs(CourseFolder course, CancellationToken cancellation)
{
    public async Task<int> RunAsync(RunOptions options)
    {
        LessonRun[] runs = await RunLessonsAsync(Load(options.Lessons), options, runner => runner);
        Report(runs.SelectMany(run => run.Warnings).Select(warning => $"Warning in {warning}"));
        if (Report(runs.SelectMany(run => run.Failures)))
        {
            return 1;
        }

        string katex = await Katex.LocateAsync(course.Book, Shell.Find("npm"), cancellation);
        string index = new BookWriter(course, course.Book, katex).Write(Load(), runs);
        if (katex == Katex.Cdn)
        {
            Console.WriteLine("npm did not supply KaTeX, so the book's formulae need a network.");
        }

        Console.WriteLine(
            $"The book is ready. Open {(options.Lessons.Length == 0 ? index : Path.Combine(course.Book, runs[0].Lesson.Name + ".html"))}"
        );
        return 0;
    }

    public async Task<int> PublishAsync(RunOptions options)
    {
        LessonRun[] runs = await RunLessonsAsync(Load(options.Lessons), options, runner =>
            runner with
            {
                TestSolutions = true,
            }
        );
        if (Report(runs.SelectMany(run => run.Failures.Concat(run.Warnings))))
        {
            Console.Error.WriteLine("No notebook was changed.");
            return 1;
        }

        await using var camera = new FigureCamera(course);
        foreach (LessonRun run in runs)
        {
            Console.WriteLine(
                $"{(await Publisher.StoreAsync(run, camera, cancellation) ? "Stored new outputs in" : "No change to")} {Path.GetRelativePath(course.Root, run.Lesson.Path)}"
            );
        }

        return 0;
    }

    /// <summary>Open exercises and failing cells are findings here, not failures of the command.</summary>
    public async Task<int> CheckAsync(RunOptions options)
    {
        var (lessons, unreadable) = (new List<Lesson>(), new List<string>());
        foreach (string path in Marking.Notebooks(course, options.Lessons))
        {
            try
            {
                lessons.Add(Lesson.Load(path));
            }
            catch (CourseException error)
            {
                unreadable.Add(error.Message);
            }
        }

        LessonRun[] runs = await RunLessonsAsync([.. lessons], options, runner =>
            runner with
            {
                KeepGoing = true,
                Folder = course.Notebooks,
            }
        );
        Console.WriteLine(Marking.Report(runs));
        return Report(unreadable) ? 1 : 0;
    }

    public async Task<int> NewAsync(string folder)
    {
        await LibraryBuild.RunAsync(course, cancellation);
        CourseCopy.Write(course, folder);
        Console.WriteLine(
            $"Wrote the course to {Path.GetFullPath(folder)}. Go there, then run \"uq-course jupyter\", or \"uq-course setup\" for VS Code."
        );
        return 0;
    }

    public async Task<int> SetupAsync(bool replaceKernel)
    {
        await RegisterAsync(replaceKernel);
        Console.WriteLine(
            JupyterServer.Executable is null
                ? JupyterServer.Missing
                : "Start Jupyter with this command's \"jupyter\" verb."
        );
        Console.WriteLine(
            $"In VS Code, open {course.Lessons()[0]} and choose Select Kernel > Jupyter Kernel > {KernelSpec.DisplayName}."
        );
        return 0;
    }

    public async Task<int> JupyterAsync(string[] arguments)
    {
        await RegisterAsync(replaceKernel: false);
        return await JupyterServer.RunAsync(course, arguments, cancellation);
    }

    private static bool Report(IEnumerable<string> faults)
    {
        List<string> all = [.. faults];
        all.ForEach(Console.Error.WriteLine);
        return all.Count > 0;
    }

    private async Task RegisterAsync(bool replaceKernel)
    {
        (KernelTool tool, bool changed) = await PrepareAsync();
        Console.WriteLine(
            changed
                ? $"Put the library in {course.Library}. Restart any open kernel to use it."
                : "The library was already up to date."
        );
        Console.WriteLine(KernelSpec.Register(course, tool, replaceKernel));
    }

    private async Task<(KernelTool Tool, bool LibraryChanged)> PrepareAsync()
    {
        Console.WriteLine("Preparing the library and the kernel.");
        bool changed = await LibraryBuild.RunAsync(course, cancellation);
        return (await KernelTool.RestoreAsync(course, cancellation), changed);
    }

    private Lesson[] Load(params string[] names) => [.. course.Lessons(names).Select(Lesson.Load)];

    private async Task<LessonRun[]> RunLessonsAsync(
        Lesson[] lessons,
        RunOptions options,
        Func<LessonRunner, LessonRunner> configure
    )
    {
        var runner = new LessonRunner((await PrepareAsync()).Tool, options.TimeLimit) { Jobs = options.Jobs };
        return await RunReport.RunAsync(configure(runner), lessons, cancellation);
    }
}
