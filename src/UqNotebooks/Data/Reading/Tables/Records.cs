using System.Text;

namespace UqNotebooks.Data.Reading;

/// <summary>
/// Cuts lines into cells. A CSV library wants one delimiter and sound quoting from the first line on; here the
/// delimiter may be a run of blanks, and the table may sit among titles and notes that follow no rule.
/// </summary>
internal static class Records
{
    /// <summary>Stands for any run of spaces and tabs.</summary>
    public const char Blanks = ' ';

    /// <summary>Stands for no delimiter: the file has one column.</summary>
    public const char Whole = '\n';

    /// <summary>The most lines that a quote may stay open for.</summary>
    private const int LongestQuote = 20;

    /// <summary>The lines that hold anything, with those of a quoted cell that spans several joined into one.</summary>
    public static IEnumerable<NumberedLine> Of(TextFile file)
    {
        // The lines since a quote was opened.
        var held = new List<NumberedLine>();
        foreach ((int number, string raw) in file.Lines())
        {
            string text = TrimInvisibleMarks(raw);
            if (held.Count == 0 && !OpensQuote(text))
            {
                if (!string.IsNullOrWhiteSpace(text))
                {
                    yield return new(number, text);
                }

                continue;
            }

            held.Add(new(number, text));
            bool closesQuote = held.Count > 1 && HasUnpairedQuote(text);
            if (closesQuote)
            {
                yield return new(held[0].Number, string.Join(' ', held.Select(line => line.Text)));
                held.Clear();
            }
            else if (held.Count > LongestQuote)
            {
                // A quote that stays open so long was never meant as one.
                foreach (NumberedLine line in held.Where(HoldsAnything))
                {
                    yield return line;
                }

                held.Clear();
            }
        }

        foreach (NumberedLine line in held.Where(HoldsAnything))
        {
            yield return line;
        }
    }

    /// <summary>A comment, or a rule drawn with dashes. Excel's #N/A is a value.</summary>
    public static bool IsComment(string line)
    {
        ReadOnlySpan<char> text = line.AsSpan().TrimStart().TrimStart('"');
        if (text.StartsWith('%') || text.StartsWith('!') || text.StartsWith("//"))
        {
            return true;
        }

        if (text.StartsWith('#'))
        {
            string firstCell = line.Split([',', ';', '\t'])[0].Trim(' ', '"');
            return !Cells.IsMissing(firstCell);
        }

        bool beginsLikeRule = text.StartsWith("----") || text.StartsWith("====");
        return beginsLikeRule && !text.ContainsAnyInRange('0', '9');
    }

    /// <summary>A line's cells, or null if it is a comment.</summary>
    public static string[]? SplitUnlessComment(string line, char delimiter) =>
        IsComment(line) ? null : Split(line, delimiter);

    /// <summary>A line's cells, without their quotes or the blanks around them.</summary>
    public static string[] Split(string line, char delimiter)
    {
        if (line.Contains('"'))
        {
            return SplitWithQuotes(line, delimiter);
        }

        return delimiter == Blanks
            ? line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
            : line.Split(delimiter, StringSplitOptions.TrimEntries);
    }

    private static string[] SplitWithQuotes(string line, char delimiter)
    {
        var cells = new List<string>();
        var cell = new StringBuilder();
        bool inQuotes = false;
        bool cellHasBegun = false;
        for (int i = 0; i < line.Length; i++)
        {
            char letter = line[i];
            if (letter == '"' && inQuotes && i + 1 < line.Length && line[i + 1] == '"')
            {
                // Within quotes, two quotes stand for one.
                cell.Append('"');
                i++;
            }
            else if (letter == '"' && (inQuotes || !cellHasBegun))
            {
                inQuotes = !inQuotes;
                cellHasBegun = true;
            }
            else if (!inQuotes && IsDelimiter(letter, delimiter))
            {
                EndCell();
            }
            else
            {
                cell.Append(letter);
                cellHasBegun |= !char.IsWhiteSpace(letter);
            }
        }

        EndCell();
        return [.. cells];

        void EndCell()
        {
            // A run of blanks has no empty cells within it.
            if (cellHasBegun || delimiter != Blanks)
            {
                cells.Add(cell.ToString().Trim());
            }

            cell.Clear();
            cellHasBegun = false;
        }
    }

    private static bool IsDelimiter(char letter, char delimiter) =>
        delimiter == Blanks ? char.IsWhiteSpace(letter) : letter == delimiter;

    // A byte order mark, a null, the end-of-file mark of DOS, and a space of no width.
    private static string TrimInvisibleMarks(string line) => line.Trim('\uFEFF', '\0', '\u001A', '\u200B');

    private static bool HoldsAnything(NumberedLine line) => !string.IsNullOrWhiteSpace(line.Text);

    private static bool HasUnpairedQuote(string line) => line.AsSpan().Count('"') % 2 == 1;

    private static bool OpensQuote(string line)
    {
        if (!line.Contains('"') || !HasUnpairedQuote(line) || IsComment(line))
        {
            return false;
        }

        // Only a quote at the start of a cell opens one: 5" of rain does not.
        int last = line.LastIndexOf('"');
        return last == 0 || line[last - 1] is ',' or ';' or '\t';
    }
}
