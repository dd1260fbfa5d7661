namespace UqNotebooks.Course;

/// <summary>
/// Writes a copy of the course that needs no repository: the lessons, their data, the manual and the built library.
/// </summary>
internal static class CourseCopy
{
    private const string CloneCommand = "dotnet run --project src/UqNotebooks.Course --";

    private const string Readme = """
        # UqNotebooks

        Your copy of a hands-on course on uncertainty quantification.
        Begin with [00 · Start here](notebooks/00-start-here.ipynb).

        ```sh
        uq-course jupyter   # open the lessons in Jupyter
        uq-course setup     # or register the kernel, for VS Code
        uq-course run       # write the course as book/index.html
        uq-course check     # list the exercises that you have solved
        ```

        If anything fails, see [Set-up](docs/setup.md).

        """;

    /// <summary>The copy inside the installed tool, or else the clone that this command was built in.</summary>
    public static CourseFolder Original() => CourseFolder.Find(Path.Combine(AppContext.BaseDirectory, "course"));

    public static void Write(CourseFolder original, string folder)
    {
        if (!IsNewOrEmpty(folder))
        {
            throw new CourseException(
                $"\"{folder}\" is not a new or empty folder, and nothing is ever overwritten. Name another."
            );
        }

        string root = Path.GetFullPath(folder);
        foreach (string file in FilesOf(original))
        {
            string copy = Path.Combine(root, Path.GetRelativePath(original.Root, file));
            if (Path.GetExtension(file) is ".ipynb" or ".csx")
            {
                AtomicFile.Write(copy, File.ReadAllText(file).Replace(CloneCommand, "uq-course"));
            }
            else
            {
                AtomicFile.Write(copy, File.ReadAllBytes(file));
            }
        }

        AtomicFile.Write(Path.Combine(root, "README.md"), Readme);
    }

    private static bool IsNewOrEmpty(string folder)
    {
        if (string.IsNullOrWhiteSpace(folder) || File.Exists(folder))
        {
            return false;
        }

        return !Directory.Exists(folder) || !Directory.EnumerateFileSystemEntries(folder).Any();
    }

    private static string[] FilesOf(CourseFolder course)
    {
        string[] folders =
        [
            course.Notebooks,
            Path.Combine(course.Notebooks, "data"),
            course.Library,
            course.Docs,
            Path.Combine(course.Root, ".config"),
            Path.Combine(course.Root, ".vscode"),
        ];
        IEnumerable<string> files = folders.Where(Directory.Exists).SelectMany(Directory.GetFiles);
        return [.. files, Path.Combine(course.Root, "global.json")];
    }
}
