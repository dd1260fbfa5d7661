using MathNet.Numerics.LinearAlgebra;
using UqNotebooks.Display;
using UqNotebooks.Dynamics;

namespace UqNotebooks.Tests.Exercises;

public class Lesson08Tests
{
    [Fact]
    public void The_later_variance_is_marked()
    {
        static double Integrated(double variance, double loss, double gain, double t) =>
            new OdeModel(1, (_, r) => [gain - loss * r[0]]).Advance([variance], t, step: 0.001)[0];

        Assert.True(Lesson08.CheckLaterVariance((r, d, s, t) => Integrated(r, 2 * d, s * s / 2, t)).Solved);
        Hints.Hinted("half of it", Lesson08.CheckLaterVariance((r, d, s, t) => Integrated(r, 2 * d, s * s, t)));
        Hints.Hinted("amplitude shrinks", Lesson08.CheckLaterVariance((r, d, s, t) => Integrated(r, d, s * s / 4, t)));
        Hints.Hinted("new kicks", Lesson08.CheckLaterVariance((r, d, s, t) => r * Math.Exp(-2 * d * t)));
        Hints.Hinted("Euler", Lesson08.CheckLaterVariance((r, d, s, t) => r + t * (s * s / 2 - 2 * d * r)));
    }

    [Fact]
    public void The_seen_velocity_is_marked()
    {
        static double Shortest(double move, double side) => new[] { move - side, move, move + side }.MinBy(Math.Abs);

        Assert.True(Lesson08.CheckSeenVelocity((from, to, dt, side) => Shortest(to - from, side) / dt).Solved);
        Hints.Hinted("whole square", Lesson08.CheckSeenVelocity((from, to, dt, side) => (to - from) / dt));
        Hints.Hinted("That is the move", Lesson08.CheckSeenVelocity((from, to, dt, side) => Shortest(to - from, side)));
        Hints.Hinted(
            "too negative",
            Lesson08.CheckSeenVelocity(
                (from, to, dt, side) => (to - from > side / 2 ? to - from - side : to - from) / dt
            )
        );
    }

    [Fact]
    public void The_spread_is_marked()
    {
        static double Variance(Vector<double> row, Matrix<double> r) =>
            r.EnumerateIndexed().Sum(e => row[e.Item1] * e.Item3 * row[e.Item2]);

        Assert.True(Lesson08.CheckSpread((p, r) => (p * r.Cholesky().Factor).FrobeniusNorm()).Solved);
        Hints.Hinted(
            "Take its square root",
            Lesson08.CheckSpread((p, r) => Variance(p.Row(0), r) + Variance(p.Row(1), r))
        );
        Hints.Hinted(
            "only the diagonal of R",
            Lesson08.CheckSpread((p, r) => Math.Sqrt((p.PointwisePower(2) * r.Diagonal()).Sum()))
        );
        Hints.Hinted(
            "variances first",
            Lesson08.CheckSpread((p, r) => Math.Sqrt(Variance(p.Row(0), r)) + Math.Sqrt(Variance(p.Row(1), r)))
        );
        Hints.Hinted("u with v", Lesson08.CheckSpread((p, r) => Math.Sqrt(Variance(p.ColumnSums(), r))));
    }
}
