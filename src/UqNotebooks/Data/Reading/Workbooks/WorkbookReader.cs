using System.Globalization;
using System.Text;
using ExcelDataReader;

namespace UqNotebooks.Data.Reading;

/// <summary>Takes one sheet from an xlsx workbook.</summary>
internal sealed class WorkbookReader
{
    private const int MostRows = 1_048_576;
    private const int MostSheets = 1000;

    // These two count all the sheets that are looked at.
    private const long MostCells = 50_000_000;
    private const long MostLetters = 100_000_000;

    private readonly DataSource _source;
    private readonly IExcelDataReader _workbook;
    private long _cells;
    private long _letters;

    /// <summary>Whether ExcelDataReader took any text for a date, which it does by the current culture.</summary>
    private bool _hasParsedText;

    private WorkbookReader(DataSource source, IExcelDataReader workbook)
    {
        _source = source;
        _workbook = workbook;
    }

    /// <summary>The sheet of some name, or for null the first that is not hidden and holds a table.</summary>
    public static Sheet Read(DataSource source, string? name)
    {
        // ExcelDataReader asks for Windows-1252 before it looks at the file.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        (Sheet sheet, int sheets, bool hasParsedText) = ReadIn(CultureInfo.InvariantCulture, source, name);
        if (hasParsedText)
        {
            RequireSameWithDayFirst(source, sheet);
        }

        if (name is null && sheets > 1)
        {
            source.Note($"Read the sheet {TextFile.Quote(sheet.Name)}, one of {sheets}. Pass sheet: for another.");
        }

        return sheet;
    }

    private static (Sheet Sheet, int Sheets, bool HasParsedText) ReadIn(
        CultureInfo culture,
        DataSource source,
        string? name
    )
    {
        CultureInfo usersCulture = CultureInfo.CurrentCulture;
        try
        {
            CultureInfo.CurrentCulture = culture;
            using FileStream bytes = source.Open();
            using IExcelDataReader workbook = ExcelReaderFactory.CreateOpenXmlReader(bytes);
            var reader = new WorkbookReader(source, workbook);
            Sheet sheet = name is null ? reader.FirstWithTable() : reader.Named(name);
            return (sheet, workbook.ResultsCount, reader._hasParsedText);
        }
        catch (OutOfMemoryException)
        {
            throw source.Error($"There is too little memory to read it.", $"Save the sheet that you need as CSV.");
        }
        catch (Exception error) when (error is not (DataFileException or OperationCanceledException))
        {
            // ExcelDataReader throws exceptions of many kinds at a faulty part.
            throw WorkbookArchive.Damaged(source, error);
        }
        finally
        {
            CultureInfo.CurrentCulture = usersCulture;
        }
    }

    /// <summary>The text of a parsed date is lost, so only a second reading can show that it was 01/02/2024.</summary>
    private static void RequireSameWithDayFirst(DataSource source, Sheet monthFirst)
    {
        var culture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        culture.DateTimeFormat.ShortDatePattern = "dd/MM/yyyy";
        Sheet dayFirst = ReadIn(culture, source, monthFirst.Name).Sheet;
        foreach ((NumberedLine line, NumberedLine other) in monthFirst.Lines.Zip(dayFirst.Lines))
        {
            if (line != other)
            {
                throw source.Error(
                    $"Row {line.Number} has text in a cell formatted as a date, which could be read in two ways.",
                    $"Format the column as text, or save the sheet as CSV."
                );
            }
        }
    }

    private Sheet Named(string name)
    {
        var names = new List<string>();
        foreach (string found in Sheets())
        {
            if (Headings.Match(found, name))
            {
                Sheet sheet = ReadSheet();
                return sheet.HoldsAnyData ? sheet : throw NoNumbers($"the sheet {TextFile.Quote(found)}");
            }

            names.Add(found);
        }

        throw _source.Error(
            $"sheet is {TextFile.Quote(name)}, and there is no such sheet.",
            $"Pass one of these: {string.Join(", ", names.Select(TextFile.Quote))}."
        );
    }

    private Sheet FirstWithTable()
    {
        Sheet? firstWithData = null;
        foreach (Sheet sheet in Sheets().Where(_ => _workbook.VisibleState == "visible").Select(_ => ReadSheet()))
        {
            if (sheet.HoldsTable)
            {
                return sheet;
            }

            firstWithData ??= sheet.HoldsAnyData ? sheet : null;
        }

        return firstWithData ?? throw NoNumbers("any sheet that is not hidden");
    }

    private DataFileException NoNumbers(string place) =>
        _source.Error(
            $"No numbers were found in {place}.",
            $"Pass sheet: with the name of one that holds a table. A formula counts only if its value was saved."
        );

    /// <summary>Turns to each sheet in turn, and gives its name.</summary>
    private IEnumerable<string> Sheets()
    {
        Require(_workbook.ResultsCount, MostSheets, "sheets");
        for (bool hasSheet = _workbook.ResultsCount > 0; hasSheet; hasSheet = _workbook.NextResult())
        {
            yield return _workbook.Name;
        }
    }

    private Sheet ReadSheet()
    {
        Require(_workbook.RowCount, MostRows, "rows in a sheet");
        Require(_workbook.FieldCount, TableShape.MostColumns, "columns in a sheet");
        _cells += (long)_workbook.RowCount * _workbook.FieldCount;
        Require(_cells, MostCells, "cells");

        using var work = Work.Begin("Reading", _workbook.RowCount);
        var rows = new List<NumberedLine>();
        for (int number = 1; number <= _workbook.RowCount && _workbook.Read(); number++)
        {
            work.Advance(1);
            string text = ReadRow();
            if (!string.IsNullOrWhiteSpace(text))
            {
                rows.Add(new(number, text));
                _letters += text.Length;
                Require(_letters, MostLetters, "characters");
            }
        }

        return Sheet.Of(_workbook.Name, rows);
    }

    private string ReadRow()
    {
        var cells = new string[_workbook.FieldCount];
        long letters = 0;
        for (int column = 0; column < cells.Length; column++)
        {
            _hasParsedText |= _workbook.GetValue(column) is DateTimeOffset;
            cells[column] = CellText.Of(_workbook, column);
            letters += cells[column].Length;
            Require(letters, TextFile.LongestLine, "characters in a row");
        }

        return string.Join(Sheet.Delimiter, cells);
    }

    private void Require(long count, long most, string what)
    {
        if (count > most)
        {
            throw _source.Error(
                $"It has at least {count} {what}, and the limit is {most}.",
                $"Delete any stray cells far from the table, or save the table as CSV."
            );
        }
    }
}
