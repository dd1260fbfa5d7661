using System.Numerics;
using UqNotebooks.Probability;
using UqNotebooks.Surrogates;

namespace UqNotebooks.Tests.Surrogates;

public class AutocorrelationTests
{
    private static readonly double[] Path = new OrnsteinUhlenbeck(1, 0, 1).Simulate(new(300, 0.1), seed: 1).Values;

    [Fact]
    public void A_record_is_read_in_place_and_left_as_it_was()
    {
        double[] values = [.. new SeededRandom(1).Normals(500).Select(z => 5 + z)];
        double[] before = [.. values];
        double variance = Moments.Of(values).Variance;
        Assert.Equal(before, values);
        Assert.Equal(MathNet.Numerics.Statistics.ArrayStatistics.Variance(before), variance, 1e-12);

        values[7] = double.NaN;
        before[7] = double.NaN;
        Assert.Equal(
            Autocorrelation.Of(values.ToList(), 1, maxLag: 20).Values,
            Autocorrelation.Of(values, 1, maxLag: 20).Values
        );
        Assert.Equal(before, values);
    }

    [Fact]
    public void MatchesTheDirectSumForAnyLengthLagAndGaps()
    {
        var random = new SeededRandom(1);
        for (int trial = 0; trial < 40; trial++)
        {
            int length = 60 + random.Next(trial % 3 == 0 ? 6000 : 200);
            int maxLag = random.Next(Math.Min(length / 2, 700));
            double gaps = trial % 2 * 0.2;
            Complex WithGaps(double x) => new(random.NextDouble() < gaps ? double.NaN : x, x + random.Normal());
            Complex[] values = [.. random.Normals(length).Select(WithGaps)];

            var (real, imaginary) = Autocorrelation.Of(values, 0.5, maxLag);
            Complex[] expected = Direct(values, maxLag);
            Expect.Close(expected.Select(z => z.Real), real.Values, 1e-12);
            Expect.Close(expected.Select(z => z.Imaginary), imaginary.Values, 1e-12);
            Expect.Close(
                Direct([.. values.Select(z => (Complex)z.Real)], maxLag).Select(z => z.Real),
                Autocorrelation.Of(values.Select(z => z.Real), 0.5, maxLag).Values,
                1e-12
            );
            Assert.Equal(0.5 * maxLag, real.Times[^1]);
        }
    }

    [Fact]
    public void TheLongestLagDoesNotWrapAround() =>
        Expect.Close([1, 0.25, -0.3, -0.45], Autocorrelation.Of([1.0, 2, 3, 4], 1, 3).Values, 1e-14);

    [Fact]
    public void AnOffsetChangesNothingAndTheInputIsKept()
    {
        double[] far = [.. Path.Select(x => x + 1e9)];
        double[] kept = [.. far];
        Expect.Close(Autocorrelation.Of(Path, 0.1, 50).Values, Autocorrelation.Of(far, 0.1, 50).Values, 1e-7);
        Assert.Equal(
            Autocorrelation.DecorrelationTime(Path, 0.1).Upper,
            Autocorrelation.DecorrelationTime(far, 0.1).Upper,
            1e-5
        );
        Assert.Equal(kept, far);
    }

    [Fact]
    public void EachRuleDoesWhatItSays()
    {
        double[] rho = [.. Direct([.. Path.Select(x => (Complex)x)], 600).Select(z => z.Real)];
        double Area(int last) => rho[..(last + 1)].Sum() - (1 + rho[last]) / 2;
        double Steps(DecorrelationRule rule) => Autocorrelation.DecorrelationTime(Path, 0.1, rule).Value / 0.1;

        int below = Array.FindIndex(rho, r => r <= 1 / Math.E);
        double fall = below - (1 / Math.E - rho[below]) / (rho[below - 1] - rho[below]);
        int window = Enumerable.Range(1, 600).First(lag => lag >= 5 * Math.Max(fall, Area(lag)));

        Assert.Equal(fall, Steps(DecorrelationRule.OneOverE), 1e-9);
        Assert.Equal(Area(Array.FindIndex(rho, r => r <= 0) - 1), Steps(DecorrelationRule.FirstZeroCrossing), 1e-9);
        Assert.Equal(Area(window), 0.5 / Math.Tanh(0.5 / Steps(DecorrelationRule.Window)), 1e-9);
    }

    [Fact]
    public void TheDefaultRuleFindsTheIntegralOfTwoTimeScales()
    {
        // Equal variances with τ = 1 and 3: the integral is 2, and the 1/e time only 1.73.
        var grid = new TimeGrid(200_000, 0.2);
        double[] fast = new OrnsteinUhlenbeck(1, 0, 1).Simulate(grid, 1).Values;
        double[] slow = new OrnsteinUhlenbeck(1 / 3.0, 0, Math.Sqrt(1 / 3.0)).Simulate(grid, 2).Values;
        Estimate time = Autocorrelation.DecorrelationTime(fast.Zip(slow, (a, b) => a + b), grid.Step);
        Expect.WithinSamplingError(2, time.Value, time.StandardError);
    }

    [Theory]
    [InlineData(DecorrelationRule.Window)]
    [InlineData(DecorrelationRule.FirstZeroCrossing)]
    [InlineData(DecorrelationRule.OneOverE)]
    public void AnUnusableSeriesIsToldWhy(DecorrelationRule rule)
    {
        void Refused(IEnumerable<double> values, string phrase) =>
            Expect.Refused("values", () => Autocorrelation.DecorrelationTime(values, 1, rule), phrase);
        Refused(null!, "null");
        Refused([], "too short");
        Refused(Path[..19], "too short");
        Refused(Enumerable.Repeat(1e9 + 0.1, 100), "constant");
        Refused(Enumerable.Repeat(double.NaN, 100), "too gappy");
        Refused(Path.Select((x, t) => t % 2 == 0 ? x : double.NaN), "too gappy");
        Refused(Enumerable.Range(0, 1000).Select(t => 0.1 * t), "never decorrelates");
        Refused(new SeededRandom(1).Normals(1000), "within one step");
        Refused(Enumerable.Range(0, 100).Select(t => t % 2 * 1.0), "within one step");
        Refused(Path.Append(double.PositiveInfinity), "values[3001] is infinite");
        Refused(Path.Select(x => x * 1e200), "units");
    }

    [Fact]
    public void BadArgumentsAreRefused()
    {
        Expect.Refused("step", () => Autocorrelation.Of(Path, 0, 5));
        Expect.Refused("step", () => Autocorrelation.DecorrelationTime(Path, double.NaN));
        Expect.Refused("maxLag", () => Autocorrelation.Of(Path, 1, -1));
        Expect.Refused("maxLag", () => Autocorrelation.Of(Path, 1, Path.Length), "at most 3000");
        Expect.Refused("values", () => Autocorrelation.Of([1, double.NaN, 2], 1, 1), "too gappy");
        Expect.Refused("rule", () => Autocorrelation.DecorrelationTime(Path, 1, (DecorrelationRule)7));

        IEnumerable<double> slowWave = Enumerable.Range(0, 100).Select(t => Math.Sin(Math.Tau * t / 80));
        Expect.Refused("values", () => Autocorrelation.DecorrelationTime(slowWave, 1), "too short for the rule");
    }

    private static Complex[] Direct(Complex[] values, int maxLag)
    {
        Complex[] known = [.. values.Where(Complex.IsFinite)];
        Complex mean = known.Aggregate(Complex.Add) / known.Length;
        int first = Array.FindIndex(values, Complex.IsFinite);
        int last = Array.FindLastIndex(values, Complex.IsFinite);
        Complex[] w = [.. values[first..(last + 1)].Select(z => z - mean)];
        static double Squares(IEnumerable<Complex> part) =>
            part.Where(Complex.IsFinite).Sum(z => z.Magnitude * z.Magnitude);

        Complex Rho(int lag)
        {
            var pairs = w.Zip(w.Skip(lag)).Where(pair => Complex.IsFinite(pair.First + pair.Second)).ToArray();
            Complex sum = pairs.Select(pair => pair.Second * Complex.Conjugate(pair.First)).Aggregate(Complex.Add);

            // Without gaps the two shares are 1, which leaves the textbook's formula.
            double earlierShare = Squares(pairs.Select(pair => pair.First)) / Squares(w[..^lag]);
            double laterShare = Squares(pairs.Select(pair => pair.Second)) / Squares(w[lag..]);
            return sum / Squares(w) / Math.Sqrt(earlierShare * laterShare);
        }

        return [.. Enumerable.Range(0, maxLag + 1).Select(Rho)];
    }
}
