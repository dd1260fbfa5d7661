using System.Text;

namespace UqNotebooks.Data.Reading;

/// <summary>
/// A file's lines, whatever its encoding and line ending, with a note of each choice made in reading it. This is the
/// first stage of reading. A <see cref="TextTable"/> finds the table in the lines, a <see cref="TimeFinder"/> finds
/// its time, and a <see cref="SeriesReader"/> or a <see cref="TrackReader"/> makes the result.
/// </summary>
internal sealed class TextFile
{
    public const long MostBytes = 1_000_000_000;
    public const int LongestLine = 100_000;

    /// <summary>Null for a workbook.</summary>
    private readonly Encoding? _encoding;

    public TextFile(string source, string? sha256, string? sheet = null)
        : this(new DataSource(source, sha256), sheet) { }

    public TextFile(DataSource source, string? sheet = null)
    {
        Source = source;
        RequireReadableLength();
        if (WorkbookArchive.Holds(source))
        {
            Sheet = WorkbookReader.Read(source, sheet);
            return;
        }

        _encoding = source.Read(bytes => TextEncoding.Detect(bytes, this));
        if (sheet is not null)
        {
            throw Error($"sheet is {Quote(sheet)}, but this is a text file, not a workbook.", $"Leave sheet: out.");
        }
    }

    /// <summary>The sheet that the lines come from, or null if the file is no workbook.</summary>
    public Sheet? Sheet { get; }

    public DataSource Source { get; }

    public string Name => Source.Name;

    /// <summary>The number of bytes.</summary>
    public long Length => Source.Length;

    /// <summary>What was assumed, dropped or taken as missing.</summary>
    public List<string> Notes => Source.Notes;

    /// <summary>A piece of the file, short enough for a message.</summary>
    public static string Quote(string text)
    {
        string shown = text.Length > 60 ? text[..60] + "…" : text;
        return $"\"{shown}\"";
    }

    public void Note(FormattableString note) => Source.Note(note);

    /// <summary>A note that the result is probably not what the user wants. It goes above the others.</summary>
    public void Warn(FormattableString doubt, FormattableString cure) => Source.Warn(doubt, cure);

    public void NoteIfAny(long count, FormattableString note) => Source.NoteIfAny(count, note);

    /// <summary>An error that names the file, and the sheet if it has any.</summary>
    public DataFileException Error(FormattableString message) =>
        Sheet is null ? Source.Error(message) : Source.Error($"sheet {Quote(Sheet.Name)}: {message}");

    /// <summary>An error that names the file, says what is wrong, and then says what to do.</summary>
    public DataFileException Error(FormattableString problem, FormattableString cure) => Error($"{problem} {cure}");

    /// <summary>Each line in turn.</summary>
    public IEnumerable<NumberedLine> Lines() => Sheet?.Lines ?? LinesOfText();

    /// <summary>StreamReader.ReadLine would swallow a file with no line ends whole.</summary>
    private IEnumerable<NumberedLine> LinesOfText()
    {
        using var reader = new StreamReader(
            Source.Open(),
            _encoding,
            detectEncodingFromByteOrderMarks: true,
            bufferSize: 1 << 16
        );

        // The letters that are read but not yet handed out are buffer[start..end].
        var buffer = new char[2 * LongestLine];
        int start = 0;
        int end = 0;
        int number = 1;
        bool afterReturn = false;
        while (true)
        {
            int waiting = end - start;
            int length = buffer.AsSpan(start, waiting).IndexOfAny('\r', '\n');
            bool hasLineEnd = length >= 0;
            RequireShortLine(number, hasLineEnd ? length : waiting);
            if (hasLineEnd)
            {
                // \r\n ends one line, not two.
                bool completesLineEnd = afterReturn && length == 0 && buffer[start] == '\n';
                if (!completesLineEnd)
                {
                    yield return new(number, new string(buffer, start, length));
                    number++;
                }

                afterReturn = buffer[start + length] == '\r';
                start += length + 1;
                continue;
            }

            // Move the unfinished line to the front, and read on behind it.
            Array.Copy(buffer, start, buffer, 0, waiting);
            int added = reader.Read(buffer, waiting, buffer.Length - waiting);
            start = 0;
            end = waiting + added;
            if (added == 0)
            {
                yield return new(number, new string(buffer, 0, end));
                yield break;
            }
        }
    }

    private void RequireReadableLength()
    {
        if (Length > MostBytes)
        {
            throw Error(
                $"It has {Length / 1e6:F0} MB, and the limit is {MostBytes / 1e6} MB.",
                $"Split it, or keep only the columns that you need."
            );
        }
    }

    private void RequireShortLine(int number, int length)
    {
        if (length > LongestLine)
        {
            throw Error(
                $"Line {number} is longer than the limit of {LongestLine} characters.",
                $"Put each record on a line of its own."
            );
        }
    }
}
