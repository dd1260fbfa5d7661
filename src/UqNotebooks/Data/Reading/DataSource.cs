namespace UqNotebooks.Data.Reading;

/// <summary>
/// A file of any format, from a path or a web address, with a note of each choice made in reading it. Every reader
/// begins here.
/// </summary>
internal sealed class DataSource
{
    /// <summary>How a note begins if it casts doubt on the result.</summary>
    public const string WarningMark = "Warning:";

    private const int HeadBytes = 4096;

    private readonly string _path;

    /// <summary>Downloads the file if need be, and checks that it holds something and has the checksum.</summary>
    public DataSource(string source, string? sha256)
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

        FullPath = Path.GetFullPath(_path);
        Length = LengthOf(_path);

        // A device or a pipe has no length, and might never end.
        if (Length == 0)
        {
            throw Error($"It is empty.");
        }

        Head = Read(ReadHead);
        if (sha256 is not null)
        {
            Download.RequireChecksum(Read(Download.Checksum), sha256, Name);
        }
    }

    /// <summary>The file's name, without its folder.</summary>
    public string Name { get; }

    /// <summary>Where the file, or the downloaded copy, is.</summary>
    public string FullPath { get; }

    /// <summary>The number of bytes.</summary>
    public long Length { get; }

    /// <summary>The first 4,096 bytes, or all if there are fewer. They show the format.</summary>
    public byte[] Head { get; }

    /// <summary>What was assumed, dropped or taken as missing.</summary>
    public List<string> Notes { get; } = [];

    public static bool IsWarning(string note) => note.StartsWith(WarningMark, StringComparison.Ordinal);

    /// <summary>A seekable stream of the file's bytes, for the caller to dispose.</summary>
    public FileStream Open()
    {
        try
        {
            return SharedFile.OpenRead(_path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Unopened(error);
        }
    }

    /// <summary>Opens the file for one job, and explains a fault of the disk or a lock.</summary>
    public T Read<T>(Func<FileStream, T> read)
    {
        using FileStream bytes = Open();
        try
        {
            return read(bytes);
        }
        catch (IOException error)
        {
            throw Unopened(error);
        }
    }

    public void Note(FormattableString note) => Notes.Add(FormattableString.Invariant(note));

    public void NoteIfAny(long count, FormattableString note)
    {
        if (count > 0)
        {
            Note(note);
        }
    }

    /// <summary>A note that the result may not be what the user wants. It goes above the others.</summary>
    public void Warn(FormattableString warning) =>
        Notes.Insert(0, $"{WarningMark} {FormattableString.Invariant(warning)}");

    /// <summary>A warning, and what to do about it.</summary>
    public void Warn(FormattableString doubt, FormattableString cure) => Warn($"{doubt} {cure}");

    /// <summary>An error that names the file.</summary>
    public DataFileException Error(FormattableString message) => new($"{Name}: {message}");

    /// <summary>An error that names the file, says what is wrong, and then says what to do.</summary>
    public DataFileException Error(FormattableString problem, FormattableString cure) => Error($"{problem} {cure}");

    private static long LengthOf(string path)
    {
        var file = new FileInfo(path);
        FileInfo target = file.ResolveLinkTarget(returnFinalTarget: true) as FileInfo ?? file;
        return target.Exists ? target.Length : 0;
    }

    private static byte[] ReadHead(FileStream bytes)
    {
        var head = new byte[HeadBytes];
        int count = bytes.ReadAtLeast(head, HeadBytes, throwOnEndOfStream: false);
        return head[..count];
    }

    private DataFileException Unopened(Exception error)
    {
        const string Cure = "Close any program that has locked it, and check its permissions.";
        return new($"{Name} could not be opened. {error.Message} {Cure}", error);
    }
}
