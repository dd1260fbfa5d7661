using System.Numerics;

namespace UqNotebooks.Display;

/// <summary>The checks for lesson 14's exercises.</summary>
public static class Lesson14
{
    /// <summary>Checks a function of (real, imaginary, x) that gives u(x) from the two parts of the amplitudes û₀ to û_K.</summary>
    public static Verdict CheckHeight(Func<double[], double[], double, double> height) =>
        new Exercise<(Complex[] Modes, double X)>(
            "the height of the water",
            c => c.Modes[0].Real + 2 * Waves(c.Modes, c.X),
            "Start from the mean, and add twice the real part of û_k exp(ikx) for each k above 0."
        )
            .Case("the amplitudes [0.5, 1 + 2i] and x = 1", () => ([0.5, new(1, 2)], 1))
            .Case("the amplitudes [0, 0, -i] and x = 0.3", () => ([0, 0, new(0, -1)], 0.3))
            .Case("the amplitudes [-1, 0.2 - 0.4i, 3, 1 + i] and x = 4", () => ([-1, new(0.2, -0.4), 3, new(1, 1)], 4))
            .Mistake(
                c => c.Modes[0].Real + Waves(c.Modes, c.X),
                "That leaves out the negative wavenumbers. Each adds as much again as its positive twin."
            )
            .Mistake(c => 2 * (c.Modes[0].Real + Waves(c.Modes, c.X)), "The mean has no twin: count k = 0 once.")
            .Mistake(c => 2 * Waves(c.Modes, c.X), "Add the mean, which is the amplitude for k = 0.")
            .Mistake(
                c => c.Modes[0].Real + 2 * Waves(c.Modes, -c.X),
                "Check the sign: the real part of (a + ib) exp(ikx) is a cos kx − b sin kx."
            )
            .Mark(c => height([.. c.Modes.Select(z => z.Real)], [.. c.Modes.Select(z => z.Imaginary)], c.X));

    /// <summary>Checks a function of (variances, decorrelationTimes, lead) that gives a surrogate's forecast variance as a share of its climatology's.</summary>
    public static Verdict CheckShareLost(Func<double[], double[], double, double> shareLost) =>
        new Exercise<(double[] Variances, double[] Times, double Lead)>(
            "the share of the field that is lost",
            c => Lost(c.Variances, c.Times, 2 * c.Lead),
            "Sum R (1 − exp(−2t/τ)) over the modes, and divide by the sum of R."
        )
            .Case("the variances [9, 1], decorrelation times [40, 5] and lead 10", () => ([9, 1], [40, 5], 10))
            .Case("the variance [4], decorrelation time [2] and lead 1", () => ([4], [2], 1))
            .Case("the variances [1, 2, 5], decorrelation times [3, 60, 20] and lead 30", () =>
                ([1, 2, 5], [3, 60, 20], 30)
            )
            .Mistake(
                c => Lost(c.Variances, c.Times, c.Lead),
                "The mean decays like exp(−t/τ), but a variance is a square: use exp(−2t/τ)."
            )
            .Mistake(
                c => 1 - Lost(c.Variances, c.Times, 2 * c.Lead),
                "That is the share still remembered. At lead 0 nothing is lost."
            )
            .Mistake(
                c => c.Times.Average(tau => 1 - Math.Exp(-2 * c.Lead / tau)),
                "That counts every mode alike. Weight each by its variance."
            )
            .Mistake(
                c => c.Variances.Sum() * Lost(c.Variances, c.Times, 2 * c.Lead),
                "That is the forecast variance. Divide it by the sum of the variances."
            )
            .Mark(c => shareLost(c.Variances, c.Times, c.Lead));

    /// <summary>Checks a function of (m, n, variance, side) that gives the mean kinetic energy of a mode of the stream function and its twin.</summary>
    public static Verdict CheckPairEnergy(Func<int, int, double, double, double> pairEnergy) =>
        new Exercise<(int M, int N, double Variance, double Side)>(
            "the energy of a pair of modes",
            c => SquaredWavenumber(c.M, c.N, c.Side) * c.Variance,
            "A derivative along x multiplies the amplitude by 2πi m / L, and one along y by 2πi n / L."
        )
            .Case("mode (5, 5) with variance 9000 and side 1000", () => (5, 5, 9000, 1000))
            .Case("mode (0, 3) with variance 2 and side 1", () => (0, 3, 2, 1))
            .Case("mode (2, -7) with variance 0.5 and side 10", () => (2, -7, 0.5, 10))
            .Mistake(
                c => SquaredWavenumber(c.M, c.N, c.Side) * c.Variance / 2,
                "That is one mode's energy. Its twin (−m, −n) holds as much again."
            )
            .Mistake(
                c => SquaredWavenumber(c.M, c.N, c.Side) * c.Variance * 2,
                "Kinetic energy is half the squared speed."
            )
            .Mistake(
                c => SquaredWavenumber(c.M, c.N, c.Side * Math.Tau) * c.Variance,
                "m and n count whole cycles, so each needs a factor of 2π."
            )
            .Mistake(
                c => Math.Sqrt(SquaredWavenumber(c.M, c.N, c.Side)) * c.Variance,
                "The speed is squared, and so is the wavenumber."
            )
            .Mark(c => pairEnergy(c.M, c.N, c.Variance, c.Side));

    private static double Waves(Complex[] modes, double x) =>
        Enumerable.Range(1, modes.Length - 1).Sum(k => (modes[k] * Complex.FromPolarCoordinates(1, k * x)).Real);

    private static double Lost(double[] variances, double[] times, double span) =>
        variances.Zip(times, (r, tau) => r * (1 - Math.Exp(-span / tau))).Sum() / variances.Sum();

    private static double SquaredWavenumber(int m, int n, double side) =>
        Math.Pow(Math.Tau / side, 2) * (m * m + n * n);
}
