using System.Text.Json.Nodes;
using UqNotebooks.Course.Kernel;

namespace UqNotebooks.Course;

/// <summary>Lists the exercises that a learner has solved.</summary>
internal static class Marking
{
    /// <summary>The notebooks that the names stand for; all the course's lessons if there is no name.</summary>
    public static string[] Notebooks(CourseFolder course, string[] names)
    {
        if (names.Length == 0)
        {
            return course.Lessons();
        }

        IEnumerable<string> paths = names.SelectMany(name => NotebooksNamed(name, course));
        return [.. paths.Select(Path.GetFullPath).Distinct()];
    }

    public static string Report(IEnumerable<LessonRun> runs)
    {
        var lines = new List<string>();
        int solvedInAll = 0;
        int exercisesInAll = 0;
        foreach (LessonRun run in runs)
        {
            Mark[] marks = MarksOf(run);
            int solved = marks.Count(mark => mark.Solved);
            solvedInAll += solved;
            exercisesInAll += marks.Length;

            string path = Path.GetRelativePath(Environment.CurrentDirectory, run.Lesson.Path);
            lines.Add($"\n{path}: {solved} of {marks.Length} solved");
            lines.AddRange(marks.Select(Describe));
            lines.AddRange(run.Failures.Select(failure => $"  error   {InOneLine(failure)}"));
        }

        lines.Add($"\nIn all, {solvedInAll} of {exercisesInAll} exercises are solved.");
        return string.Join('\n', lines);
    }

    /// <summary>One name is a file, a folder of notebooks, or a lesson of this course.</summary>
    private static string[] NotebooksNamed(string name, CourseFolder course)
    {
        if (File.Exists(name))
        {
            return [name];
        }

        return Directory.Exists(name) ? LessonsUnder(name) : course.Lessons(name);
    }

    private static string[] LessonsUnder(string folder)
    {
        // Links are not followed, since they may loop.
        var search = new EnumerationOptions
        {
            RecurseSubdirectories = true,
            AttributesToSkip = FileAttributes.ReparsePoint,
        };
        IEnumerable<string> lessons = Directory.GetFiles(folder, "*.ipynb", search).Where(CourseFolder.IsLesson);
        string[] found = [.. lessons.Where(path => !IsCheckpoint(path)).Order(StringComparer.Ordinal)];
        if (found.Length == 0)
        {
            throw new CourseException(
                $"{folder} holds no notebook whose name begins with a lesson's number, such as 01-. "
                    + "Name the files one by one."
            );
        }

        return found;
    }

    /// <summary>Jupyter keeps an older copy of each notebook.</summary>
    private static bool IsCheckpoint(string path) => path.Contains(".ipynb_checkpoints", StringComparison.Ordinal);

    private static Mark[] MarksOf(LessonRun run)
    {
        ILookup<string, bool> verdicts = run.Verdicts.ToLookup(verdict => verdict.Exercise, verdict => verdict.Solved);

        // The notebook's own list shows an exercise whose cell was deleted or does not compile.
        IEnumerable<string> listed = (run.Lesson.Stamp?["exercises"] as JsonArray ?? []).Select(name => $"{name}");
        IEnumerable<string> exercises = listed.Union(verdicts.Select(group => group.Key));

        // The last verdict counts.
        return [.. exercises.Select(name => new Mark(name, verdicts[name].LastOrDefault(), verdicts.Contains(name)))];
    }

    private static string Describe(Mark mark)
    {
        if (mark.Solved)
        {
            return $"  solved  {mark.Exercise}";
        }

        return mark.WasChecked ? $"  open    {mark.Exercise}" : $"  open    {mark.Exercise} (its check did not run)";
    }

    /// <summary>A failure's first line names the cell, and its second begins the error.</summary>
    private static string InOneLine(string failure) =>
        string.Join(' ', failure.Split('\n', StringSplitOptions.TrimEntries).Take(2));

    private sealed record Mark(string Exercise, bool Solved, bool WasChecked);
}
