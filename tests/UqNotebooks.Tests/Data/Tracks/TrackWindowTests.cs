using UqNotebooks.Data;

namespace UqNotebooks.Tests.Data;

public class TrackWindowTests
{
    private const double KilometresPerDegree = 6371 * Math.PI / 180;

    private static readonly DateTime DayTen = DateTime.UnixEpoch.AddDays(10);

    // It goes east at 4 km a day, in metres, and is at the window's centre on day 10.
    private static readonly TrackSet InMetres = new([
        new Track("a", [9, 10, 11, 12, 13], [96e3, 100e3, 104e3, 108e3, 112e3], [-5e3, -5e3, -5e3, -5e3, -5e3]),
    ]);

    private static Track InDegrees(string id, double[] longitudes, double[] latitudes) =>
        new(id, [10, 11], longitudes, latitudes) { IsGeographic = true };

    [Fact]
    public void Flat_tracks_become_kilometres_from_the_centre_and_days_from_the_start()
    {
        var window = new TrackWindow(InMetres, (100e3, -7e3), side: 10, DayTen, steps: 3, kmPerUnit: 0.001);

        // The move from 4 to 8 km begins in the box, and the next does not.
        Track track = Assert.Single(window.Tracks);
        Assert.Equal([0, 1, 2], track.Times);
        Expect.Close([0, 4, 8], track.X, 1e-12);
        Expect.Close([2, 2, 2], track.Y, 1e-12);
        Assert.Equal([0, 1], window.Times);
        Assert.Equal((104e3, -5e3), window.ToSource(4, 2));
        Assert.Contains("2 moves by 1 track(s), beginning at 2 times", window.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_dated_file_is_cut_by_its_dates_and_the_times_are_whole_steps()
    {
        double[] days = Grid.Between(0, 2, points: 49);
        var track = new Track("a", days, days, days.Select(_ => 0.0));
        var tracks = new TrackSet([track], file: null, start: new DateTime(2024, 5, 1), notes: []);

        var window = new TrackWindow(tracks, (0, 0), side: 10, from: new(2024, 5, 2, 8, 0, 0), steps: 4, step: 0.1);

        Assert.Equal([0, 0.1, 2 * 0.1, 3 * 0.1], window.Times);
        Assert.Equal(1 + 8 / 24.0, window.Tracks[0].X[0], 1e-12);
    }

    [Fact]
    public void Degrees_are_projected_across_the_date_line_and_the_far_side_of_the_globe_is_ignored()
    {
        TrackSet tracks = new([InDegrees("near", [179.9, -179.9], [60, 60]), InDegrees("far", [0, 1], [-60, -60])]);

        var window = new TrackWindow(tracks, (-180, 60), side: 100, DayTen, steps: 1);

        // cos 60° = 1/2
        Move move = Assert.Single(window.Tracks.Moves());
        Assert.Equal(0.2 * KilometresPerDegree / 2, move.U, 1e-3);
        Assert.Equal(179.9, window.ToSource(move.X, move.Y).X, 1e-9);
        Assert.True(window.IsGeographic);
        Assert.False(window.Tracks.IsGeographic);
    }

    [Fact]
    public void An_empty_window_blames_the_argument_and_says_where_the_tracks_are()
    {
        Expect.Refused(
            "from",
            () => new TrackWindow(InMetres, (100e3, 0), 50, new(2024, 5, 1), 3),
            "2024-05-01",
            "from 9 to 13 days after 1970-01-01"
        );
        Expect.Refused(
            "centre",
            () => new TrackWindow(InMetres, (0, 0), 50, DayTen, 3),
            "(104000, -5000)",
            "kmPerUnit"
        );
        Expect.Refused("step", () => new TrackWindow(InMetres, (100e3, 0), 50, DayTen, 3, step: 0.1), "no shorter");
    }

    [Fact]
    public void A_moored_buoy_is_refused()
    {
        TrackSet moored = new([InDegrees("a", [0.1, 0.1], [60, 60])]);
        Expect.Refused("tracks", () => new TrackWindow(moored, (0, 60), 50, DayTen, 1), "never change position");
    }

    [Fact]
    public void Flat_settings_are_refused_for_tracks_in_degrees()
    {
        TrackSet tracks = new([InDegrees("a", [0, 0.1], [60, 60])]);
        Expect.Refused("kmPerUnit", () => new TrackWindow(tracks, (0, 60), 50, DayTen, 1, kmPerUnit: 0.001), "degrees");
        Expect.Refused("centre", () => new TrackWindow(tracks, (60, 140), 50, DayTen, 1), "(longitude, latitude)");
    }
}
