using MathNet.Numerics;
using MathNet.Numerics.Statistics;
using UqNotebooks.Display;
using static UqNotebooks.Tests.Exercises.Hints;

namespace UqNotebooks.Tests.Exercises;

public class Lesson11Tests
{
    [Fact]
    public void The_M_step_is_marked()
    {
        // Least squares on the two points mean ± sd, which have the belief's mean and variance,
        // with each row scaled to unit noise.
        static double Slope(double[] mean, double[] sd, double[] target, Func<int, double> step)
        {
            List<double> inputs = [];
            List<double> outputs = [];
            for (int n = 0; n < mean.Length - 1; n++)
            {
                double scale = Math.Sqrt(step(n));
                foreach (int sign in new[] { -1, 1 })
                {
                    inputs.Add((mean[n] + sign * sd[n]) * scale);
                    outputs.Add((target[n + 1] - target[n]) / scale);
                }
            }

            return Fit.LineThroughOrigin([.. inputs], [.. outputs]);
        }

        static Verdict Mark(Func<double, double> sd, Func<double[], int, double> step) =>
            Lesson11.CheckMStep(
                (t, x, mean, variance) =>
                {
                    double a = Slope(mean, [.. variance.Select(sd)], x, n => step(t, n));
                    double b = Slope(x, new double[x.Length], mean, n => step(t, n));
                    return (a, b);
                }
            );

        Accepted(Mark(Math.Sqrt, (t, n) => t[n + 1] - t[n]));
        Hinted("variance term", Mark(_ => 0, (t, n) => t[n + 1] - t[n]));
        Hinted("Do not square", Mark(variance => variance, (t, n) => t[n + 1] - t[n]));
        Hinted("steps are missing", Mark(Math.Sqrt, (_, _) => 1));
        Hinted("are uneven", Mark(Math.Sqrt, (t, _) => t[1] - t[0]));
    }

    [Fact]
    public void The_damping_step_is_marked()
    {
        // The regression of the next y on this one has the slope 1 − c dt.
        static double Damping(double[] mean, double[] variance, double[] covariance, double dt)
        {
            double products = covariance.Select((shared, n) => shared + mean[n] * mean[n + 1]).Sum();
            double squares = variance[..^1].Sum() + mean[..^1].Sum(m => m * m);
            return (1 - products / squares) / dt;
        }

        Accepted(Lesson11.CheckDampingStep(Damping));
        Hinted("only the means", Lesson11.CheckDampingStep((m, v, _, dt) => Damping(m, v, v[..^1], dt)));
        Hinted("correlated", Lesson11.CheckDampingStep((m, v, c, dt) => Damping(m, v, new double[c.Length], dt)));
        Hinted(
            "subtract variance",
            Lesson11.CheckDampingStep((m, v, c, dt) => Damping(m, v, [.. c.Zip(v, (p, q) => p + q)], dt))
        );
        Hinted("the sign", Lesson11.CheckDampingStep((m, v, c, dt) => -Damping(m, v, c, dt)));
    }

    [Fact]
    public void R_hat_is_marked()
    {
        static double Ratio(double[][] chains, double share)
        {
            double within = chains.Select(chain => chain.Variance()).Mean();
            return (share * within + chains.Select(chain => chain.Mean()).Variance()) / within;
        }

        Accepted(Lesson11.CheckRHat(c => Math.Sqrt(Ratio(c, (c[0].Length - 1.0) / c[0].Length))));
        Hinted("square root", Lesson11.CheckRHat(c => Ratio(c, (c[0].Length - 1.0) / c[0].Length)));
        Hinted("Multiply W", Lesson11.CheckRHat(c => Math.Sqrt(Ratio(c, 1))));
        Hinted("integer", Lesson11.CheckRHat(c => Math.Sqrt(Ratio(c, (c[0].Length - 1) / c[0].Length))));
    }
}
