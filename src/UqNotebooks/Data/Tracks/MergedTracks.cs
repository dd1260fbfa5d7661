using UqNotebooks.Data.Reading;

namespace UqNotebooks.Data;

/// <summary>Tracks that may come from several files, put on one clock and given names that tell them apart.</summary>
internal sealed class MergedTracks
{
    private const int MostFilesListed = 3;

    private readonly DataSource[] _files;

    /// <param name="tracks">The tracks, which are not changed.</param>
    /// <param name="alwaysNameByFile">Whether to treat one file as one of several, as for a folder.</param>
    public MergedTracks(Track[] tracks, bool alwaysNameByFile = false)
    {
        _files = [.. tracks.Select(track => track.Origin?.File).OfType<DataSource>().Distinct()];
        Tracks = OnOneClock(tracks);
        Start = Array.TrueForAll(Tracks, track => track.Start is not null) ? Tracks[0].Start : null;
        if (_files.Length < 2 && !alwaysNameByFile)
        {
            return;
        }

        Files = List([.. _files.Select(file => file.Name)]);
        NoteClock();
        NameApart();
        Notes = [.. Notes.Concat(NotesOfFiles()).OrderByDescending(DataSource.IsWarning)];
    }

    public Track[] Tracks { get; }

    /// <summary>The midnight from which the times count, if every track has dates.</summary>
    public DateTime? Start { get; }

    /// <summary>The files' names, or null unless there are several.</summary>
    public string? Files { get; }

    /// <summary>What was done here, and the files' own notes, with the warnings first.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>The tracks, with the times of all that have dates counted from the earliest start.</summary>
    public static Track[] OnOneClock(Track[] tracks)
    {
        DateTime? earliest = tracks.Min(track => track.Start);
        return [.. tracks.Select(track => track.Start > earliest ? CountedFrom(earliest.Value, track) : track)];
    }

    /// <summary>The first few of some files' names, and how many more there are.</summary>
    public static string List(IReadOnlyList<string> names)
    {
        string first = string.Join(", ", names.Take(MostFilesListed));
        int more = names.Count - MostFilesListed;
        return more > 0 ? FormattableString.Invariant($"{first} and {more} more file(s)") : first;
    }

    private static Track CountedFrom(DateTime start, Track track)
    {
        double delay = (track.Start!.Value - start).TotalSeconds;

        // Adding whole seconds gives fixes of one instant exactly one time, whichever files they are in.
        double Later(double days)
        {
            double seconds = days * CalendarTime.SecondsPerDay;
            double whole = Math.Round(seconds);
            bool isWhole = Math.Abs(seconds - whole) < 1e-6;
            return ((isWhole ? whole : seconds) + delay) / CalendarTime.SecondsPerDay;
        }

        return track.With(track.Origin! with { Start = start }, times: Array.ConvertAll(track.Times, Later));
    }

    private void NoteClock()
    {
        if (Start is not null)
        {
            Notes.Add("The files' times were put on one clock.");
        }
        else if (Array.Exists(Tracks, track => track.Start is not null))
        {
            const string Doubt = "Only some of the tracks have dates, so they may not be on one clock.";
            Notes.Add($"{DataSource.WarningMark} {Doubt} Check that the others count days from the same midnight.");
        }
        else
        {
            Notes.Add("The files have no dates, so their times were taken to be on one clock already.");
        }
    }

    private void NameApart()
    {
        Dictionary<DataSource, string> labels = Labels();
        if (Rename(track => !track.Origin!.IsNamed, track => labels[track.Origin!.File]))
        {
            Notes.Add("A track that had no name was named after its file.");
        }

        // Two files may each number their tracks from 1, so one name need not mean one object.
        var byName = Tracks.Where(track => track.Origin is not null).GroupBy(track => track.Id);
        var inSeveralFiles = byName.Where(named => named.DistinctBy(track => track.Origin!.File).Count() > 1);
        HashSet<string> shared = [.. inSeveralFiles.Select(named => named.Key)];
        if (Rename(track => shared.Contains(track.Id), track => $"{labels[track.Origin!.File]}/{track.Id}"))
        {
            Notes.Add("Tracks of one name in several files were kept apart, and named file/name.");
        }
    }

    /// <summary>Renames those tracks of files that need it, and returns whether any did.</summary>
    private bool Rename(Func<Track, bool> needsName, Func<Track, string> newName)
    {
        bool any = false;
        foreach (ref Track track in Tracks.AsSpan())
        {
            if (track.Origin is { } origin && needsName(track))
            {
                track = track.With(origin with { IsNamed = true }, id: newName(track));
                any = true;
            }
        }

        return any;
    }

    /// <summary>The shortest kind of name in which all the files differ.</summary>
    private Dictionary<DataSource, string> Labels()
    {
        static string Stem(DataSource file) => Path.GetFileNameWithoutExtension(file.Name);
        static string Folder(DataSource file) => Path.GetFileName(Path.GetDirectoryName(file.FullPath)) ?? "";
        Func<DataSource, string>[] kinds = [Stem, file => file.Name, file => $"{Folder(file)}/{Stem(file)}"];
        foreach (Func<DataSource, string> label in kinds)
        {
            if (_files.DistinctBy(label).Count() == _files.Length)
            {
                return _files.ToDictionary(file => file, label);
            }
        }

        static string Numbered(int index, DataSource file) => FormattableString.Invariant($"{Stem(file)} {index + 1}");
        return _files.Index().ToDictionary(entry => entry.Item, entry => Numbered(entry.Index, entry.Item));
    }

    /// <summary>Each note once, with the files that it is about unless it is about them all.</summary>
    private IEnumerable<string> NotesOfFiles()
    {
        var entries = _files.SelectMany(file => file.Notes.Distinct().Select(note => (Note: note, file.Name)));
        foreach (IGrouping<string, string> files in entries.GroupBy(entry => entry.Note, entry => entry.Name))
        {
            yield return files.Count() == _files.Length ? files.Key : $"{files.Key} (In {List([.. files])}.)";
        }
    }
}
