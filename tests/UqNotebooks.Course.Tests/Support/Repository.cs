using UqNotebooks.Course.Kernel;
using UqNotebooks.Course.Notebooks;

// The Jupyter tests tell their kernel's ports from the others, and lessons already fill every core.
[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace UqNotebooks.Course.Tests;

/// <summary>The real course, built once and run once for all the tests.</summary>
internal static class Repository
{
    private static readonly Lazy<Task<LessonRunner>> Prepared = new(async () =>
    {
        await LibraryBuild.RunAsync(Course!, CancellationToken.None);
        return new(await KernelTool.RestoreAsync(Course!, CancellationToken.None), TimeSpan.FromMinutes(10));
    });

    private static readonly Lazy<Task<LessonRun[]>> Ran = new(async () =>
        await (await RunnerAsync() with { TestSolutions = true, Afterwards = FurtherPasses.RunAsync }).RunAsync(
            [.. Course!.Lessons().Select(Lesson.Load)],
            CancellationToken.None
        )
    );

    public static CourseFolder Course { get; } = CourseFolder.Find(AppContext.BaseDirectory);

    public static Task<LessonRunner> RunnerAsync() => Prepared.Value;

    public static Task<LessonRun[]> RunsAsync() => Ran.Value;
}
