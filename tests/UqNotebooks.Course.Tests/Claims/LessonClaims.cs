using System.Collections.Concurrent;
using UqNotebooks.Course.Kernel;
using UqNotebooks.Course.Notebooks;

namespace UqNotebooks.Course.Tests;

/// <summary>
/// Runs a lesson's claims, <c>NN.csx</c>, in the kernel that has just run the lesson. So they try the lesson's own
/// functions and parameters, and not a copy of them.
/// </summary>
internal static class LessonClaims
{
    private static readonly ConcurrentDictionary<string, CellResult> Results = new();

    /// <summary>What a lesson's claims printed. The course is run if it has not been.</summary>
    public static async Task<CellResult> ResultAsync(string lesson)
    {
        await Repository.RunsAsync();
        Assert.True(Results.TryGetValue(lesson, out CellResult? result), $"{lesson} failed, or has no claims file.");
        return result;
    }

    public static async Task RunAsync(Lesson lesson, KernelProcess kernel, CancellationToken cancellation)
    {
        string number = lesson.Number;
        if (File.Exists(PathOf(number)))
        {
            await kernel.SubmitAsync(await ScriptAsync("Claim"), cancellation);
            Results[lesson.Name] = await kernel.SubmitAsync(await ScriptAsync(number), cancellation);
        }
    }

    public static Task<string> ScriptAsync(string name) => File.ReadAllTextAsync(PathOf(name));

    private static string PathOf(string name) =>
        Path.Combine(Repository.Course.Root, "tests", "UqNotebooks.Course.Tests", "Claims", name + ".csx");
}
