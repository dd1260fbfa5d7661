namespace UqNotebooks.Course.Book;

/// <summary>The Markdown files that make up the book's manual.</summary>
internal static class Manual
{
    private const string DataFiles = "data-files";

    // A page that is not named here follows those that are.
    private static readonly string[] ReadingOrder =
    [
        "setup",
        "glossary",
        "data",
        DataFiles,
        "library",
        "paper",
        "workshop",
        "book",
        "performance",
        "architecture",
    ];

    /// <summary>Each page's file, and its address in the book, in reading order.</summary>
    public static (string File, string Address)[] Pages(CourseFolder course)
    {
        string[] docs = Directory.Exists(course.Docs) ? Directory.GetFiles(course.Docs, "*.md") : [];
        var pages = docs.Select(file => (File: file, Name: Path.GetFileNameWithoutExtension(file)))
            .Append((File: Path.Combine(course.Notebooks, "data", "README.md"), Name: DataFiles))
            .Where(page => File.Exists(page.File))
            .OrderBy(page => Place(page.Name))
            .ThenBy(page => page.Name, StringComparer.Ordinal);
        return [.. pages.Select(page => (page.File, $"manual/{Uri.EscapeDataString(page.Name)}.html"))];
    }

    private static int Place(string name) =>
        ReadingOrder.Contains(name) ? Array.IndexOf(ReadingOrder, name) : ReadingOrder.Length;
}
