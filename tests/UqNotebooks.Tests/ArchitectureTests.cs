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
        string root = LibraryFolder();
        var files = Directory
            .GetFiles(root, "*.cs", SearchOption.AllDirectories)
            .Select(path =>
                (
                    Path: path,
                    Folder: Path.GetRelativePath(root, path).Split(Path.DirectorySeparatorChar)[0],
                    Text: File.ReadAllText(path)
                )
            )
            .Where(file => file.Folder is not ("bin" or "obj"))
            .ToArray();
        Assert.Equal(
            Order.Order(),
            files
                .Select(file => file.Folder)
                .Where(folder => !folder.EndsWith(".cs", StringComparison.Ordinal))
                .Distinct()
                .Order()
        );
        Assert.All(files, file =>
        {
            Assert.DoesNotContain(Mention().Matches(file.Text), use =>
                Array.IndexOf(Order, use.Groups[1].Value) > Array.IndexOf(Order, file.Folder)
            );
            Assert.True(
                file.Folder == "Numerics" || !file.Text.Contains("Intrinsics", StringComparison.Ordinal),
                file.Path
            );
        });
        Assert.DoesNotContain(typeof(Grid).Assembly.GetExportedTypes(), type =>
            type.Namespace == "UqNotebooks.Numerics"
        );
    }

    private static string LibraryFolder([CallerFilePath] string here = "") =>
        Path.GetFullPath(Path.Combine(here, "..", "..", "..", "src", "UqNotebooks"));

    [GeneratedRegex(
        @"(?:UqNotebooks\.|[ (<])(Numerics|Probability|Information|Dynamics|Data|Flows|Turbulence|Assimilation|Diagnostics|Surrogates)(?:;|\.[A-Z])"
    )]
    private static partial Regex Mention();
}
