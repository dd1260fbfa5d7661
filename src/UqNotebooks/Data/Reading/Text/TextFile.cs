using System.Text;

namespace UqNotebooks.Data.Reading;

/// <summary>A file's lines, whatever its encoding and line ending, with a note of each choice made in reading it.</summary>
internal sealed class TextFile
{
    public const long MostBytes = 1_000_000_000;
    public const int LongestLine = 100_000;

    private const string AsCsv = "Open it in a spreadsheet program and use Save As > CSV.";
    private const string FromNetcdf =
        "Export the variable as CSV first, for instance in Python: xarray.open_dataset(path).to_dataframe().to_csv(\"out.csv\").";

    private static readonly (string Start, string Kind, string Cure)[] OtherFormats =
    [
        ("PK\u0003\u0004", "a workbook or a zip archive", AsCsv + " If it is an archive, unpack it."),
        ("\u00D0\u00CF\u0011\u00E0", "an Excel workbook", AsCsv),
        ("CDF\u0001", "a NetCDF file", FromNetcdf),
        ("CDF\u0002", "a NetCDF file", FromNetcdf),
        ("CDF\u0005", "a NetCDF file", FromNetcdf),
        ("\u0089HDF", "a NetCDF-4 or HDF5 file", FromNetcdf),
        ("\u001F\u008B", "compressed with gzip", "Unpack it first."),
        ("%PDF", "a PDF", "Look for the same table as CSV."),
        ("<!doctype html", "a web page", "Use the address of the raw file, not of the page that shows it."),
        ("<html", "a web page", "Use the address of the raw file, not of the page that shows it."),
    ];

    private readonly string _path;
    private readonly Encoding _encoding;

    public TextFile(string source, string? sha256)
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
            throw new DataFileException(
                $"There is no file at \"{source}\". Pass a file's path or an https address; a relative path starts from {Environment.CurrentDirectory}."
            );
        }

        // A device or a pipe has no length, and might never end.
        var file = new FileInfo(_path);
        Length = (file.ResolveLinkTarget(returnFinalTarget: true) as FileInfo ?? file) is { Exists: true } target
            ? target.Length
            : 0;
        if (Length is 0 or > MostBytes)
        {
            throw Length == 0
                ? Error($"It is empty.")
                : Error(
                    $"It has {Length / 1e6:F0} MB, and the limit is {MostBytes / 1e6} MB. Split it, or keep only the columns that you need."
                );
        }

        try
        {
            _encoding = DetectEncoding();
            Download.Verify(_path, Name, sha256);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new DataFileException(
                $"{Name} could not be opened. {error.Message} Close any program that has locked it, and check its permissions.",
                error
            );
        }
    }

    public string Name { get; }

    public long Length { get; }

    /// <summary>What was assumed, dropped or taken as missing.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>A piece of the file, short enough for a message.</summary>
    public static string Quote(string text) => $"\"{(text.Length > 60 ? text[..60] + "…" : text)}\"";

    public void Note(FormattableString note) => Notes.Add(FormattableString.Invariant(note));

    public void NoteIfAny(long count, FormattableString note)
    {
        if (count > 0)
        {
            Note(note);
        }
    }

    public DataFileException Error(FormattableString message) => new($"{Name}: {FormattableString.Invariant(message)}");

    /// <summary>Each line with its number, counted from 1. StreamReader.ReadLine would swallow a file with no line ends whole.</summary>
    public IEnumerable<(int Number, string Text)> Lines()
    {
        using var reader = new StreamReader(
            Open(),
            _encoding,
            detectEncodingFromByteOrderMarks: true,
            bufferSize: 1 << 16
        );
        var buffer = new char[2 * LongestLine];
        (int start, int end, int number, bool afterReturn) = (0, 0, 0, false);
        while (true)
        {
            int length = buffer.AsSpan(start, end - start).IndexOfAny('\r', '\n');
            if ((length < 0 ? end - start : length) > LongestLine)
            {
                throw Error(
                    $"Line {number + 1} is longer than the limit of {LongestLine} characters. Put each record on a line of its own."
                );
            }

            if (length >= 0)
            {
                if (!(afterReturn && length == 0 && buffer[start] == '\n'))
                {
                    yield return (++number, new string(buffer, start, length));
                }

                (afterReturn, start) = (buffer[start + length] == '\r', start + length + 1);
                continue;
            }

            Array.Copy(buffer, start, buffer, 0, end - start);
            (start, end) = (0, end - start);
            int count = reader.Read(buffer, end, buffer.Length - end);
            if (count == 0)
            {
                yield return (number + 1, new string(buffer, 0, end));
                yield break;
            }

            end += count;
        }
    }

    // A spreadsheet program that has the file open lets others read it only if they allow its writing.
    private FileStream Open() => new(_path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);

    private Encoding DetectEncoding()
    {
        using FileStream file = Open();
        var head = new byte[Math.Min(Length, 4096)];
        file.ReadExactly(head);
        string start = Encoding.Latin1.GetString(head).TrimStart();
        foreach (
            (_, string kind, string cure) in OtherFormats.Where(format =>
                start.StartsWith(format.Start, StringComparison.OrdinalIgnoreCase)
            )
        )
        {
            throw Error($"It is {kind}, not a text table. {cure}");
        }

        int Zeros(int parity) => head.Where((value, i) => value == 0 && i % 2 == parity).Count();
        if (
            head is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] or [0, 0, 0xFE, 0xFF, ..]
            || Math.Abs(Zeros(0) - Zeros(1)) > head.Length / 4
        )
        {
            return Zeros(0) > Zeros(1) ? Encoding.BigEndianUnicode : Encoding.Unicode;
        }

        if (head.AsSpan().TrimEnd((byte)0).Contains((byte)0))
        {
            throw Error($"It is not a text file. Export it as CSV from the program that made it.");
        }

        try
        {
            file.Position = 0;
            using var strict = new StreamReader(
                file,
                new UTF8Encoding(false, throwOnInvalidBytes: true),
                detectEncodingFromByteOrderMarks: false,
                bufferSize: 1 << 16
            );
            for (var buffer = new char[1 << 16]; strict.Read(buffer) > 0; )
            {
                // Reading to the end is the test.
            }

            return Encoding.UTF8;
        }
        catch (DecoderFallbackException)
        {
            Note($"The file is not UTF-8, so it was read as Windows-1252.");
            return CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
        }
    }
}
