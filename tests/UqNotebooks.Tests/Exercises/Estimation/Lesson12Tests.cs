using UqNotebooks.Diagnostics;
using UqNotebooks.Display;
using static UqNotebooks.Tests.Exercises.Hints;

namespace UqNotebooks.Tests.Exercises;

public class Lesson12Tests
{
    [Fact]
    public void The_expected_parameter_is_marked()
    {
        static double Ow(double[] m) => m[0] * m[0] + m[1] * m[1] - m[2] * m[2];
        static double TwoPoint(double[] m, double[] sd) =>
            (Ow([.. m.Zip(sd, (a, b) => a + b)]) + Ow([.. m.Zip(sd, (a, b) => a - b)])) / 2;

        Accepted(Lesson12.CheckExpectedOw((m, r) => TwoPoint(m, [.. r.Select(Math.Sqrt)])));
        Hinted("OW of the mean", Lesson12.CheckExpectedOw((m, _) => Ow(m)));
        Hinted("so is its variance", Lesson12.CheckExpectedOw((m, r) => Ow(m) + r[0] + r[1] + r[2]));
        Hinted("squares already", Lesson12.CheckExpectedOw(TwoPoint));
    }

    [Fact]
    public void The_Brier_score_is_marked()
    {
        static double Total(double[] p, bool[] eddy, int power) =>
            p.Select((chance, i) => Math.Pow(eddy[i] ? 1 - chance : chance, power)).Sum();

        Accepted(Lesson12.CheckBrier((p, eddy) => Total(p, eddy, 2) / p.Length));
        Hinted("exaggerating", Lesson12.CheckBrier((p, eddy) => Total(p, eddy, 1) / p.Length));
        Hinted("That is the sum", Lesson12.CheckBrier((p, eddy) => Total(p, eddy, 2)));
        Hinted("no root", Lesson12.CheckBrier((p, eddy) => Math.Sqrt(Total(p, eddy, 2) / p.Length)));
    }

    [Fact]
    public void The_count_on_a_ring_is_marked()
    {
        static int Count(double[] ow, double threshold, bool periodic)
        {
            var field = Field.From(ow.Select((_, i) => (double)i), [0, 1], (x, _) => ow[(int)x]);
            return Eddies.Find(field, threshold, periodic).Length;
        }

        Accepted(Lesson12.CheckCountOnRing((ow, c) => Count(ow, c, periodic: true)));
        Hinted("counted twice", Lesson12.CheckCountOnRing((ow, c) => Count(ow, c, periodic: false)));
        Hinted(
            "whole ring",
            Lesson12.CheckCountOnRing(
                (ow, c) => ow.Where((value, i) => value < c && ow[(i + 1) % ow.Length] >= c).Count()
            )
        );
        Hinted("counts cells", Lesson12.CheckCountOnRing((ow, c) => ow.Count(value => value < c)));
    }
}
