using System.Globalization;

namespace UqNotebooks.Display;

/// <summary>
/// A small table of results: <c>new Table("Case", "Paper", "Ours").Row("N(0, 1)", 1.4189, entropy)</c>.
/// </summary>
public sealed class Table
{
    private readonly string[] _headings;
    private readonly object?[][] _rows = [];
    private readonly string[] _formats = ["F4"];

    /// <summary>Starts a table with these column headings.</summary>
    public Table(params string[] headings)
    {
        Guard.NotNull(headings);
        Guard.AtLeast(headings.Length, 1, nameof(headings));
        _headings = [.. headings.Select(heading => heading ?? "")];
    }

    private Table(string[] headings, object?[][] rows, string[] formats)
    {
        _headings = headings;
        _rows = rows;
        _formats = formats;
    }

    /// <summary>Returns the table with one more row. A null cell shows as a dash.</summary>
    public Table Row(params object?[] cells) => Rows([Guard.NotNull(cells)], row => row);

    /// <summary>Returns the table with a row for each item: <c>.Rows(sizes, n => [n, Error(n)])</c>.</summary>
    public Table Rows<T>(IEnumerable<T> items, Func<T, object?[]> cells)
    {
        Guard.NotNull(items);
        Guard.NotNull(cells);
        object?[][] added = [.. items.Select(item => Guard.NotNull(cells(item), nameof(cells)).ToArray())];
        foreach (object?[] row in added)
        {
            Guard.SameLength(row.Length, nameof(cells), _headings.Length, "headings");
        }

        return new Table(_headings, [.. _rows, .. added], _formats);
    }

    /// <summary>
    /// Sets how real numbers are written, such as "F2", "G3" or "P0": one format for all columns, or one for each. The
    /// default is "F4".
    /// </summary>
    public Table Format(params string[] formats)
    {
        Guard.NotNull(formats);
        if (formats.Length != 1)
        {
            Guard.SameLength(formats.Length, nameof(formats), _headings.Length, "headings");
        }

        return new Table(_headings, _rows, [.. formats]);
    }

    /// <summary>The table as aligned plain text.</summary>
    public override string ToString()
    {
        string[][] lines = [_headings, .. _rows.Select(Texts)];
        int[] widths = [.. _headings.Select((_, column) => lines.Max(line => line[column].Length))];
        return string.Join('\n', lines.Select(line => Align(line, widths)));
    }

    internal string ToMarkdown()
    {
        static string Line(IEnumerable<string> cells) => $"| {string.Join(" | ", cells)} |";

        string headings = Line(_headings.Select(MarkdownText.Escape));
        string alignments = Line(_headings.Select((_, column) => IsNumeric(column) ? "--:" : ":--"));
        IEnumerable<string> rows = _rows.Select(row => Line(Texts(row).Select(MarkdownText.Escape)));
        return string.Join('\n', [headings, alignments, .. rows]);
    }

    /// <summary>One line of plain text, with numbers set to the right of their columns and words to the left.</summary>
    private string Align(string[] texts, int[] widths)
    {
        return string.Join("  ", texts.Select(Pad)).TrimEnd();

        string Pad(string text, int column) =>
            IsNumeric(column) ? text.PadLeft(widths[column]) : text.PadRight(widths[column]);
    }

    private bool IsNumeric(int column) => _rows.Any(row => row[column] is double or int or long);

    private string[] Texts(object?[] row) => [.. row.Select(CellText)];

    private string CellText(object? cell, int column) =>
        cell switch
        {
            null => "–",
            double number => NumberText(number, FormatOf(column)),
            true => "yes",
            false => "no",
            _ => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "",
        };

    private string FormatOf(int column) => _formats.Length == 1 ? _formats[0] : _formats[column];

    private static string NumberText(double number, string format)
    {
        string text = number.ToString(format, CultureInfo.InvariantCulture).Replace("Infinity", "∞").Replace(" %", "%");

        // A rounding error of -1e-17 should not read as a negative result.
        bool readsAsZero = text.All(letter => letter is '-' or '0' or '.' or '%');
        return readsAsZero ? text.TrimStart('-') : text;
    }
}
