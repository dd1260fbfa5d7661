using UqNotebooks.Display;
using UqNotebooks.Probability;
using static UqNotebooks.Tests.Exercises.Hints;

namespace UqNotebooks.Tests.Exercises;

public class Lesson05Tests
{
    [Fact]
    public void The_flux_is_marked()
    {
        static double Sum(double[] x, double[] y) => x.Zip(y, (a, b) => (a - x.Average()) * (b - y.Average())).Sum();
        Accepted(Lesson05.CheckFlux((x, y) => Sum(x, y) / x.Length));
        Hinted("That is ⟨xy⟩", Lesson05.CheckFlux((x, y) => x.Select((value, i) => value * y[i]).Sum() / x.Length));
        Hinted("N − 1", Lesson05.CheckFlux(Moments.Covariance));
        Hinted("That is the sum", Lesson05.CheckFlux(Sum));
        Hinted(
            "Multiply first",
            Lesson05.CheckFlux((x, y) => x.Average(a => a - x.Average()) * y.Average(b => b - y.Average()))
        );
    }

    [Fact]
    public void Integrating_against_a_Gaussian_solves_the_cubic_closure()
    {
        static (double, double) Integrated(double mean, double variance)
        {
            var gaussian = new Gaussian(mean, variance);
            double[] points = Grid.Between(-20, 20, 2001);
            double Average(Func<double, double> g) =>
                Grid.Integrate(points, points.Select(x => g(x) * gaussian.Density(x)));
            return (Average(x => x - x * x * x), Average(x => 2 * (x - mean) * (x - x * x * x)));
        }

        Accepted(Lesson05.CheckCubicClosure(Integrated));
    }

    [Fact]
    public void Each_wrong_closure_gets_its_hint()
    {
        Hinted(
            "mean's equation",
            Lesson05.CheckCubicClosure((m, r) => (m - m * m * m, 2 * r - 6 * m * m * r - 6 * r * r))
        );
        Hinted("odd moments", Lesson05.CheckCubicClosure((m, r) => (m - m * m * m - 3 * m * r, 2 * r - 6 * m * m * r)));
        Hinted(
            "kurtosis is 3",
            Lesson05.CheckCubicClosure((m, r) => (m - m * m * m - 3 * m * r, 2 * r - 6 * m * m * r - 2 * r * r))
        );
        Hinted(
            "factor of 2",
            Lesson05.CheckCubicClosure((m, r) => (m - m * m * m - 3 * m * r, r - 3 * m * m * r - 3 * r * r))
        );
    }
}
