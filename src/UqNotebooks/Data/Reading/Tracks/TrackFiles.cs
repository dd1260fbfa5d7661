namespace UqNotebooks.Data.Reading;

/// <summary>Reads the tracks of several files, which folders and patterns may stand for.</summary>
internal sealed class TrackFiles
{
    private const int MostFiles = 100_000;

    /// <summary>The files of a folder that are taken for data. Their content then decides how each is read.</summary>
    private static readonly string[] DataExtensions = [".csv", ".tsv", ".txt", ".dat", ".gpx", ".xlsx", ".nc", ".nc4"];

    private static readonly string[] Paperwork = ["readme", "license", "licence", "citation"];

    private readonly List<string> _files = [];
    private readonly List<string> _leftOut = [];

    public TrackFiles(IEnumerable<string> sources)
    {
        foreach (string source in Guard.NotNull(sources))
        {
            if (string.IsNullOrWhiteSpace(source))
            {
                throw Guard.Error(nameof(sources), $"sources holds an empty name. Pass paths or web addresses.");
            }

            _files.AddRange(StandsForSeveral(source) ? FilesOf(source) : [source]);
            if (_files.Count > MostFiles)
            {
                throw new DataFileException($"There are over {MostFiles} files to read. Pass fewer at a time.");
            }
        }

        if (_files.Count == 0)
        {
            throw Guard.Error(nameof(sources), $"sources is empty. Pass at least one path or web address.");
        }
    }

    /// <summary>Whether a source is a folder, or a pattern such as buoys/*.csv.</summary>
    public static bool StandsForSeveral(string source)
    {
        if (string.IsNullOrWhiteSpace(source) || Download.IsAddress(source) || File.Exists(source))
        {
            return false;
        }

        return Directory.Exists(source) || Path.GetFileName(source).AsSpan().ContainsAny('*', '?');
    }

    /// <summary>Reads each file once, and gathers the tracks. A file that cannot be read stops them all.</summary>
    public TrackSet Read(Func<string, TrackSet> readOne)
    {
        string[] files = [.. _files.DistinctBy(file => File.Exists(file) ? Path.GetFullPath(file) : file)];
        var tracks = new List<Track>();
        using var work = Work.Begin("Reading", files.Length);
        foreach (string file in files)
        {
            TrackSet ofFile = ReadOrExplain(file, readOne);
            RequireAlike(tracks.FirstOrDefault() ?? ofFile[0], ofFile[0]);
            tracks.AddRange(ofFile);
            work.Advance();
        }

        var merged = new MergedTracks([.. tracks], alwaysNameByFile: true);
        string[] leftOut = _leftOut.Count > 0 ? [$"Left out {MergedTracks.List(_leftOut)}, as not data."] : [];
        return new(merged.Tracks, merged.Files, merged.Start, [.. merged.Notes, .. leftOut]);
    }

    private static TrackSet ReadOrExplain(string file, Func<string, TrackSet> readOne)
    {
        try
        {
            return readOne(file);
        }
        catch (DataFileException error)
        {
            const string Cure = "To leave this file out, pass a list of the others, or a pattern that fits only them.";
            throw new DataFileException($"{error.Message} {Cure}", error);
        }
    }

    private static void RequireAlike(Track first, Track other)
    {
        static string Kind(Track track)
        {
            string times = track.Start is null ? "plain numbers as times" : "dates";
            return track.IsGeographic ? $"degrees and {times}" : $"x and y and {times}";
        }

        if (Kind(first) != Kind(other))
        {
            const string Cure = "Read them apart, or pass time: or geographic: so that they agree.";
            throw new DataFileException(
                $"{first.Origin!.File.Name} has {Kind(first)}, but {other.Origin!.File.Name} has {Kind(other)}. {Cure}"
            );
        }
    }

    private static bool IsData(string path)
    {
        string name = Path.GetFileName(path);
        bool isPaperwork = Paperwork.Any(word => name.StartsWith(word, StringComparison.OrdinalIgnoreCase));
        return !isPaperwork && DataExtensions.Contains(Path.GetExtension(name), StringComparer.OrdinalIgnoreCase);
    }

    /// <summary>A folder's files in the order of their names, but for hidden ones and a spreadsheet's locks.</summary>
    private static string[] Visible(string folder, string pattern)
    {
        static bool IsVisible(string path) => Path.GetFileName(path) is not (['.', ..] or ['~', '$', ..]);
        var options = new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive, IgnoreInaccessible = false };
        try
        {
            IEnumerable<string> paths = Directory.EnumerateFiles(folder, pattern, options).Where(IsVisible);
            return [.. paths.Take(MostFiles + 1).Order(StringComparer.Ordinal)];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            const string Cure = "Check its path and its permissions.";
            throw new DataFileException($"The folder \"{folder}\" could not be listed. {error.Message} {Cure}", error);
        }
    }

    private string[] FilesOf(string source) => Directory.Exists(source) ? InFolder(source) : Fitting(source);

    private string[] InFolder(string folder)
    {
        ILookup<bool, string> byIsData = Visible(folder, "*").ToLookup(IsData);
        if (!byIsData[true].Any())
        {
            string endings = string.Join(", ", DataExtensions);
            string cure = $"Pass a file, or a pattern such as \"{Path.Join(folder, "*.log")}\".";
            throw new DataFileException($"The folder \"{folder}\" has no data file that ends in {endings}. {cure}");
        }

        _leftOut.AddRange(byIsData[false].Select(path => Path.GetFileName(path)));
        return [.. byIsData[true]];
    }

    private static string[] Fitting(string pattern)
    {
        string folder = Path.GetDirectoryName(pattern) is { Length: > 0 } named ? named : ".";
        string[] files = Visible(folder, Path.GetFileName(pattern));
        if (files.Length == 0)
        {
            const string Cure = "Check the pattern; a relative path starts from";
            throw new DataFileException($"No file fits \"{pattern}\". {Cure} {Environment.CurrentDirectory}.");
        }

        return files;
    }
}
