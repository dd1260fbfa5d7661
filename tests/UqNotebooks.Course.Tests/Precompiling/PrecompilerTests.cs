using System.Reflection.PortableExecutable;
using UqNotebooks.Course.Precompiling;
using UqNotebooks.Kernel.Interactive;

namespace UqNotebooks.Course.Tests;

/// <summary>The real compiler, on a stand-in for .NET Interactive that is made of two small assemblies.</summary>
public sealed class PrecompilerTests : IDisposable
{
    private const string First = "First.dll";
    private const string Second = "inner/Second.dll";

    private readonly string _root = Directory.CreateTempSubdirectory("uq-é, ").FullName;
    private readonly PrecompiledCopy _copy;

    public PrecompilerTests()
    {
        string tool = Path.Combine(_root, "tool");
        AtomicFile.Write(Path.Combine(tool, First), File.ReadAllBytes(InteractiveStart.Hook));
        AtomicFile.Write(Path.Combine(tool, Second), File.ReadAllBytes(typeof(PrecompiledCopy).Assembly.Location));
        _copy = new(Path.Combine(tool, First), Path.Combine(Cache, PrecompiledCopy.Prefix + "new"));
    }

    private string Cache => Path.Combine(_root, "cache");

    public void Dispose() => Directory.Delete(_root, recursive: true);

    [Fact]
    public async Task It_compiles_what_is_missing_mends_a_damaged_copy_and_clears_what_is_stale()
    {
        Directory.CreateDirectory(Path.Combine(Cache, "scratch-of-a-killed-command"));
        Directory.CreateDirectory(Path.Combine(Cache, PrecompiledCopy.Prefix + "old"));
        Assert.Null(await Of(First).RunAsync(CancellationToken.None));
        Assert.Equal([_copy.Folder], Directory.GetDirectories(Cache));
        Assert.Equal([true, false], [HasMachineCode(First), HasMachineCode(Second)]);
        Assert.False(Of(First).IsNeeded);
        Assert.True(Of(First, Second).IsNeeded);

        DateTime written = File.GetLastWriteTimeUtc(_copy.Assembly);
        Assert.Null(await Of(First, Second).RunAsync(CancellationToken.None));
        Assert.True(HasMachineCode(Second) && _copy.IsIntact);
        Assert.Equal(written, File.GetLastWriteTimeUtc(_copy.Assembly));

        await File.WriteAllTextAsync(_copy.Assembly, "torn");
        Assert.Null(await Of(First).RunAsync(CancellationToken.None));
        Assert.True(HasMachineCode(First) && _copy.IsIntact);
    }

    [Theory]
    [InlineData("deleted")]
    [InlineData("shortened")]
    [InlineData("overwritten")]
    [InlineData("empty inventory")]
    [InlineData("short inventory")]
    [InlineData("garbled inventory")]
    public void Damage_is_noticed(string damage)
    {
        AtomicFile.Write(_copy.Assembly, "whole");
        File.SetLastWriteTimeUtc(_copy.Assembly, DateTime.UtcNow.AddMinutes(-1));
        string inventory = _copy.Describe([First]);
        AtomicFile.Write(_copy.Inventory, inventory);
        Assert.True(_copy.IsIntact);

        Action harm = damage switch
        {
            "deleted" => () => File.Delete(_copy.Assembly),
            "shortened" => () => File.WriteAllText(_copy.Assembly, ""),
            "overwritten" => () => File.WriteAllText(_copy.Assembly, "wrong"),
            "empty inventory" => () => File.WriteAllText(_copy.Inventory, ""),
            "short inventory" => () => File.WriteAllLines(_copy.Inventory, inventory.Split('\n').Take(1)),
            _ => () => File.WriteAllText(_copy.Inventory, "\0\0\n\n\0"),
        };
        harm();
        Assert.False(_copy.IsIntact);
    }

    [Fact]
    public async Task A_second_command_does_not_wait_and_a_stopped_one_leaves_nothing()
    {
        await using (new BackgroundPrecompiler(Of(First), CancellationToken.None))
        {
            Assert.NotNull(await Of(First).RunAsync(CancellationToken.None));
        }

        Assert.Empty(Directory.GetDirectories(Cache));
        Assert.True(Of(First).IsDue);
    }

    [Fact]
    public async Task A_cache_that_cannot_be_written_is_a_reason_and_not_an_error()
    {
        await File.WriteAllTextAsync(Cache, "a file in the folder's place");
        Assert.True(Of(First).IsDue);
        Assert.NotNull(await Of(First).RunAsync(CancellationToken.None));
    }

    [Fact]
    public async Task An_assembly_that_does_not_compile_leaves_a_sound_copy_and_is_not_tried_again_at_once()
    {
        AtomicFile.Write(Path.Combine(_root, "tool", Second), "not an assembly");
        Precompiler precompiler = Of(First, Second);
        Assert.Contains("Second.dll", await precompiler.RunAsync(CancellationToken.None), StringComparison.Ordinal);
        Assert.True(HasMachineCode(First) && _copy.IsIntact);
        Assert.True(precompiler is { IsNeeded: true, IsDue: false });
    }

    private Precompiler Of(params string[] parts) => new(Repository.Course, _copy, parts);

    private bool HasMachineCode(string part)
    {
        using var assembly = new PEReader(File.OpenRead(Path.Combine(_copy.Folder, part)));
        return assembly.PEHeaders.CorHeader!.ManagedNativeHeaderDirectory.Size > 0;
    }
}
