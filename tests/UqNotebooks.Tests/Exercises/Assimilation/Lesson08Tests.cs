using MathNet.Numerics.LinearAlgebra;
using UqNotebooks.Display;
using UqNotebooks.Dynamics;
using static UqNotebooks.Tests.Exercises.Hints;

namespace UqNotebooks.Tests.Exercises;

public class Lesson08Tests
{
    [Fact]
    public void The_later_variance_is_marked()
    {
        static double Integrated(double variance, double loss, double gain, double t) =>
            new OdeModel(1, (_, r) => [gain - loss * r[0]]).Advance([variance], t, step: 0.001)[0];

        Accepted(Lesson08.CheckLaterVariance((r, d, s, t) => Integrated(r, 2 * d, s * s / 2, t)));
        Hinted("half of it", Lesson08.CheckLaterVariance((r, d, s, t) => Integrated(r, 2 * d, s * s, t)));
        Hinted("amplitude shrinks", Lesson08.CheckLaterVariance((r, d, s, t) => Integrated(r, d, s * s / 4, t)));
        Hinted("new kicks", Lesson08.CheckLaterVariance((r, d, s, t) => r * Math.Exp(-2 * d * t)));
        Hinted("Euler", Lesson08.CheckLaterVariance((r, d, s, t) => r + t * (s * s / 2 - 2 * d * r)));
    }

    [Fact]
    public void The_seen_velocity_is_marked()
    {
        static double Shortest(double move, double side) => new[] { move - side, move, move + side }.MinBy(Math.Abs);

        Accepted(Lesson08.CheckSeenVelocity((from, to, dt, side) => Shortest(to - from, side) / dt));
        Hinted("whole square", Lesson08.CheckSeenVelocity((from, to, dt, side) => (to - from) / dt));
        Hinted("That is the move", Lesson08.CheckSeenVelocity((from, to, dt, side) => Shortest(to - from, side)));
        Hinted(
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

        Accepted(Lesson08.CheckSpread((p, r) => (p * r.Cholesky().Factor).FrobeniusNorm()));
        Hinted("Take its square root", Lesson08.CheckSpread((p, r) => Variance(p.Row(0), r) + Variance(p.Row(1), r)));
        Hinted(
            "only the diagonal of R",
            Lesson08.CheckSpread((p, r) => Math.Sqrt((p.PointwisePower(2) * r.Diagonal()).Sum()))
        );
        Hinted(
            "variances first",
            Lesson08.CheckSpread((p, r) => Math.Sqrt(Variance(p.Row(0), r)) + Math.Sqrt(Variance(p.Row(1), r)))
        );
        Hinted("u with v", Lesson08.CheckSpread((p, r) => Math.Sqrt(Variance(p.ColumnSums(), r))));
    }
}
