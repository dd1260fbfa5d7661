using System.Collections.Concurrent;
using PuppeteerSharp;
using UqNotebooks.Course.Publishing;

namespace UqNotebooks.Course.Tests;

/// <summary>
/// A browser page that records script errors and any attempt to reach beyond this machine. Such attempts fail.
/// </summary>
internal sealed class WatchedPage(IBrowser browser, IPage page) : IAsyncDisposable
{
    /// <summary>Counts the figures in which Plotly drew data.</summary>
    public const string DrawnFigures =
        "[...document.querySelectorAll('.js-plotly-plot')]"
        + ".map(f => f.querySelector('.trace path, .hm image, .contour path, .gl-container canvas'))"
        + ".filter(part => part && getComputedStyle(part).visibility === 'visible').length";

    public IPage Page => page;

    public ConcurrentQueue<string> Errors { get; } = [];

    /// <summary>The errors in the browser's console, which include files that did not load.</summary>
    public ConcurrentQueue<string> LoggedErrors { get; } = [];

    public ConcurrentQueue<string> OutsideRequests { get; } = [];

    public static async Task<WatchedPage> OpenAsync()
    {
        IBrowser browser = await Chromium.LaunchAsync();
        var watched = new WatchedPage(browser, await browser.NewPageAsync());
        await watched.Page.SetViewportAsync(new ViewPortOptions { Width = 1100, Height = 900 });
        watched.Page.DefaultTimeout = (int)Wait.Limit.TotalMilliseconds;
        watched.Page.DefaultNavigationTimeout = watched.Page.DefaultTimeout;
        watched.Page.PageError += (_, error) => watched.Errors.Enqueue(error.Message);
        watched.Page.Console += (_, logged) =>
        {
            if (logged.Message.Type == ConsoleType.Error)
            {
                watched.LoggedErrors.Enqueue(logged.Message.Text);
            }
        };
        watched.Page.Request += (_, sent) =>
        {
            if (sent.Request.Url.StartsWith("http", StringComparison.Ordinal) && !new Uri(sent.Request.Url).IsLoopback)
            {
                watched.OutsideRequests.Enqueue(sent.Request.Url);
            }
        };
        return watched;
    }

    public Task UntilAsync(string expression) =>
        page.WaitForExpressionAsync(expression, new WaitForFunctionOptions { PollingInterval = 50 });

    public Task<int> CountAsync(string selector) =>
        page.EvaluateFunctionAsync<int>("selector => document.querySelectorAll(selector).length", selector);

    public Task<string[]> TextsAsync(string selector) =>
        page.EvaluateFunctionAsync<string[]>(
            "s => [...document.querySelectorAll(s)].map(e => e.textContent)",
            selector
        );

    /// <summary>Whether any of these elements is displayed.</summary>
    public Task<bool> ShowsAsync(string selector) =>
        page.EvaluateFunctionAsync<bool>(
            "s => [...document.querySelectorAll(s)].some(e => e.checkVisibility())",
            selector
        );

    public void AssertQuiet() => Assert.Empty(Errors.Concat(LoggedErrors).Concat(OutsideRequests));

    public ValueTask DisposeAsync() => browser.DisposeAsync();
}
