using System.Text.RegularExpressions;

namespace UqNotebooks.Course.Book;

/// <summary>A heading, and all that follows it up to the next.</summary>
/// <param name="Level">1 for the page's title.</param>
/// <param name="Anchor">What follows the # in a link to it.</param>
/// <param name="Title">The heading's own HTML, without links.</param>
/// <param name="Body">The HTML under it.</param>
internal sealed record Section(int Level, string Anchor, string Title, string Body);

/// <summary>Finds the headings of a page, and makes each a place to link to.</summary>
internal static partial class Headings
{
    /// <summary>
    /// Each cell is rendered alone, so two may claim one anchor. Later ones get -1, -2, as on GitHub.
    /// </summary>
    public static string WithDistinctAnchors(string html)
    {
        var taken = new HashSet<string>();
        return Heading()
            .Replace(html, heading =>
            {
                string wanted = heading.Groups["anchor"].Value;
                string anchor = wanted;
                for (int repeat = 1; !taken.Add(anchor); repeat++)
                {
                    anchor = FormattableString.Invariant($"{wanted}-{repeat}");
                }

                return Write(heading, anchor, heading.Groups["title"].Value);
            });
    }

    /// <summary>Adds to each heading the link that a reader can copy.</summary>
    public static string WithSelfLinks(string html) =>
        Heading()
            .Replace(html, heading =>
            {
                string anchor = heading.Groups["anchor"].Value;
                string link = $"<a class=\"anchor\" href=\"#{anchor}\" aria-label=\"Link to this section\"></a>";
                bool isPagesTitle = heading.Groups["level"].Value == "1";
                return isPagesTitle ? heading.Value : Write(heading, anchor, heading.Groups["title"].Value + link);
            });

    public static IEnumerable<Section> Sections(string html)
    {
        for (Match heading = Heading().Match(html); heading.Success; )
        {
            Match next = heading.NextMatch();
            int start = heading.Index + heading.Length;
            int end = next.Success ? next.Index : html.Length;
            yield return new Section(
                Level: heading.Groups["level"].Value[0] - '0',
                heading.Groups["anchor"].Value,
                Title: LinkTag().Replace(heading.Groups["title"].Value, ""),
                Body: html[start..end]
            );
            heading = next;
        }
    }

    private static string Write(Match heading, string anchor, string title)
    {
        string tag = "h" + heading.Groups["level"].Value;
        return $"<{tag} id=\"{anchor}\">{title}</{tag}>";
    }

    [GeneratedRegex("<h(?<level>[1-6]) id=\"(?<anchor>[^\"]*)\">(?<title>.*?)</h[1-6]>", RegexOptions.Singleline)]
    private static partial Regex Heading();

    [GeneratedRegex(@"</?a\b[^>]*>")]
    private static partial Regex LinkTag();
}
