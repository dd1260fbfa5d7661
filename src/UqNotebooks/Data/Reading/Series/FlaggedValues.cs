namespace UqNotebooks.Data.Reading;

/// <summary>Numbers that end in * or #, as estimated ones do in many tables. Each is kept, and is noted.</summary>
/// <param name="readNumber">Reads the number in a row, where it has no flag.</param>
/// <param name="column">Where the values are.</param>
internal sealed class FlaggedValues(Func<string[], double?> readNumber, int column)
{
    private long _count;
    private string _first = "";

    /// <summary>A row's value if it has a flag, which is then counted; otherwise null.</summary>
    public double? Read(string[] cells, int line)
    {
        string cell = cells[column];
        if (cell is not [.., >= '0' and <= '9', '*' or '#'])
        {
            return null;
        }

        string[] unflagged = [.. cells];
        unflagged[column] = cell[..^1];
        double? value = readNumber(unflagged);
        if (value is not null && _count++ == 0)
        {
            _first = FormattableString.Invariant($"{TextFile.Quote(cell)} on line {line}");
        }

        return value;
    }

    public void Report(TextFile file) =>
        file.NoteIfAny(_count, $"Kept {_count} value(s) that have a flag, such as {_first}.");
}
