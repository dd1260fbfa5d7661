using System.Text.RegularExpressions;

namespace UqNotebooks.Data.Reading;

/// <summary>Finds what separates a file's cells, from its first lines.</summary>
internal static partial class Delimiter
{
    public static char Find(TextFile file, string[] lines, bool? decimalComma)
    {
        if (lines.FirstOrDefault()?.Trim('"') is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', char declared])
        {
            return declared;
        }

        // Rows of data are the lines that some delimiter turns into a number or a date.
        string[] rows =
        [
            .. lines.Where(line =>
                !Records.IsComment(line)
                && "\n\t;|, ".Any(delimiter => Records.Split(line, delimiter).Any(Cells.IsDatum))
            ),
        ];
        bool SplitsMost(char delimiter) =>
            2 * rows.Count(row => Records.Split(row, delimiter).Length > 1) > rows.Length;
        int Widths(char delimiter) => rows.Select(row => Records.Split(row, delimiter).Length).Distinct().Count();

        // Digits that a delimiter leaves in cells that are neither numbers nor dates.
        int Stranded(string row, char delimiter) =>
            Records
                .Split(row, delimiter)
                .Where(cell => !Cells.IsDatum(cell))
                .Sum(cell => cell.Count(char.IsAsciiDigit));
        int Votes(char delimiter, char rival) =>
            rows.Sum(row => Math.Sign(Stranded(row, rival) - Stranded(row, delimiter)));

        foreach (char delimiter in ";|".Where(SplitsMost))
        {
            return delimiter;
        }

        if (SplitsMost('\t') && !(SplitsMost(',') && Votes(',', '\t') > 0))
        {
            // Tabs that only line the columns up come in runs of any length.
            return Widths('\t') > 1 && Widths(Records.Blanks) == 1 && Votes(Records.Blanks, '\t') >= 0
                ? Records.Blanks
                : '\t';
        }

        if (rows.Count(row => LoneNumber().IsMatch(row)) >= 0.9 * rows.Length && rows.Any(row => row.Contains(',')))
        {
            return LoneNumbersAreDecimal(file, lines, rows, decimalComma) ? Records.Whole : ',';
        }

        return SplitsMost(',') && Votes(',', Records.Blanks) >= 0 ? ','
            : SplitsMost(Records.Blanks) && Votes(Records.Blanks, Records.Whole) > 0 ? Records.Blanks
            : Records.Whole;
    }

    /// <summary>Is 12,5 one number or two? A heading tells, and so does a row with no comma.</summary>
    private static bool LoneNumbersAreDecimal(TextFile file, string[] lines, string[] rows, bool? decimalComma)
    {
        string? heading = lines
            .TakeWhile(line => !LoneNumber().IsMatch(line))
            .LastOrDefault(line => !Records.IsComment(line) && !Cells.IsMissing(line.Trim()));
        return decimalComma
            ?? (
                heading is not null ? Records.Split(heading, ',').Length != 2
                : rows.Any(row => !row.Contains(',')) ? true
                : throw file.Error(
                    $"{TextFile.Quote(rows[0])} could be one number with a decimal comma, or two numbers. Pass decimalComma: true for one, or decimalComma: false for two."
                )
            );
    }

    [GeneratedRegex(@"^\s*[-+]?[0-9]+(,[0-9]+([eE][-+]?[0-9]+)?)?\s*$")]
    private static partial Regex LoneNumber();
}
