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
        + ".filter(f => f.querySelector('.trace path, .hm image, .contour path, .gl-container canvas')).length";

    public IPage Page => page;

    public ConcurrentQueue<string> Errors { get; } = [];

    public ConcurrentQueue<string> OutsideRequests { get; } = [];

    public static async Task<WatchedPage> OpenAsync()
    {
        IBrowser browser = await Chromium.LaunchAsync();
        var watched = new WatchedPage(browser, await browser.NewPageAsync());
        await watched.Page.SetViewportAsync(new ViewPortOptions { Width = 1100, Height = 900 });
        watched.Page.DefaultTimeout = (int)Wait.Limit.TotalMilliseconds;
        watched.Page.DefaultNavigationTimeout = watched.Page.DefaultTimeout;
        watched.Page.PageError += (_, error) => watched.Errors.Enqueue(error.Message);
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
        page.WaitForExpressionAsync(expression, new WaitForFunctionOptions { PollingInterval = 200 });

    public Task<int> CountAsync(string selector) =>
        page.EvaluateFunctionAsync<int>("selector => document.querySelectorAll(selector).length", selector);

    public ValueTask DisposeAsync() => browser.DisposeAsync();
}
