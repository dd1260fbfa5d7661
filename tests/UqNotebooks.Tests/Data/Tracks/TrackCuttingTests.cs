using UqNotebooks.Data;

namespace UqNotebooks.Tests.Data;

public class TrackCuttingTests
{
    private static readonly Track[] OutAndBack =
    [
        new("a", [0, 1, 3, 4, 5], [0, 2, 8, 1, 0], [0, -1, -1, 0, 3]),
        new("lone", [2], [0], [0]),
    ];

    private static Track Straight(IEnumerable<double> times) =>
        new("a", times, times.Select(t => 3 * t), times.Select(t => 1 - t));

    [Fact]
    public void A_move_has_its_start_and_its_average_velocity() =>
        Assert.Equal(
            [
                new("a", 0, 1, 0, 0, 2, -1),
                new("a", 1, 2, 2, -1, 3, 0),
                new("a", 3, 1, 8, -1, -7, 1),
                new Move("a", 4, 1, 1, 0, -1, 3),
            ],
            OutAndBack.Moves()
        );

    [Fact]
    public void A_track_that_leaves_a_box_and_returns_is_broken_and_keeps_its_name()
    {
        TrackSet kept = OutAndBack.KeepMoves(move => move.X < 5);

        Assert.Equal(
            [
                [0, 1, 3],
                [4, 5],
            ],
            kept.Select(track => track.Times)
        );
        Assert.All(kept, track => Assert.Equal("a", track.Id));
    }

    [Fact]
    public void Keeping_moves_neither_loses_nor_invents_one()
    {
        for (int seed = 0; seed < 50; seed++)
        {
            var random = new SeededRandom(seed);
            Track Scattered(char id) =>
                new($"{id}", random.Normals(20).Order(), random.Normals(20), random.Normals(20));
            Track[] tracks = [.. "abc".Select(Scattered)];

            Assert.Equal(tracks.Moves().Where(move => move.X > 0), tracks.KeepMoves(move => move.X > 0).Moves());
        }
    }

    [Fact]
    public void Uneven_clocks_become_one_and_straight_tracks_stay_exact()
    {
        var random = new SeededRandom(1);
        double[] UnevenTimes() => [.. Enumerable.Range(0, 3000).Select(i => (i + random.Uniform()) / 300)];
        Track[] tracks = [.. Enumerable.Range(0, 5).Select(_ => Straight(UnevenTimes()))];

        Assert.All(tracks.Resample(start: 1, step: 0.25, steps: 20), track =>
        {
            Assert.Equal(Grid.Between(1, 6, 21), track.Times);
            Expect.Close(Straight(track.Times).X, track.X, 1e-12);
            Expect.Close(Straight(track.Times).Y, track.Y, 1e-12);
        });
    }

    [Fact]
    public void A_position_comes_from_the_fixes_on_each_side() =>
        Expect.Close([2, 4.5], OutAndBack.Resample(start: 1, step: 2.5, steps: 1).Single().X, 1e-12);

    [Fact]
    public void Gaps_are_not_bridged_and_ends_are_not_extended() =>
        Assert.Equal(
            [
                [1, 2],
                [4, 5, 6],
            ],
            new[] { Straight([0.2, 1, 2, 4, 5.1, 6.5, 9, 9.5]) }
                .Resample(start: -5, step: 1, steps: int.MaxValue)
                .Select(track => track.Times)
        );

    [Fact]
    public void Fixes_that_miss_the_clock_by_rounding_are_all_kept() =>
        Assert.Equal(
            101,
            new[] { Straight([.. Enumerable.Range(7, 101).Select(hour => hour * 3600 / 86_400.0)]) }
                .Resample(7 / 24.0, 1 / 24.0, 100)
                .Single()
                .Times.Length
        );

    [Fact]
    public void The_date_and_the_degrees_survive()
    {
        var date = new DateTime(2024, 5, 1);
        var file = new TrackSet(
            [new("a", [0, 1, 2], [179, 180, 181], [70, 70, 70]) { IsGeographic = true }],
            "floes.csv",
            date,
            []
        );

        TrackSet cut = file.Resample(0.5, 1, 1).KeepMoves(_ => true);

        Assert.Equal((date, true), (cut.Start, cut.IsGeographic));
        Assert.Equal([179.5, 180.5], cut.Single().X);
    }

    [Fact]
    public void An_empty_selection_says_where_the_fixes_are()
    {
        Expect.Refused(
            "keep",
            () => OutAndBack.KeepMoves(move => move.X > 100),
            "x from 0 to 8",
            "y from -1 to 3",
            "t from 0 to 5"
        );
        Expect.Refused("start", () => OutAndBack.Resample(1e30, 1, 10), "t from 0 to 5");
        Expect.Refused("start", () => OutAndBack.Resample(-1e30, 1, 10), "t from 0 to 5");
        Expect.Refused("step", () => OutAndBack.Resample(0, 0.1, 10), "0.1", "time between fixes");
    }

    [Fact]
    public void Bad_arguments_are_refused()
    {
        Expect.Refused("tracks", () => TrackCutting.Moves(null!));
        Expect.Refused("keep", () => OutAndBack.KeepMoves(null!));
        Expect.Refused("start", () => OutAndBack.Resample(double.NaN, 1, 10));
        Expect.Refused("step", () => OutAndBack.Resample(0, 0, 10));
        Expect.Refused("steps", () => OutAndBack.Resample(0, 1, 0));
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(0.01)]
    [InlineData(0.003)]
    public void Resampling_keeps_every_fix_that_is_on_the_clock_in_seconds_since_1970(double step)
    {
        const double Start = 1.7e9;
        for (int first = 0; first < 50; first++)
        {
            double[] ticks = [first, first + 1, first + 2];
            Track[] tracks = [new("a", ticks.Select(tick => Start + tick * step), ticks, ticks)];
            Track resampled = Assert.Single(tracks.Resample(Start, step, steps: 100));
            Expect.Close(ticks, resampled.X, 1e-3);
        }
    }

    [Fact]
    public void A_move_over_the_date_line_goes_the_short_way()
    {
        Track[] tracks = [new("a", [0, 1], [179, -179], [0, 0]) { IsGeographic = true }];
        Assert.Equal(2, tracks.Moves()[0].U);
    }

    [Fact]
    public void Projected_tracks_keep_the_date_from_which_their_times_count()
    {
        var date = new DateTime(2024, 5, 1);
        Track track = new("a", [0, 1], [10, 11], [50, 50]) { IsGeographic = true };
        var tracks = new TrackSet([track], file: null, date, notes: []);
        Assert.Equal(date, MapProjection.Around(tracks).ToKilometres(tracks).Start);
    }
}
