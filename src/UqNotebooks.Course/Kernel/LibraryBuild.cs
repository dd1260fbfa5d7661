namespace UqNotebooks.Course.Kernel;

/// <summary>Builds the library in Release and puts it where <c>setup.csx</c> looks.</summary>
internal static class LibraryBuild
{
    /// <returns>Whether any file that a notebook loads changed.</returns>
    public static async Task<bool> RunAsync(CourseFolder course, CancellationToken cancellation)
    {
        string project = Path.Combine(course.Root, "src", "UqNotebooks.Display");
        if (!Directory.Exists(project))
        {
            // A copy of the course with no sources brings its library ready built.
            return false;
        }

        string[] build = ["build", project, "--configuration", "Release", "--verbosity", "quiet", "--nologo"];
        await Shell.DotnetAsync(course.Root, build, "The library did not build:", cancellation);

        bool changed = false;
        foreach (string file in Directory.GetFiles(Path.Combine(project, "bin", "Release", "net10.0", "notebook")))
        {
            string copy = Path.Combine(course.Library, Path.GetFileName(file));
            changed |= AtomicFile.Write(copy, File.ReadAllBytes(file));
        }

        return changed;
    }
}
