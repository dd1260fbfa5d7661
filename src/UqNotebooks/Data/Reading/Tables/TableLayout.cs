namespace UqNotebooks.Data.Reading;

/// <summary>Where a table lies within a text file. The file's first lines decide.</summary>
/// <param name="Delimiter">What separates the cells.</param>
/// <param name="Edges">Where the columns end, if blanks separate them and they are lined up.</param>
/// <param name="Shape">What a row looks like.</param>
/// <param name="Names">The headings, or null if there are none.</param>
/// <param name="Units">Each column's cell in the row of units, or an empty one.</param>
/// <param name="FirstLine">The number of the line that holds the first row.</param>
/// <param name="Sample">The first sound rows, some of which may be short.</param>
/// <param name="RowsAbove">The lines that were skipped above the first row, though they resemble rows.</param>
internal sealed record TableLayout(
    char Delimiter,
    ColumnEdges? Edges,
    TableShape Shape,
    string[]? Names,
    string[] Units,
    int FirstLine,
    string[][] Sample,
    NumberedLine[] RowsAbove
)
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
        if (!lines.Any(shape.IsFullRow) || shape.DataColumns.Length == 0)
        {
            throw file.Error($"No column holds mostly numbers. The first line is {TextFile.Quote(texts[0])}.");
        }

        string[] fullRows = [.. texts.Where((_, i) => shape.IsFullRow(lines[i]))];
        ColumnEdges? edges = delimiter == Records.Blanks ? ColumnEdges.Find(fullRows) : null;
        if (edges is not null)
        {
            lines = [.. texts.Select(text => Split(text, delimiter, edges))];
        }

        int firstSureRow = FirstSureRow(lines, shape);
        var heading = HeadingLine.Find(head, firstSureRow, delimiter, shape);
        int firstRow = FirstRow(lines, firstSureRow, heading, shape);
        int skipped = heading is null ? firstRow : firstRow - 1;
        file.NoteIfAny(skipped, $"Skipped {skipped} line(s) of titles, units or comments above the data.");

        string[] underHeading = heading is null ? [] : texts[(heading.Index + 1)..firstRow];
        int columns = heading?.Names.Length ?? shape.Width;
        string[] units = UnitsLine.Among(underHeading.Select(text => HeadingLine.Split(text, delimiter)), columns);

        bool IsSound(string[] cells) => shape.IsRowOfData(cells) && 2 * cells.Length > shape.Width;
        string[][] sample = [.. lines.Skip(firstRow).OfType<string[]>().Where(IsSound)];

        // What stands above the headings is no part of the table.
        NumberedLine[] rowsAbove = heading is null
            ? [.. head[..firstRow].Where((_, i) => shape.ResemblesRow(lines[i]))]
            : [];
        return new(delimiter, edges, shape, heading?.Names, units, head[firstRow].Number, sample, rowsAbove);
    }

    /// <summary>A line's cells, or null if it is a comment.</summary>
    public string[]? Split(string line) => Split(line, Delimiter, Edges);

    private static string[]? Split(string line, char delimiter, ColumnEdges? edges)
    {
        string[]? cells = Records.SplitUnlessComment(line, delimiter);
        return cells is null || edges is null ? cells : edges.Mend(line, cells);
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

    /// <summary>The first full row, or the first of the rows with words for values that lead up to it.</summary>
    private static int FirstSureRow(string[]?[] lines, TableShape shape)
    {
        int row = Array.FindIndex(lines, shape.IsFullRow);
        while (row > 0 && shape.IsSurelyRow(lines[row - 1]))
        {
            row--;
        }

        return row;
    }

    /// <summary>
    /// First rows that are short, blank or faulty belong to the table too: a fault must be reported, not skipped as a
    /// title.
    /// </summary>
    private static int FirstRow(string[]?[] lines, int firstSureRow, HeadingLine? heading, TableShape shape)
    {
        bool Belongs(string[]? cells)
        {
            if (cells is null)
            {
                return false;
            }

            bool isShortOrBlank = shape.Fits(cells) && (heading is not null || shape.Width == 1);
            bool beginsLikeRow = cells.Length == shape.Width && Cells.IsDatum(cells[shape.DataColumns[0]]);
            bool isFaultyRow = heading is not null && shape.ResemblesRow(cells) && Cells.IsDatum(cells[0]);
            return isShortOrBlank || beginsLikeRow || isFaultyRow;
        }

        int highest = heading is null ? 0 : heading.Index + 1;
        int firstRow = firstSureRow;
        while (firstRow > highest && Belongs(lines[firstRow - 1]))
        {
            firstRow--;
        }

        return firstRow;
    }
}
