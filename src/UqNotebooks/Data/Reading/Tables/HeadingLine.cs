namespace UqNotebooks.Data.Reading;

/// <summary>A line above the data that could name the columns.</summary>
/// <param name="Index">Its place among the file's first lines, counted from 0.</param>
/// <param name="Names">Its cells.</param>
/// <param name="Score">How much it looks like names, rather than a title or units.</param>
internal sealed record HeadingLine(int Index, string[] Names, int Score)
{
    private const int MostLinesAbove = 8;
    private const int MostLinesOfUnits = 3;

    /// <summary>The best of the lines just above the data, or of equals the nearest. Null if none.</summary>
    public static HeadingLine? Find(NumberedLine[] head, int firstRow, char delimiter, TableShape shape)
    {
        // The nearest comes first.
        var candidates = new List<HeadingLine>();
        int highest = Math.Max(0, firstRow - MostLinesAbove);
        for (int index = firstRow - 1; index >= highest; index--)
        {
            if (Consider(index, head[index].Text, delimiter, shape) is { } candidate)
            {
                candidates.Add(candidate);
            }
        }

        HeadingLine? best = candidates.MaxBy(candidate => candidate.Score);
        if (best is null || !UnitsLine.Matches(best.Names))
        {
            return best;
        }

        // Units such as "yr", "seconds" and "Min" score as well as headings do, so look above them.
        HeadingLine? above = candidates.Find(line => line.Index < best.Index && line.CouldHead(best, delimiter));
        return above ?? best;
    }

    /// <summary>The cells of a line above the data, without any mark that makes it a comment.</summary>
    public static string[] Split(string text, char delimiter)
    {
        string uncommented = Records.IsComment(text) ? text.TrimStart('#', '%', '!', '/', ' ') : text;
        return Records.Split(uncommented, delimiter);
    }

    private static HeadingLine? Consider(int index, string text, char delimiter, TableShape shape)
    {
        int width = shape.Width;
        bool byBlanks = delimiter == Records.Blanks;
        bool commented = Records.IsComment(text);
        string[] cells = Split(text, delimiter);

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

    /// <summary>Whether this line names the columns whose units a line below it seems to give.</summary>
    private bool CouldHead(HeadingLine units, char delimiter)
    {
        bool isClose = units.Index - Index <= MostLinesOfUnits;
        bool LacksName(int column) => Names[column] == "" && units.Names[column] != "";
        bool namesEveryColumn =
            Names.Length == units.Names.Length && !Enumerable.Range(1, Names.Length - 1).Any(LacksName);
        if (!isClose || !namesEveryColumn || Names.Any(Cells.IsDatum))
        {
            return false;
        }

        // Year,Month,Min,Max reads like units, but the title above it does not begin by naming the time.
        if (Headings.IsKnown(units.Names[0]))
        {
            return Headings.RoleOf(Names[0]) is Role.Time or Role.Year && !Names[0].EndsWith(':');
        }

        if (UnitsLine.IsMostlyUnits(Names))
        {
            return false;
        }

        bool neitherHasKnownWord = !Names.Any(Headings.IsKnown) && !units.Names.Any(Headings.IsKnown);
        return Names.Any(Headings.IsKnown) || (neitherHasKnownWord && delimiter != Records.Blanks);
    }
}
