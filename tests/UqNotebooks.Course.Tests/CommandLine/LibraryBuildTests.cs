using UqNotebooks.Course.Kernel;

namespace UqNotebooks.Course.Tests;

public class LibraryBuildTests
{
    /// <summary>It stands in for the library's project, and adds a line to its one output at each build.</summary>
    private const string Project = """
        <Project DefaultTargets="Build">
          <Target Name="Restore" />
          <Target Name="Build">
            <WriteLinesToFile File="bin/Release/net10.0/notebook/builds.txt" Lines="built" />
          </Target>
        </Project>
        """;

    [Fact]
    public async Task It_builds_again_only_when_a_source_a_setting_or_the_built_library_has_changed()
    {
        using ScratchCourse course = await ScratchCourse.CreateAsync();
        string root = course.Folder.Root;
        string source = Path.Combine(root, "src", "UqNotebooks", "Flows", "Mine.cs");
        AtomicFile.Write(Path.Combine(root, "src", "UqNotebooks.Display", "Display.proj"), Project);
        AtomicFile.Write(source, "");
        Task<bool> BuildsAsync() => LibraryBuild.RunAsync(course.Folder, CancellationToken.None);
        Assert.True(await BuildsAsync());

        Action[] changes =
        [
            () => File.WriteAllText(source, "// edited"),
            () => File.Delete(source),
            () => File.WriteAllText(Path.Combine(root, "Directory.Build.props"), "<Project />"),
            () => Directory.Delete(course.Folder.Library, recursive: true),
        ];
        foreach (Action change in changes)
        {
            Assert.False(await BuildsAsync());
            change();
            Assert.True(await BuildsAsync());
        }
    }
}
