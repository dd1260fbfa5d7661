using MathNet.Numerics.LinearAlgebra;
using static UqNotebooks.Display.ExerciseMath;

namespace UqNotebooks.Display;

/// <summary>The checks for lesson 07's exercises.</summary>
public static class Lesson07
{
    /// <summary>
    /// Checks a function of (mean, R, F, Q, G, Ro, v) that forecasts, then takes in v, and gives the new mean and
    /// covariance.
    /// </summary>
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
        new Exercise<KalmanCycle>("the Kalman filter")
            .Case("one variable", KalmanCycle.OneVariable)
            .Case("two variables, the first observed", KalmanCycle.FirstOfTwoObserved)
            .Case("two variables and two observations", KalmanCycle.TwoObservations)
            .RightAnswer(
                given => given.ForecastThenAnalysis(),
                generalHint: "The numbers compared are the mean, then the covariance. "
                    + "Forecast both, find K from the forecast covariance, then update both."
            )
            .Mistake(given => given.WithoutModelNoise(), "The forecast covariance lacks the model's noise, Q.")
            .Mistake(
                given => given.WithoutTranspose(),
                "The forecast covariance is F R Fᵀ + Q: transpose the second F."
            )
            .Mistake(
                given => given.WithoutShrinking(),
                "That is the forecast covariance. The observation shrinks it to R − K G R."
            )
            .Mistake(
                given => given.AnalysisAlone(),
                "That is the analysis alone. Forecast the mean and the covariance first."
            )
            .Mistake(
                given => given.AnalysisThenForecast(),
                "Forecast first, then take in v: it is an observation of the later state."
            )
            .Mistake(
                given => given.WithOldMeanInInnovation(),
                "The innovation compares v with the forecast: use G F mean, not G mean."
            )
            .Mistake(
                given => given.WithOneForIdentity(),
                "In MathNet, 1 - K * G subtracts every entry from 1, which is not I − K G. "
                    + "Write R − K G R, with the forecast's R."
            )
            .Mark(given =>
            {
                var (mean, covariance) = cycle(
                    given.Start.Mean,
                    given.Start.R,
                    given.F,
                    given.Q,
                    given.G,
                    given.Ro,
                    given.V
                );
                return new Belief(mean, covariance);
            });

    /// <summary>A mean μ and a covariance R. As an answer, it is the mean and then the rows of R.</summary>
    private sealed record Belief(Vector<double> Mean, Matrix<double> R)
    {
        public static implicit operator Answer(Belief belief) => new([.. belief.Mean, .. belief.R.ToRowMajorArray()]);
    }

    /// <summary>A belief, the model (F, Q), the sensor (G, Rᵒ) and the next observation v.</summary>
    private sealed record KalmanCycle(
        Belief Start,
        Matrix<double> F,
        Matrix<double> Q,
        Matrix<double> G,
        Matrix<double> Ro,
        Vector<double> V
    )
    {
        public static KalmanCycle OneVariable() =>
            new(
                Start: new(Mean: Column(1), R: Rows([2])),
                F: Rows([0.9]),
                Q: Rows([0.5]),
                G: Rows([1]),
                Ro: Rows([1]),
                V: Column(3)
            );

        public static KalmanCycle FirstOfTwoObserved() =>
            new(
                Start: new(Mean: Column(1, -1), R: Rows([2, 0.5], [0.5, 1])),
                F: Rows([1, 0.5], [-0.3, 0.8]),
                Q: Rows([0.1, 0], [0, 0.4]),
                G: Rows([1, 0]),
                Ro: Rows([0.25]),
                V: Column(2)
            );

        public static KalmanCycle TwoObservations() =>
            new(
                Start: new(Mean: Column(0, 3), R: Rows([1, -0.2], [-0.2, 3])),
                F: Rows([0.7, -1], [0.4, 0.9]),
                Q: Rows([1, 0.3], [0.3, 2]),
                G: Rows([1, 2], [0, -1]),
                Ro: Rows([2, 0.5], [0.5, 1]),
                V: Column(1, -2)
            );

        public Belief ForecastThenAnalysis() => Analysis(Forecast(Start));

        private Belief Forecast(Belief belief)
        {
            // μ_f = F μ_a
            Vector<double> mean = F * belief.Mean;

            // R_f = F R_a Fᵀ + Q
            Matrix<double> covariance = F * belief.R * F.Transpose() + Q;
            return new(mean, covariance);
        }

        // K = R_f Gᵀ (G R_f Gᵀ + Rᵒ)⁻¹
        private Matrix<double> Gain(Belief forecast) =>
            forecast.R * G.Transpose() * (G * forecast.R * G.Transpose() + Ro).Inverse();

        private Belief Analysis(Belief forecast)
        {
            Matrix<double> gain = Gain(forecast);

            // μ_a = μ_f + K (v − G μ_f)
            Vector<double> mean = forecast.Mean + gain * (V - G * forecast.Mean);

            // R_a = R_f − K G R_f
            Matrix<double> covariance = forecast.R - gain * G * forecast.R;
            return new(mean, covariance);
        }

        // The mistakes, each a step away from the right answer above.
        public Belief WithoutModelNoise() => Analysis(Forecast(Start) with { R = F * Start.R * F.Transpose() });

        public Belief WithoutTranspose() => Analysis(Forecast(Start) with { R = F * Start.R * F + Q });

        public Belief WithoutShrinking() => ForecastThenAnalysis() with { R = Forecast(Start).R };

        public Belief AnalysisAlone() => Analysis(Start);

        public Belief AnalysisThenForecast() => Forecast(Analysis(Start));

        public Belief WithOldMeanInInnovation()
        {
            Belief forecast = Forecast(Start);
            Vector<double> mean = forecast.Mean + Gain(forecast) * (V - G * Start.Mean);
            return Analysis(forecast) with { Mean = mean };
        }

        public Belief WithOneForIdentity()
        {
            Belief forecast = Forecast(Start);
            Matrix<double> covariance = (1 - Gain(forecast) * G) * forecast.R;
            return Analysis(forecast) with { R = covariance };
        }
    }

    /// <summary>
    /// Checks a function of (u, y, v, noiseVariance, perturbations) that gives the members u after a
    /// perturbed-observation analysis.
    /// </summary>
    public static Verdict CheckEnsembleAnalysis(Func<double[], double[], double, double, double[], double[]> analyse) =>
        new Exercise<Members>("the EnKF analysis")
            .Case("three members, with u itself observed", () =>
                new(U: [1, 2, 6], Y: [1, 2, 6], V: 4, NoiseVariance: 2, Perturbations: [1, -1.5, 0.5])
            )
            .Case("four members in which u falls as y rises", () =>
                new(U: [5, 3, 2, -2], Y: [0, 1, 3, 4], V: 1, NoiseVariance: 0.5, Perturbations: [0.2, -0.6, 0.9, -0.5])
            )
            .Case("four members, with y = u²", () =>
                new(U: [1, 2, 3, 2.5], Y: [1, 4, 9, 6.25], V: 7, NoiseVariance: 4, Perturbations: [-2, 1, 2.5, -1.5])
            )
            .RightAnswer(
                members => members.Analysis(),
                generalHint: "Find K = Cov(u, y) / (Var(y) + noiseVariance), "
                    + "then move member j by K (v + perturbations[j] − y[j])."
            )
            .Mistake(
                members => members.WithoutPerturbations(),
                "Each member needs its own perturbed observation, v + perturbations[j], or the spread ends too small."
            )
            .Mistake(
                members => members.WithUAsPrediction(),
                "Compare the observation with the member's prediction of it, y[j], not with u[j]."
            )
            .Mistake(members => members.WithGainForY(), "That is the gain for y. The gain for u has Cov(u, y) on top.")
            .Mistake(
                members => members.WithDivisorN(),
                "Divide the covariance and the variance by N − 1, as Moments does."
            )
            .Mark(members => analyse(members.U, members.Y, members.V, members.NoiseVariance, members.Perturbations));

    /// <summary>
    /// The members u, what each expects the sensor to read, y, the observation v with its noise variance Rᵒ, and each
    /// member's perturbation ε.
    /// </summary>
    private sealed record Members(double[] U, double[] Y, double V, double NoiseVariance, double[] Perturbations)
    {
        private int N => U.Length;

        public double[] Analysis() => Moved(Gain(U, divisor: N - 1), predictions: Y);

        // K = Cov(u, y) / (Var(y) + Rᵒ)
        private double Gain(double[] u, int divisor) =>
            CovarianceWithY(u, divisor) / (CovarianceWithY(Y, divisor) + NoiseVariance);

        // u_j ← u_j + K (v + ε_j − y_j)
        private double[] Moved(double gain, double[] predictions) =>
            [.. U.Select((u, j) => u + gain * (V + Perturbations[j] - predictions[j]))];

        private double CovarianceWithY(double[] values, int divisor) => Dot(Anomalies(values), Anomalies(Y)) / divisor;

        private static double[] Anomalies(double[] values)
        {
            double mean = values.Average();
            return [.. values.Select(value => value - mean)];
        }

        // The mistakes, each a step away from the right answer above.
        public double[] WithoutPerturbations() => (this with { Perturbations = new double[N] }).Analysis();

        public double[] WithUAsPrediction() => Moved(Gain(U, divisor: N - 1), predictions: U);

        public double[] WithGainForY() => Moved(Gain(Y, divisor: N - 1), predictions: Y);

        public double[] WithDivisorN() => Moved(Gain(U, divisor: N), predictions: Y);
    }

    /// <summary>
    /// Checks a function of (particles, v, noiseVariance) that gives the weights of equal particles after a direct
    /// observation.
    /// </summary>
    public static Verdict CheckWeights(Func<double[], double, double, double[]> weights) =>
        new Exercise<Particles>("the particle weights")
            .Case("particles [0, 1, 3], v = 0.8 and variance 2", () => new([0, 1, 3], 0.8, 2))
            .Case("particles [-1, 0, 0.5, 2], v = 1 and variance 0.25", () => new([-1, 0, 0.5, 2], 1, 0.25))
            .Case("particles [0, 0.01, 0.02], v = 100 and variance 1", () => new([0, 0.01, 0.02], 100, 1))
            .RightAnswer(
                particles => particles.Weights(),
                generalHint: "Take the log-likelihoods −(v − u)² / (2 noiseVariance), subtract the largest, "
                    + "exponentiate, and divide by the sum."
            )
            .Mistake(
                particles => particles.WithoutSubtractingLargest(),
                "Every likelihood underflowed to zero, and 0/0 is NaN. Subtract the largest logarithm before Math.Exp."
            )
            .Mistake(
                particles => particles.RelativeLikelihoods(),
                "Divide by the sum, so that the weights add up to one."
            )
            .Mistake(
                particles => particles.WithoutTheTwo(),
                "The Gaussian's exponent has a 2 below: −(v − u)² / (2 noiseVariance)."
            )
            .Mistake(
                particles => particles.WithVarianceSquared(),
                "noiseVariance is already a variance. Do not square it."
            )
            .Mark(particles => weights(particles.U, particles.V, particles.NoiseVariance));

    /// <summary>Equally weighted particles u, and an observation v of u with the noise variance Rᵒ.</summary>
    private sealed record Particles(double[] U, double V, double NoiseVariance)
    {
        public double[] Weights() => Normalised(RelativeLikelihoods());

        // −(v − u)² / (2Rᵒ)
        private double[] LogLikelihoods() => [.. U.Select(u => -(V - u) * (V - u) / (2 * NoiseVariance))];

        /// <summary>Each likelihood over the largest, so that they cannot all underflow to zero.</summary>
        public double[] RelativeLikelihoods()
        {
            double[] logs = LogLikelihoods();
            double largest = logs.Max();
            return [.. logs.Select(log => Math.Exp(log - largest))];
        }

        // The mistakes, each a step away from the right answer above.
        public double[] WithoutSubtractingLargest() => Normalised([.. LogLikelihoods().Select(Math.Exp)]);

        public double[] WithoutTheTwo() => (this with { NoiseVariance = NoiseVariance / 2 }).Weights();

        public double[] WithVarianceSquared() =>
            (this with { NoiseVariance = NoiseVariance * NoiseVariance }).Weights();
    }
}
