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

    private readonly string _path;
    private readonly Encoding _encoding;

    public TextFile(string source, string? sha256, string? sheet = null)
    {
        if (string.IsNullOrWhiteSpace(source))
        {
            throw Guard.Error(nameof(source), $"source is empty. Pass the path or the web address of a file.");
        }

        bool remote = Download.IsAddress(source);
        _path = remote ? Download.ToCache(source, sha256) : source;
        Name = remote ? new Uri(source).Segments[^1] : Path.GetFileName(source);
        if (!File.Exists(_path))
        {
            const string Cure = "Pass a file's path or an https address; a relative path starts from";
            throw new DataFileException($"There is no file at \"{source}\". {Cure} {Environment.CurrentDirectory}.");
        }

        Length = LengthOf(_path);
        RequireReadableLength();
        try
        {
            _encoding = DetectEncoding();
            Download.Verify(_path, Name, sha256);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            const string Cure = "Close any program that has locked it, and check its permissions.";
            throw new DataFileException($"{Name} could not be opened. {error.Message} {Cure}", error);
        }
    }

    public string Name { get; }

    /// <summary>The number of bytes.</summary>
    public long Length { get; }

    /// <summary>What was assumed, dropped or taken as missing.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>A piece of the file, short enough for a message.</summary>
    public static string Quote(string text)
    {
        string shown = text.Length > 60 ? text[..60] + "…" : text;
        return $"\"{shown}\"";
    }

    public void Note(FormattableString note) => Notes.Add(FormattableString.Invariant(note));

    /// <summary>A note that the result is probably not what the user wants. It goes above the others.</summary>
    public void Warn(FormattableString warning) => Notes.Insert(0, "Warning: " + FormattableString.Invariant(warning));

    public void NoteIfAny(long count, FormattableString note)
    {
        if (count > 0)
        {
            Note(note);
        }
    }

    /// <summary>An error that names the file.</summary>
    public DataFileException Error(FormattableString message) => new($"{Name}: {FormattableString.Invariant(message)}");

    /// <summary>An error that names the file, says what is wrong, and then says what to do.</summary>
    public DataFileException Error(FormattableString problem, FormattableString cure) => Error($"{problem} {cure}");

    /// <summary>Each line in turn. StreamReader.ReadLine would swallow a file with no line ends whole.</summary>
    public IEnumerable<NumberedLine> Lines()
    {
        using var reader = new StreamReader(
            Open(),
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

    private static long LengthOf(string path)
    {
        var file = new FileInfo(path);
        FileInfo target = file.ResolveLinkTarget(returnFinalTarget: true) as FileInfo ?? file;
        return target.Exists ? target.Length : 0;
    }

    private void RequireReadableLength()
    {
        // A device or a pipe has no length, and might never end.
        if (Length == 0)
        {
            throw Error($"It is empty.");
        }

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

    // A spreadsheet program that has the file open lets others read it only if they allow its writing.
    private FileStream Open() => new(_path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);

    private Encoding DetectEncoding()
    {
        using FileStream bytes = Open();
        return TextEncoding.Detect(bytes, this);
    }
}
