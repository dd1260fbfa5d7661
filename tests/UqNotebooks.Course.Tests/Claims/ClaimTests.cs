using System.Text.RegularExpressions;
using UqNotebooks.Course.Kernel;
using UqNotebooks.Course.Notebooks;
using Xunit.Abstractions;

namespace UqNotebooks.Course.Tests;

/// <summary>What the lessons say of their experiments must hold on seeds that they never use.</summary>
[Collection(WholeCourseLast.Collection)]
public partial class ClaimTests(ITestOutputHelper log)
{
    [Theory]
    [MemberData(nameof(LessonTests.Lessons), MemberType = typeof(LessonTests))]
    public async Task A_lessons_headline_claims_hold_on_nine_other_seeds(string name)
    {
        Finding[] findings = FindingsIn(await LessonClaims.ResultAsync(name));
        Array.ForEach(findings, finding => log.WriteLine(finding.ToString()));
        Assert.NotEmpty(findings);
        Assert.All(findings, finding => Assert.True(finding.Holds, finding.ToString()));

        var lesson = Lesson.Load(Repository.Course.Lessons(name).Single());
        string prose = WhiteSpace().Replace(lesson.Prose(), " ");
        Assert.All(findings, finding => Assert.Contains(finding.Quotation, prose, StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_false_claim_fails()
    {
        const string Claims = """
            double[] oneToNine = Claim.OnOtherSeeds(seed => 1.0 + Array.IndexOf(Claim.Seeds, seed));
            Claim.Always("true of all", oneToNine, x => x >= 1);
            Claim.Always("false of one", oneToNine, x => x >= 2);
            Claim.Mostly("true of five", oneToNine, x => x >= 5);
            Claim.Mostly("true of four", oneToNine, x => x >= 6);
            Claim.Mostly("too few seeds", oneToNine[..8], x => true);
            Claim.Median("right median", oneToNine, x => x, from: 4.5, to: 5.5);
            Claim.Median("wrong median", oneToNine, x => x, from: 5.5, to: 9);
            Claim.Median("one is NaN", oneToNine, x => x == 1 ? double.NaN : x, from: 0, to: 9);
            """;
        using ScratchCourse course = await ScratchCourse.CreateAsync();
        Lesson lesson = course.Add("01-claims", await LessonClaims.ScriptAsync("Claim"), Claims);
        LessonRun run = await (await Repository.RunnerAsync()).RunAsync(lesson, CancellationToken.None);

        Finding[] findings = FindingsIn(run.Results[^1]);
        Assert.Equal(8, findings.Length);
        Assert.Equal(
            ["true of all", "true of five", "right median"],
            findings.Where(finding => finding.Holds).Select(finding => finding.Quotation)
        );
    }

    private static Finding[] FindingsIn(CellResult result)
    {
        Assert.True(result.Error is null, result.Error);
        string printed = string.Concat(result.Outputs.Select(Output.PlainText));
        string[] lines = printed.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        return [.. lines.Select(Finding.Parse)];
    }

    [GeneratedRegex(@"\s+")]
    private static partial Regex WhiteSpace();

    /// <summary>One line that Claim.csx printed.</summary>
    private sealed record Finding(bool Holds, string Quotation, string Found)
    {
        public static Finding Parse(string line)
        {
            string[] parts = line.Split('\t');
            Assert.True(parts.Length == 3, $"A claims file must print only its claims, but printed: {line}");
            return new(Holds: parts[0] == "holds", Quotation: parts[1], Found: parts[2]);
        }
    }
}
