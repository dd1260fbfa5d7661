using UqNotebooks.Course.Book;
using UqNotebooks.Course.Jupyter;
using UqNotebooks.Course.Kernel;
using UqNotebooks.Course.Notebooks;
using UqNotebooks.Course.Precompiling;
using UqNotebooks.Course.Publishing;
using UqNotebooks.Kernel.Interactive;

namespace UqNotebooks.Course;

/// <summary>The options of a verb that runs lessons.</summary>
internal sealed record RunOptions(string[] Lessons, TimeSpan TimeLimit, int Jobs);

/// <summary>What each verb of the command does. Each returns the exit code.</summary>
internal sealed class Verbs(CourseFolder course, CancellationToken cancellation)
{
    private const string Preparing = "Preparing the library and the kernel.";
    private const string Precompiling =
        "Precompiling the kernel, so that it starts sooner. This takes a minute or two, once.";

    /// <summary>With this many lessons to run, precompiling first saves about as much time as it takes.</summary>
    private const int LessonsThatRepayPrecompiling = 12;

    public async Task<int> RunAsync(RunOptions options)
    {
        Lesson[] lessons = Load(options.Lessons);
        LessonRunner runner = await PrepareRunnerAsync(options, lessons.Length);

        // Most of the book needs no outputs, so it is made while the lessons run.
        Lesson Loaded(string path) => lessons.FirstOrDefault(lesson => lesson.Path == path) ?? Lesson.Load(path);
        Task<BookWriter> book = Task.Run(() => new BookWriter(course, course.Lessons().Select(Loaded), course.Book));
        LessonRun[] runs = await RunReport.RunAsync(runner, lessons, cancellation);
        Complain(runs.SelectMany(run => run.Warnings).Select(warning => $"Warning in {warning}"));

        string[] failures = [.. runs.SelectMany(run => run.Failures)];
        if (failures.Length > 0)
        {
            Complain(failures);
            return 1;
        }

        string contents = (await book).Write(runs);
        string firstLesson = Path.Combine(course.Book, runs[0].Lesson.Name + ".html");
        Console.WriteLine($"The book is ready. Open {(options.Lessons.Length == 0 ? contents : firstLesson)}");
        return 0;
    }

    public async Task<int> PublishAsync(RunOptions options)
    {
        Lesson[] lessons = Load(options.Lessons);
        LessonRunner runner = await PrepareRunnerAsync(options, lessons.Length) with { TestSolutions = true };
        LessonRun[] runs = await RunReport.RunAsync(runner, lessons, cancellation);

        string[] faults = [.. runs.SelectMany(run => run.Failures.Concat(run.Warnings))];
        if (faults.Length > 0)
        {
            Complain([.. faults, "No notebook was changed."]);
            return 1;
        }

        await using var camera = new FigureCamera(course);
        foreach (LessonRun run in runs)
        {
            bool changed = await Publisher.StoreAsync(run, camera, cancellation);
            string path = Path.GetRelativePath(course.Root, run.Lesson.Path);
            Console.WriteLine(changed ? $"Stored new outputs in {path}" : $"No change to {path}");
        }

        return 0;
    }

    /// <summary>Open exercises and failing cells are findings here, not failures of the command.</summary>
    public async Task<int> CheckAsync(RunOptions options)
    {
        var lessons = new List<Lesson>();
        var unreadable = new List<string>();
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

        LessonRunner runner = await PrepareRunnerAsync(options, lessons.Count) with
        {
            KeepGoing = true,
            Folder = course.Notebooks,
        };
        LessonRun[] runs = await RunReport.RunAsync(runner, [.. lessons], cancellation);
        Console.WriteLine(Marking.Report(runs));
        Complain(unreadable);
        return unreadable.Count > 0 ? 1 : 0;
    }

    public async Task<int> NewAsync(string folder)
    {
        await LibraryBuild.RunAsync(course, cancellation);
        CourseCopy.Write(course, folder);
        Console.WriteLine(
            $"Wrote the course to {Path.GetFullPath(folder)}. "
                + "Go there, then run \"uq-course jupyter\", or \"uq-course setup\" for VS Code."
        );
        return 0;
    }

    public async Task<int> SetupAsync(bool replaceKernel)
    {
        KernelTool tool = await RegisterAsync(replaceKernel);
        if (PrecompilerOf(tool, Parts.All) is { IsNeeded: true } precompiler)
        {
            Console.WriteLine(Precompiling);
            if (await precompiler.RunAsync(cancellation) is { } reason)
            {
                Console.WriteLine($"Skipped that, so the kernel will only start more slowly. {reason}");
            }
        }

        bool hasJupyter = JupyterServer.Executable is not null;
        Console.WriteLine(hasJupyter ? "Start Jupyter with this command's \"jupyter\" verb." : JupyterServer.Missing);

        string choice = $"Select Kernel > Jupyter Kernel > {KernelSpec.DisplayName}";
        Console.WriteLine($"In VS Code, open {course.Lessons()[0]} and choose {choice}.");
        return 0;
    }

    public async Task<int> JupyterAsync(string[] arguments)
    {
        KernelTool tool = await RegisterAsync(replaceKernel: false);

        // Jupyter opens at once. The kernels that it starts after the work is done gain by it.
        Precompiler? precompiler = PrecompilerOf(tool, Parts.All) is { IsDue: true } due ? due : null;
        await using var precompiling = new BackgroundPrecompiler(precompiler, cancellation);
        return await JupyterServer.RunAsync(course, arguments, cancellation);
    }

    private static void Complain(IEnumerable<string> faults)
    {
        foreach (string fault in faults)
        {
            Console.Error.WriteLine(fault);
        }
    }

    private Lesson[] Load(params string[] names) => [.. course.Lessons(names).Select(Lesson.Load)];

    private Precompiler? PrecompilerOf(KernelTool tool, string[] parts) =>
        PrecompiledCopy.Of(tool.Assembly) is { } copy ? new(course, copy, parts) : null;

    private async Task<KernelTool> RegisterAsync(bool replaceKernel)
    {
        Console.WriteLine(Preparing);
        bool libraryChanged = await LibraryBuild.RunAsync(course, cancellation);
        KernelTool tool = await KernelTool.RestoreAsync(course, cancellation);
        Console.WriteLine(
            libraryChanged
                ? $"Put the library in {course.Library}. Restart any open kernel to use it."
                : "The library was already up to date."
        );
        Console.WriteLine(KernelSpec.Register(course, tool, replaceKernel));
        return tool;
    }

    private async Task<LessonRunner> PrepareRunnerAsync(RunOptions options, int lessons)
    {
        Console.WriteLine(Preparing);
        KernelTool tool = await KernelTool.RestoreAsync(course, cancellation);
        Precompiler? precompiler = null;
        if (lessons >= LessonsThatRepayPrecompiling && PrecompilerOf(tool, Parts.Compiler) is { IsDue: true } due)
        {
            precompiler = due;
            Console.WriteLine(Precompiling);
        }

        // The build leaves cores idle, which the precompiler takes up.
        await using var precompiling = new BackgroundPrecompiler(precompiler, cancellation);
        await LibraryBuild.RunAsync(course, cancellation);
        await precompiling.Finished;
        return new LessonRunner(tool, options.TimeLimit) { Jobs = options.Jobs };
    }
}
