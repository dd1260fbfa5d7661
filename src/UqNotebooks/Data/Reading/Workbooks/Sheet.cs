namespace UqNotebooks.Data.Reading;

/// <summary>A workbook's sheet as lines of text, so that every rule for a text table holds for it too.</summary>
/// <param name="Name">The name on its tab.</param>
/// <param name="Lines">Its rows that hold anything, numbered as the spreadsheet program numbers them.</param>
/// <param name="Width">The number of columns, from the first that holds anything to the last.</param>
internal sealed record Sheet(string Name, NumberedLine[] Lines, int Width)
{
    public const char Delimiter = '\t';

    private const int SampleRows = 2000;

    /// <summary>A page of notes has a few numbers too, but seldom this many.</summary>
    private const int LongList = 20;

    /// <summary>Whether several rows have a time and a value, or many have a value.</summary>
    public bool HoldsTable => RowsWithData(least: 2) >= 2 || RowsWithData(least: 1) >= LongList;

    public bool HoldsAnyData => RowsWithData(least: 1) > 0;

    /// <summary>Makes a sheet of rows that all have the same cells, some of which may be empty in every row.</summary>
    public static Sheet Of(string name, List<NumberedLine> rows)
    {
        if (rows.Count == 0)
        {
            return new(name, [], Width: 0);
        }

        int emptyBefore = rows.Min(row => row.Text.Length - row.Text.AsSpan().TrimStart(Delimiter).Length);
        int emptyAfter = rows.Min(row => row.Text.Length - row.Text.AsSpan().TrimEnd(Delimiter).Length);
        NumberedLine[] lines = [.. rows.Select(row => row with { Text = row.Text[emptyBefore..^emptyAfter] })];
        int width = lines[0].Text.AsSpan().Count(Delimiter) + 1;
        return new(name, width == 1 ? [.. WithGaps(lines)] : lines, width);
    }

    /// <summary>In a lone column, an empty cell between two numbers is a gap. An empty line would be lost.</summary>
    private static IEnumerable<NumberedLine> WithGaps(NumberedLine[] lines)
    {
        yield return lines[0];
        foreach ((NumberedLine above, NumberedLine line) in lines.Zip(lines.Skip(1)))
        {
            bool isAmongNumbers = Cells.IsNumber(above.Text) && Cells.IsNumber(line.Text);
            for (int number = above.Number + 1; isAmongNumbers && number < line.Number; number++)
            {
                yield return new(number, "NA");
            }

            yield return line;
        }
    }

    private int RowsWithData(int least)
    {
        // A lone column may hold whole lines of text that were pasted into it.
        char[] delimiters = Width == 1 ? [',', ';'] : [Delimiter];
        return Lines.Take(SampleRows).Count(line => line.Text.Split(delimiters).Count(Cells.IsDatum) >= least);
    }
}
