using System.Text.Json;
using UqNotebooks.Course.Book;
using UqNotebooks.Course.Kernel;
using UqNotebooks.Course.Notebooks;

namespace UqNotebooks.Course.Tests;

/// <summary>The real course's book, written once, and far from the course, as when it is handed out.</summary>
internal static class WrittenBook
{
    private static readonly Lazy<Task<string>> Written = new(async () =>
    {
        LessonRun[] runs = await Repository.RunsAsync();
        Assert.Empty(runs.SelectMany(run => run.Failures));
        DirectoryInfo scratch = Directory.CreateTempSubdirectory("uq-book-");
        AppDomain.CurrentDomain.ProcessExit += (_, _) => scratch.Delete(recursive: true);

        string folder = Path.Combine(scratch.FullName, "livre d'été");
        IEnumerable<Lesson> lessons = runs.Select(run => run.Lesson);
        new BookWriter(Repository.Course, lessons, folder).Write(runs);
        return folder;
    });

    public static Task<string> FolderAsync() => Written.Value;

    public static async Task<string> ReadAsync(string page) =>
        await File.ReadAllTextAsync(Path.Combine(await FolderAsync(), page));

    /// <summary>Every page, by its path within the book.</summary>
    public static async Task<string[]> PagesAsync()
    {
        string folder = await FolderAsync();
        string[] files = Directory.GetFiles(folder, "*.html", SearchOption.AllDirectories);
        return [.. files.Select(file => Path.GetRelativePath(folder, file).Replace('\\', '/')).Order()];
    }

    /// <summary>Opens a page from its file, and waits for its formulae.</summary>
    public static async Task VisitAsync(this WatchedPage browser, string page)
    {
        await browser.Page.GoToAsync(await AddressAsync(page));
        await browser.UntilAsync("document.body.dataset.typeset");
    }

    /// <summary>Types over what is in the search box, and waits for the answer.</summary>
    public static async Task SearchAsync(this WatchedPage browser, string query)
    {
        await browser.Page.EvaluateExpressionAsync("document.querySelector('.search input').select()");
        await browser.Page.Keyboard.SendCharacterAsync(query);
        string quoted = JsonSerializer.Serialize($"“{query}”");
        await browser.UntilAsync($"document.querySelector('.results [role=status]').textContent.endsWith({quoted})");
    }

    public static async Task<string> AddressAsync(string page) =>
        new Uri(Path.Combine(await FolderAsync(), page)).AbsoluteUri;
}
