using static System.FormattableString;

namespace UqNotebooks.Course.Kernel;

/// <summary>Builds the library in Release and puts it where <c>setup.csx</c> looks.</summary>
internal static class LibraryBuild
{
    /// <returns>Whether any file that a notebook loads changed.</returns>
    public static async Task<bool> RunAsync(CourseFolder course, CancellationToken cancellation)
    {
        string sources = Path.Combine(course.Root, "src");
        string project = Path.Combine(sources, "UqNotebooks.Display");
        if (!Directory.Exists(project))
        {
            // A copy of the course with no sources brings its library ready built.
            return false;
        }

        // MSBuild takes some seconds to find that it has nothing to do. So the files that went into the last build, and
        // those that came out, are recorded. The inputs are listed first, so that an edit during the build is noticed.
        string record = Path.Combine(course.Root, ".course", "last-build.txt");
        string inputs = Listing([.. Directory.GetFiles(course.Root), .. FilesUnder(sources)]);
        string State() => $"{Environment.Version}\n{inputs}\n{Listing(FilesUnder(course.Library))}\n";
        if (File.Exists(record) && await File.ReadAllTextAsync(record, cancellation) == State())
        {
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

        AtomicFile.Write(record, State());
        return changed;
    }

    /// <summary>The files in a folder and below it, but for those that builds write.</summary>
    private static IEnumerable<string> FilesUnder(string folder)
    {
        if (!Directory.Exists(folder))
        {
            return [];
        }

        IEnumerable<string> subfolders = Directory
            .GetDirectories(folder)
            .Where(subfolder => Path.GetFileName(subfolder) is not ("bin" or "obj"));
        return Directory.GetFiles(folder).Concat(subfolders.SelectMany(FilesUnder));
    }

    private static string Listing(IEnumerable<string> files)
    {
        IEnumerable<string> lines = files
            .Order(StringComparer.Ordinal)
            .Select(file => Invariant($"{file}\t{File.GetLastWriteTimeUtc(file):O}"));
        return string.Join('\n', lines);
    }
}
