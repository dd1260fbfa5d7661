using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace UqNotebooks.Tests;

public partial class ArchitectureTests
{
    private static readonly string[] Order =
    [
        "Numerics",
        "Probability",
        "Information",
        "Dynamics",
        "Data",
        "Flows",
        "Turbulence",
        "Assimilation",
        "Diagnostics",
        "Surrogates",
    ];

    [Fact]
    public void Each_folder_uses_only_those_before_it_and_only_Numerics_is_vectorised()
    {
        SourceFile[] files = LibraryFiles();
        var folders = files
            .Select(file => file.Folder)
            .Where(folder => !folder.EndsWith(".cs", StringComparison.Ordinal));
        Assert.Equal(Order.Order(), folders.Distinct().Order());

        Assert.All(files, file =>
        {
            int place = Array.IndexOf(Order, file.Folder);
            Assert.DoesNotContain(Mention().Matches(file.Text), use =>
                Array.IndexOf(Order, use.Groups[1].Value) > place
            );

            bool isVectorised = file.Text.Contains("Intrinsics", StringComparison.Ordinal);
            Assert.True(file.Folder == "Numerics" || !isVectorised, file.Path);
        });

        Type[] publicTypes = typeof(Grid).Assembly.GetExportedTypes();
        Assert.DoesNotContain(publicTypes, type => type.Namespace == "UqNotebooks.Numerics");
    }

    private static SourceFile[] LibraryFiles()
    {
        string root = LibraryFolder();
        string TopFolder(string path) => Path.GetRelativePath(root, path).Split(Path.DirectorySeparatorChar)[0];

        string[] paths = Directory.GetFiles(root, "*.cs", SearchOption.AllDirectories);
        var files = paths.Select(path => new SourceFile(path, TopFolder(path), File.ReadAllText(path)));
        return [.. files.Where(file => file.Folder is not ("bin" or "obj"))];
    }

    private static string LibraryFolder([CallerFilePath] string here = "") =>
        Path.GetFullPath(Path.Combine(here, "..", "..", "..", "src", "UqNotebooks"));

    [GeneratedRegex(
        @"(?:UqNotebooks\.|[ (<])"
            + "(Numerics|Probability|Information|Dynamics|Data|Flows|Turbulence|Assimilation|Diagnostics|Surrogates)"
            + @"(?:;|\.[A-Z])"
    )]
    private static partial Regex Mention();

    /// <summary>A file of the library. For one directly in the library's folder, Folder is its own name.</summary>
    private sealed record SourceFile(string Path, string Folder, string Text);
}
