using UqNotebooks.Diagnostics;
using UqNotebooks.Flows;
using UqNotebooks.Probability;

namespace UqNotebooks.Tests.Diagnostics;

/// <summary>The maps of a flow, and its eddies, do not depend on the units or the origin.</summary>
public class UnitsTests
{
    private static readonly RandomFlow Flow = new(1, 0.5, 0.5);

    [Theory]
    [InlineData(1e-100)]
    [InlineData(1e-6)]
    [InlineData(1e100)]
    public void Okubo_Weiss_goes_as_the_square_of_the_velocity(double scale)
    {
        static Field[] Maps(double unit)
        {
            IEnumerable<double> mean = Flow.Equilibrium.Sample(1, seed: 1)[0].Select(value => unit * value);
            IEnumerable<double> variances = mean.Select((_, i) => unit * unit * 0.1 * (i + 1));
            var belief = new FlowBelief(Flow, MultivariateGaussian.Independent(mean, variances));
            return
            [
                OkuboWeiss.Of(belief.Mean, 4).Map(value => value / unit / unit),
                OkuboWeiss.Expected(belief, 4).Map(value => value / unit / unit),
                OkuboWeiss.StandardDeviation(belief, 4).Map(value => value / unit / unit),
                OkuboWeiss.EddyProbability(belief, -unit * unit, seed: 1, points: 4),
            ];
        }

        Assert.All(Maps(1).Zip(Maps(scale)), pair => Expect.Close(pair.First.Values, pair.Second.Values, 1e-11));
    }

    [Theory]
    [InlineData(0, 1e-120, true)]
    [InlineData(0, 1e120, false)]
    [InlineData(1e9, 1, true)]
    [InlineData(1e9, 1, false)]
    public void A_rectangle_keeps_its_area_and_centre(double origin, double scale, bool periodic)
    {
        Eddy eddy = Rectangle(origin, scale, periodic);
        Assert.Equal(200 * 101, eddy.Area / scale / scale, 1e-7);
        Assert.Equal(109.5, (eddy.Centre.X - origin) / scale, 3e-7);
        Assert.Equal(70, (eddy.Centre.Y - origin) / scale, 3e-7);
        Assert.True(eddy.Contains(origin + 209.4 * scale, origin + 19.6 * scale));
        Assert.False(eddy.Contains(origin + 209.6 * scale, origin + 19.6 * scale));
    }

    [Fact]
    public void A_centre_far_from_zero_is_written_in_full() =>
        Assert.EndsWith("(5000109.5, 5000070)", Rectangle(5e6, 1, false).ToString(), StringComparison.Ordinal);

    [Theory]
    [InlineData(1e9, 1)]
    [InlineData(0, 1e-100)]
    [InlineData(0, 1e100)]
    public void Differences_of_a_quadratic_flow_stay_exact(double origin, double scale)
    {
        double[] points = [-1, -0.75, 0, 0.25, 1.5];
        double[] axis = [.. points.Select(point => origin + scale * point)];
        Field Velocity(Func<double, double, double> value) =>
            Field.From(axis, axis, (x, y) => origin + value((x - origin) / scale, (y - origin) / scale));

        var gradient = GradientField.Of(Velocity((x, y) => x * y), Velocity((x, y) => x * x), periodic: false);
        Field exact = Field.From(points, points, (x, y) => y * y + 8 * x * x);
        Expect.Close(exact.Values, gradient.OkuboWeiss.Values.Select(value => value * scale * scale), 1e-12);
    }

    private static Eddy Rectangle(double origin, double scale, bool periodic)
    {
        double[] axis = [.. Enumerable.Range(0, 256).Select(i => origin + scale * i)];
        bool Within(double x, int first, int last) => x >= axis[first] && x <= axis[last];
        Field map = Field.From(axis, axis, (x, y) => Within(x, 10, 209) && Within(y, 20, 120) ? -1 : 1);
        return Assert.Single(Eddies.Find(map, threshold: 0, periodic));
    }
}
