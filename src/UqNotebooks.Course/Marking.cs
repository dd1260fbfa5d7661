using System.Text.Json.Nodes;
using UqNotebooks.Course.Kernel;

namespace UqNotebooks.Course;

/// <summary>Lists the exercises that a learner has solved.</summary>
internal static class Marking
{
    /// <summary>The notebooks that the names stand for: lessons of this course, files, or every lesson under a folder.</summary>
    public static string[] Notebooks(CourseFolder course, string[] names) =>
        names.Length == 0
            ? course.Lessons()
            :
            [
                .. names
                    .SelectMany(name =>
                        File.Exists(name) ? [name]
                        : Directory.Exists(name) ? Under(name)
                        : course.Lessons(name)
                    )
                    .Select(Path.GetFullPath)
                    .Distinct(),
            ];

    public static string Report(IEnumerable<LessonRun> runs)
    {
        var lines = new List<string>();
        (int solved, int total) = (0, 0);
        foreach (LessonRun run in runs)
        {
            // The last verdict counts. The notebook's own list shows an exercise whose cell was deleted or does not compile.
            var verdicts = run
                .Results.SelectMany(result => result.Verdicts)
                .ToLookup(verdict => verdict.Exercise, verdict => verdict.Solved);
            IEnumerable<string> listed = (
                run.Lesson.Json["metadata"]?["uqnotebooks"]?["exercises"] as JsonArray ?? []
            ).Select(name => $"{name}");
            string[] exercises = [.. listed.Union(verdicts.Select(group => group.Key))];
            int done = exercises.Count(name => verdicts[name].LastOrDefault());
            (solved, total) = (solved + done, total + exercises.Length);
            lines.Add(
                $"\n{Path.GetRelativePath(Environment.CurrentDirectory, run.Lesson.Path)}: {done} of {exercises.Length} solved"
            );
            lines.AddRange(
                exercises.Select(name =>
                    verdicts[name].LastOrDefault()
                        ? $"  solved  {name}"
                        : $"  open    {name}{(verdicts.Contains(name) ? "" : " (its check did not run)")}"
                )
            );
            lines.AddRange(
                run.Failures.Select(failure =>
                    $"  error   {string.Join(' ', failure.Split('\n').Take(2).Select(line => line.Trim()))}"
                )
            );
        }

        return string.Join('\n', lines.Append($"\nIn all, {solved} of {total} exercises are solved."));
    }

    private static string[] Under(string folder)
    {
        // Links are not followed, since they may loop; checkpoints are Jupyter's older copies.
        var search = new EnumerationOptions
        {
            RecurseSubdirectories = true,
            AttributesToSkip = FileAttributes.ReparsePoint,
        };
        string[] found =
        [
            .. Directory
                .GetFiles(folder, "*.ipynb", search)
                .Where(path =>
                    CourseFolder.IsLesson(path) && !path.Contains(".ipynb_checkpoints", StringComparison.Ordinal)
                )
                .Order(StringComparer.Ordinal),
        ];
        return found.Length > 0
            ? found
            : throw new CourseException(
                $"{folder} holds no notebook whose name begins with a lesson's number, such as 01-. Name the files one by one."
            );
    }
}
