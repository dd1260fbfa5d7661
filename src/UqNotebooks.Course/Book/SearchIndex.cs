using System.Text.Json;
using System.Text.RegularExpressions;

namespace UqNotebooks.Course.Book;

/// <summary>What search.js looks through: each section of each page, as plain text.</summary>
internal static partial class SearchIndex
{
    /// <summary>
    /// A script, since a page that was opened from a folder may load a script but may not fetch a file.
    /// </summary>
    public static string Script(IEnumerable<Page> pages)
    {
        IEnumerable<Page> searched = pages.Where(page =>
            page.Part != Part.Home && page.Address != ReferencePages.IndexAddress
        );
        SearchEntry[] entries = [.. searched.SelectMany(EntriesOf)];
        return $"window.bookSections = {JsonSerializer.Serialize(entries, JsonSerializerOptions.Web)};\n";
    }

    private static IEnumerable<SearchEntry> EntriesOf(Page page)
    {
        foreach (Section section in Headings.Sections(page.Body))
        {
            string heading = Html.Text(section.Title);
            var entry = new SearchEntry(
                page.Part.ToString(),
                Address: $"{page.Address}#{section.Anchor}",
                Title: heading,
                Within: page.Title,
                Defines: string.Join(' ', BoldTerm().Matches(section.Body).Select(term => Html.Text(term.Value))),
                Text: Html.Text(Formula().Replace(section.Body, AsText))
            );
            if (section.Level == 1)
            {
                yield return entry with
                {
                    Address = page.Address,
                    Title = page.Title,
                    Within = "",
                };
            }
            else if (page.Part != Part.Reference)
            {
                yield return entry;
            }
            else if (entry.Text != "")
            {
                // A member is known by its type. The headings that only group members have no text.
                yield return entry with
                {
                    Title = $"{page.Title}.{heading}",
                    Within = "",
                };
            }
        }
    }

    /// <summary>A plain formula, such as "N" or "t = 1", reads well as text. TeX's commands do not.</summary>
    private static string AsText(Match formula)
    {
        string tex = formula.Groups[1].Value;
        return tex.AsSpan().ContainsAny('\\', '{') ? "…" : tex;
    }

    [GeneratedRegex("<span class=\"math[^\"]*\">([^<]*)</span>")]
    private static partial Regex Formula();

    // A lesson sets a term in bold where it defines it. A whole sentence in bold is no term.
    [GeneratedRegex("<strong>[^<.?]{1,40}</strong>")]
    private static partial Regex BoldTerm();

    private sealed record SearchEntry(
        string Part,
        string Address,
        string Title,
        string Within,
        string Defines,
        string Text
    );
}
