using UqNotebooks.Display;
using static UqNotebooks.Tests.Exercises.Hints;

namespace UqNotebooks.Tests.Exercises;

public class Lesson13Tests
{
    [Fact]
    public void The_match_is_marked()
    {
        static (double, double, double) FromDamping(double a, double mean, double variance) =>
            (a, a * mean, Math.Sqrt(2 * a) * Math.Sqrt(variance));

        Accepted(Lesson13.CheckMatch((mean, variance, tau) => FromDamping(1 / tau, mean, variance)));
        Hinted("square root", Lesson13.CheckMatch((mean, variance, tau) => (1 / tau, mean / tau, 2 * variance / tau)));
        Hinted("factor of 2", Lesson13.CheckMatch((mean, variance, tau) => FromDamping(1 / tau, mean, variance / 2)));
        Hinted(
            "not the mean",
            Lesson13.CheckMatch((mean, variance, tau) => FromDamping(1 / tau, mean * tau, variance))
        );
        Hinted("shorter memory", Lesson13.CheckMatch(static (mean, variance, tau) => FromDamping(tau, mean, variance)));
    }

    [Fact]
    public void The_step_is_marked()
    {
        static double Step(double x, double dt, double w1, double w2) =>
            x * (1 + (1 - x * x) * dt + 0.5 * w1) + 0.3 * w2;

        Accepted(Lesson13.CheckStep((x, dt, z1, z2) => Step(x, dt, z1 * Math.Sqrt(dt), z2 * Math.Sqrt(dt))));
        Hinted("not times dt", Lesson13.CheckStep((x, dt, z1, z2) => Step(x, dt, z1 * dt, z2 * dt)));
        Hinted(
            "the change",
            Lesson13.CheckStep((x, dt, z1, z2) => Step(x, dt, z1 * Math.Sqrt(dt), z2 * Math.Sqrt(dt)) - x)
        );
        Hinted(
            "independent",
            Lesson13.CheckStep((x, dt, z1, _) => Step(x, dt, z1 * Math.Sqrt(dt), z1 * Math.Sqrt(dt)))
        );
        Hinted(
            "start of the step",
            Lesson13.CheckStep((x, dt, z1, z2) => Step(Step(x, dt, 0, 0), 0, z1 * Math.Sqrt(dt), z2 * Math.Sqrt(dt)))
        );
    }

    [Fact]
    public void The_record_needed_is_marked()
    {
        static double Samples(double variance, double error) => Math.Pow(Math.Sqrt(variance) / error, 2);

        Accepted(Lesson13.CheckRecordNeeded((variance, tau, error) => Samples(variance, error) * (tau + tau)));
        Hinted("takes 2τ", Lesson13.CheckRecordNeeded((variance, tau, error) => Samples(variance, error) * tau));
        Hinted(
            "number of independent samples",
            Lesson13.CheckRecordNeeded((variance, _, error) => Samples(variance, error))
        );
        Hinted(
            "square",
            Lesson13.CheckRecordNeeded((variance, tau, error) => Math.Sqrt(Samples(variance, error)) * 2 * tau)
        );
    }
}
