using System.Reflection;
using System.Runtime.Loader;

namespace UqNotebooks.Course;

/// <summary>
/// The copy of plotly.js inside Plotly.NET, so that the book and the pictures use what the notebooks use.
/// </summary>
/// <param name="FileName">Its name, which gives its version.</param>
/// <param name="Text">The script.</param>
internal sealed record PlotlyScript(string FileName, string Text)
{
    public static PlotlyScript Read(CourseFolder course)
    {
        var context = new AssemblyLoadContext(name: null, isCollectible: true);
        using FileStream file = File.OpenRead(Path.Combine(course.Library, "Plotly.NET.dll"));
        Assembly plotly = context.LoadFromStream(file);
        string resource = plotly
            .GetManifestResourceNames()
            .Single(name => name.EndsWith(".min.js", StringComparison.Ordinal));
        using var reader = new StreamReader(plotly.GetManifestResourceStream(resource)!);
        var script = new PlotlyScript(resource["Plotly.NET.".Length..], reader.ReadToEnd());
        context.Unload();
        return script;
    }
}
