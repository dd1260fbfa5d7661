namespace UqNotebooks.Data.Reading;

/// <summary>The table within a text file: what its columns are called, and what they hold.</summary>
internal sealed class TextTable
{
    private const int MostColumnsListed = 30;

    private readonly bool? _decimalComma;

    public TextTable(TextFile file, bool? decimalComma)
    {
        Layout = TableLayout.Find(file, decimalComma);
        _decimalComma = decimalComma;
        File = file;
        HasHeadings = Layout.Names is not null;
        Names = Layout.Names ?? [.. Enumerable.Repeat("", Layout.Shape.Width)];
        Roles = [.. Names.Select(name => HasHeadings ? Headings.RoleOf(name) : Role.Other)];
        Sample = [.. Layout.Sample.Select(Padded)];
    }

    public TextFile File { get; }

    public TableLayout Layout { get; }

    public char Delimiter => Layout.Delimiter;

    public bool HasHeadings { get; }

    /// <summary>Each column's heading, which is empty if it has none.</summary>
    public string[] Names { get; }

    /// <summary>Each column's cell in the row of units under the headings, which is empty if it has none.</summary>
    public string[] Units => Layout.Units;

    public Role[] Roles { get; }

    /// <summary>The first rows, each with a cell for every column.</summary>
    public string[][] Sample { get; }

    /// <summary>The columns' positions, counted from 0.</summary>
    public IEnumerable<int> Columns => Enumerable.Range(0, Names.Length);

    public int[] WithRole(Role role) => [.. Columns.Where(i => Roles[i] == role)];

    /// <summary>Whether at least half of a column's first cells pass a test, leaving out the missing.</summary>
    public bool Mostly(int column, Func<string, bool> test) => Cells.Mostly(Sample, column, test);

    /// <summary>A column's first cells, leaving out the missing.</summary>
    public string[] Present(int column) => [.. Sample.Select(row => row[column]).Where(cell => !Cells.IsMissing(cell))];

    public bool HoldsNumbers(int column) => Mostly(column, Cells.IsNumber);

    public bool HoldsAnything(int column) => Mostly(column, cell => !Cells.IsMissing(cell));

    /// <summary>Whether a column holds only whole numbers in a range.</summary>
    public bool HoldsWholeNumbers(int column, int least, int most)
    {
        bool IsWholeAndInRange(string cell) =>
            Cells.NumberUpTo(cell, most) is { } value && value >= least && double.IsInteger(value);
        return Sample.All(cells => Cells.IsMissing(cells[column]) || IsWholeAndInRange(cells[column]));
    }

    /// <summary>A column's position and heading, for a message.</summary>
    public string Describe(int column)
    {
        string heading = Names[column] == "" ? "" : " " + TextFile.Quote(Names[column]);
        return FormattableString.Invariant($"column {column + 1}{heading}");
    }

    /// <summary>The columns, for a message that asks the user to choose.</summary>
    public string List(IEnumerable<int> columns)
    {
        string Entry(int i) => Names[i] == "" ? $"{Describe(i)} (first value {Sample[0][i]})" : Describe(i);
        return string.Join("; ", columns.Take(MostColumnsListed).Select(Entry));
    }

    /// <summary>The position of the column that the user passed as <paramref name="argument"/>.</summary>
    public int Find(Column column, string argument)
    {
        int[] found = Matching(column);
        if (found.Length == 0)
        {
            throw File.Error(
                $"{argument} is {column}, and there is no such column.",
                $"Pass a name, or a position counted from 1: {List(Columns)}."
            );
        }

        if (found.Length > 1)
        {
            string positions = string.Join(" or ", found.Select(i => i + 1));
            throw File.Error(
                $"{argument} is {column}, and {found.Length} columns have that name.",
                $"Pass {argument}: {positions}."
            );
        }

        return found[0];
    }

    /// <summary>Reads a column's cells as numbers: NaN where one is missing, null where it is something else.</summary>
    public Func<string[], double?> NumberReader(int column)
    {
        bool comma = _decimalComma ?? DecimalMark.IsComma(this, column);

        // A workbook's own numbers have points, whatever its cells of text have.
        bool mayMixMarks = comma && File.Sheet is not null;
        double? Number(string cell) =>
            Cells.Number(cell, comma) ?? (mayMixMarks ? Cells.Number(cell, decimalComma: false) : null);

        return cells => Cells.IsMissing(cells[column]) ? double.NaN : Number(cells[column]);
    }

    /// <summary>Hands each row of the whole file to <paramref name="take"/>.</summary>
    /// <param name="take">Keeps a row, if all that it needs of it can be read.</param>
    /// <param name="mayBeShort">
    /// Whether a row of blank-separated cells may stop early without leaving doubt about which is absent.
    /// </param>
    public void ReadRows(RowReader.Take take, bool mayBeShort) => new RowReader(this, take, mayBeShort).ReadAll();

    /// <summary>A row with an empty cell for each column that it lacks.</summary>
    public string[] Padded(string[] cells) =>
        cells.Length >= Names.Length ? cells : [.. cells, .. Enumerable.Repeat("", Names.Length - cells.Length)];

    private int[] Matching(Column column)
    {
        if (column.Name is null)
        {
            return [.. Columns.Where(i => i == column.Position - 1)];
        }

        int[] exact = [.. Columns.Where(i => Names[i] == column.Name)];
        return exact.Length > 0 ? exact : [.. Columns.Where(i => Headings.Match(Names[i], column.Name))];
    }
}
