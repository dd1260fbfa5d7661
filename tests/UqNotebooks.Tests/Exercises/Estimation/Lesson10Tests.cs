using UqNotebooks.Diagnostics;
using UqNotebooks.Display;
using static UqNotebooks.Tests.Exercises.Hints;

namespace UqNotebooks.Tests.Exercises;

public class Lesson10Tests
{
    [Fact]
    public void The_slope_on_an_uncertain_input_is_marked()
    {
        Accepted(Lesson10.CheckUncertainSlope((m, r, z) => UncertainRegression.Fit(m, r, z).Slope));
        Hinted("as exact", Lesson10.CheckUncertainSlope((m, _, z) => Slope(m, 0, z)));
        Hinted(
            "squares already",
            Lesson10.CheckUncertainSlope((m, r, z) => UncertainRegression.Fit(m, r.Select(v => v * v), z).Slope)
        );
        Hinted(
            "not the standard deviations",
            Lesson10.CheckUncertainSlope((m, r, z) => UncertainRegression.Fit(m, r.Select(Math.Sqrt), z).Slope)
        );
        Hinted("not their average", Lesson10.CheckUncertainSlope((m, r, z) => Slope(m, r.Average() / r.Length, z)));
    }

    [Fact]
    public void The_pooled_slope_is_marked()
    {
        Accepted(Lesson10.CheckPooledSlope((draws, z) => Slope(draws.SelectMany(y => y), 0, draws.SelectMany(_ => z))));
        Hinted("mean of the slopes", Lesson10.CheckPooledSlope((draws, z) => draws.Average(y => Slope(y, 0, z))));
        Hinted(
            "lost the spread",
            Lesson10.CheckPooledSlope(
                (draws, z) => draws.Length * Slope(z.Select((_, i) => draws.Sum(y => y[i])), 0, z)
            )
        );
    }

    [Fact]
    public void The_slope_from_raw_readings_is_marked()
    {
        static double Reliability(double[] readings, double noise) => 1 - noise / readings.Average(v => v * v);

        Accepted(Lesson10.CheckUndilutedSlope((v, noise, z) => Slope(v, 0, z) / Reliability(v, noise)));
        Hinted("ordinary least squares", Lesson10.CheckUndilutedSlope((v, _, z) => Slope(v, 0, z)));
        Hinted("counts it twice", Lesson10.CheckUndilutedSlope(Slope));
        Hinted(
            "once for each",
            Lesson10.CheckUndilutedSlope((v, noise, z) => Slope(v, 0, z) / Reliability(v, noise / v.Length))
        );
    }

    private static double Slope(IEnumerable<double> means, double variance, IEnumerable<double> rates) =>
        UncertainRegression.Fit(means, variance, rates).Slope;
}
