namespace UqNotebooks.Course;

/// <summary>Writes a copy of the course that needs no repository: the lessons, their data, the manual and the built library.</summary>
internal static class CourseCopy
{
    private const string CloneCommand = "dotnet run --project src/UqNotebooks.Course --";

    private const string Readme = """
        # UqNotebooks

        Your copy of a hands-on course on uncertainty quantification. Begin with [00 · Start here](notebooks/00-start-here.ipynb).

        ```sh
        uq-course jupyter   # open the lessons in Jupyter
        uq-course setup     # or register the kernel, for VS Code
        uq-course check     # list the exercises that you have solved
        ```

        If anything fails, see [Set-up](docs/setup.md).

        """;

    /// <summary>The copy inside the installed tool, or else the clone that this command was built in.</summary>
    public static CourseFolder Original() => CourseFolder.Find(Path.Combine(AppContext.BaseDirectory, "course"));

    public static void Write(CourseFolder original, string folder)
    {
        if (
            string.IsNullOrWhiteSpace(folder)
            || File.Exists(folder)
            || (Directory.Exists(folder) && Directory.EnumerateFileSystemEntries(folder).Any())
        )
        {
            throw new CourseException(
                $"\"{folder}\" is not a new or empty folder, and nothing is ever overwritten. Name another."
            );
        }

        string[] folders =
        [
            original.Notebooks,
            Path.Combine(original.Notebooks, "data"),
            original.Library,
            Path.Combine(original.Root, "docs"),
            Path.Combine(original.Root, ".config"),
            Path.Combine(original.Root, ".vscode"),
        ];
        foreach (
            string file in folders
                .Where(Directory.Exists)
                .SelectMany(Directory.GetFiles)
                .Append(Path.Combine(original.Root, "global.json"))
        )
        {
            string copy = Path.GetFullPath(Path.Combine(folder, Path.GetRelativePath(original.Root, file)));
            if (Path.GetExtension(file) is ".ipynb" or ".csx")
            {
                AtomicFile.Write(copy, File.ReadAllText(file).Replace(CloneCommand, "uq-course"));
            }
            else
            {
                AtomicFile.Write(copy, File.ReadAllBytes(file));
            }
        }

        AtomicFile.Write(Path.GetFullPath(Path.Combine(folder, "README.md")), Readme);
    }
}
