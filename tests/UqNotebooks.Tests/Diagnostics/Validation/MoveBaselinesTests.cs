using UqNotebooks.Data;
using UqNotebooks.Diagnostics;

namespace UqNotebooks.Tests.Diagnostics;

public class MoveBaselinesTests
{
    // Day 0 has a mean drift of (2, 0), with residuals (−1, 2) and (1, −2). Day 3 has one move, and so no residual.
    private static readonly Track[] Visible =
    [
        OneMove(day: 0, x: 0, u: 1, v: 2),
        OneMove(day: 0, x: 10, u: 3, v: -2),
        OneMove(day: 3, x: 4, u: 7, v: 7),
    ];

    private static Track OneMove(double day, double x, double u, double v) =>
        new("a", [day, day + 1], [x, x + u], [0, v]);

    private static Move Hidden(double day, double x) => new[] { OneMove(day, x, u: 99, v: 99) }.Moves()[0];

    [Fact]
    public void The_nearest_move_and_the_mean_drift_use_only_the_same_day()
    {
        Assert.Equal((1, 2), MoveBaselines.Nearest(Visible)(Hidden(day: 0, x: 4)));
        Assert.Equal((2, 0), MoveBaselines.MeanDrift(Visible)(Hidden(day: 0, x: 4)));
    }

    [Fact]
    public void The_local_average_adds_the_weighted_residuals_of_other_days()
    {
        double[] weights = [Math.Exp(-0.5), Math.Exp(-100 / 50.0 - 0.5), Math.Exp(-16 / 50.0)];
        double share = (weights[0] - weights[1]) / (0.1 + weights.Sum());

        var (u, v) = MoveBaselines.LocalAverage(Visible, length: 5, memory: 6)(Hidden(day: 3, x: 0));

        Expect.Close([7 - share, 7 + 2 * share], [u, v], 1e-12);
    }

    [Fact]
    public void Far_from_every_move_the_local_average_is_the_mean_drift() =>
        Assert.Equal((2, 0), MoveBaselines.LocalAverage(Visible, length: 5, memory: 6)(Hidden(day: 0, x: 1e4)));

    [Fact]
    public void A_day_with_no_visible_move_is_refused() =>
        Expect.Refused("move", () => MoveBaselines.MeanDrift(Visible)(Hidden(day: 1, x: 0)), "t = 1");
}
