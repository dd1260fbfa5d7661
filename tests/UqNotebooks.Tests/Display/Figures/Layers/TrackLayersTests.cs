using System.Text.Json.Nodes;
using UqNotebooks.Data;
using UqNotebooks.Display;
using UqNotebooks.Flows;
using GenericChart = Plotly.NET.GenericChart;

namespace UqNotebooks.Tests.Display;

public class TrackLayersTests
{
    private static GenericChart Map => Figure.Map("x", "y");

    [Fact]
    public void Tracks_share_one_trace_and_break_only_where_they_wrap()
    {
        Track[] tracks =
        [
            new("across", [0, 1, 2, 3], [3, 4, -4, -3], [0, 0, 0, 1]),
            new("up", [0, 1, 2], [1, 1, 1], [4, -4, -2]),
        ];
        Assert.Equal(
            [
                [(3, 0), (4, 0)],
                [(-4, 0), (-3, 1)],
                [(1, 4)],
                [(1, -4), (1, -2)],
            ],
            Pieces(Map.Tracks(tracks, period: 10))
        );
        Assert.Equal([4, 3], Pieces(Map.Tracks(tracks)).Select(piece => piece.Count));
    }

    [Fact]
    public void A_thinned_circle_keeps_its_ends_and_its_length()
    {
        // Nearly all the fixes crowd into the start, so thinning by time would cut across the rest.
        double[] times = Grid.Between(0, 1, 100_000);
        double[] angles = [.. times.Select(t => 2 * Math.PI * Math.Pow(t, 40))];
        var circle = Assert.Single(
            Pieces(Map.Tracks([new("circle", times, angles.Select(Math.Cos), angles.Select(Math.Sin))]))
        );
        Assert.InRange(circle.Count, 100, 700);
        Assert.Equal((1, 0), circle[0]);
        Assert.Equal(0, circle[^1].Y, 1e-9);
        Assert.Equal(2 * Math.PI, Steps(circle).Sum(), 1e-3);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(30)]
    [InlineData(600)]
    public void Advected_tracers_never_streak_across_the_square_and_stay_small(int count)
    {
        var flow = new RandomFlow(2, 0.5, 0.5);
        TrackSet tracks = Tracers.Advect(flow.Simulate(new(5, 0.01), seed: count), count, 0.01, seed: 1);
        var pieces = Pieces(Map.Tracks(tracks, period: flow.DomainSize));
        Assert.InRange(pieces.SelectMany(Steps).Max(), 0.01, flow.DomainSize / 20);
        Assert.InRange(pieces.Sum(piece => piece.Count), 10, 30_000);
    }

    [Fact]
    public void A_track_that_never_moves_is_drawn_at_its_place() =>
        Assert.Equal(
            [
                [(2, 3), (2, 3)],
            ],
            Pieces(Map.Tracks([new("moored", [0, 1, 2], [2, 2, 2], [3, 3, 3])]))
        );

    [Fact]
    public void Bad_input_is_refused()
    {
        Track[] one = [new("a", [0], [0], [0])];
        Expect.Refused("tracks", () => Map.Tracks([]), "empty");
        Expect.Refused("period", () => Map.Tracks(one, period: 0), "above zero");
        Expect.Refused("period", () => Map.Tracks(one, period: double.NaN), "NaN");
    }

    private static IEnumerable<double> Steps(List<(double X, double Y)> piece) =>
        piece.Zip(piece.Skip(1), (a, b) => double.Hypot(b.X - a.X, b.Y - a.Y));

    private static List<List<(double X, double Y)>> Pieces(GenericChart chart)
    {
        JsonNode trace = Assert.Single(FigureJson.Of(chart)["data"]!.AsArray())!;
        List<List<(double X, double Y)>> pieces =
        [
            [],
        ];
        foreach ((JsonNode? x, JsonNode? y) in trace["x"]!.AsArray().Zip(trace["y"]!.AsArray()))
        {
            if (x is null)
            {
                pieces.Add([]);
            }
            else
            {
                pieces[^1].Add(((double)x, (double)y!));
            }
        }

        return pieces.FindAll(piece => piece.Count > 0);
    }
}
