using System.Collections;
using System.ComponentModel;
using UqNotebooks.Data.Reading;

namespace UqNotebooks.Data;

/// <summary>The tracks of several drifting objects. They may begin and end at different times.</summary>
public sealed class TrackSet : IReadOnlyList<Track>
{
    private const int MostNotesShown = 30;

    private readonly Track[] _tracks;
    private readonly string? _file;

    /// <summary>
    /// Gathers one or more tracks. Those read from several files are put on one clock, and named after their files
    /// where they have no names or the same ones.
    /// </summary>
    public TrackSet(IEnumerable<Track> tracks)
    {
        var merged = new MergedTracks(OfOneKind(tracks));
        _tracks = merged.Tracks;
        _file = merged.Files;
        Start = merged.Start;
        Notes = [.. merged.Notes];
    }

    internal TrackSet(Track[] tracks, string? file, DateTime? start, IEnumerable<string> notes)
    {
        _tracks = OfOneKind(tracks);
        _file = file;
        Start = start;
        Notes = [.. notes];
    }

    /// <summary>
    /// Whether positions are longitude and latitude in degrees. A <see cref="MapProjection"/> turns those into
    /// kilometres.
    /// </summary>
    public bool IsGeographic => _tracks[0].IsGeographic;

    /// <summary>For a file with dates, the midnight from which times are counted, in days; otherwise null.</summary>
    public DateTime? Start { get; }

    /// <summary>What the reader assumed, dropped or took as missing. Doubts come first, as "Warning: …".</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>The number of tracks.</summary>
    public int Count => _tracks.Length;

    /// <summary>One track, counting from 0.</summary>
    public Track this[int index] => _tracks[Guard.Index(index, Count)];

    /// <summary>
    /// Reads tracks from a table with a row for each fix, from NetCDF or from GPX. Show the result to see
    /// what was read.
    /// </summary>
    /// <param name="source">A path or a web address; or a folder, or a pattern such as "buoys/*.csv".</param>
    /// <param name="id">
    /// The column that names the tracks, by name or by position counted from 1, if it is not found.
    /// </param>
    /// <param name="time">The time's column, if it is not found.</param>
    /// <param name="x">
    /// The column of x or of longitude. Longitude and latitude are preferred where a file has both kinds.
    /// </param>
    /// <param name="y">The column of y or of latitude.</param>
    /// <param name="geographic">Whether x and y are degrees, where their headings do not say.</param>
    /// <param name="dayFirst">
    /// Whether 01/02/2024 is the first of February, where no date in the file settles it.
    /// </param>
    /// <param name="decimalComma">Whether 1,234 is a little over one, where no number in the file settles it.</param>
    /// <param name="missing">The numbers that mean "missing", in place of the usual ones. Pass [] for none.</param>
    /// <param name="sha256">The checksum that the file must have.</param>
    /// <param name="yearFirst">Whether 23/08/14 is in 2023, where the file's dates do not settle it.</param>
    /// <param name="sheet">The name of a workbook's sheet, in place of the first that holds a table.</param>
    /// <exception cref="DataFileException">The file cannot be read, or is ambiguous.</exception>
    public static TrackSet Read(
        string source,
        Column? id = null,
        Column? time = null,
        Column? x = null,
        Column? y = null,
        bool? geographic = null,
        bool? dayFirst = null,
        bool? decimalComma = null,
        double[]? missing = null,
        string? sha256 = null,
        bool? yearFirst = null,
        string? sheet = null
    )
    {
        if (TrackFiles.StandsForSeveral(source))
        {
            RequireNoChecksum(source, sha256);
            return Read([source], id, time, x, y, geographic, dayFirst, decimalComma, missing, yearFirst, sheet);
        }

        var file = new DataSource(source, sha256);
        if (CdfFile.Recognises(file))
        {
            return NetCdfTracks.Read(file, id, time, x, y, geographic, missing);
        }

        if (GpxReader.Recognises(file))
        {
            bool choosesColumns = (id ?? time ?? x ?? y) is not null || geographic == false || sheet is not null;
            if (choosesColumns)
            {
                file.Note($"GPX has one layout, so id:, time:, x:, y:, geographic: and sheet: have no effect.");
            }

            return new GpxReader(file, missing).Read();
        }

        var table = new TextTable(new TextFile(file, sheet), decimalComma);
        var columns = TrackColumns.Find(table, id, time, x, y, geographic);
        return new TrackReader(table, columns).Read(dayFirst, yearFirst, missing);
    }

    /// <summary>
    /// Reads several files, folders or patterns as one set, on one clock. A track with no name is named after its
    /// file. The other arguments are those for one file, and hold for each.
    /// </summary>
    /// <exception cref="DataFileException">A file cannot be read, is ambiguous, or is unlike the others.</exception>
    public static TrackSet Read(
        IEnumerable<string> sources,
        Column? id = null,
        Column? time = null,
        Column? x = null,
        Column? y = null,
        bool? geographic = null,
        bool? dayFirst = null,
        bool? decimalComma = null,
        double[]? missing = null,
        bool? yearFirst = null,
        string? sheet = null
    )
    {
        TrackSet ReadOne(string file) =>
            Read(file, id, time, x, y, geographic, dayFirst, decimalComma, missing, sha256: null, yearFirst, sheet);
        return new TrackFiles(sources).Read(ReadOne);
    }

    /// <summary>The form that programs compiled against version 1.0 call.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static TrackSet Read(
        string source,
        Column? id,
        Column? time,
        Column? x,
        Column? y,
        bool? geographic,
        bool? dayFirst,
        bool? decimalComma,
        double[]? missing,
        string? sha256
    ) => Read(source, id, time, x, y, geographic, dayFirst, decimalComma, missing, sha256, yearFirst: null);

    /// <summary>Goes through the tracks, in order.</summary>
    public IEnumerator<Track> GetEnumerator() => _tracks.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>The number of tracks and fixes, their span and usual spacing, and each of the notes.</summary>
    public override string ToString()
    {
        long fixes = _tracks.Sum(track => (long)track.Times.Length);
        double first = _tracks.Min(track => track.Times[0]);
        double last = _tracks.Max(track => track.Times[^1]);
        string summary = FormattableString.Invariant(
            $"{Count} track(s) with {fixes} fixes, from t = {TimeLabel.Span(first, last)}"
        );
        if (_file is null)
        {
            return summary;
        }

        string unit = Start is { } start ? $" days after {RegularClock.Show(start)}" : "";
        string spacing = MedianGap() is { } gap ? FormattableString.Invariant($", usually {gap:G3} apart") : "";
        int unshown = Notes.Count - MostNotesShown;
        string[] rest = unshown > 0 ? [FormattableString.Invariant($"Notes has {unshown} more.")] : [];
        return string.Join("\n  ", [_file, $"{summary}{unit}{spacing}.", .. Notes.Take(MostNotesShown), .. rest]);
    }

    /// <summary>Other tracks, made from those of these that have their names, and on the same clock.</summary>
    internal TrackSet With(Track[] tracks)
    {
        var origins = _tracks.DistinctBy(track => track.Id).ToDictionary(track => track.Id, track => track.Origin);
        Track WithOrigin(Track track) => track.With(track.Origin ?? origins.GetValueOrDefault(track.Id));
        return new([.. tracks.Select(WithOrigin)], file: null, Start, notes: []);
    }

    private static Track[] OfOneKind(IEnumerable<Track> tracks)
    {
        Track[] all = [.. Guard.NotNull(tracks).Select(track => Guard.NotNull(track, nameof(tracks)))];
        if (all.Length == 0)
        {
            throw Guard.Error(nameof(tracks), $"tracks is empty. Pass at least one track.");
        }

        if (Array.Find(all, track => track.IsGeographic != all[0].IsGeographic) is { } odd)
        {
            const string Cure = "Project them all with one MapProjection.";
            throw Guard.Error(
                nameof(tracks),
                $"tracks mixes degrees with x and y, as in tracks {all[0].Id} and {odd.Id}. {Cure}"
            );
        }

        return all;
    }

    private static void RequireNoChecksum(string source, string? sha256)
    {
        if (sha256 is not null)
        {
            throw Guard.Error(
                nameof(sha256),
                $"sha256 is \"{sha256}\", but \"{source}\" stands for several files. Leave it out, or pass one file."
            );
        }
    }

    /// <summary>The usual time between fixes, judged from the start of each track. Null if none has two.</summary>
    private double? MedianGap()
    {
        double[] gaps = [.. _tracks.SelectMany(track => ClockFitting.Gaps(track.Times).Take(1000)).Order()];
        return gaps.Length > 0 ? gaps[gaps.Length / 2] : null;
    }
}
