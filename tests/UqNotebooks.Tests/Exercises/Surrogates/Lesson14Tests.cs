using UqNotebooks.Display;
using static UqNotebooks.Tests.Exercises.Hints;

namespace UqNotebooks.Tests.Exercises;

public class Lesson14Tests
{
    [Fact]
    public void The_height_is_marked()
    {
        static Verdict Mark(double mean, double twins, double sign) =>
            Lesson14.CheckHeight(
                (a, b, x) =>
                {
                    double Weight(int k) => k == 0 ? mean : twins;
                    double Wave(int k) => a[k] * Math.Cos(k * x) + sign * b[k] * Math.Sin(k * x);
                    return Enumerable.Range(0, a.Length).Sum(k => Weight(k) * Wave(k));
                }
            );

        Accepted(Mark(1, 2, -1));
        Hinted("negative wavenumbers", Mark(1, 1, -1));
        Hinted("no twin", Mark(2, 2, -1));
        Hinted("Add the mean", Mark(0, 2, -1));
        Hinted("Check the sign", Mark(1, 2, 1));
    }

    [Fact]
    public void The_share_lost_is_marked()
    {
        static double Kept(double[] r, double[] tau, double t) =>
            r.Select((_, i) => r[i] / r.Sum() * Math.Pow(Math.Exp(-t / tau[i]), 2)).Sum();

        Accepted(Lesson14.CheckShareLost((r, tau, t) => 1 - Kept(r, tau, t)));
        Hinted("a variance is a square", Lesson14.CheckShareLost((r, tau, t) => 1 - Kept(r, tau, t / 2)));
        Hinted("still remembered", Lesson14.CheckShareLost(Kept));
        Hinted("every mode alike", Lesson14.CheckShareLost((r, tau, t) => 1 - Kept([.. r.Select(_ => 1.0)], tau, t)));
        Hinted("Divide it", Lesson14.CheckShareLost((r, tau, t) => r.Sum() * (1 - Kept(r, tau, t))));
    }

    [Fact]
    public void The_energy_of_a_pair_is_marked()
    {
        static Verdict Mark(double factor, double cycle, double power) =>
            Lesson14.CheckPairEnergy(
                (m, n, r, side) => factor * r * Math.Pow(double.Hypot(m, n) * cycle / side, power)
            );

        Accepted(Mark(1, 2 * Math.PI, 2));
        Hinted("Its twin", Mark(0.5, 2 * Math.PI, 2));
        Hinted("half the squared speed", Mark(2, 2 * Math.PI, 2));
        Hinted("whole cycles", Mark(1, 1, 2));
        Hinted("so is the wavenumber", Mark(1, 2 * Math.PI, 1));
    }
}
