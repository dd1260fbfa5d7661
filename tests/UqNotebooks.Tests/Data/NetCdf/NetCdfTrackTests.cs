using UqNotebooks.Data;

namespace UqNotebooks.Tests.Data;

public class NetCdfTrackTests : NetCdfFolder
{
    [Theory]
    [InlineData("tracks-padded")]
    [InlineData("tracks-transposed")]
    [InlineData("tracks-one-clock")]
    [InlineData("tracks-contiguous")]
    [InlineData("tracks-indexed")]
    [InlineData("tracks-rows")]
    [InlineData("tracks-outlined")]
    [InlineData("tracks-row-size")]
    [InlineData("tracks-snapshots")]
    public void Every_layout_gives_the_same_tracks(string name)
    {
        TrackSet tracks = TrackSet.Read(Sample(name));
        Assert.Equal(["7", "12"], tracks.Select(track => track.Id));
        Assert.Equal((true, new DateTime(2020, 2, 28)), (tracks.IsGeographic, tracks.Start));
        Assert.Equal([0.5, 0.75, 1, 0.75, 1], tracks.SelectMany(track => track.Times));
        Assert.Equal([179.5, 180, 180.5, 20, 20.5], tracks.SelectMany(track => track.X));
        Assert.Equal([10, 10.5, 11, -5, -5.5], tracks.SelectMany(track => track.Y));

        // Padding is not a loss, so the only note says what was read.
        Assert.Single(tracks.Notes);
    }

    [Fact]
    public void A_single_track_keeps_its_name()
    {
        Track track = Assert.Single(TrackSet.Read(Sample("tracks-single")));
        Assert.Equal(("7", 3), (track.Id, track.Times.Length));
    }

    [Fact]
    public void Tracks_that_share_a_name_stay_apart()
    {
        TrackSet tracks = TrackSet.Read(Sample("tracks-padded"), id: "name");
        Assert.Equal(["Zoë", "Zoë (2)"], tracks.Select(track => track.Id));
        HasNote(tracks.Notes, "repeat another's name");
    }

    [Fact]
    public void A_folder_of_files_is_one_set_on_one_clock()
    {
        File.Copy(Sample("tracks-single"), Path.Combine(Folder, "first.nc"));
        File.Copy(Sample("tracks-padded"), Path.Combine(Folder, "second.nc4"));
        File.WriteAllText(Path.Combine(Folder, "early.csv"), "time,lon,lat\n2020-02-26,1,2\n2020-02-27,1,3\n");
        TrackSet tracks = TrackSet.Read(Folder);
        Assert.Equal(["early", "first/7", "second/7", "12"], tracks.Select(track => track.Id));
        Assert.Equal([0, 2.5, 2.5, 2.75], tracks.Select(track => track.Times[0]));
    }

    [Fact]
    public void Tracks_get_the_last_check_that_those_of_a_table_get() =>
        HasNote(TrackSet.Read(Sample("tracks-rows"), id: "lon").Notes, "one fix each");

    [Fact]
    public void Positions_in_metres_are_flat()
    {
        TrackSet tracks = TrackSet.Read(Sample("tracks-flat"));
        Assert.False(tracks.IsGeographic);
        Assert.Equal([500, 600, 700], tracks[0].Y);
        Assert.Equal([500, 600, 700], TrackSet.Read(Sample("tracks-flat"), x: "y", y: "x")[0].X);
    }

    [Theory]
    [InlineData("tracks-miscounted", "add up to 8")]
    [InlineData("tracks-unnamed", "names the tracks: \"tag\"")]
    [InlineData("maps-solid", "VelocityMaps.Read")]
    [InlineData("series-classic", "x: and y:")]
    public void What_holds_no_sound_tracks_is_refused(string name, string phrase) =>
        Unreadable(() => TrackSet.Read(Sample(name)), phrase);
}
