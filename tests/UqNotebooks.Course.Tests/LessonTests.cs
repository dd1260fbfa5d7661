using System.Text.RegularExpressions;
using UqNotebooks.Course.Kernel;
using UqNotebooks.Course.Notebooks;
using UqNotebooks.Course.Publishing;

namespace UqNotebooks.Course.Tests;

[Collection(WholeCourseLast.Collection)]
public partial class LessonTests
{
    public static TheoryData<string> Lessons =>
        [.. Repository.Course.Lessons().Select(path => Path.GetFileNameWithoutExtension(path))];

    [Theory]
    [MemberData(nameof(Lessons))]
    public async Task Runs_cleanly_with_starters_open_and_solutions_passing(string name)
    {
        LessonRun run = await RunAsync(name);
        Assert.True(
            run.Failures.Count == 0 && !run.Warnings.Any(),
            string.Join('\n', run.Failures.Concat(run.Warnings))
        );
        Assert.Equal(run.Lesson.Code.Length, run.Results.Count);
    }

    [Theory]
    [MemberData(nameof(Lessons))]
    public async Task Stored_outputs_are_fresh(string name)
    {
        string[] differences = [.. Freshness.Differences(await RunAsync(name))];
        Assert.True(differences.Length == 0, string.Join('\n', differences));
    }

    [Theory]
    [MemberData(nameof(Lessons))]
    public void Has_the_shape_of_a_lesson(string name)
    {
        var lesson = Lesson.Load(Repository.Course.Lessons(name).Single());
        var figures = lesson
            .Code.SelectMany(cell => cell.Outputs)
            .Where(output => Output.Figure(output) is not null)
            .ToList();
        Assert.StartsWith(name[..2] + " · ", lesson.Title, StringComparison.Ordinal);
        Assert.Equal(ScratchCourse.Setup, lesson.Code[0].Source);
        Assert.Contains("setup`", lesson.Cells.TakeWhile(cell => !cell.IsCode).Last().Source, StringComparison.Ordinal);
        Assert.All(lesson.Code, cell => Assert.InRange(cell.Source.Split('\n').Length, 1, 30));
        Assert.InRange(lesson.Code.Count(cell => cell.HasTag("exercise")), 2, 10);
        Assert.InRange(lesson.Cells.Sum(cell => cell.Source.Split("<details").Length - 1), 3, 20);
        Assert.Contains(figures, output => Output.Figure(output)!["frames"] is not null);
        Assert.All(figures, output =>
            Assert.Equal(
                [Output.Plotly, Output.Picture, "text/plain"],
                output["data"]!.AsObject().Select(form => form.Key)
            )
        );
        Assert.DoesNotContain("<script", File.ReadAllText(lesson.Path), StringComparison.OrdinalIgnoreCase);
        Assert.InRange(lesson.Bytes.Length, 1, 1_500_000);
    }

    [Theory]
    [MemberData(nameof(Lessons))]
    public void Its_code_fits_the_page_and_leaves_blue_to_the_posterior(string name)
    {
        var lesson = Lesson.Load(Repository.Course.Lessons(name).Single());
        string[] lines = [.. lesson.AllCode().SelectMany(code => code.Split('\n'))];
        Assert.All(lines, line => Assert.True(line.Length <= 100, $"Over 100 characters: {line}"));
        Assert.DoesNotContain(lines, line => line.Contains("Ink.Sky", StringComparison.Ordinal));
    }

    [Theory]
    [MemberData(nameof(Lessons))]
    public void Its_exercises_are_numbered_in_order_and_the_last_is_checked(string name)
    {
        var lesson = Lesson.Load(Repository.Course.Lessons(name).Single());
        string[] numbers = [.. ExerciseHeading().Matches(lesson.Prose()).Select(match => match.Groups[1].Value)];
        Assert.Equal(Enumerable.Range(1, numbers.Length).Select(number => $"{number}"), numbers);

        int lastHeading = Array.FindLastIndex(lesson.Cells, cell => ExerciseHeading().IsMatch(cell.Source));
        Assert.Contains(lesson.Cells[lastHeading..], cell => cell.HasTag("exercise"));
    }

    [Theory]
    [MemberData(nameof(Lessons))]
    public void Shows_on_GitHub_and_in_Restricted_Mode(string name)
    {
        var lesson = Lesson.Load(Repository.Course.Lessons(name).Single());
        Assert.All(lesson.Code.SelectMany(cell => cell.Outputs), output =>
            Assert.Equal("", Output.Form(output, "text/html"))
        );
        Assert.All(lesson.Cells, cell => Assert.DoesNotMatch(MacroThatGitHubRefuses(), cell.Source));
    }

    [Fact]
    public void Links_in_lessons_and_docs_lead_somewhere()
    {
        static IEnumerable<string> Targets(string path, string text) =>
            LocalLink().Matches(text).Select(link => Path.Combine(Path.GetDirectoryName(path)!, link.Groups[1].Value));

        string root = Repository.Course.Root;
        string[] pages = [Path.Combine(root, "README.md"), .. Directory.GetFiles(Path.Combine(root, "docs"), "*.md")];
        string[] targets =
        [
            .. Repository.Course.Lessons().SelectMany(path => Targets(path, Lesson.Load(path).Prose())),
            .. pages.SelectMany(path => Targets(path, File.ReadAllText(path))),
        ];
        Assert.NotEmpty(targets);
        Assert.All(targets, target => Assert.True(Path.Exists(target), target));
    }

    [Fact]
    public void Each_lesson_links_to_the_next_and_is_on_the_map()
    {
        string[] paths = Repository.Course.Lessons();
        Assert.All(paths.Zip(paths.Skip(1)), pair =>
        {
            Assert.Contains(
                $"]({Path.GetFileName(pair.Second)})",
                Lesson.Load(pair.First).Cells[^1].Source,
                StringComparison.Ordinal
            );
            Assert.Contains(
                $"]({Path.GetFileName(pair.Second)})",
                File.ReadAllText(paths[0]),
                StringComparison.Ordinal
            );
        });
    }

    private static async Task<LessonRun> RunAsync(string name) =>
        (await Repository.RunsAsync()).Single(run => run.Lesson.Name == name);

    [GeneratedRegex(@"\\(operatorname|DeclareMathOperator|newcommand|def|mbox|[hv]?phantom)\b")]
    private static partial Regex MacroThatGitHubRefuses();

    [GeneratedRegex(@"\*\*Exercise (\d+)")]
    private static partial Regex ExerciseHeading();

    [GeneratedRegex(@"\]\(([^)#:\s]+)[)#]")]
    private static partial Regex LocalLink();
}
