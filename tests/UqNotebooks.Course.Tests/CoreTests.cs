using System.Text.RegularExpressions;
using UqNotebooks.Course.Kernel;
using UqNotebooks.Course.Notebooks;

namespace UqNotebooks.Course.Tests;

/// <summary>A learner may skip every section that is marked "(can wait)". What is left is the lesson's core.</summary>
[Collection(WholeCourseLast.Collection)]
public partial class CoreTests
{
    [Fact]
    public async Task Every_core_runs_without_the_sections_that_can_wait()
    {
        using ScratchCourse course = await ScratchCourse.CreateAsync();
        IEnumerable<Lesson> lessons = Repository.Course.Lessons().Select(Lesson.Load);
        Lesson[] cores = [.. lessons.Select(lesson => course.Add(lesson.Name, CodeOfCore(lesson)))];

        LessonRunner runner = await Repository.RunnerAsync() with { Folder = Repository.Course.Notebooks };
        LessonRun[] runs = await runner.RunAsync(cores, CancellationToken.None);
        string[] failures = [.. runs.SelectMany(run => run.Failures)];
        Assert.True(failures.Length == 0, string.Join('\n', failures));
    }

    [Fact]
    public async Task A_section_that_can_wait_takes_its_subsections_with_it()
    {
        using ScratchCourse course = await ScratchCourse.CreateAsync();
        string[] cells = ["1", "md:## A (can wait)", "2", "md:### B", "3", "md:## C", "4", "md:### D (can wait)", "5"];
        Lesson lesson = course.Add("01-any", [.. cells, "md:### E", "6"]);
        Assert.Equal(["1", "4", "6"], CodeOfCore(lesson));
    }

    private static string[] CodeOfCore(Lesson lesson)
    {
        var code = new List<string>();
        int? skippedLevel = null;
        foreach (Cell cell in lesson.Cells)
        {
            if (!cell.IsCode)
            {
                skippedLevel = Heading().Matches(cell.Source).Aggregate(skippedLevel, SkippedLevelAfter);
            }
            else if (skippedLevel is null)
            {
                code.Add(cell.Source);
            }
        }

        return [.. code];
    }

    /// <summary>The level of the section that is being skipped after a heading, or null if none is.</summary>
    private static int? SkippedLevelAfter(int? skippedLevel, Match heading)
    {
        int level = heading.Groups["hashes"].Length;
        if (level > skippedLevel)
        {
            return skippedLevel;
        }

        return heading.Value.EndsWith("(can wait)", StringComparison.Ordinal) ? level : null;
    }

    [GeneratedRegex("^(?<hashes>#+) .*$", RegexOptions.Multiline)]
    private static partial Regex Heading();
}
