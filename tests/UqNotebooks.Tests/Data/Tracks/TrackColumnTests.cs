using UqNotebooks.Data;

namespace UqNotebooks.Tests.Data;

public class TrackColumnTests : TrackFolder
{
    [Theory]
    [InlineData("degrees-as-flat.csv", "b0|b1|b2", 24, -20.9491, 60.9999)]
    [InlineData("animals-movebank.csv", "gull-a|gull-b|gull-c", 24, 8.0141, 55.0075)]
    [InlineData("storms-ibtracs.csv", "2031195N14310|2031226N15306|2032196N16302", 24, -49.5, 14.6)]
    [InlineData("row-counter-as-id.csv", "1", 12, 32.9983, -60.9939)]
    [InlineData("zero-zero-fixes.csv", "d1", 16, 24.0110, -57.0012)]
    [InlineData("two-tracks.gpx", "float 1|float 2", 16, -11.9767, 47.0067)]
    public void Files_shaped_like_real_ones_are_read(string file, string names, int fixes, double x, double y)
    {
        var tracks = TrackSet.Read(Shaped(file));
        Assert.Equal((names, fixes, x, y), (Names(tracks), Fixes(tracks), tracks[0].X[0], tracks[0].Y[0]));
        Assert.True(tracks.IsGeographic);
        Assert.Empty(Warnings(tracks));
    }

    [Theory]
    [InlineData("30.5N,70.25W", -70.25, 30.5)]
    [InlineData("30.5°S,170°E", 170, -30.5)]
    [InlineData("S 0.5,W 0.25", -0.25, -0.5)]
    public void A_letter_may_stand_for_the_sign(string position, double x, double y)
    {
        Track track = Read($"time,lat,lon¶2020-01-01,{position}¶2020-01-02,{position}")[0];
        Assert.Equal((x, y), (track.X[1], track.Y[1]));
    }

    [Theory]
    [InlineData("70W,30N")]
    [InlineData("-30S,70W")]
    public void A_letter_that_contradicts_its_column_or_its_sign_is_refused(string position) =>
        Unreadable(() => Read($"time,lat,lon¶2020-01-01,{position}¶2020-01-02,30N,70W"), "Line 2");

    [Fact]
    public void Chosen_columns_are_degrees_if_their_headings_say_so()
    {
        var tracks = TrackSet.Read(Shaped("animals-movebank.csv"), x: "location-long", y: "location-lat");
        Assert.Equal(("gull-a|gull-b|gull-c", true), (Names(tracks), tracks.IsGeographic));
        Assert.False(TrackSet.Read(Shaped("degrees-as-flat.csv"), geographic: false).IsGeographic);
        Unreadable(() => TrackSet.Read(Shaped("degrees-as-flat.csv"), x: 4, y: 3), "longitude as x");
    }

    [Theory]
    [InlineData("x [deg],y [deg],a,b", "10,50,1,2", true)]
    [InlineData("X (°E),Y (°N),a,b", "10,50,1,2", true)]
    [InlineData("x_deg,y_deg,a,b", "10,50,1,2", true)]
    [InlineData("x (degrees_north),y (degrees_east),a,b", "50,10,1,2", true)]
    [InlineData("Breite (°N),Länge (°E),a,b", "50,10,1,2", true)]
    [InlineData("gps_long,gps_lat,lon_error,lat_error", "10,50,1,2", true)]
    [InlineData("USA_LAT,USA_LON,LAT,LON", "1,2,50,10", true)]
    [InlineData("argos:lat1,argos:lon1,location.long,location.lat", "1,2,10,50", true)]
    [InlineData("eye_centre_lat_deg,eye_centre_lon_deg,a,b", "50,10,1,2", true)]
    [InlineData("x (km),y (km),axis_long,heading (deg)", "10,50,1,2", false)]
    [InlineData("x,y,start_long,start_lat", "10,50,1,2", false)]
    public void The_position_is_found_by_its_headings(string headings, string row, bool inDegrees)
    {
        TrackSet tracks = Read($"t,{headings}¶0,{row}¶1,{row}");
        Assert.Equal((10, 50, inDegrees), (tracks[0].X[0], tracks[0].Y[0], tracks.IsGeographic));
    }

    [Fact]
    public void Two_equal_pairs_are_a_doubt() =>
        Unreadable(() => Read("t,lon_a,lat_a,lon_b,lat_b¶0,1,2,3,4¶1,1,2,3,4"), "x: and y:");

    [Fact]
    public void Degrees_west_and_south_are_negative()
    {
        Track track = Read("t,lon (°W),lat (deg S)¶0,20,30¶1,21,31")[0];
        Assert.Equal([-20, -21, -30, -31], track.X.Concat(track.Y));
        Assert.Equal([-20, -21], Read("t,lon (°W),lat¶0,-20,30¶1,-21,31")[0].X);
    }

    /// <summary>Each column is given as its heading and its four cells. The rows are a day apart.</summary>
    [Theory]
    [InlineData("id 1 2 3 4", "depth 5 5 5 5", "1")]
    [InlineData("FID 0 1 2 3", "name a a b b", "a|b")]
    [InlineData("obs_uuid f3 9a 07 c1", "bird a a b b", "a|b")]
    [InlineData("record_number 1 2 3 4", "depth 5 5 5 5", "1")]
    [InlineData("STORMID a a b b", "NUMBER 1 1 1 1", "a|b")]
    [InlineData("agency_id _ _ x x", "SID a a b b", "a|b")]
    [InlineData("agency_id _ _ _ _", "NAME a a b b", "a|b")]
    [InlineData("tag_id 7 7 7 7", "animal_id a a b b", "a|b")]
    [InlineData("buoy_id a a b b", "wmo_id 8 8 9 9", "a|b")]
    [InlineData("PID 1 1 1 1", "buoy_id a a b b", "a|b")]
    [InlineData("serial 7 7 8 8", "depth 5 5 5 5", "7|8")]
    [InlineData("deployment 1 2 3 3", "name a a a a", "a")]
    [InlineData("valid 1 0 1 0", "grid 1 1 2 2", "1")]
    [InlineData("float_id a b c d", "depth 5 5 5 5", "a|b|c|d")]
    public void The_names_are_found_by_heading_and_content(string first, string second, string names)
    {
        string[] times = ["t", "0", "1", "2", "3"];
        var rows = times.Zip(first.Split(' '), second.Split(' '));
        static string Cell(string text) => text == "_" ? "" : text;
        static string Place(string time) => time == "t" ? "x,y" : $"{time},1";
        var lines = rows.Select(row => $"{row.First},{Place(row.First)},{Cell(row.Second)},{Cell(row.Third)}");
        Assert.Equal(names, Names(Read(string.Join('¶', lines))));
    }

    [Fact]
    public void A_column_that_puts_a_track_in_two_places_gives_way()
    {
        Assert.Equal("a|b", Names(Read("cruise_id,buoy,t,x,y¶9,a,0,1,1¶9,b,0,2,2¶9,a,1,1,2¶9,b,1,2,3")));
        Unreadable(() => Read("buoy_id,sensor_id,t,x,y¶a,1,0,1,1¶a,2,1,2,2¶b,2,2,1,2¶b,1,3,2,3"), "Several", "id:");
    }

    [Fact]
    public void A_count_that_starts_again_for_each_object_names_nothing()
    {
        var rows = Enumerable.Range(0, 12).Select(i => FormattableString.Invariant($"{i % 4},b{i / 4},{i},{i},1"));
        Assert.Equal("b0|b1|b2", Names(Read("fix_id,buoy,t,x,y¶" + string.Join('¶', rows))));
    }

    [Fact]
    public void Names_that_repeat_only_late_in_a_file_are_names()
    {
        var rows = Enumerable.Range(0, 6000).Select(i => FormattableString.Invariant($"{i % 3000},{i},{i % 7},1"));
        Assert.Equal(3000, Read("id,t,x,y¶" + string.Join('¶', rows)).Count);
    }
}
