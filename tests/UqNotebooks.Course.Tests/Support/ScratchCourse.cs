using System.Diagnostics;
using System.Text.Json.Nodes;
using UqNotebooks.Course.Notebooks;

namespace UqNotebooks.Course.Tests;

/// <summary>
/// A throwaway copy of the course, with the built library but no lessons, in a folder with an awkward name.
/// </summary>
internal sealed class ScratchCourse : IDisposable
{
    public const string Setup = "#!import setup.csx";

    /// <summary>A library call that takes minutes, and can be cancelled.</summary>
    public const string LongCall =
        "Enumerable.Range(0, 6000).InParallel(n => { System.Threading.Thread.Sleep(50); return n; });";

    private readonly string _parent = Directory.CreateTempSubdirectory("uq-").FullName;

    private ScratchCourse() => Folder = new(Path.Combine(_parent, "cours d'été 2"));

    public CourseFolder Folder { get; }

    public string JupyterData => Path.Combine(_parent, "jupyter");

    public string KernelSpec => Path.Combine(JupyterData, "kernels", "uqnotebooks", "kernel.json");

    /// <summary>A copy with one small lesson, in which "setup" has registered the kernel.</summary>
    public static async Task<ScratchCourse> CreateWithKernelAsync()
    {
        ScratchCourse course = await CreateAsync();
        course.Add("99-any", "1");
        await Wait.ForSuccessAsync(course.Command("setup"));
        return course;
    }

    public static async Task<ScratchCourse> CreateAsync()
    {
        await Repository.RunnerAsync();
        var scratch = new ScratchCourse();
        string root = Repository.Course.Root;
        scratch.CopyIn(Directory.GetFiles(Repository.Course.Library));
        scratch.CopyIn(
            Path.Combine(root, "notebooks", "setup.csx"),
            Path.Combine(root, ".config", "dotnet-tools.json")
        );
        return scratch;
    }

    /// <summary>
    /// Writes a lesson. A cell that begins with "md:" is Markdown, and one with "exercise:" or "timing:" has that tag.
    /// </summary>
    public Lesson Add(string name, params string[] cells)
    {
        JsonNode kernel = Lesson.Load(Repository.Course.Lessons()[0]).Json["metadata"]!["kernelspec"]!.DeepClone();
        var notebook = new JsonObject
        {
            ["cells"] = new JsonArray([.. cells.Select(CellFrom)]),
            ["metadata"] = new JsonObject { ["kernelspec"] = kernel },
            ["nbformat"] = 4,
            ["nbformat_minor"] = 5,
        };
        string path = Path.Combine(Folder.Notebooks, name + ".ipynb");
        File.WriteAllText(path, notebook.ToJsonString());
        return Lesson.Load(path);
    }

    /// <summary>Copies a real lesson, and the data that lessons read.</summary>
    public Lesson Copy(string name)
    {
        string source = Repository.Course.Lessons(name).Single();
        CopyIn([source, .. Directory.GetFiles(Path.Combine(Repository.Course.Notebooks, "data"))]);
        return Lesson.Load(Path.Combine(Folder.Notebooks, Path.GetFileName(source)));
    }

    /// <summary>Writes a shell script under a program's name.</summary>
    /// <returns>A value for PATH on which it is the only program.</returns>
    public string OnlyProgram(string name, string script)
    {
        string path = Path.Combine(_parent, "bin", name);
        AtomicFile.Write(path, $"#!/bin/sh\n{script}\n");
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        }

        return Path.GetDirectoryName(path)!;
    }

    /// <summary>A program run in this copy, with Jupyter's files kept out of the user's own.</summary>
    public ProcessStartInfo Program(string program, params string[] arguments)
    {
        ProcessStartInfo command = Shell.Command(Folder.Root, program, arguments);
        command.Environment["JUPYTER_DATA_DIR"] = JupyterData;
        command.Environment["JUPYTER_CONFIG_DIR"] = JupyterData;
        return command;
    }

    public ProcessStartInfo Command(params string[] arguments) =>
        Program(Shell.Dotnet, [typeof(CourseFolder).Assembly.Location, .. arguments]);

    public Task<(int ExitCode, string Output)> RunAsync(params string[] arguments) =>
        Wait.ForExitAsync(Command(arguments));

    public void Dispose() => Directory.Delete(_parent, recursive: true);

    private static JsonNode CellFrom(string text, int index)
    {
        string mark = text.Split(':')[0];
        bool isMarked = mark is "md" or "exercise" or "timing";
        var cell = new JsonObject
        {
            ["cell_type"] = mark == "md" ? "markdown" : "code",
            ["id"] = $"c{index}",
            ["metadata"] = new JsonObject(),
            ["source"] = isMarked ? text[(mark.Length + 1)..] : text,
        };
        if (mark != "md")
        {
            cell["outputs"] = new JsonArray();
            cell["execution_count"] = null;
            cell["metadata"]!["tags"] = isMarked ? new JsonArray(mark) : [];
        }

        return cell;
    }

    /// <summary>Copies files of the real course to the same places in this one.</summary>
    private void CopyIn(params string[] files)
    {
        foreach (string file in files)
        {
            string copy = Path.Combine(Folder.Root, Path.GetRelativePath(Repository.Course.Root, file));
            AtomicFile.Write(copy, File.ReadAllBytes(file));
        }
    }
}
