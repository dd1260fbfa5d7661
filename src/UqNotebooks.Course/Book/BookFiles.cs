using System.Text.RegularExpressions;
using UqNotebooks.Course.Notebooks;

namespace UqNotebooks.Course.Book;

/// <summary>Writes the book's files, and knows where each file of the course is found in the book.</summary>
/// <param name="course">The course.</param>
/// <param name="folder">The book's folder.</param>
internal sealed partial class BookFiles(CourseFolder course, string folder)
{
    public const string Home = "index.html";

    private readonly Dictionary<string, string> _pages = PagesOf(course);
    private readonly Dictionary<string, string> _linkedFiles = [];

    public static string AddressOf(Lesson lesson) => AddressOfLesson(lesson.Path);

    public string PathOf(string address) => Path.GetFullPath(Path.Combine(folder, Uri.UnescapeDataString(address)));

    public void Save(string address, string text) => AtomicFile.Write(PathOf(address), text);

    public void Save(string address, byte[] content) => AtomicFile.Write(PathOf(address), content);

    /// <summary>
    /// Takes in the files that lessons and the manual link to, so that the book can be handed out alone.
    /// </summary>
    public void CopyLinkedFiles()
    {
        foreach ((string address, string file) in _linkedFiles)
        {
            Save(address, File.ReadAllBytes(file));
        }
    }

    /// <summary>Where a link leads in the book.</summary>
    /// <param name="link">As it was written.</param>
    /// <param name="from">The folder of the file that it was written in.</param>
    /// <param name="root">The <see cref="Page.Root"/> of that file's page.</param>
    public string AddressOf(string link, string from, string root)
    {
        Match relative = RelativeLink().Match(link);
        string target = Uri.UnescapeDataString(relative.Groups["path"].Value);
        if (!relative.Success || target.Contains('\0'))
        {
            return link;
        }

        string file = Path.GetFullPath(Path.Combine(from, target));
        string address = _pages.GetValueOrDefault(file) ?? AddressOfOtherFile(file);
        return root + address + relative.Groups["fragment"].Value;
    }

    private static Dictionary<string, string> PagesOf(CourseFolder course)
    {
        Dictionary<string, string> pages = Manual.Pages(course).ToDictionary();
        pages[Path.Combine(course.Root, "README.md")] = Home;
        foreach (string lesson in course.Lessons())
        {
            pages[lesson] = AddressOfLesson(lesson);
        }

        return pages;
    }

    private static string AddressOfLesson(string path) =>
        Uri.EscapeDataString(Path.GetFileNameWithoutExtension(path)) + ".html";

    private static bool IsWithin(string file, string parent) =>
        file.StartsWith(parent + Path.DirectorySeparatorChar, StringComparison.Ordinal);

    private string AddressOfOtherFile(string file)
    {
        string[] steps = Path.GetRelativePath(course.Root, file).Split(Path.DirectorySeparatorChar);
        string inCourse = string.Join('/', steps.Select(Uri.EscapeDataString));
        bool isTaken = File.Exists(file) && (IsWithin(file, course.Notebooks) || IsWithin(file, course.Docs));
        if (!isTaken)
        {
            // The book lies in the course's folder.
            return Page.Up + inCourse;
        }

        string address = $"files/{inCourse}";
        _linkedFiles[address] = file;
        return address;
    }

    [GeneratedRegex("^(?<path>[^/#:?][^#:?]*)(?<fragment>#.*)?$")]
    private static partial Regex RelativeLink();
}
