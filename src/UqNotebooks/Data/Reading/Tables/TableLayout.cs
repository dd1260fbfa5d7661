namespace UqNotebooks.Data.Reading;

/// <summary>Where a table lies within a text file. The file's first lines decide.</summary>
/// <param name="Delimiter">What separates the cells.</param>
/// <param name="Width">The usual number of cells in a row.</param>
/// <param name="Names">The headings, or null if there are none.</param>
/// <param name="FirstLine">The number of the line that holds the first row.</param>
/// <param name="Sample">The first sound rows, some of which may be short.</param>
internal sealed record TableLayout(char Delimiter, int Width, string[]? Names, int FirstLine, string[][] Sample)
{
    private const int SampleLines = 2000;
    private const int SampleLetters = 1_000_000;

    public static TableLayout Find(TextFile file, bool? decimalComma)
    {
        NumberedLine[] head = FirstLines(file);
        string[] texts = [.. head.Select(line => line.Text)];
        char delimiter = Reading.Delimiter.Find(file, texts, decimalComma);
        string[]?[] lines = [.. texts.Select(text => Records.SplitUnlessComment(text, delimiter))];
        var shape = TableShape.Of(lines, file);

        bool IsFullRow(string[]? cells) => cells is not null && cells.Length >= shape.Width && shape.IsRowOfData(cells);
        int firstFullRow = Array.FindIndex(lines, IsFullRow);
        if (firstFullRow < 0 || shape.DataColumns.Length == 0)
        {
            throw file.Error($"No column holds mostly numbers. The first line is {TextFile.Quote(texts[0])}.");
        }

        var heading = HeadingLine.Find(head, firstFullRow, delimiter, shape);
        int firstRow = FirstRow(lines, firstFullRow, heading, shape);
        int skipped = heading is null ? firstRow : firstRow - 1;
        file.NoteIfAny(skipped, $"Skipped {skipped} line(s) of titles, units or comments above the data.");

        bool IsSound(string[] cells) => shape.IsRowOfData(cells) && 2 * cells.Length > shape.Width;
        string[][] sample = [.. lines.Skip(firstRow).OfType<string[]>().Where(IsSound)];
        return new(delimiter, shape.Width, heading?.Names, head[firstRow].Number, sample);
    }

    private static NumberedLine[] FirstLines(TextFile file)
    {
        var head = new List<NumberedLine>();
        int letters = 0;
        foreach (NumberedLine line in Records.Of(file).Take(SampleLines))
        {
            letters += line.Text.Length;
            if (letters >= SampleLetters)
            {
                break;
            }

            head.Add(line);
        }

        return [.. head];
    }

    /// <summary>
    /// First rows that are short, blank or faulty belong to the table too: a fault must be reported, not skipped as a
    /// title.
    /// </summary>
    private static int FirstRow(string[]?[] lines, int firstFullRow, HeadingLine? heading, TableShape shape)
    {
        bool Belongs(string[]? cells)
        {
            if (cells is null)
            {
                return false;
            }

            bool isShortOrBlank = shape.Fits(cells) && (heading is not null || shape.Width == 1);
            bool beginsLikeRow = cells.Length == shape.Width && Cells.IsDatum(cells[shape.DataColumns[0]]);
            return isShortOrBlank || beginsLikeRow;
        }

        int highest = heading is null ? 0 : heading.Index + 1;
        int firstRow = firstFullRow;
        while (firstRow > highest && Belongs(lines[firstRow - 1]))
        {
            firstRow--;
        }

        return firstRow;
    }
}
