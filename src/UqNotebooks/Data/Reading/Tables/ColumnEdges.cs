using System.Text.RegularExpressions;

namespace UqNotebooks.Data.Reading;

/// <summary>
/// Where the columns end, in a table whose cells are lined up on the right. They part the cells that blanks do not:
/// those that run together, as in 14***** or -99.9-99.9, and those that are left blank.
/// </summary>
internal sealed partial class ColumnEdges(int[] edges)
{
    /// <summary>The edges that nine in ten of the full rows share, or null if there are none.</summary>
    public static ColumnEdges? Find(string[] fullRows)
    {
        if (fullRows.Length == 0)
        {
            return null;
        }

        int[] edges = EndsOfCells(fullRows[fullRows.Length / 2]);
        int linedUp = fullRows.Count(row => EndsOfCells(row).SequenceEqual(edges));
        return linedUp >= 0.9 * fullRows.Length ? new(edges) : null;
    }

    /// <summary>A line's cells: those that blanks part, unless they are too few and the edges part them all.</summary>
    public string[] Mend(string line, string[] byBlanks)
    {
        if (byBlanks.Length >= edges.Length)
        {
            return byBlanks;
        }

        string text = line.TrimEnd();
        bool hasFusedCells = !byBlanks.All(IsValueOrMissing);
        bool hasBlankCells = text.Length == edges[^1];
        bool mayBeMended = (hasFusedCells || hasBlankCells) && edges.Contains(text.Length);
        return mayBeMended ? Cut(text.PadRight(edges[^1])) ?? byBlanks : byBlanks;
    }

    private static int[] EndsOfCells(string row) => [.. Cell().Matches(row).Select(cell => cell.Index + cell.Length)];

    private static bool IsValueOrMissing(string cell) => Cells.IsDatum(cell) || Cells.IsMissing(cell);

    /// <summary>Whether to cut a line before some place would part no number.</summary>
    private static bool IsBetweenCells(string text, int place) =>
        place == text.Length || text[place] is ' ' or '-' or '*' || text[place - 1] is ' ' or '*';

    /// <summary>Null unless every cell is blank, or is a value that ends at its edge.</summary>
    private string[]? Cut(string text)
    {
        var cells = new string[edges.Length];
        int start = 0;
        for (int i = 0; i < edges.Length; i++)
        {
            cells[i] = text[start..edges[i]].TrimStart();
            if (cells[i].Contains(' ') || !IsValueOrMissing(cells[i]) || !IsBetweenCells(text, edges[i]))
            {
                return null;
            }

            start = edges[i];
        }

        // A line with nothing in the first column is more likely one of totals.
        return cells[0] == "" ? null : cells;
    }

    [GeneratedRegex(@"\S+")]
    private static partial Regex Cell();
}
