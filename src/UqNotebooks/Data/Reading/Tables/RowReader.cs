namespace UqNotebooks.Data.Reading;

/// <summary>
/// Goes through a table's rows, and decides what to do with each line that cannot be read. Such a line is a footer if
/// no good row follows it, and an error if one does.
/// </summary>
internal sealed class RowReader(TextTable table, RowReader.Take take, bool mayBeShort)
{
    private readonly TextFile _file = table.File;
    private readonly int _width = table.Names.Length;
    private long _goodRows;
    private long _skipped;
    private string _firstSkipped = "";

    // The lines that were skipped although they resemble rows.
    private long _lostRows = table.Layout.RowsAbove.Length;
    private NumberedLine? _firstLostRow = table.Layout.RowsAbove is [var first, ..] ? first : null;

    /// <summary>What is wrong with the first line that is either a faulty row or a footer.</summary>
    private FormattableString? _doubt;

    /// <summary>Keeps a row and returns null, or returns the column that it could not read.</summary>
    public delegate int? Take(string[] cells, int line);

    public void ReadAll()
    {
        using var work = Work.Begin("Reading", _file.Length);
        foreach (NumberedLine line in Records.Of(_file).Where(line => line.Number >= table.Layout.FirstLine))
        {
            work.Advance(line.Text.Length + 1);
            Read(line);
        }

        if (_goodRows == 0 && _doubt is not null)
        {
            throw _file.Error(_doubt);
        }

        work.Advance(_file.Length);
        _file.NoteIfAny(_skipped, $"Skipped {_skipped} line(s) among or below the data; the first is {_firstSkipped}.");
        if (_firstLostRow is { } lost && DroppedRows.AreMany(_lostRows, _goodRows))
        {
            FormattableString loss = $"{_lostRows} lines that look like rows were skipped, and {_goodRows} were read.";
            _file.Warn(
                $"{loss} The first is {Describe(lost)}.",
                $"If they belong to the table, write them as the other rows are written."
            );
        }
    }

    private static string Describe(NumberedLine line) =>
        FormattableString.Invariant($"line {line.Number}, {TextFile.Quote(line.Text.Trim())}");

    // Looking at the first letter spares nearly every row the cost of changing its case.
    private static bool IsSummary(string cell) =>
        cell is [> '9', ..] && cell.TrimEnd(':').ToUpperInvariant() is "TOTAL" or "SUM" or "MEAN" or "AVERAGE";

    private static bool IsOnlyDelimiters(string[] cells) =>
        cells.Length > 1 && Array.TrueForAll(cells, cell => cell == "");

    private void Read(NumberedLine line)
    {
        string[]? cells = table.Layout.Split(line.Text);
        if (cells is null || IsSummary(cells[0]))
        {
            Skip(line);
            return;
        }

        if (IsOnlyDelimiters(cells))
        {
            return;
        }

        if (IsMisshapen(cells))
        {
            Reject(line, cells, WrongWidth(line, cells));
            return;
        }

        string[] row = table.Padded(cells);
        if (take(row, line.Number) is { } column)
        {
            Reject(line, cells, UnreadableCell(line, row[column], column));
            return;
        }

        if (_doubt is not null)
        {
            throw _file.Error(_doubt);
        }

        _goodRows++;
    }

    private bool IsMisshapen(string[] cells)
    {
        if (cells.Length > _width)
        {
            // Empty cells or a comment may follow the last column.
            string? extra = cells.Skip(_width).FirstOrDefault(cell => cell != "");
            return extra is not null && !extra.StartsWith('#') && !EndsInRemark(cells);
        }

        return cells.Length < _width && table.Delimiter == Records.Blanks && !mayBeShort;
    }

    /// <summary>Whether a full row of numbers between blanks is followed by one word, such as Provisional.</summary>
    private bool EndsInRemark(string[] cells)
    {
        if (table.Delimiter != Records.Blanks || _width <= 2 || cells.Length != _width + 1)
        {
            return false;
        }

        bool isAllNumbers = cells.Take(_width).All(cell => Cells.IsDatum(cell) || Cells.IsMissing(cell));
        return isAllNumbers && Cells.IsWord(cells[^1]);
    }

    private void Reject(NumberedLine line, string[] cells, FormattableString fault)
    {
        // A full row of nothing but numbers and dates is no footer.
        int dataCells = cells.Count(Cells.IsDatum);
        if (dataCells >= 2 && dataCells == cells.Length && cells.Length >= _width)
        {
            throw _file.Error(fault);
        }

        // In a table of one column even a word may be a faulty row, unless it repeats the heading.
        bool couldBeRow = dataCells > 0 || (_width == 1 && line.Text.Trim() != table.Names[0]);
        if (couldBeRow)
        {
            _doubt ??= fault;
        }

        if (table.Layout.Shape.ResemblesRow(cells))
        {
            _lostRows++;
            _firstLostRow ??= line;
        }

        Skip(line);
    }

    private void Skip(NumberedLine line)
    {
        if (_skipped == 0)
        {
            _firstSkipped = Describe(line);
        }

        _skipped++;
    }

    private FormattableString WrongWidth(NumberedLine line, string[] cells)
    {
        const string Cure = "Mend that line, or put # before it.";
        string quoted = TextFile.Quote(line.Text);
        return $"Line {line.Number} has {cells.Length} cell(s) where the table has {_width}: {quoted}. {Cure}";
    }

    private FormattableString UnreadableCell(NumberedLine line, string cell, int column)
    {
        string cure = Cells.IsNumber(cell)
            ? "Mend that line or put # before it, or pass decimalComma."
            : "Mend that line or put # before it.";
        string quoted = TextFile.Quote(cell);
        return $"Line {line.Number} has {quoted} in {table.Describe(column)}, which cannot be read. {cure}";
    }
}
