namespace UqNotebooks.Data.Reading;

/// <summary>A line above the data that could name the columns.</summary>
/// <param name="Index">Its place among the file's first lines, counted from 0.</param>
/// <param name="Names">Its cells.</param>
/// <param name="Score">How much it looks like names, rather than a title or units.</param>
internal sealed record HeadingLine(int Index, string[] Names, int Score)
{
    private const int MostLinesAbove = 8;

    /// <summary>The best of the lines just above the first full row, or of equals the nearest. Null if none.</summary>
    public static HeadingLine? Find(NumberedLine[] head, int firstFullRow, char delimiter, TableShape shape)
    {
        var candidates = new List<HeadingLine>();
        int highest = Math.Max(0, firstFullRow - MostLinesAbove);
        for (int index = firstFullRow - 1; index >= highest; index--)
        {
            if (Consider(index, head[index].Text, delimiter, shape) is { } candidate)
            {
                candidates.Add(candidate);
            }
        }

        return candidates.MaxBy(candidate => candidate.Score);
    }

    private static HeadingLine? Consider(int index, string text, char delimiter, TableShape shape)
    {
        int width = shape.Width;
        bool byBlanks = delimiter == Records.Blanks;
        bool commented = Records.IsComment(text);
        string uncommented = commented ? text.TrimStart('#', '%', '!', '/', ' ') : text;
        string[] cells = Records.Split(uncommented, delimiter);

        // A title that a spreadsheet padded fills only its first cell.
        int filled = Array.FindLastIndex(cells, cell => cell != "") + 1;
        if (filled < Math.Min(width, 2))
        {
            return null;
        }

        // R writes no heading over its column of row names.
        bool lacksOneName = cells.Length == width - 1 && width > 2;
        if (lacksOneName && !byBlanks && !commented && text.StartsWith('"'))
        {
            cells = ["", .. cells];
        }

        bool spansTable = byBlanks || commented ? cells.Length == width : cells.Length >= width;

        // A comment in plain words may have the table's width by chance.
        bool isProse = commented && (width == 1 || (byBlanks && Headings.Score(cells) <= 0));
        if (!spansTable || isProse)
        {
            return null;
        }

        bool looksLikeData = shape.Fits(cells) || Cells.IsDatum(cells.First(cell => cell != ""));
        if (looksLikeData)
        {
            return null;
        }

        int commentPenalty = commented ? 3 : 0;
        int overhangPenalty = filled > width ? 1 : 0;
        return new(index, cells, 2 * Headings.Score(cells) - commentPenalty - overhangPenalty);
    }
}
