using System.Text;
using UqNotebooks.Data;

namespace UqNotebooks.Tests.Data;

public class GpxTests : TrackFolder
{
    private const string First = "<trkpt lat='50' lon='179.9'><time>2020-01-01T06:00:00Z</time></trkpt>";
    private const string Second = "<trkpt lon='-179.9' lat='50.5'><time>2020-01-01T12:00:00Z</time></trkpt>";
    private const string Segment = $"<trkseg>{First}{Second}</trkseg>";
    private const string Plain = $"<trk><name>Måke</name>{Segment}</trk>";

    [Theory]
    [InlineData($"<gpx version='1.0' xmlns='http://www.topografix.com/GPX/1/0'><name>n</name>{Plain}</gpx>")]
    [InlineData($"\uFEFF¶ <?xml version='1.0'?><!-- c --><!DOCTYPE gpx SYSTEM 'absent.dtd'><gpx>{Plain}</gpx>¶")]
    [InlineData($"<g:gpx xmlns:g='http://www.topografix.com/GPX/1/1'>{Plain}</g:gpx>")]
    [InlineData($"<gpx><trk/><trk><name>e</name><trkseg/></trk>{Plain}<rte><rtept lat='1' lon='1'/></rte></gpx>")]
    [InlineData(
        $"<gpx><trk><trkseg>{Second}</trkseg><trkseg/><trkseg>{First}</trkseg><name><![CDATA[M]]>&#229;ke </name>"
            + "</trk></gpx>"
    )]
    [InlineData(
        "<gpx xmlns:e='urn:e'><trk><name>Måke</name><e:name>no</e:name><link><name>no</name></link><trkseg>"
            + "<trkpt lat=' 50 ' lon='179.9'><name>no</name><time>2020-01-01T08:00:00.000000000+02:00</time>"
            + "<extensions><time>1</time></extensions></trkpt><trkpt lat='50.5' lon='-179.9'>"
            + "<time> 2020-01-01T12:00:00 </time></trkpt></trkseg></trk></gpx>"
    )]
    public void Layouts_give_one_result(string text) => IsTheGull(Read(text));

    [Fact]
    public void Encodings_give_one_result()
    {
        static string Declared(string name) => $"<?xml version='1.0' encoding='{name}'?><gpx>{Plain}</gpx>";
        IsTheGull(TrackSet.Read(Write(Encoding.Latin1.GetBytes(Declared("ISO-8859-1")))));
        IsTheGull(TrackSet.Read(Write(Encoding.Latin1.GetBytes(Declared("windows-1252")))));
        IsTheGull(TrackSet.Read(Write(Encoding.Unicode.GetBytes("\uFEFF" + Declared("UTF-8")))));
        IsTheGull(TrackSet.Read(Write(Encoding.BigEndianUnicode.GetBytes(Declared("UTF-16")))));
        IsTheGull(TrackSet.Read(Write(Encoding.UTF8.GetBytes(Declared("UTF-16")))));
    }

    [Fact]
    public void Each_track_has_a_name_of_its_own()
    {
        const string Unnamed = $"<trk>{Segment}</trk>";
        Assert.Equal("1|4|Måke|Måke (3)", Names(Read($"<gpx>{Unnamed}{Plain}{Plain}{Unnamed}</gpx>")));
        Assert.Equal("1|1 (1)", Names(Read($"<gpx>{Unnamed}<trk><name>1</name>{Segment}</trk></gpx>")));
    }

    [Fact]
    public void Points_with_no_time_or_a_repeated_one_are_dropped()
    {
        string moved = First.Replace("'50'", "'50.1'", StringComparison.Ordinal);
        TrackSet tracks = Read(
            $"<gpx><trk><trkseg>{First}{moved}<trkpt lat='1' lon='1'/>{Second}</trkseg></trk></gpx>"
        );
        Assert.Equal([50, 50.5], tracks[0].Y);
        Noted(tracks, "Dropped 1 row(s) with no name or no time");
    }

    [Theory]
    [InlineData("<gpx><wpt lat='1' lon='1'/><trk/></gpx>", "no track with points")]
    [InlineData("<gpx><trk><trkseg><trkpt lat='1' lon='1'/></trkseg></trk></gpx>", "with its times")]
    [InlineData("<gpx><trk><trkseg>¶<trkpt lat='1,5' lon='1'/></trkseg></trk></gpx>", "Line 2 has lat=\"1,5\"")]
    [InlineData("<gpx><trk><trkseg><trkpt><time>01/02/2020</time></trkpt></trkseg></trk></gpx>", "\"01/02/2020\"")]
    [InlineData($"<gpx>{Plain}", "cannot be read as GPX")]
    [InlineData($"<gpx>{Plain}</gpx><gpx>{Plain}</gpx>", "cannot be read as GPX")]
    [InlineData("<?xml version='1.0'?>¶<gpx version='1", "cannot be read as GPX")]
    [InlineData("<?xml version='1.0'?>¶<kml></kml>", "XML")]
    public void Faults_are_explained(string text, string phrase) => Unreadable(() => Read(text), phrase);

    [Fact]
    public void No_entity_is_expanded()
    {
        string other = new Uri(Write("the other file's text")).AbsoluteUri;
        foreach (string definition in new[] { $"SYSTEM '{other}'", "'text'" })
        {
            string text = $"<!DOCTYPE gpx [<!ENTITY e {definition}>]><gpx><trk><name>&e;</name>{Segment}</trk></gpx>";
            Unreadable(() => Read(text), "never expanded");
        }
    }

    [Fact]
    public void Absurd_files_are_refused()
    {
        Unreadable(() => Read("<gpx>" + string.Concat(Enumerable.Repeat("<a>", 200))), "nested");
        Unreadable(() => Read($"<gpx><trk><name>{new string('a', 3_000_000)}</name></trk></gpx>"), "longer than");
        Unreadable(() => Read($"<gpx a='{new string('a', 3_000_000)}'/>"), "longer than");
        Unreadable(() => Read("<gpx>" + string.Concat(Enumerable.Range(0, 20_000).Select(i => $"<a{i}/>"))), "kinds");

        string huge = Write("<gpx>" + new string(' ', 10_000));
        using (FileStream file = File.OpenWrite(huge))
        {
            file.SetLength(501_000_000);
        }

        Unreadable(() => TrackSet.Read(huge), "500 MB");
    }

    [Fact]
    public void A_damaged_file_is_read_or_explained()
    {
        byte[] sound = File.ReadAllBytes(Shaped("two-tracks.gpx"));
        var random = new Random(1);
        for (int trial = 0; trial < 500; trial++)
        {
            byte[] damaged = trial % 5 == 0 ? sound[..random.Next(sound.Length)] : [.. sound, (byte)' '];
            for (int changes = 0; changes < 2 && damaged.Length > 0; changes++)
            {
                damaged[random.Next(damaged.Length)] = (byte)random.Next(256);
            }

            Exception? error = Record.Exception(() => TrackSet.Read(Write(damaged)).ToString());
            Assert.True(error is null or DataFileException, $"Trial {trial}: {error}");
        }
    }

    private static void IsTheGull(TrackSet tracks)
    {
        Track track = Assert.Single(tracks);
        Assert.Equal(("Måke", true, new DateTime(2020, 1, 1)), (track.Id, track.IsGeographic, tracks.Start));
        Expect.Close([0.25, 0.5, 179.9, 180.1, 50, 50.5], [.. track.Times, .. track.X, .. track.Y], 1e-12);
        Assert.Empty(Warnings(tracks));
    }
}
