using System.Globalization;
using System.Text.RegularExpressions;
using UqNotebooks.Course.Kernel;
using UqNotebooks.Course.Notebooks;

namespace UqNotebooks.Course.Tests;

/// <summary>"Run everything again" in the same kernel, with or without a change to the data line.</summary>
[Collection(WholeCourseLast.Collection)]
public partial class SecondPassTests
{
    public static TheoryData<string> Files => [.. OwnFiles.All.Select(file => file.Name)];

    [Theory]
    [MemberData(nameof(LessonTests.Lessons), MemberType = typeof(LessonTests))]
    public async Task Every_lesson_runs_again_in_the_same_kernel(string name) =>
        AssertClean(await FurtherPasses.ResultAsync(name, FurtherPasses.Unchanged));

    [Theory]
    [MemberData(nameof(Files))]
    public async Task A_lesson_runs_again_on_another_file(string file) =>
        Assert.Contains(file, await OutputOnAsync(file), StringComparison.Ordinal);

    [Theory]
    [InlineData(OwnFiles.Trending)]
    [InlineData(OwnFiles.Skewed)]
    [InlineData(OwnFiles.Buoy)]
    public async Task Lesson_15_is_calibrated_at_short_and_long_leads(string file)
    {
        string output = await OutputOnAsync(file);
        double heldOut = Number(HeldOutCount().Match(output), "count");
        MatchCollection rows = WanderingLevelScores().Matches(output);
        Assert.Equal(3, rows.Count);
        Assert.All(rows, row =>
        {
            // Forecasts share their errors unless their starts are a lead apart.
            double independentTests = heldOut / Number(row, "lead");
            double standardError = Math.Sqrt(95 * 5 / independentTests);
            Assert.Equal(95, Number(row, "coverage"), 3 * standardError);
        });
        Assert.DoesNotContain("NONE OF THESE MODELS", output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Lesson_15_warns_when_a_trend_leaves_the_OU_model_behind() =>
        Assert.Matches("OU model: [^:]* TOO NARROW", await OutputOnAsync(OwnFiles.Trending));

    [Fact]
    public async Task Lesson_15_keeps_a_positive_record_positive()
    {
        string output = await OutputOnAsync(OwnFiles.Skewed);
        Assert.Contains("Scale: logarithm", output, StringComparison.Ordinal);

        MatchCollection rows = FinalForecast().Matches(output[output.IndexOf("95% from", StringComparison.Ordinal)..]);
        Assert.Equal(3, rows.Count);
        Assert.All(rows, row =>
        {
            double median = Number(row, "median");
            Assert.InRange(Number(row, "lower"), double.Epsilon, median);
            Assert.True(Number(row, "upper") - median > median - Number(row, "lower"), row.Value);
        });
    }

    [Fact]
    public async Task Lesson_15_holds_out_30_percent_of_a_buoys_hourly_values()
    {
        string output = await OutputOnAsync(OwnFiles.Buoy);
        Assert.Contains("One step is 6 × 10 minutes", output, StringComparison.Ordinal);
        Assert.Equal(0.3 * 3451, Number(HeldOutCount().Match(output), "count"), tolerance: 1);
    }

    [Fact]
    public async Task Lesson_15_says_that_its_models_do_not_suit_rain() =>
        Assert.Matches(@"NONE OF THESE MODELS[^%]*% of the values are exactly 0\.", await OutputOnAsync(OwnFiles.Rain));

    /// <summary>All the text that a lesson showed for one of the files.</summary>
    private static async Task<string> OutputOnAsync(string file)
    {
        LessonRun run = await FurtherPasses.ResultAsync(OwnFiles.All.Single(own => own.Name == file).Lesson, file);
        AssertClean(run);
        var outputs = run.Results.SelectMany(result => result.Outputs);
        return string.Join('\n', outputs.Select(Output.PlainText));
    }

    private static void AssertClean(LessonRun run)
    {
        string[] faults = [.. run.Failures, .. run.Warnings];
        Assert.True(faults.Length == 0, string.Join('\n', faults));
        Assert.Equal(run.Lesson.Code.Length, run.Results.Count);
    }

    private static double Number(Match match, string name) =>
        double.Parse(match.Groups[name].Value, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"Held out: (?<count>\d+)")]
    private static partial Regex HeldOutCount();

    [GeneratedRegex(@"^ *(?<lead>\d+) +wandering level +\S+ +\S+ +(?<coverage>\S+)", RegexOptions.Multiline)]
    private static partial Regex WanderingLevelScores();

    [GeneratedRegex(@"^ *\d+ +(?<median>[-\d.]+) +(?<lower>[-\d.]+) +(?<upper>[-\d.]+) *$", RegexOptions.Multiline)]
    private static partial Regex FinalForecast();
}
