using System.Text;

namespace UqNotebooks.Data.Reading;

/// <summary>
/// Cuts lines into cells. A CSV library wants one delimiter and sound quoting from the first line on; here the delimiter may be
/// a run of blanks, and the table may sit among titles and notes that follow no rule.
/// </summary>
internal static class Records
{
    /// <summary>Stands for any run of spaces and tabs.</summary>
    public const char Blanks = ' ';

    /// <summary>Stands for no delimiter: the file has one column.</summary>
    public const char Whole = '\n';

    private const int LongestQuote = 20;

    /// <summary>The lines that hold anything, with those of a quoted cell that spans several joined into one.</summary>
    public static IEnumerable<(int Number, string Text)> Of(TextFile file)
    {
        var held = new List<(int Number, string Text)>();
        foreach ((int number, string raw) in file.Lines())
        {
            string text = raw.Trim('\uFEFF', '\0', '\u001A', '\u200B');
            if (held.Count == 0 && !OpensQuote(text))
            {
                if (!string.IsNullOrWhiteSpace(text))
                {
                    yield return (number, text);
                }

                continue;
            }

            held.Add((number, text));
            bool closed = held.Count > 1 && text.AsSpan().Count('"') % 2 == 1;
            if (closed || held.Count > LongestQuote)
            {
                // A quote that stays open so long was never meant as one.
                foreach (
                    (int, string) line in closed
                        ? [(held[0].Number, string.Join(' ', held.Select(line => line.Text)))]
                        : held.Where(line => !string.IsNullOrWhiteSpace(line.Text))
                )
                {
                    yield return line;
                }

                held.Clear();
            }
        }

        foreach ((int, string) line in held.Where(line => !string.IsNullOrWhiteSpace(line.Text)))
        {
            yield return line;
        }
    }

    /// <summary>A comment, or a rule drawn with dashes. Excel's #N/A is a value.</summary>
    public static bool IsComment(string line)
    {
        ReadOnlySpan<char> text = line.AsSpan().TrimStart().TrimStart('"');
        return text is ['%' or '!', ..] or ['/', '/', ..]
            || (text is ['#', ..] && !Cells.IsMissing(line.Split([',', ';', '\t'])[0].Trim(' ', '"')))
            || (text.StartsWith("----") || text.StartsWith("====")) && !text.ContainsAnyInRange('0', '9');
    }

    public static string[] Split(string line, char delimiter)
    {
        if (!line.Contains('"'))
        {
            return delimiter == Blanks
                ? line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
                : line.Split(delimiter, StringSplitOptions.TrimEntries);
        }

        var (cells, cell, quoted, begun) = (new List<string>(), new StringBuilder(), false, false);
        for (int i = 0; i < line.Length; i++)
        {
            char letter = line[i];
            if (letter == '"' && (quoted || !begun))
            {
                bool doubled = quoted && i + 1 < line.Length && line[i + 1] == '"';
                cell.Append(doubled ? line[++i].ToString() : "");
                (quoted, begun) = (doubled || !quoted, true);
            }
            else if (!quoted && (delimiter == Blanks ? char.IsWhiteSpace(letter) : letter == delimiter))
            {
                EndCell();
            }
            else
            {
                cell.Append(letter);
                begun |= !char.IsWhiteSpace(letter);
            }
        }

        EndCell();
        return [.. cells];

        void EndCell()
        {
            if (begun || delimiter != Blanks)
            {
                cells.Add(cell.ToString().Trim());
            }

            cell.Clear();
            begun = false;
        }
    }

    // Only a quote at the start of a cell opens one: 5" of rain does not.
    private static bool OpensQuote(string line) =>
        line.Contains('"')
        && line.AsSpan().Count('"') % 2 == 1
        && !IsComment(line)
        && line.LastIndexOf('"') is var last
        && (last == 0 || line[last - 1] is ',' or ';' or '\t');
}
