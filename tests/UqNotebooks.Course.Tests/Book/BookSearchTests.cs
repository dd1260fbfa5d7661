using UqNotebooks.Course.Book;
using UqNotebooks.Course.Notebooks;

namespace UqNotebooks.Course.Tests;

/// <summary>The book's search, in Chromium, from a file and with no network.</summary>
[Collection(WholeCourseLast.Collection)]
public class BookSearchTests
{
    private const string FirstOfEachPart =
        "[...document.querySelectorAll('.results li:first-child a')].map(a => a.href)";

    [Needs(Tool.Chromium)]
    public async Task It_finds_lessons_pages_of_the_manual_and_members()
    {
        (string Query, string Wanted)[] cases =
        [
            ("shannon entropy", "02-shannon-entropy.html"),
            ("Inverse problems", "20-inverse-problems.html"),
            ("localization", "17-filters-in-many-dimensions.html"),
            ("okubo-weiss", "12-finding-eddies.html"),
            ("lyapunof", "04-uncertainty-in-motion.html"),
            ("troubleshooting", "manual/setup.html"),
            ("How do I read an xlsx file?", "manual/data.html"),
            ("gpx", "manual/data.html#gpx"),
            ("Bayes.Update", "Bayes.html#Update"),
            ("CrankNic", "Metropolis.html#CrankNicolson"),
            ("eddy probability", "OkuboWeiss.html#EddyProbability"),
            ("Entropy.Of(", "Information.Entropy.html#Of"),
        ];
        await using WatchedPage browser = await WatchedPage.OpenAsync();
        await browser.VisitAsync("manual/paper.html");
        foreach ((string query, string wanted) in cases)
        {
            await browser.SearchAsync(query);
            string[] best = await browser.Page.EvaluateExpressionAsync<string[]>(FirstOfEachPart);
            Assert.True(
                best.Any(link => link.Contains(wanted, StringComparison.Ordinal)),
                $"{query}: {string.Join(' ', best)}"
            );
        }

        browser.AssertQuiet();
    }

    [Needs(Tool.Chromium)]
    public async Task It_works_from_the_keyboard_alone()
    {
        await using WatchedPage browser = await WatchedPage.OpenAsync();
        await browser.VisitAsync("index.html");
        await browser.Page.Keyboard.PressAsync("/");
        await browser.Page.Keyboard.TypeAsync("KalmanFilter.Smooth");
        await browser.UntilAsync("document.querySelector('[role=status]').textContent.includes('Smooth')");
        await browser.Page.Keyboard.PressAsync("ArrowDown");
        await Task.WhenAll(browser.Page.WaitForNavigationAsync(), browser.Page.Keyboard.PressAsync("Enter"));
        Assert.EndsWith(".KalmanFilter.html#Smooth", browser.Page.Url, StringComparison.Ordinal);
    }

    [Needs(Tool.Chromium)]
    public async Task Queries_and_a_learners_words_stay_text()
    {
        const string Words = "<img src=x onerror=alert(1)> zebra";
        using ScratchCourse course = await ScratchCourse.CreateAsync();
        Lesson lesson = course.Add("01-any #1", $"md:# 01 · `{Words}`", $"// {Words} </script>");
        string front = new BookWriter(course.Folder, [lesson], course.Folder.Book).Write([]);

        await using WatchedPage browser = await WatchedPage.OpenAsync();
        await browser.Page.GoToAsync(new Uri(front).AbsoluteUri);
        foreach (string query in new[] { "title:* +x^ ~", "constructor __proto__", "σ μ", "qqqqzzzz", Words })
        {
            await browser.SearchAsync(query);
        }

        Assert.Equal([$"01 · `{Words}`"], await browser.TextsAsync(".results b"));
        Assert.Equal(0, await browser.CountAsync("img"));
        await Task.WhenAll(browser.Page.WaitForNavigationAsync(), browser.Page.ClickAsync(".results a"));
        Assert.Equal([$"01 · {Words}"], await browser.TextsAsync("h1"));
        browser.AssertQuiet();
    }
}
