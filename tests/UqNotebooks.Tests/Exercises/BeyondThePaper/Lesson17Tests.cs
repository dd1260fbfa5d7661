using UqNotebooks.Display;
using static UqNotebooks.Display.Lesson17;
using static UqNotebooks.Tests.Exercises.Hints;

namespace UqNotebooks.Tests.Exercises;

public class Lesson17Tests
{
    [Fact]
    public void The_particles_needed_grow_exponentially()
    {
        Accepted(CheckParticlesNeeded((n, size, m, next) => size * Math.Exp(Math.Log(n / size) / m * next)));
        Accepted(CheckParticlesNeeded((n, size, m, next) => Math.Ceiling(n * Math.Pow(n / size, 1.0 * next / m - 1))));

        Hinted("remainder", CheckParticlesNeeded((n, size, m, next) => size * Math.Pow(n / size, next / m)));
        Hinted("in proportion", CheckParticlesNeeded((n, _, m, next) => n * next / m));
        Hinted("restore", CheckParticlesNeeded((n, size, m, next) => n * Math.Pow(size / n, 1.0 * next / m)));
        Hinted("not particles", CheckParticlesNeeded((n, size, m, next) => n * Math.Pow(n / size, 1.0 * next / m)));
        Hinted("not by one", CheckParticlesNeeded((n, size, _, next) => size * Math.Pow(n / size, next)));
        Hinted("one factor", CheckParticlesNeeded((n, size, _, _) => n * n / size));
    }

    [Fact]
    public void The_distance_goes_the_shorter_way_to_the_readings_site()
    {
        static int Round(int gap, int sites) => Math.Min(gap, sites - gap);

        Accepted(CheckStationDistance((i, l, sites, spacing) => Round(Math.Abs(i - l * spacing), sites)));
        Accepted(CheckStationDistance((i, l, sites, spacing) => Math.Abs(Math.IEEERemainder(i - l * spacing, sites))));

        Hinted("ring", CheckStationDistance((i, l, _, spacing) => Math.Abs(i - l * spacing)));
        Hinted("counts the readings", CheckStationDistance((i, l, sites, _) => Round(Math.Abs(i - l), sites)));
        Hinted("negative", CheckStationDistance((i, l, sites, spacing) => Round(i - l * spacing, sites)));
        Hinted("need not have 40", CheckStationDistance((i, l, _, spacing) => Round(Math.Abs(i - l * spacing), 40)));
        Hinted("shorter", CheckStationDistance((i, l, sites, spacing) => (i - l * spacing + sites) % sites));
        Hinted("shorter", CheckStationDistance((i, l, sites, spacing) => Round(Math.Abs(i - l * spacing), sites - 1)));
    }

    [Fact]
    public void The_overconfidence_leaves_the_sensors_noise_out()
    {
        static double Square(double[] d) => d.Average(value => value * value);
        static double Root(double square) => square > 0 ? Math.Sqrt(square) : 0;
        static Verdict Check(Func<double, double, double, double> ratio) =>
            CheckOverconfidence((d, variances, noise) => ratio(Square(d), variances.Average(), noise));

        Accepted(Check((square, variance, noise) => Root((square - noise) / variance)));
        Accepted(CheckOverconfidence((d, r, noise) => Root(d.Sum(value => value * value - noise)) / Root(r.Sum())));

        Hinted("towards 1", Check((square, variance, noise) => Root(square / (variance + noise))));
        Hinted("top too", Check((square, variance, _) => Root(square / variance)));
        Hinted("Return 0", Check((square, variance, noise) => Math.Sqrt((square - noise) / variance)));
        Hinted("square root", Check((square, variance, noise) => Math.Max(0, square - noise) / variance));
        Hinted("already a variance", Check((square, variance, noise) => Root((square - noise * noise) / variance)));
        Hinted("plus the noise", Check((square, variance, noise) => Root(Math.Abs(square - noise) / variance)));
        Hinted("plus the noise", CheckOverconfidence((d, r, noise) => Root(Square(d) - noise) / r.Average(Math.Sqrt)));
    }
}
