using UqNotebooks.Assimilation;

namespace UqNotebooks.Tests.Assimilation;

public class LocalisationTests
{
    [Fact]
    public void The_taper_is_the_overlap_of_two_cones_in_space()
    {
        // Gaspari and Cohn's function is the convolution of max(0, 1 − r) with itself in three dimensions.
        static double Cone(double along, double across) => Math.Max(0, 1 - double.Hypot(along, across));
        double[] xs = Grid.Between(-1, 1, 601);
        double[] rs = Grid.Between(0, 1, 301);
        double Overlap(double apart) => xs.Sum(x => rs.Sum(r => r * Cone(x, r) * Cone(x - apart, r)));

        foreach (double apart in new[] { 0.2, 0.7, 1, 1.3, 1.8 })
        {
            Assert.Equal(Overlap(apart) / Overlap(0), Localisation.Taper(5 * apart, radius: 10), 1e-4);
        }
    }

    [Fact]
    public void The_taper_falls_from_one_to_zero_in_any_unit()
    {
        double[] weights = [.. Grid.Between(0, 1, 10_001).Select(distance => Localisation.Taper(distance, 1))];
        Assert.Equal(weights.OrderDescending(), weights);
        Assert.Equal((1, 0), (weights[0], weights[^1]));
        Assert.Equal(5.0 / 24, Localisation.Taper(0.5e-300, 1e-300), 1e-15);
        Assert.Equal(1, Localisation.Taper(1e300, double.PositiveInfinity));
        Assert.Equal(0, Localisation.Taper(double.PositiveInfinity, double.PositiveInfinity));
    }

    [Fact]
    public void Bad_distances_and_lists_are_refused_by_name()
    {
        static double Gap(int i, int l) => Math.Abs(i - l);
        Expect.Refused("radius", () => new Localisation(3, 3, 0, Gap), "is 0", "above zero");
        Expect.Refused("radius", () => new Localisation(3, 3, double.NaN, Gap), "NaN");
        Expect.Refused("radius", () => new Localisation(3, 3, 2, (_, _) => 1000), "no reading", "same unit");
        Expect.Refused("distance", () => new Localisation(3, 3, 2, (i, l) => i - l), "distance(0, 1) is -1");
        Expect.Refused("distance", () => new Localisation(3, 3, 2, (_, _) => double.NaN), "distance(0, 0) is NaN");
        Expect.Refused("nearby", () => new Localisation(3, 3, 2, Gap, i => [i, i + 1]), "nearby(2) holds 3", "0 to 2");
        Expect.Refused("nearby", () => new Localisation(3, 3, 2, Gap, i => [i - 1]), "nearby(0) holds -1");
        Expect.Refused("nearby", () => new Localisation(3, 3, 2, Gap, _ => null!), "nearby(0) is null");
        Assert.Throws<FormatException>(() => new Localisation(3, 3, 2, (_, _) => throw new FormatException()));
    }

    [Fact]
    public void Measuring_reports_progress_and_can_be_interrupted_even_within_one_variable()
    {
        List<double> reports = [];
        using (LongCalls.Watch((_, fraction) => reports.Add(fraction)))
        {
            Assert.Contains("2 to 3 of 4", new Localisation(4, 4, 2, (i, l) => Math.Abs(i - l)).ToString());
        }

        Assert.Equal([0.25, 0.5, 0.75, 1], reports);

        using var source = new CancellationTokenSource();
        using var watch = LongCalls.Watch(cancellation: source.Token);
        double Cancelling(int i, int l)
        {
            source.Cancel();
            Assert.InRange(l, 0, 1_000_000);
            return l;
        }

        Assert.Throws<OperationCanceledException>(() => new Localisation(1, int.MaxValue, 2, Cancelling));
    }
}
