using MathNet.Numerics.LinearAlgebra;
using UqNotebooks.Assimilation;
using UqNotebooks.Display;
using UqNotebooks.Probability;
using static UqNotebooks.Tests.Exercises.Hints;

namespace UqNotebooks.Tests.Exercises;

public class Lesson07Tests
{
    [Fact]
    public void The_librarys_Kalman_filter_solves_the_cycle()
    {
        Verdict verdict = Lesson07.CheckKalmanCycle(
            (mean, r, f, q, g, ro, v) =>
            {
                var filter = new KalmanFilter(new(mean, r), new LinearModel(f, q), new LinearSensor(g, ro));
                double[] nothingSeen = [.. v.Select(_ => double.NaN)];
                double[] seen = [.. v];
                MultivariateGaussian belief = filter.Run([nothingSeen, seen]).At(1);
                return (belief.Mean, belief.Covariance);
            }
        );

        Accepted(verdict);
    }

    [Fact]
    public void Each_wrong_cycle_gets_its_hint()
    {
        static (Vector<double> Mean, Matrix<double> R) Analysis(
            Vector<double> mean,
            Matrix<double> r,
            Matrix<double> g,
            Matrix<double> ro,
            Vector<double> v
        )
        {
            Matrix<double> posterior = (r.Inverse() + g.Transpose() * ro.Solve(g)).Inverse();
            return (posterior * (r.Solve(mean) + g.Transpose() * ro.Solve(v)), posterior);
        }

        Hinted(
            "model's noise",
            Lesson07.CheckKalmanCycle((m, r, f, q, g, ro, v) => Analysis(f * m, f * r * f.Transpose(), g, ro, v))
        );
        Hinted(
            "transpose",
            Lesson07.CheckKalmanCycle((m, r, f, q, g, ro, v) => Analysis(f * m, f * r * f + q, g, ro, v))
        );
        Hinted(
            "shrinks",
            Lesson07.CheckKalmanCycle(
                (m, r, f, q, g, ro, v) =>
                    (Analysis(f * m, f * r * f.Transpose() + q, g, ro, v).Mean, f * r * f.Transpose() + q)
            )
        );
        Hinted("analysis alone", Lesson07.CheckKalmanCycle((m, r, f, q, g, ro, v) => Analysis(m, r, g, ro, v)));
        Hinted(
            "Forecast first",
            Lesson07.CheckKalmanCycle(
                (m, r, f, q, g, ro, v) =>
                    (f * Analysis(m, r, g, ro, v).Mean, f * Analysis(m, r, g, ro, v).R * f.Transpose() + q)
            )
        );
        Hinted(
            "not G mean",
            Lesson07.CheckKalmanCycle(
                (m, r, f, q, g, ro, v) => Analysis(f * m, f * r * f.Transpose() + q, g, ro, v + g * (f * m - m))
            )
        );
        Hinted(
            "every entry",
            Lesson07.CheckKalmanCycle(
                (m, r, f, q, g, ro, v) =>
                {
                    Matrix<double> forecast = f * r * f.Transpose() + q;
                    var (mean, posterior) = Analysis(f * m, forecast, g, ro, v);
                    return (mean, (1 - posterior * g.Transpose() * ro.Solve(g)) * forecast);
                }
            )
        );
    }

    [Fact]
    public void The_ensemble_analysis_is_marked()
    {
        static double[] Move(double[] u, double[] top, double[] y, double noise, Func<int, double> misfit)
        {
            double gain = Moments.Covariance(top, y) / (Moments.Of(y).Variance + noise);
            return [.. u.Select((value, j) => value + gain * misfit(j))];
        }

        Accepted(Lesson07.CheckEnsembleAnalysis((u, y, v, noise, e) => Move(u, u, y, noise, j => v + e[j] - y[j])));
        Hinted(
            "its own perturbed",
            Lesson07.CheckEnsembleAnalysis((u, y, v, noise, e) => Move(u, u, y, noise, j => v - y[j]))
        );
        Hinted(
            "not with u[j]",
            Lesson07.CheckEnsembleAnalysis((u, y, v, noise, e) => Move(u, u, y, noise, j => v + e[j] - u[j]))
        );
        Hinted(
            "gain for y",
            Lesson07.CheckEnsembleAnalysis((u, y, v, noise, e) => Move(u, y, y, noise, j => v + e[j] - y[j]))
        );
        Hinted(
            "N − 1",
            Lesson07.CheckEnsembleAnalysis(
                (u, y, v, noise, e) => Move(u, u, y, noise * u.Length / (u.Length - 1), j => v + e[j] - y[j])
            )
        );
    }

    [Fact]
    public void The_weights_are_marked()
    {
        static double[] ByRatios(double[] u, double v, double noise)
        {
            double[] logs = [.. u.Select(particle => new Gaussian(particle, noise).LogDensity(v))];
            return [.. logs.Select(own => 1 / logs.Sum(other => Math.Exp(other - own)))];
        }

        Accepted(Lesson07.CheckWeights(ByRatios));
        Hinted(
            "underflowed",
            Lesson07.CheckWeights(
                (u, v, noise) =>
                    [.. u.Select(own => new Gaussian(v, noise).Density(own) / u.Sum(new Gaussian(v, noise).Density))]
            )
        );
        Hinted(
            "add up to one",
            Lesson07.CheckWeights(
                (u, v, noise) => [.. ByRatios(u, v, noise).Select(weight => weight / ByRatios(u, v, noise).Max())]
            )
        );
        Hinted("a 2 below", Lesson07.CheckWeights((u, v, noise) => ByRatios(u, v, noise / 2)));
        Hinted("Do not square", Lesson07.CheckWeights((u, v, noise) => ByRatios(u, v, noise * noise)));
    }
}
