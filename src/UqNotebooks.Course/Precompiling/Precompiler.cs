using System.ComponentModel;
using UqNotebooks.Kernel.Interactive;

namespace UqNotebooks.Course.Precompiling;

/// <summary>
/// Makes the <see cref="PrecompiledCopy"/>. Without it, every kernel spends its first seconds turning the same C#
/// compiler into machine code. The course works without it, so no failure here is the command's.
/// </summary>
/// <param name="course">The course, whose SDK and NuGet settings apply.</param>
/// <param name="copy">The copy to make, or to add to.</param>
/// <param name="parts">The assemblies to compile: one of the lists in <see cref="Parts"/>.</param>
internal sealed class Precompiler(CourseFolder course, PrecompiledCopy copy, string[] parts)
{
    private const string ScratchPrefix = "scratch-";

    private static readonly TimeSpan RestAfterFailure = TimeSpan.FromDays(1);

    public bool IsNeeded => !copy.IsIntact || !parts.All(IsCompiled);

    /// <summary>The same, but not soon after a failure, so that a learner with no network waits only once.</summary>
    public bool IsDue => IsNeeded && DateTime.UtcNow - File.GetLastWriteTimeUtc(FailureNote) > RestAfterFailure;

    private string Tool => Path.GetDirectoryName(copy.Original)!;

    private string Cache => Path.GetDirectoryName(copy.Folder)!;

    private string FailureNote => Path.Combine(Cache, "failure.txt");

    /// <returns>Why the work could not be done, or null if it is done.</returns>
    public async Task<string?> RunAsync(CancellationToken cancellation)
    {
        try
        {
            Directory.CreateDirectory(Cache);
            using FileStream turn = TakeTurn();
            if (IsNeeded)
            {
                await WorkInScratchFolderAsync(cancellation);
            }

            return null;
        }
        catch (Exception error) when (IsFromOutside(error))
        {
            return error.Message;
        }
    }

    private static bool IsFromOutside(Exception error) =>
        error is CourseException or IOException or UnauthorizedAccessException or Win32Exception;

    private static void Discard(string folder)
    {
        try
        {
            Directory.Delete(folder, recursive: true);
        }
        catch (Exception error) when (IsFromOutside(error))
        {
            // What cannot be deleted now, such as a file in use on Windows, is left for the next time.
        }
    }

    /// <summary>A second command fails here, and goes on without. The lock is freed however its holder ends.</summary>
    private FileStream TakeTurn() =>
        File.Open(Path.Combine(Cache, "lock"), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);

    /// <summary>Machine code makes an assembly longer. One that the tool lacks needs none.</summary>
    private bool IsCompiled(string part)
    {
        var original = new FileInfo(Path.Combine(Tool, part));
        var copied = new FileInfo(Path.Combine(copy.Folder, part));
        return !original.Exists || (copied.Exists && copied.Length != original.Length);
    }

    private async Task WorkInScratchFolderAsync(CancellationToken cancellation)
    {
        // A command that was killed leaves its scratch folder.
        Array.ForEach(Directory.GetDirectories(Cache, ScratchPrefix + "*"), Discard);
        string scratch = Path.Combine(Cache, $"{ScratchPrefix}{Guid.NewGuid():N}");
        try
        {
            await CompileAsync(scratch, cancellation);
            File.Delete(FailureNote);
        }
        catch (Exception error) when (IsFromOutside(error))
        {
            AtomicFile.Write(FailureNote, error.Message);
            throw;
        }
        finally
        {
            Discard(scratch);
        }
    }

    /// <summary>
    /// An assembly does the same with machine code as without, so each takes its place as soon as it is ready. An open
    /// kernel is not disturbed, and work that is stopped goes on next time from where it was.
    /// </summary>
    private async Task CompileAsync(string scratch, CancellationToken cancellation)
    {
        Crossgen compiler = await Crossgen.DownloadAsync(course, scratch, cancellation);
        string[] originals = Directory.GetFiles(Tool, "*", SearchOption.AllDirectories);
        string[] files = [.. originals.Select(original => Path.GetRelativePath(Tool, original))];
        if (!copy.IsIntact)
        {
            CopyTool(files, draft: Path.Combine(scratch, "draft"));
        }

        foreach (string part in parts.Where(part => !IsCompiled(part)))
        {
            string compiled = Path.Combine(scratch, Path.GetFileName(part));
            await compiler.CompileAsync(Path.Combine(Tool, part), references: Tool, compiled, cancellation);

            // A new inventory must not vouch for a file that was damaged in the meantime.
            if (!copy.IsIntact)
            {
                throw new CourseException($"{copy.Folder} was changed while it was being written.");
            }

            AtomicFile.Write(Path.Combine(copy.Folder, part), File.ReadAllBytes(compiled));
            TakeInventory(files);
        }
    }

    /// <summary>The whole tool is copied, since F# and PowerShell look for their files beside its assemblies.</summary>
    private void CopyTool(string[] files, string draft)
    {
        foreach (string file in files)
        {
            string target = Path.Combine(draft, file);
            Directory.CreateDirectory(Path.GetDirectoryName(target)!);
            File.Copy(Path.Combine(Tool, file), target);
        }

        // Any copy that is there is damaged, or is for a runtime or tool that has since been updated.
        Array.ForEach(Directory.GetDirectories(Cache, PrecompiledCopy.Prefix + "*"), Discard);
        Directory.Move(draft, copy.Folder);
        TakeInventory(files);
    }

    private void TakeInventory(string[] files) => AtomicFile.Write(copy.Inventory, copy.Describe(files));
}
