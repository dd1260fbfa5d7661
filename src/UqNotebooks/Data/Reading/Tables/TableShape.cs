namespace UqNotebooks.Data.Reading;

/// <summary>What a row of the table looks like, so that it can be told from a title or a heading.</summary>
/// <param name="Width">The usual number of cells.</param>
/// <param name="DataColumns">The columns that usually hold numbers or dates.</param>
internal sealed record TableShape(int Width, int[] DataColumns)
{
    public const int MostColumns = 1000;

    /// <param name="lines">The cells of the file's first lines, with null for a comment.</param>
    /// <param name="file">For messages.</param>
    public static TableShape Of(string[]?[] lines, TextFile file)
    {
        string[][] rows = [.. lines.OfType<string[]>().Where(cells => cells.Any(Cells.IsDatum))];
        if (rows.Length == 0)
        {
            throw file.Error(
                $"No numbers were found in its first {lines.Length} line(s) of text.",
                $"It should be a table with a row for each time."
            );
        }

        // The commonest width wins, and the greater of two that are equally common.
        var rowsOfWidth = rows.CountBy(cells => cells.Length);
        int width = rowsOfWidth.MaxBy(group => (group.Value, group.Key)).Key;
        if (width > MostColumns)
        {
            throw file.Error(
                $"It has {width} columns, and the limit is {MostColumns}.",
                $"If the times run along a row, transpose the table."
            );
        }

        int[] dataColumns = [.. Enumerable.Range(0, width).Where(i => Cells.Mostly(rows, i, Cells.IsDatum))];
        return new(width, dataColumns);
    }

    /// <summary>A row of the table has no words in the columns that usually hold numbers or dates.</summary>
    public bool Fits(string[] cells) =>
        DataColumns.All(i => i >= cells.Length || Cells.IsMissing(cells[i]) || Cells.IsDatum(cells[i]));

    /// <summary>Whether a line fits, and holds a number or a date.</summary>
    public bool IsRowOfData(string[] cells) => Fits(cells) && cells.Any(Cells.IsDatum);

    /// <summary>Whether a line is a row that fits, and lacks no cell.</summary>
    public bool IsFullRow(string[]? cells) => cells is not null && cells.Length >= Width && IsRowOfData(cells);

    /// <summary>Whether a line is surely a row, though it may have a word such as Ice in place of a value.</summary>
    public bool IsSurelyRow(string[]? cells) =>
        cells is not null
        && cells.Length == Width
        && Cells.IsDatum(cells[DataColumns[0]])
        && (DataColumns[0] == 0 || DataColumns.Any(i => Cells.IsDate(cells[i])));

    /// <summary>Whether a line that was not read looks more like a row than like a title or a footer.</summary>
    public bool ResemblesRow(string[]? cells)
    {
        if (cells is null || 2 * cells.Length <= Width || cells.Length <= DataColumns[0])
        {
            return false;
        }

        bool beginsWithDigits = cells[DataColumns[0]].AsSpan().ContainsAnyInRange('0', '9');
        return beginsWithDigits && 2 * cells.Count(Cells.IsDatum) >= DataColumns.Length;
    }
}
