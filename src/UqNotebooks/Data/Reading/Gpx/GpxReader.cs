using System.Globalization;
using System.Xml;

namespace UqNotebooks.Data.Reading;

/// <summary>
/// Reads the tracks of a GPX file. Versions 1.0 and 1.1 lay them out alike: gpx holds trk, which holds a name and
/// trkseg, which holds trkpt, which has lat, lon and a time in UTC. Waypoints and routes are plans, and are left out.
/// </summary>
internal sealed class GpxReader(DataSource file, double[]? missing)
{
    private const long MostBytes = 500_000_000;

    private static readonly string[] TimeForms =
    [
        "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK",
        "yyyy-MM-dd HH:mm:ss.FFFFFFFK",
        "yyyy-MM-dd'T'HH:mmK",
    ];

    private readonly List<GpxTrack> _tracks = [];
    private int _emptyTracks;
    private int _joinedTracks;
    private int _waypointsAndRoutes;

    /// <summary>Whether a file is XML whose outermost element is gpx.</summary>
    public static bool Recognises(DataSource file)
    {
        if (!XmlWalker.BeginsWithTag(file.Head))
        {
            return false;
        }

        try
        {
            using var xml = new XmlWalker(file);
            return xml.Root() == "gpx";
        }
        catch (XmlException)
        {
            // If it is damaged GPX, reading it will say where.
            return file.Head.AsSpan().IndexOf("<gpx"u8) >= 0;
        }
    }

    public TrackSet Read()
    {
        if (file.Length > MostBytes)
        {
            throw file.Error(
                $"It has {file.Length / 1e6:F0} MB, and the limit for GPX is {MostBytes / 1e6} MB.",
                $"Split it, and pass the folder of the parts."
            );
        }

        ReadDocument();
        RequireTimedPoints();
        file.Note($"Read as GPX: longitudes and latitudes, with times in UTC.");
        file.NoteIfAny(_waypointsAndRoutes, $"Left out {_waypointsAndRoutes} waypoint(s) or route(s).");
        file.NoteIfAny(_emptyTracks, $"Left out {_emptyTracks} track(s) with no points.");
        file.NoteIfAny(_joinedTracks, $"Joined the segments of {_joinedTracks} track(s).");

        var builder = new TrackBuilder(file, isDated: true, inDegrees: true) { KeepsZeros = missing is [] };
        foreach ((GpxTrack track, string? name) in _tracks.Zip(Names()))
        {
            track.Fixes.ForEach(fix => builder.Add(name, fix.Time, fix.X, fix.Y));
        }

        return builder.Build();
    }

    private void ReadDocument()
    {
        try
        {
            using var work = Work.Begin("Reading", 1);
            using var xml = new XmlWalker(file, work.Cancellation);
            xml.Root();
            foreach (string child in xml.Children())
            {
                if (child == "trk")
                {
                    ReadTrack(xml);
                }

                _waypointsAndRoutes += child is "wpt" or "rte" ? 1 : 0;
            }

            xml.Finish();
        }
        catch (Exception error) when (error is XmlException or IOException)
        {
            const string Cure = "Entities that a file defines are never expanded. Mend it, or export it again.";
            string fault = error.Message.Length > 200 ? error.Message[..200] + "…" : error.Message;
            throw new DataFileException($"{file.Name}: It cannot be read as GPX. {fault} {Cure}", error);
        }
    }

    private void ReadTrack(XmlWalker xml)
    {
        string name = "";
        var fixes = new List<Fix>();
        int segments = 0;
        foreach (string child in xml.Children())
        {
            if (child == "name")
            {
                name = xml.Text();
            }
            else if (child == "trkseg")
            {
                int before = fixes.Count;
                fixes.AddRange(xml.Children().Where(point => point == "trkpt").Select(_ => ReadPoint(xml)));
                segments += fixes.Count > before ? 1 : 0;
            }
        }

        if (fixes.Count == 0)
        {
            _emptyTracks++;
            return;
        }

        _joinedTracks += segments > 1 ? 1 : 0;
        _tracks.Add(new(name, fixes));
    }

    private Fix ReadPoint(XmlWalker xml)
    {
        double longitude = Degrees(xml, "lon");
        double latitude = Degrees(xml, "lat");
        double time = double.NaN;
        foreach (string child in xml.Children())
        {
            if (child == "time")
            {
                time = Seconds(xml.Text(), xml.Line);
            }
        }

        return new(time, longitude, latitude);
    }

    private double Degrees(XmlWalker xml, string attribute)
    {
        string text = xml.Attribute(attribute)?.Trim() ?? "";
        if (Cells.IsMissing(text))
        {
            return double.NaN;
        }

        if (!double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double degrees))
        {
            throw file.Error(
                $"Line {xml.Line} has {attribute}={TextFile.Quote(text)}, which is no number.",
                $"Write degrees with a decimal point, like -12.5."
            );
        }

        return missing?.Contains(degrees) == true ? double.NaN : degrees;
    }

    /// <summary>Seconds since the year 1, in UTC.</summary>
    private double Seconds(string text, int line)
    {
        if (text == "")
        {
            return double.NaN;
        }

        const DateTimeStyles InUtc = DateTimeStyles.AssumeUniversal;
        string shortened = WithSevenDecimalsAtMost(text);
        if (!DateTimeOffset.TryParseExact(shortened, TimeForms, CultureInfo.InvariantCulture, InUtc, out var time))
        {
            throw file.Error(
                $"Line {line} has the time {TextFile.Quote(text)}, which cannot be read.",
                $"Write it like 2024-01-31T12:00:00Z."
            );
        }

        (long seconds, long ticks) = Math.DivRem(time.UtcTicks, TimeSpan.TicksPerSecond);
        return seconds + (double)ticks / TimeSpan.TicksPerSecond;
    }

    /// <summary>Some programs write nanoseconds, which .NET does not read.</summary>
    private static string WithSevenDecimalsAtMost(string time)
    {
        int point = time.IndexOf('.');
        int decimals = point < 0 ? 0 : time.Skip(point + 1).TakeWhile(char.IsAsciiDigit).Count();
        return decimals > 7 ? time.Remove(point + 8, decimals - 7) : time;
    }

    private void RequireTimedPoints()
    {
        if (_tracks.Count == 0)
        {
            throw file.Error(
                $"It has no track with points, and {_waypointsAndRoutes} waypoint(s) or route(s), which are not fixes.",
                $"Export the recorded track."
            );
        }

        if (!_tracks.Exists(track => track.Fixes.Exists(fix => fix.HasPosition && double.IsFinite(fix.Time))))
        {
            throw file.Error($"No point has both a time and a position.", $"Export the track with its times.");
        }
    }

    /// <summary>A name of its own for each track: one with none is numbered, and so is the second of a name.</summary>
    private IEnumerable<string?> Names()
    {
        if (_tracks is [{ Name: "" }])
        {
            yield return null;
            yield break;
        }

        HashSet<string> inFile = [.. _tracks.Select(track => track.Name)];
        HashSet<string> given = [];
        foreach ((int index, GpxTrack track) in _tracks.Index())
        {
            string name = track.Name;
            string number = FormattableString.Invariant($"{index + 1}");
            bool isFree = name != "" && given.Add(name);
            while (!isFree)
            {
                name = name == "" ? number : $"{name} ({number})";
                isFree = !inFile.Contains(name) && given.Add(name);
            }

            yield return name;
        }
    }

    private sealed record GpxTrack(string Name, List<Fix> Fixes);
}
