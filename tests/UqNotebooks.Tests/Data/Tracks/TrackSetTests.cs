using UqNotebooks.Assimilation;
using UqNotebooks.Data;
using UqNotebooks.Flows;

namespace UqNotebooks.Tests.Data;

public class TrackSetTests : ScratchFolder
{
    [Theory]
    [InlineData("id,time,x,y¶2,0,1,2¶2,0.5,3,4.5¶10,0.25,5,6", false)]
    [InlineData("10 0.25 5 6¶2 0.5 3 4.5¶2 0 1 2", false)]
    [InlineData("Y (km);X (km);Floe;t¶2;1;2;0¶-999;-999;2;0,1¶4,5;3;2;0,5¶6;5;10;0,25", false)]
    [InlineData(
        "D_number,date_UTC,Latitude,Longitude,battery¶2,20-Apr-2023 00:00:00,2,1,GOOD¶"
            + "10,20-Apr-2023 06:00:00,6,5,LOW¶2,20-Apr-2023 12:00:00,4.5,3,GOOD¶2,20-Apr-2023 12:00:00,4.5,3,GOOD",
        true
    )]
    [InlineData(
        ",datetime,floe_id,longitude,latitude,x_stere,y_stere,u¶0,2003-04-01 00:00:00,2,1,2,9,9,¶"
            + "1,2003-04-01 12:00:00,2,3,4.5,9,9,1¶2,2003-04-01 06:00:00,10,5,6,9,9,",
        true
    )]
    [InlineData(
        "ID,time,lon,lat¶,UTC,degrees_east,degrees_north¶2,2020-01-01T00:00:00Z,361,2¶"
            + "2,2020-01-01T12:00:00Z,3,4.5¶10,2020-01-01T06:00:00Z,5,6",
        true
    )]
    public void Shapes_give_one_result(string text, bool geographic)
    {
        var tracks = TrackSet.Read(Write(text));
        Assert.Equal(["2", "10"], tracks.Select(track => track.Id));
        Assert.Equal(
            [0, 0.5, 1, 3, 2, 4.5, 0.25, 5, 6],
            tracks.SelectMany(track => track.Times.Concat(track.X).Concat(track.Y))
        );
        Assert.Equal(geographic, tracks.IsGeographic);
    }

    [Fact]
    public void Doubts_are_named()
    {
        Unreadable(() => TrackSet.Read(Write("id,t,a,b¶1,0,2,3")), "x: and y:");
        Unreadable(() => TrackSet.Read(Write("k,t,x,y,z¶1,0,2,3,0¶2,0,4,5,0")), "id:");
        Unreadable(() => TrackSet.Read(Write("id,t,lon,lat¶1,0,20,130")), "not on Earth");
        Unreadable(() => TrackSet.Read(Write("id,t,lon,lat¶1,0,(20),30¶1,1,(21),30")), "Line 2 has \"(20)\"");
        Assert.Contains(
            "1 of them gave another position",
            TrackSet.Read(Write("id,t,x,y¶1,0,2,3¶1,0,4,5")).ToString(),
            StringComparison.Ordinal
        );
        Assert.True(TrackSet.Read(Write("1,0,20,130"), x: 4, y: 3, geographic: true).IsGeographic);
        var inDegrees = TrackSet.Read(Write("id,t,lon,lat¶1,0,2,3¶1,1,2,3"));
        var filter = new LagrangianFilter(new RandomFlow(1, 1, 1), 1);
        Expect.Refused("tracks", () => filter.Run(inDegrees), "MapProjection");
    }

    [Theory]
    [InlineData("179.5,0", "-179.5,0")]
    [InlineData("30,89.5", "-150,89.5")]
    [InlineData("359.9,-60", "359.9,-61")]
    public void One_degree_is_111_km_across_the_date_line_or_a_pole(string from, string to)
    {
        var tracks = TrackSet.Read(Write($"t,lon,lat¶0,{from}¶1,{to}"));
        Track flat = MapProjection.Around(tracks).ToKilometres(tracks)[0];
        Assert.Equal(6371 * Math.PI / 180, double.Hypot(flat.X[1] - flat.X[0], flat.Y[1] - flat.Y[0]), 0.001);
        Assert.InRange(Math.Abs(tracks[0].X[1] - tracks[0].X[0]), 0, 180);
    }

    [Fact]
    public void The_projection_has_east_to_the_right_and_can_be_undone()
    {
        (double east, double north) = new MapProjection(10, 60).ToKilometres(11, 60);
        Expect.Close([55.6, 0.4], [east, north], 0.05);
        var random = new SeededRandom(1);
        for (int trial = 0; trial < 200; trial++)
        {
            var map = new MapProjection(random.Uniform(-180, 180), trial == 0 ? 90 : random.Uniform(-90, 90));
            double x = random.Uniform(-4000, 4000);
            double y = random.Uniform(-4000, 4000);
            (double longitude, double latitude) = map.ToDegrees(x, y);
            (double backX, double backY) = map.ToKilometres(longitude, latitude);
            Expect.Close([x, y], [backX, backY], 1e-8);
        }

        Expect.Refused("longitude", () => new MapProjection(0, 0).ToKilometres(180, 0), "one region");
    }

    [Fact]
    public void Saved_tracks_read_back_exactly_and_nothing_is_overwritten()
    {
        string path = Path.Combine(Folder, "out", "tracks.csv");
        string[] headings = ["id", "time", "x", "y"];
        object?[][] rows =
        [
            ["a, \"b\"", new DateTime(2020, 1, 2, 3, 0, 0), Math.PI, 1e-7],
            ["=1+1", new DateTime(2020, 1, 2), 1.0, 2.0],
        ];
        Assert.Equal([path, path], [Csv.Save(path, headings, rows), Csv.Save(path, headings, rows)]);
        Assert.EndsWith("tracks-2.csv", Csv.Save(path, headings, rows[..1]), StringComparison.Ordinal);
        var tracks = TrackSet.Read(path);
        Assert.Equal(["'=1+1", "a, \"b\""], tracks.Select(track => track.Id));
        Assert.Equal((0.125, Math.PI, 1e-7), (tracks[1].Times[0], tracks[1].X[0], tracks[1].Y[0]));
        object?[] shortRow = [1];
        Expect.Refused("rows", () => Csv.Save(path, headings, [shortRow]), "headings has 4");
    }
}
