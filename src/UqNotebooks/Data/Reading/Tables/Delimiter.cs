using System.Text.RegularExpressions;

namespace UqNotebooks.Data.Reading;

/// <summary>Finds what separates a file's cells, from its first lines.</summary>
internal static partial class Delimiter
{
    private static readonly char[] Candidates = [Records.Whole, '\t', ';', '|', ',', Records.Blanks];

    /// <summary>Tries the delimiters in turn, beginning with those that are seldom anything else.</summary>
    public static char Find(TextFile file, string[] lines, bool? decimalComma)
    {
        // A sheet of one column may hold whole lines of text that were pasted into it.
        if (file.Sheet is { Width: > 1 })
        {
            return Sheet.Delimiter;
        }

        // A spreadsheet may declare it, with a first line such as sep=;
        if (lines.FirstOrDefault()?.Trim('"') is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', char declared])
        {
            return declared;
        }

        string[] rows = [.. lines.Where(IsRowOfData)];
        if (SplitsMost(rows, ';'))
        {
            return ';';
        }

        if (SplitsMost(rows, '|'))
        {
            return '|';
        }

        if (SplitsMost(rows, '\t') && !Beats(rows, ',', rival: '\t'))
        {
            return TabsOnlyAlign(rows) ? Records.Blanks : '\t';
        }

        if (AreLoneNumbersWithCommas(rows))
        {
            bool isOneNumber = decimalComma ?? LoneNumbersAreDecimal(file, lines, rows);
            return isOneNumber ? Records.Whole : ',';
        }

        if (SplitsMost(rows, ',') && (Votes(rows, ',', rival: Records.Blanks) >= 0 || HeadingsHaveCommas(lines, rows)))
        {
            return ',';
        }

        return Beats(rows, Records.Blanks, rival: Records.Whole) ? Records.Blanks : Records.Whole;
    }

    /// <summary>Rows of data are the lines that some delimiter turns into a number or a date.</summary>
    private static bool IsRowOfData(string line) =>
        !Records.IsComment(line) && Candidates.Any(delimiter => Records.Split(line, delimiter).Any(Cells.IsDatum));

    private static bool SplitsMost(string[] rows, char delimiter) =>
        2 * rows.Count(row => Records.Split(row, delimiter).Length > 1) > rows.Length;

    private static bool Beats(string[] rows, char delimiter, char rival) =>
        SplitsMost(rows, delimiter) && Votes(rows, delimiter, rival) > 0;

    /// <summary>A delimiter's lead over a rival, when each row votes for the one that strands fewer digits.</summary>
    private static int Votes(string[] rows, char delimiter, char rival) =>
        rows.Sum(row => Math.Sign(StrandedDigits(row, rival) - StrandedDigits(row, delimiter)));

    /// <summary>Digits that a delimiter leaves in cells that are neither numbers nor dates.</summary>
    private static int StrandedDigits(string row, char delimiter)
    {
        IEnumerable<string> unread = Records.Split(row, delimiter).Where(cell => !Cells.IsDatum(cell));
        return unread.Sum(cell => cell.Count(char.IsAsciiDigit));
    }

    /// <summary>Whether the line above the rows is like when,sst and not like the title Oslo, Norway.</summary>
    private static bool HeadingsHaveCommas(string[] lines, string[] rows)
    {
        string? above = lines.TakeWhile(line => line != rows[0]).LastOrDefault();
        if (above is null || !above.Contains(',') || above.Contains(", ", StringComparison.Ordinal))
        {
            return false;
        }

        bool MatchesRows(char delimiter) =>
            Records.Split(above, delimiter).Length == Records.Split(rows[0], delimiter).Length;
        return MatchesRows(',') && !MatchesRows(Records.Blanks);
    }

    /// <summary>Tabs that only line the columns up come in runs of any length.</summary>
    private static bool TabsOnlyAlign(string[] rows) =>
        DistinctWidths(rows, '\t') > 1
        && DistinctWidths(rows, Records.Blanks) == 1
        && Votes(rows, Records.Blanks, rival: '\t') >= 0;

    private static int DistinctWidths(string[] rows, char delimiter) =>
        rows.Select(row => Records.Split(row, delimiter).Length).Distinct().Count();

    /// <summary>Whether nearly every row is like 12 or 12,5, and some have the comma.</summary>
    private static bool AreLoneNumbersWithCommas(string[] rows)
    {
        int loneNumbers = rows.Count(row => LoneNumber().IsMatch(row));
        return loneNumbers >= 0.9 * rows.Length && rows.Any(row => row.Contains(','));
    }

    /// <summary>Is 12,5 one number or two? A heading tells, and so does a row with no comma.</summary>
    private static bool LoneNumbersAreDecimal(TextFile file, string[] lines, string[] rows)
    {
        IEnumerable<string> above = lines.TakeWhile(line => !LoneNumber().IsMatch(line));
        string? heading = above.LastOrDefault(line => !Records.IsComment(line) && !Cells.IsMissing(line.Trim()));
        if (heading is not null)
        {
            return Records.Split(heading, ',').Length != 2;
        }

        if (rows.Any(row => !row.Contains(',')))
        {
            return true;
        }

        throw file.Error(
            $"{TextFile.Quote(rows[0])} could be one number with a decimal comma, or two numbers.",
            $"Pass decimalComma: true for one, or decimalComma: false for two."
        );
    }

    [GeneratedRegex(@"^\s*[-+]?[0-9]+(,[0-9]+([eE][-+]?[0-9]+)?)?\s*$")]
    private static partial Regex LoneNumber();
}
