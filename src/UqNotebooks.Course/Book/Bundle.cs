using System.Text.Json.Nodes;

namespace UqNotebooks.Course.Book;

/// <summary>The scripts and styles that let the book work with no network, and the notices of other people's.</summary>
internal static class Bundle
{
    public const string NoticesAddress = "notices.html";

    private static readonly string[] OwnFiles = ["book.css", "book.js", "figures.js", "formulae.js", "search.js"];

    public static void Save(CourseFolder course, BookFiles files)
    {
        foreach (string name in OwnFiles)
        {
            files.Save($"assets/{name}", EmbeddedText.Read(name));
        }

        files.Save("assets/plotly.min.js", PlotlyScript.Read(course).Text);
        files.Save("assets/mathjax.js", OriginalIn("mathjax.map", "/mathjax/es5/tex-svg-full.js"));
        files.Save("assets/lunr.js", OriginalIn("lunr.map", "/lunr/lunr.js"));
    }

    public static Page Notices()
    {
        const string LastLine = "END OF TERMS AND CONDITIONS";
        string licences = EmbeddedText.Read("licences.txt");
        int start = licences.IndexOf("Apache License", StringComparison.Ordinal);
        int end = licences.IndexOf(LastLine, start, StringComparison.Ordinal) + LastLine.Length;
        string apache = $"<pre>{Html.Encode(licences[start..end])}</pre>";

        string notices = ProseHtml.Prose(EmbeddedText.Read("notices.md"), link => link);
        return new(NoticesAddress, "Notices", Part.Home, notices + apache);
    }

    /// <summary>One of the files that went into a bundled script, from that script's source map.</summary>
    private static string OriginalIn(string sourceMap, string pathEnd)
    {
        JsonNode map = JsonNode.Parse(EmbeddedText.Read(sourceMap))!;
        JsonNode path = map["sources"]!
            .AsArray()
            .Single(source => ((string)source!).EndsWith(pathEnd, StringComparison.Ordinal))!;
        return (string)map["sourcesContent"]![path.GetElementIndex()]!;
    }
}
