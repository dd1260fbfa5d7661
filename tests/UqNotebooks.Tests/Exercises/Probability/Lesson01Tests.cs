using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using UqNotebooks.Display;
using static UqNotebooks.Tests.Exercises.Hints;

namespace UqNotebooks.Tests.Exercises;

public class Lesson01Tests
{
    [Fact]
    public void Correlation_is_marked()
    {
        Accepted(Lesson01.CheckCorrelation(Correlation.Pearson));
        Hinted("That is the covariance", Lesson01.CheckCorrelation((x, y) => x.Covariance(y)));
        Hinted("That is the covariance", Lesson01.CheckCorrelation((x, y) => x.PopulationCovariance(y)));
        Hinted("square roots", Lesson01.CheckCorrelation((x, y) => x.Covariance(y) / (x.Variance() * y.Variance())));
        Hinted(
            "by N but",
            Lesson01.CheckCorrelation((x, y) => x.PopulationCovariance(y) / Math.Sqrt(x.Variance() * y.Variance()))
        );
        Hinted(
            "by N − 1 but",
            Lesson01.CheckCorrelation(
                (x, y) => x.Covariance(y) / Math.Sqrt(x.PopulationVariance() * y.PopulationVariance())
            )
        );
        Hinted(
            "before you multiply",
            Lesson01.CheckCorrelation(
                (x, y) => x.Zip(y, (a, b) => a * b).Average() / x.RootMeanSquare() / y.RootMeanSquare()
            )
        );
    }

    [Fact]
    public void The_length_of_the_record_is_marked()
    {
        Accepted(Lesson01.CheckDaysNeeded((p, f) => (1 / p - 1) / f / f));
        Hinted("fraction itself", Lesson01.CheckDaysNeeded((p, f) => (p - p * p) / f / f));
        Hinted("Square it", Lesson01.CheckDaysNeeded((p, f) => Math.Sqrt(p - p * p) / (f * p)));
        Hinted("is the variance", Lesson01.CheckDaysNeeded((p, f) => Math.Pow((p - p * p) / (f * p), 2)));
        Hinted("rare events", Lesson01.CheckDaysNeeded((p, f) => 1 / p / f / f));
        Hinted("without rounding", Lesson01.CheckDaysNeeded((p, f) => Math.Ceiling((1 / p - 1) / f / f)));
    }

    [Fact]
    public void The_error_of_an_average_is_marked()
    {
        // The answer is given R and the equal weights w, for which the variance is wᵀ R w.
        static Verdict Check(Func<Matrix<double>, Vector<double>, double> answer) =>
            Lesson01.CheckErrorOfAverage(covariance =>
            {
                Matrix<double> r = Matrix<double>.Build.DenseOfArray(covariance);
                Vector<double> w = Vector<double>.Build.Dense(r.RowCount, 1.0 / r.RowCount);
                return answer(r, w);
            });

        Accepted(Check((r, w) => Math.Sqrt(w * r * w)));
        Hinted("That is the variance", Check((r, w) => w * r * w));
        Hinted("error of the sum", Check((r, _) => Math.Sqrt(r.RowSums().Sum())));
        Hinted("off the diagonal", Check((r, w) => Math.Sqrt(r.Trace()) / w.Count));
        Hinted("counts twice", Check((r, w) => Math.Sqrt(w * r.UpperTriangle() * w)));
        Hinted("not by L", Check((r, w) => Math.Sqrt((r * w).Sum())));
    }
}
