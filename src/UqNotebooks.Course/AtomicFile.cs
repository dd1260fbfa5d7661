using System.Text;

namespace UqNotebooks.Course;

/// <summary>
/// Replaces a file in one step: a reader, or a kernel that has it loaded, sees the old file or the new.
/// </summary>
internal static class AtomicFile
{
    /// <returns>Whether the file changed.</returns>
    public static bool Write(string path, string text) => Write(path, Encoding.UTF8.GetBytes(text));

    /// <returns>Whether the file changed.</returns>
    public static bool Write(string path, byte[] content)
    {
        if (File.Exists(path) && File.ReadAllBytes(path).AsSpan().SequenceEqual(content))
        {
            return false;
        }

        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        string draft = $"{path}.{Guid.NewGuid():N}.tmp";
        try
        {
            File.WriteAllBytes(draft, content);
            if (OperatingSystem.IsWindows() && path.EndsWith(".dll", StringComparison.Ordinal) && File.Exists(path))
            {
                // Windows lets a loaded assembly be renamed, but not replaced.
                File.Move(path, $"{path}.{Guid.NewGuid():N}.old");
            }

            File.Move(draft, path, overwrite: true);
            return true;
        }
        finally
        {
            File.Delete(draft);
        }
    }
}
