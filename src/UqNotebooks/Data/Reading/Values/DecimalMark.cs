namespace UqNotebooks.Data.Reading;

/// <summary>Decides whether the commas in a column's numbers mark decimals or thousands.</summary>
internal static class DecimalMark
{
    private const string CommaNote = "Commas in numbers were read as decimal marks.";

    /// <summary>The column's own numbers tell if they can, then the whole table's, and then the delimiter.</summary>
    public static bool IsComma(TextTable table, int column)
    {
        bool? shown = ShownIn(table, [column]) ?? ShownIn(table, table.Columns);
        bool isComma = shown ?? Assume(table, column);
        if (isComma && !table.File.Notes.Contains(CommaNote))
        {
            table.File.Notes.Add(CommaNote);
        }

        return isComma;
    }

    /// <summary>The verdict of the first cell in some columns that has one.</summary>
    private static bool? ShownIn(TextTable table, IEnumerable<int> columns)
    {
        IEnumerable<string> cells = table.Sample.SelectMany(row => columns.Select(i => row[i]));
        if (table.File.Sheet is not null)
        {
            // The points in a workbook's own numbers say nothing of its cells of text.
            cells = cells.Where(cell => cell.Contains(','));
        }

        return cells.Select(ShowsComma).FirstOrDefault(shown => shown is not null);
    }

    /// <summary>Whether a number shows that its comma, or its point, is the mark. 1,234 and 12 show neither.</summary>
    private static bool? ShowsComma(string cell)
    {
        bool readsWithPoint = Cells.Number(cell, decimalComma: false) is not null;
        bool readsWithComma = Cells.Number(cell, decimalComma: true) is not null;
        return readsWithPoint == readsWithComma ? null : readsWithComma;
    }

    private static bool Assume(TextTable table, int column)
    {
        IEnumerable<string> cells = table.Sample.Select(row => row[column]);
        string? ambiguous = cells.FirstOrDefault(cell => cell.Contains(',') && Cells.IsNumber(cell));
        if (ambiguous is null)
        {
            return false;
        }

        // Semicolons separate cells where the comma is taken for decimals.
        if (table.Delimiter == ';')
        {
            return true;
        }

        throw table.File.Error(
            $"The comma in {TextFile.Quote(ambiguous)} could mark decimals or thousands.",
            $"Pass decimalComma: true for decimals, or decimalComma: false for thousands."
        );
    }
}
