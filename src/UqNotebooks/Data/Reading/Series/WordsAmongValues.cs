namespace UqNotebooks.Data.Reading;

/// <summary>Words that stand in place of a value, as Ice does at a frozen gauge. Each is a gap, and is noted.</summary>
internal sealed class WordsAmongValues
{
    private const int MostListed = 5;

    private readonly List<string> _firstWords = [];
    private long _count;
    private int _firstLine;

    /// <summary>NaN if a cell is a word, which is then counted; otherwise null.</summary>
    public double? Read(string cell, int line)
    {
        if (!Cells.IsWord(cell))
        {
            return null;
        }

        if (_count == 0)
        {
            _firstLine = line;
        }

        if (_firstWords.Count < MostListed && !_firstWords.Contains(cell))
        {
            _firstWords.Add(cell);
        }

        _count++;
        return double.NaN;
    }

    public void Report(TextFile file)
    {
        string words = string.Join(", ", _firstWords.Select(TextFile.Quote));
        file.NoteIfAny(
            _count,
            $"Took {_count} word(s) among the values as missing, from line {_firstLine} on: {words}."
        );
    }
}
