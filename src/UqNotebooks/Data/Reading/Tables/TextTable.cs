using System.Globalization;

namespace UqNotebooks.Data.Reading;

/// <summary>The table within a text file: where it begins, what its columns are called, and what they hold. Its first lines decide.</summary>
internal sealed class TextTable
{
    private const int SampleLines = 2000,
        SampleLetters = 1_000_000,
        MostColumns = 1000;

    private readonly char _delimiter;
    private readonly bool? _decimalComma;
    private readonly int _firstLine;

    public TextTable(TextFile file, bool? decimalComma)
    {
        int letters = 0;
        (int Number, string Text)[] head =
        [
            .. Records.Of(file).Take(SampleLines).TakeWhile(line => (letters += line.Text.Length) < SampleLetters),
        ];
        (File, _decimalComma, _delimiter) = (
            file,
            decimalComma,
            Delimiter.Find(file, [.. head.Select(line => line.Text)], decimalComma)
        );
        string[]?[] lines =
        [
            .. head.Select(line => Records.IsComment(line.Text) ? null : Records.Split(line.Text, _delimiter)),
        ];
        string[][] data = [.. lines.OfType<string[]>().Where(cells => cells.Any(Cells.IsDatum))];
        int width =
            data.Length > 0
                ? data.CountBy(cells => cells.Length).MaxBy(group => (group.Value, group.Key)).Key
                : throw file.Error(
                    $"No numbers were found in its first {head.Length} line(s) of text. It should be a table with a row for each time."
                );
        if (width > MostColumns)
        {
            throw file.Error(
                $"It has {width} columns, and the limit is {MostColumns}. If the times run along a row, transpose the table."
            );
        }

        // A row of the table has no words in the columns that usually hold numbers or dates.
        int[] typed = [.. Enumerable.Range(0, width).Where(i => Mostly(data, i, Cells.IsDatum))];
        bool Fits(string[]? cells) =>
            cells is not null
            && typed.All(i => i >= cells.Length || Cells.IsMissing(cells[i]) || Cells.IsDatum(cells[i]));
        int start = Array.FindIndex(lines, cells => Fits(cells) && cells!.Length >= width && cells.Any(Cells.IsDatum));
        if (start < 0 || typed.Length == 0)
        {
            throw file.Error($"No column holds mostly numbers. The first line is {TextFile.Quote(head[0].Text)}.");
        }

        (int headingLine, string[]? names) = FindHeadings(head, start, width, Fits);

        // First rows that are short, blank or faulty belong to the table too: a fault must be reported, not skipped as a title.
        bool Belongs(string[]? cells) =>
            (Fits(cells) && (names is not null || width == 1))
            || (cells?.Length == width && Cells.IsDatum(cells[typed[0]]));
        while (start - 1 > headingLine && Belongs(lines[start - 1]))
        {
            start--;
        }

        (_firstLine, HasHeadings) = (head[start].Number, names is not null);
        Names = names ?? [.. Enumerable.Repeat("", width)];
        Roles = [.. Names.Select(name => HasHeadings ? Headings.RoleOf(name) : Role.Other)];
        Sample =
        [
            .. lines
                .Skip(start)
                .Where(cells => Fits(cells) && cells!.Any(Cells.IsDatum) && 2 * cells!.Length > width)
                .Select(cells => Padded(cells!)),
        ];
        int skipped = start - (HasHeadings ? 1 : 0);
        file.NoteIfAny(skipped, $"Skipped {skipped} line(s) of titles, units or comments above the data.");
    }

    public TextFile File { get; }

    public bool HasHeadings { get; }

    public string[] Names { get; }

    public Role[] Roles { get; }

    /// <summary>The first rows, each with a cell for every column.</summary>
    public string[][] Sample { get; }

    public IEnumerable<int> Columns => Enumerable.Range(0, Names.Length);

    public int[] WithRole(Role role) => [.. Columns.Where(i => Roles[i] == role)];

    public bool Mostly(int column, Func<string, bool> test) => Mostly(Sample, column, test);

    public string Describe(int column) =>
        FormattableString.Invariant(
            $"column {column + 1}{(Names[column] == "" ? "" : " " + TextFile.Quote(Names[column]))}"
        );

    /// <summary>The columns, for a message that asks the user to choose.</summary>
    public string List(IEnumerable<int> columns) =>
        string.Join(
            "; ",
            columns.Take(30).Select(i => Describe(i) + (Names[i] == "" ? $" (first value {Sample[0][i]})" : ""))
        );

    public int Find(Column column, string argument)
    {
        int[] found = column.Name is null
            ? [.. Columns.Where(i => i == column.Position - 1)]
            : [.. Columns.Where(i => Names[i] == column.Name)];
        if (found.Length == 0 && column.Name is not null)
        {
            found = [.. Columns.Where(i => Headings.Match(Names[i], column.Name))];
        }

        return found.Length == 1 ? found[0]
            : found.Length > 1
                ? throw File.Error(
                    $"{argument} is {column}, and {found.Length} columns have that name. Pass {argument}: {string.Join(" or ", found.Select(i => i + 1))}."
                )
            : throw File.Error(
                $"{argument} is {column}, and there is no such column. Pass a name, or a position counted from 1: {List(Columns)}."
            );
    }

    /// <summary>Reads a column's cells as numbers: NaN where one is missing, and null where it is something else.</summary>
    public Func<string[], double?> NumberReader(int column)
    {
        bool comma = _decimalComma ?? UsesDecimalComma(column);
        return cells => Cells.IsMissing(cells[column]) ? double.NaN : Cells.Number(cells[column], comma);
    }

    /// <summary>Hands each row to <paramref name="take"/>, which returns null, or the column that it could not read.</summary>
    /// <param name="take">Keeps a row, if all that it needs of it can be read.</param>
    /// <param name="mayBeShort">Whether a row of blank-separated cells may stop early without leaving doubt about which is absent.</param>
    public void ReadRows(Func<string[], int, int?> take, bool mayBeShort)
    {
        // A row that cannot be read is a footer if no good row follows it, and an error if one does.
        FormattableString? doubt = null;
        (long skipped, string first, bool any) = (0, "", false);
        using var work = Work.Begin("Reading", File.Length);
        foreach ((int number, string text) in Records.Of(File).Where(line => line.Number >= _firstLine))
        {
            work.Advance(text.Length + 1);
            string[]? cells = Records.IsComment(text) ? null : Records.Split(text, _delimiter);
            if (cells is { Length: > 1 } && Array.TrueForAll(cells, cell => cell == ""))
            {
                continue;
            }

            if (cells is not null && !IsSummary(cells[0]))
            {
                bool misshapen =
                    cells.Length > Names.Length
                        ? cells.Skip(Names.Length).FirstOrDefault(cell => cell != "") is [not '#', ..]
                        : cells.Length < Names.Length && _delimiter == Records.Blanks && !mayBeShort;
                if ((misshapen ? 0 : take(Padded(cells), number)) is not { } column)
                {
                    if (doubt is not null)
                    {
                        throw File.Error(doubt);
                    }

                    any = true;
                    continue;
                }

                FormattableString fault = misshapen
                    ? (FormattableString)
                        $"Line {number} has {cells.Length} cell(s) where the table has {Names.Length}: {TextFile.Quote(text)}. Mend that line, or put # before it."
                    : $"Line {number} has {TextFile.Quote(Padded(cells)[column])} in {Describe(column)}, which cannot be read. Mend that line or put # before it{(Cells.IsNumber(Padded(cells)[column]) ? ", or pass decimalComma" : "")}.";
                int data = cells.Count(Cells.IsDatum);
                if (data >= 2 && data == cells.Length && cells.Length >= Names.Length)
                {
                    throw File.Error(fault);
                }

                doubt ??= data > 0 || (Names.Length == 1 && text.Trim() != Names[0]) ? fault : null;
            }

            first =
                skipped++ == 0
                    ? string.Create(CultureInfo.InvariantCulture, $"line {number}, {TextFile.Quote(text.Trim())}")
                    : first;
        }

        if (!any && doubt is not null)
        {
            throw File.Error(doubt);
        }

        work.Advance(File.Length);
        File.NoteIfAny(skipped, $"Skipped {skipped} line(s) among or below the data; the first is {first}.");
    }

    private static bool IsSummary(string cell) =>
        cell is [> '9', ..] && cell.TrimEnd(':').ToUpperInvariant() is "TOTAL" or "SUM" or "MEAN" or "AVERAGE";

    private static bool Mostly(string[][] rows, int column, Func<string, bool> test)
    {
        string[] present =
        [
            .. rows.Where(cells => column < cells.Length && !Cells.IsMissing(cells[column]))
                .Select(cells => cells[column]),
        ];
        return present.Length > 0 && 2 * present.Count(test) >= present.Length;
    }

    private string[] Padded(string[] cells) =>
        cells.Length >= Names.Length ? cells : [.. cells, .. Enumerable.Repeat("", Names.Length - cells.Length)];

    private (int Line, string[]? Names) FindHeadings(
        (int Number, string Text)[] head,
        int start,
        int width,
        Func<string[], bool> fits
    )
    {
        var candidates = new List<(int Line, string[] Names, int Score)>();
        for (int line = start - 1; line >= 0 && line >= start - 8; line--)
        {
            bool commented = Records.IsComment(head[line].Text);
            string[] cells = Records.Split(
                commented ? head[line].Text.TrimStart('#', '%', '!', '/', ' ') : head[line].Text,
                _delimiter
            );
            int filled = Array.FindLastIndex(cells, cell => cell != "") + 1;

            // R writes no heading over its column of row names. A title that a spreadsheet padded fills only its first cell.
            cells =
                cells.Length == width - 1
                && width > 2
                && _delimiter != Records.Blanks
                && !commented
                && head[line].Text.StartsWith('"')
                    ? ["", .. cells]
                    : cells;
            bool wide = _delimiter == Records.Blanks || commented ? cells.Length == width : cells.Length >= width;

            // A comment in plain words may have the table's width by chance.
            bool prose = commented && (width == 1 || (_delimiter == Records.Blanks && Headings.Score(cells) <= 0));
            if (
                wide
                && !prose
                && filled >= Math.Min(width, 2)
                && !fits(cells)
                && !Cells.IsDatum(cells.First(cell => cell != ""))
            )
            {
                int score = 2 * Headings.Score(cells) - (commented ? 3 : 0) - (filled > width ? 1 : 0);
                candidates.Add((line, cells, score));
            }
        }

        (int found, string[]? names, _) = candidates.DefaultIfEmpty().MaxBy(candidate => candidate.Score);
        return (names is null ? -1 : found, names);
    }

    private bool UsesDecimalComma(int column)
    {
        bool? Shown(IEnumerable<int> among) =>
            Sample
                .SelectMany(cells => among.Select(i => Cells.ShowsDecimalComma(cells[i])))
                .FirstOrDefault(shown => shown is not null);
        string? either = Sample
            .Select(cells => cells[column])
            .FirstOrDefault(cell => cell.Contains(',') && Cells.IsNumber(cell));
        bool comma = Shown([column])
            ?? Shown(Columns)
            ?? (
                either is null ? false
                : _delimiter == ';' ? true
                : throw File.Error(
                    $"The comma in {TextFile.Quote(either)} could mark decimals or thousands. Pass decimalComma: true for decimals, or decimalComma: false for thousands."
                )
            );
        const string Note = "Commas in numbers were read as decimal marks.";
        if (comma && !File.Notes.Contains(Note))
        {
            File.Notes.Add(Note);
        }

        return comma;
    }
}
