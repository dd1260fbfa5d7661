using UqNotebooks.Display;
using UqNotebooks.Dynamics;
using static UqNotebooks.Tests.Exercises.Hints;

namespace UqNotebooks.Tests.Exercises;

public class Lesson04Tests
{
    [Fact]
    public void Integrating_the_moment_equations_solves_the_linear_forecast() =>
        Accepted(Lesson04.CheckLinearForecast((mean, variance, a, f, t) => Moments(mean, variance, a, f, t)));

    [Fact]
    public void Each_wrong_linear_forecast_gets_its_hint()
    {
        Hinted(
            "exp(−2at)",
            Lesson04.CheckLinearForecast((m, v, a, f, t) => (Moments(m, v, a, f, t).Mean, v * Math.Exp(-a * t)))
        );
        Hinted(
            "Return the variance",
            Lesson04.CheckLinearForecast(
                (m, v, a, f, t) => (Moments(m, v, a, f, t).Mean, Math.Sqrt(v) * Math.Exp(-a * t))
            )
        );
        Hinted("not at f", Lesson04.CheckLinearForecast((m, v, a, f, t) => Moments(m, v, a, f * a, t)));
        Hinted("forcing's part", Lesson04.CheckLinearForecast((m, v, a, f, t) => Moments(m, v, a, 0, t)));
    }

    [Fact]
    public void The_horizon_is_marked()
    {
        Accepted(
            Lesson04.CheckHorizon((exponent, error, tolerance) => Math.Log(tolerance / error, Math.Exp(exponent)))
        );
        Hinted(
            "natural logarithm",
            Lesson04.CheckHorizon(
                (exponent, error, tolerance) => (Math.Log10(tolerance) - Math.Log10(error)) / exponent
            )
        );
        Hinted(
            "upside down",
            Lesson04.CheckHorizon((exponent, error, tolerance) => (Math.Log(error) - Math.Log(tolerance)) / exponent)
        );
        Hinted(
            "Divide by the exponent",
            Lesson04.CheckHorizon((exponent, error, tolerance) => exponent * (Math.Log(tolerance) - Math.Log(error)))
        );
    }

    [Fact]
    public void The_Rossler_model_is_marked()
    {
        Accepted(Lesson04.CheckRossler((t, s) => [-(s[1] + s[2]), s[0] + s[1] / 5, 0.2 + s[0] * s[2] - 5.7 * s[2]]));
        Hinted(
            "minus sign",
            Lesson04.CheckRossler((t, s) => [-s[1] + s[2], s[0] + s[1] / 5, 0.2 + s[2] * (s[0] - 5.7)])
        );
        Hinted(
            "rates alone",
            Lesson04.CheckRossler((t, s) => [s[0] - s[1] - s[2], s[0] + 1.2 * s[1], 0.2 + s[2] * (s[0] - 4.7)])
        );
        Hinted(
            "overwrote",
            Lesson04.CheckRossler(
                (t, s) =>
                {
                    s[0] = -s[1] - s[2];
                    s[1] = s[0] + 0.2 * s[1];
                    s[2] = 0.2 + s[2] * (s[0] - 5.7);
                    return s;
                }
            )
        );
    }

    private static (double Mean, double Variance) Moments(double mean, double variance, double a, double f, double t)
    {
        var model = new OdeModel(2, (_, s) => [-a * s[0] + f, -2 * a * s[1]]);
        double[] later = model.Advance([mean, variance], t, step: 0.001);
        return (later[0], later[1]);
    }
}
