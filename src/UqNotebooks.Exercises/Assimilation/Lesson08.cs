using MathNet.Numerics.LinearAlgebra;

namespace UqNotebooks.Display;

/// <summary>The checks for lesson 08's exercises.</summary>
public static class Lesson08
{
    /// <summary>Checks a function of (variance, damping, noise, t) that gives the later variance of the real part of a mode.</summary>
    public static Verdict CheckLaterVariance(Func<double, double, double, double, double> laterVariance) =>
        new Exercise<ModeCase>(
            "the fading of knowledge",
            c => c.Blend(c.Settled),
            "A fraction exp(−2·d·t) of the old variance remains, and the equilibrium variance σ²/(4d) makes up the rest."
        )
            .Case("variance 0.01 with d = 0.5, σ = 0.5, t = 1", () => new(0.01, 0.5, 0.5, 1))
            .Case("variance 0 with d = 2, σ = 3, t = 0.1", () => new(0, 2, 3, 0.1))
            .Case("variance 5 with d = 0.2, σ = 0.4, t = 3", () => new(5, 0.2, 0.4, 3))
            .Mistake(
                c => c.Blend(2 * c.Settled),
                "σ²/(2d) is the variance of the whole complex amplitude. The real part has half of it."
            )
            .Mistake(
                c => (c with { Time = c.Time / 2 }).Blend(c.Settled),
                "The amplitude shrinks by exp(−d·t), so its variance shrinks by exp(−2·d·t)."
            )
            .Mistake(c => c.Blend(0), "That is what remains of the old variance. Add what the new kicks bring.")
            .Mistake(
                c => c.Variance + 2 * c.Damping * c.Time * (c.Settled - c.Variance),
                "That is one Euler step, good only for a short time. Use the exponential."
            )
            .Mark(c => laterVariance(c.Variance, c.Damping, c.Noise, c.Time));

    /// <summary>Checks a function of (from, to, dt, side) that gives the velocity of a move along one axis of a periodic square.</summary>
    public static Verdict CheckSeenVelocity(Func<double, double, double, double, double> seenVelocity) =>
        new Exercise<MoveCase>(
            "the velocity across an edge",
            c => Math.IEEERemainder(c.Move, c.Side) / c.Duration,
            "Add or subtract the side until the move is at most half a side long, then divide by dt."
        )
            .Case("a move from 1 to 1.2 in 0.1, with side 10", () => new(1, 1.2, 0.1, 10))
            .Case("a move from 4.9 to -4.8 in 0.1, with side 10", () => new(4.9, -4.8, 0.1, 10))
            .Case("a move from -0.9 to 0.7 in 0.5, with side 2", () => new(-0.9, 0.7, 0.5, 2))
            .Case("a move from 1 to -2 in 2, with side 20", () => new(1, -2, 2, 20))
            .Mistake(
                c => c.Move / c.Duration,
                "The tracer left by one edge and came back by the other. It did not cross the whole square."
            )
            .Mistake(c => Math.IEEERemainder(c.Move, c.Side), "That is the move. Divide by dt for the velocity.")
            .Mistake(
                c => ((c.Move + c.Side / 2) % c.Side - c.Side / 2) / c.Duration,
                "Only moves that are too positive are mended. Mend those that are too negative as well; C#'s % keeps a negative number negative."
            )
            .Mark(c => seenVelocity(c.From, c.To, c.Duration, c.Side));

    /// <summary>Checks a function of (P, R) that gives √(var u + var v) at the point whose velocity matrix is P.</summary>
    public static Verdict CheckSpread(Func<Matrix<double>, Matrix<double>, double> spread) =>
        new Exercise<(Matrix<double> P, Matrix<double> R)>(
            "the spread of the velocity",
            c => Math.Sqrt(Velocity(c).Trace()),
            "The velocity's covariance is P R Pᵀ. Its diagonal holds var u and var v."
        )
            .Case("a state of 3 correlated numbers", () =>
                (Rows([1, 2, 0], [0, -1, 1]), Rows([2, -1, 0], [-1, 1, 0.5], [0, 0.5, 3]))
            )
            .Case("a state of 2 numbers whose errors nearly cancel", () =>
                (Rows([1, 1], [2, 2]), Rows([1, -0.99], [-0.99, 1]))
            )
            .Case("a state of 3 independent numbers", () =>
                (Rows([0.5, 0, 2], [1, 3, -1]), Rows([4, 0, 0], [0, 1, 0], [0, 0, 0.25]))
            )
            .Mistake(c => Velocity(c).Trace(), "That is var u + var v. Take its square root.")
            .Mistake(
                c => Math.Sqrt(Velocity((c.P, Matrix<double>.Build.DenseOfDiagonalVector(c.R.Diagonal()))).Trace()),
                "You used only the diagonal of R. The correlations between the modes are what make the map uneven."
            )
            .Mistake(
                c => Velocity(c).Diagonal().Sum(Math.Sqrt),
                "Add the two variances first, and then take one square root."
            )
            .Mistake(
                c => Math.Sqrt(Velocity(c).Enumerate().Sum()),
                "The covariance of u with v does not belong in the sum. Add only the diagonal of P R Pᵀ."
            )
            .Mark(c => spread(c.P, c.R));

    private static Matrix<double> Velocity((Matrix<double> P, Matrix<double> R) c) => c.P * c.R * c.P.Transpose();

    private static Matrix<double> Rows(params double[][] rows) => Matrix<double>.Build.DenseOfRowArrays(rows);

    private readonly record struct MoveCase(double From, double To, double Duration, double Side)
    {
        public double Move => To - From;
    }

    private readonly record struct ModeCase(double Variance, double Damping, double Noise, double Time)
    {
        public double Settled => Noise * Noise / (4 * Damping);

        public double Blend(double settled) => settled + (Variance - settled) * Math.Exp(-2 * Damping * Time);
    }
}
