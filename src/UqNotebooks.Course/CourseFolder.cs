using System.Text.RegularExpressions;

namespace UqNotebooks.Course;

/// <summary>Where the parts of one copy of the course are.</summary>
internal sealed partial record CourseFolder(string Root)
{
    public string Notebooks => Path.Combine(Root, "notebooks");

    public string Docs => Path.Combine(Root, "docs");

    /// <summary>The assemblies that <c>setup.csx</c> loads.</summary>
    public string Library => Path.Combine(Root, ".course", "lib");

    public string Book => Path.Combine(Root, "book");

    /// <summary>The course that holds one of the given folders, searching upwards from each in turn.</summary>
    public static CourseFolder Find(params string[] starts)
    {
        foreach (string start in starts)
        {
            for (var folder = new DirectoryInfo(start); folder is not null; folder = folder.Parent)
            {
                if (File.Exists(Path.Combine(folder.FullName, "notebooks", "setup.csx")))
                {
                    return new(Path.TrimEndingDirectorySeparator(folder.FullName));
                }
            }
        }

        throw new CourseException(
            $"There is no notebooks/setup.csx in {starts[0]} or above it. "
                + "Run this command inside the course's folder, or make one with \"uq-course new DIR\"."
        );
    }

    public static bool IsLesson(string path) => LessonName().IsMatch(Path.GetFileName(path));

    /// <summary>The lessons named by number, name or path; all of them if none is named.</summary>
    public string[] Lessons(params string[] names)
    {
        string[] all = [.. Directory.GetFiles(Notebooks, "*.ipynb").Where(IsLesson).Order(StringComparer.Ordinal)];
        if (all.Length == 0)
        {
            throw new CourseException(
                $"{Notebooks} holds no lesson. A lesson's name is like 01-probability-and-moments.ipynb."
            );
        }

        return names.Length == 0 ? all : [.. names.SelectMany(name => Matching(name, all)).Distinct()];
    }

    /// <summary>The lesson of exactly this name, or else those whose names begin with it.</summary>
    private static string[] Matching(string name, string[] all)
    {
        const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;
        string wanted = Path.GetFileNameWithoutExtension(name).PadLeft(2, '0');
        string[] exact = [.. all.Where(path => Path.GetFileNameWithoutExtension(path).Equals(wanted, AnyCase))];
        if (exact.Length > 0)
        {
            return exact;
        }

        string[] byPrefix = [.. all.Where(path => Path.GetFileName(path).StartsWith(wanted + "-", AnyCase))];
        if (name != "" && byPrefix.Length > 0)
        {
            return byPrefix;
        }

        string choices = string.Join("\n  ", all.Select(Path.GetFileNameWithoutExtension));
        throw new CourseException(
            $"There is no lesson \"{name}\". Give the number or name of one of these:\n  {choices}"
        );
    }

    [GeneratedRegex(@"^\d\d-")]
    private static partial Regex LessonName();
}
