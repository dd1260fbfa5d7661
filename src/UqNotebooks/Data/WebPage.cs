using System.Text.RegularExpressions;
using UqNotebooks.Data.Reading;

namespace UqNotebooks.Data;

/// <summary>
/// Tells a web page from data. A server that wants a sign-in often sends its form as if it were the file. The content
/// decides, since servers label tables as HTML, and pages as text.
/// </summary>
internal static partial class WebPage
{
    private const int LettersExamined = 1 << 16;
    private const RegexOptions Options =
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.Singleline;

    public static bool IsAt(string path)
    {
        using var reader = new StreamReader(SharedFile.OpenRead(path));
        var letters = new char[LettersExamined];
        string head = new(letters, 0, reader.ReadBlock(letters));
        if (head.AsSpan().TrimStart().StartsWith('<'))
        {
            // A GPX file may quote HTML in a description, so only the first tag counts.
            string fromFirstTag = head[Preamble().Match(head).Length..];
            return PageTag().IsMatch(fromFirstTag) || (!DataTag().IsMatch(fromFirstTag) && PageStart().IsMatch(head));
        }

        // A server may print a message of its own above the page.
        bool isText = !head.Contains('\0');
        return isText && PageStart().IsMatch(head.AsSpan(0, Math.Min(head.Length, 1000)));
    }

    // Blanks, comments and an XML declaration.
    [GeneratedRegex(@"^(?>\s+|<!--.*?-->|<\?.*?>)*", Options)]
    private static partial Regex Preamble();

    [GeneratedRegex(
        @"^<(!doctype\s+html|html|head|body|title|meta|link|script|style|form|div|iframe|h1)[\s/>]",
        Options
    )]
    private static partial Regex PageTag();

    [GeneratedRegex(@"^<(\w+:)?(gpx|kml)[\s>]", Options)]
    private static partial Regex DataTag();

    [GeneratedRegex(@"(^|[\n>])[ \t]*<(!doctype\s+html|html|form)[\s>]", Options)]
    private static partial Regex PageStart();
}
