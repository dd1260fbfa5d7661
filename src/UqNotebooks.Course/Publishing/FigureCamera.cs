using System.Text.Json.Nodes;
using PuppeteerSharp;

namespace UqNotebooks.Course.Publishing;

/// <summary>Takes a picture of a figure, for viewers that run no script. The browser starts at the first picture.</summary>
internal sealed class FigureCamera(CourseFolder course) : IAsyncDisposable
{
    private const int UsualWidth = 860,
        UsualHeight = 450;

    private IBrowser? _browser;
    private IPage? _page;

    /// <returns>A PNG in base 64.</returns>
    public async Task<string> TakeAsync(JsonNode figure, CancellationToken cancellation)
    {
        if (_page is null)
        {
            _browser = await Chromium.LaunchAsync();
            _page = await _browser.NewPageAsync();
            await _page.AddScriptTagAsync(new AddTagOptions { Content = PlotlyScript.Read(course).Text });
        }

        int width = (int)((double?)figure["layout"]?["width"] ?? UsualWidth),
            height = (int)((double?)figure["layout"]?["height"] ?? UsualHeight);
        string pixels = await _page
            .EvaluateFunctionAsync<string>(EmbeddedText.Read("take-picture.js"), figure.ToJsonString(), width, height)
            .WaitAsync(cancellation);
        return Convert.ToBase64String(PalettePng.Encode(Convert.FromBase64String(pixels), width));
    }

    public ValueTask DisposeAsync() => _browser?.DisposeAsync() ?? ValueTask.CompletedTask;
}
