using System.Text.Json.Nodes;
using PuppeteerSharp;
using UqNotebooks.Course.Notebooks;

namespace UqNotebooks.Course.Publishing;

/// <summary>
/// Takes a picture of a figure, for viewers that run no script. The browser starts at the first picture.
/// </summary>
internal sealed class FigureCamera(CourseFolder course) : IAsyncDisposable
{
    private IBrowser? _browser;
    private IPage? _page;

    /// <returns>A PNG in base 64.</returns>
    public async Task<string> TakeAsync(JsonNode figure, CancellationToken cancellation)
    {
        _page ??= await OpenPageAsync();
        (int width, int height) = Output.SizeOf(figure);
        string script = EmbeddedText.Read("take-picture.js");
        Task<string> drawing = _page.EvaluateFunctionAsync<string>(script, figure.ToJsonString(), width, height);
        byte[] pixels = Convert.FromBase64String(await drawing.WaitAsync(cancellation));
        return Convert.ToBase64String(PalettePng.Encode(pixels, width));
    }

    public ValueTask DisposeAsync() => _browser?.DisposeAsync() ?? ValueTask.CompletedTask;

    private async Task<IPage> OpenPageAsync()
    {
        _browser = await Chromium.LaunchAsync();
        IPage page = await _browser.NewPageAsync();
        await page.AddScriptTagAsync(new AddTagOptions { Content = PlotlyScript.Read(course).Text });
        return page;
    }
}
