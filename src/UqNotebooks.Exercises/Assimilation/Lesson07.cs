using MathNet.Numerics.LinearAlgebra;

namespace UqNotebooks.Display;

/// <summary>The checks for lesson 07's exercises.</summary>
public static class Lesson07
{
    private enum Slip
    {
        None,
        NoModelNoise,
        NoTranspose,
        NoShrinking,
        NoForecast,
        AnalysisFirst,
        OldMean,
        OneForIdentity,
    }

    /// <summary>Checks a function of (mean, R, F, Q, G, Ro, v) that forecasts, then takes in v, and gives the new mean and covariance.</summary>
    public static Verdict CheckKalmanCycle(
        Func<
            Vector<double>,
            Matrix<double>,
            Matrix<double>,
            Matrix<double>,
            Matrix<double>,
            Matrix<double>,
            Vector<double>,
            (Vector<double> Mean, Matrix<double> Covariance)
        > cycle
    ) =>
        new Exercise<Cycle>(
            "the Kalman filter",
            c => c.Result(Slip.None),
            "The numbers compared are the mean, then the covariance. Forecast both, find K from the forecast covariance, then update both."
        )
            .Case("one variable", () => new(V(1), M(1, 2), M(1, 0.9), M(1, 0.5), M(1, 1), M(1, 1), V(3)))
            .Case("two variables, the first observed", () =>
                new(
                    V(1, -1),
                    M(2, 2, 0.5, 0.5, 1),
                    M(2, 1, 0.5, -0.3, 0.8),
                    M(2, 0.1, 0, 0, 0.4),
                    M(1, 1, 0),
                    M(1, 0.25),
                    V(2)
                )
            )
            .Case("two variables and two observations", () =>
                new(
                    V(0, 3),
                    M(2, 1, -0.2, -0.2, 3),
                    M(2, 0.7, -1, 0.4, 0.9),
                    M(2, 1, 0.3, 0.3, 2),
                    M(2, 1, 2, 0, -1),
                    M(2, 2, 0.5, 0.5, 1),
                    V(1, -2)
                )
            )
            .Mistake(c => c.Result(Slip.NoModelNoise), "The forecast covariance lacks the model's noise, Q.")
            .Mistake(c => c.Result(Slip.NoTranspose), "The forecast covariance is F R Fᵀ + Q: transpose the second F.")
            .Mistake(
                c => c.Result(Slip.NoShrinking),
                "That is the forecast covariance. The observation shrinks it to R − K G R."
            )
            .Mistake(
                c => c.Result(Slip.NoForecast),
                "That is the analysis alone. Forecast the mean and the covariance first."
            )
            .Mistake(
                c => c.Result(Slip.AnalysisFirst),
                "Forecast first, then take in v: it is an observation of the later state."
            )
            .Mistake(
                c => c.Result(Slip.OldMean),
                "The innovation compares v with the forecast: use G F mean, not G mean."
            )
            .Mistake(
                c => c.Result(Slip.OneForIdentity),
                "In MathNet, 1 - K * G subtracts every entry from 1, which is not I − K G. Write R − K G R, with the forecast's R."
            )
            .Mark(c => Flat(cycle(c.Mean, c.R, c.F, c.Q, c.G, c.Ro, c.Observed)));

    /// <summary>Checks a function of (u, y, v, noiseVariance, perturbations) that gives the members u after a perturbed-observation analysis.</summary>
    public static Verdict CheckEnsembleAnalysis(Func<double[], double[], double, double, double[], double[]> analyse) =>
        new Exercise<Members>(
            "the EnKF analysis",
            c => c.Moved(c.Gain(), c.Y, c.Perturbations),
            "Find K = Cov(u, y) / (Var(y) + noiseVariance), then move member j by K (v + perturbations[j] − y[j])."
        )
            .Case("three members, with u itself observed", () => new([1, 2, 6], [1, 2, 6], 4, 2, [1, -1.5, 0.5]))
            .Case("four members in which u falls as y rises", () =>
                new([5, 3, 2, -2], [0, 1, 3, 4], 1, 0.5, [0.2, -0.6, 0.9, -0.5])
            )
            .Case("four members, with y = u²", () => new([1, 2, 3, 2.5], [1, 4, 9, 6.25], 7, 4, [-2, 1, 2.5, -1.5]))
            .Mistake(
                c => c.Moved(c.Gain(), c.Y, new double[c.U.Length]),
                "Each member needs its own perturbed observation, v + perturbations[j], or the spread ends too small."
            )
            .Mistake(
                c => c.Moved(c.Gain(), c.U, c.Perturbations),
                "Compare the observation with the member's prediction of it, y[j], not with u[j]."
            )
            .Mistake(
                c => c.Moved((c with { U = c.Y }).Gain(), c.Y, c.Perturbations),
                "That is the gain for y. The gain for u has Cov(u, y) on top."
            )
            .Mistake(
                c => c.Moved(c.Gain(divisor: c.U.Length), c.Y, c.Perturbations),
                "Divide the covariance and the variance by N − 1, as Moments does."
            )
            .Mark(c => analyse(c.U, c.Y, c.Observed, c.NoiseVariance, c.Perturbations));

    /// <summary>Checks a function of (particles, v, noiseVariance) that gives the weights of equal particles after a direct observation.</summary>
    public static Verdict CheckWeights(Func<double[], double, double, double[]> weights) =>
        new Exercise<Particles>(
            "the particle weights",
            c => Normalised(c.Relative(2 * c.NoiseVariance)),
            "Take the log-likelihoods −(v − u)² / (2 noiseVariance), subtract the largest, exponentiate, and divide by the sum."
        )
            .Case("particles [0, 1, 3], v = 0.8 and variance 2", () => new([0, 1, 3], 0.8, 2))
            .Case("particles [-1, 0, 0.5, 2], v = 1 and variance 0.25", () => new([-1, 0, 0.5, 2], 1, 0.25))
            .Case("particles [0, 0.01, 0.02], v = 100 and variance 1", () => new([0, 0.01, 0.02], 100, 1))
            .Mistake(
                c => Normalised([.. c.Logs(2 * c.NoiseVariance).Select(Math.Exp)]),
                "Every likelihood underflowed to zero, and 0/0 is NaN. Subtract the largest logarithm before Math.Exp."
            )
            .Mistake(c => c.Relative(2 * c.NoiseVariance), "Divide by the sum, so that the weights add up to one.")
            .Mistake(
                c => Normalised(c.Relative(c.NoiseVariance)),
                "The Gaussian's exponent has a 2 below: −(v − u)² / (2 noiseVariance)."
            )
            .Mistake(
                c => Normalised(c.Relative(2 * c.NoiseVariance * c.NoiseVariance)),
                "noiseVariance is already a variance. Do not square it."
            )
            .Mark(c => weights(c.U, c.Observed, c.NoiseVariance));

    private static Vector<double> V(params double[] entries) => Vector<double>.Build.Dense(entries);

    private static Matrix<double> M(int rows, params double[] entries) =>
        Matrix<double>.Build.DenseOfRowMajor(rows, entries.Length / rows, entries);

    private static double[] Flat((Vector<double> Mean, Matrix<double> Covariance) belief) =>
        [.. belief.Mean, .. belief.Covariance.ToRowMajorArray()];

    private static double[] Normalised(double[] weights) => [.. weights.Select(weight => weight / weights.Sum())];

    private sealed record Cycle(
        Vector<double> Mean,
        Matrix<double> R,
        Matrix<double> F,
        Matrix<double> Q,
        Matrix<double> G,
        Matrix<double> Ro,
        Vector<double> Observed
    )
    {
        public double[] Result(Slip slip)
        {
            (Vector<double>, Matrix<double>) Forecast((Vector<double> Mean, Matrix<double> R) now) =>
                (
                    F * now.Mean,
                    F * now.R * (slip == Slip.NoTranspose ? F : F.Transpose()) + Q * (slip == Slip.NoModelNoise ? 0 : 1)
                );

            (Vector<double>, Matrix<double>) Analysis((Vector<double> Mean, Matrix<double> R) now)
            {
                Matrix<double> gain = now.R * G.Transpose() * (G * now.R * G.Transpose() + Ro).Inverse();
                Matrix<double> shrunk = slip == Slip.OneForIdentity ? (1 - gain * G) * now.R : now.R - gain * G * now.R;
                return (
                    now.Mean + gain * (Observed - G * (slip == Slip.OldMean ? Mean : now.Mean)),
                    slip == Slip.NoShrinking ? now.R : shrunk
                );
            }

            return Flat(
                slip switch
                {
                    Slip.NoForecast => Analysis((Mean, R)),
                    Slip.AnalysisFirst => Forecast(Analysis((Mean, R))),
                    _ => Analysis(Forecast((Mean, R))),
                }
            );
        }
    }

    private sealed record Members(double[] U, double[] Y, double Observed, double NoiseVariance, double[] Perturbations)
    {
        public double Gain(int? divisor = null)
        {
            double WithY(double[] values) =>
                values.Zip(Y, (value, y) => (value - values.Average()) * (y - Y.Average())).Sum()
                / (divisor ?? U.Length - 1);
            return WithY(U) / (WithY(Y) + NoiseVariance);
        }

        public double[] Moved(double gain, double[] predicted, double[] perturbations) =>
            [.. U.Select((u, j) => u + gain * (Observed + perturbations[j] - predicted[j]))];
    }

    private sealed record Particles(double[] U, double Observed, double NoiseVariance)
    {
        public double[] Logs(double divisor) => [.. U.Select(u => -(Observed - u) * (Observed - u) / divisor)];

        public double[] Relative(double divisor) =>
            [.. Logs(divisor).Select(log => Math.Exp(log - Logs(divisor).Max()))];
    }
}
