using System.Numerics;
using UqNotebooks.Probability;
using UqNotebooks.Surrogates;

namespace UqNotebooks.Tests.Surrogates;

public class SurrogateFieldTests
{
    private const double Step = 0.25;
    private const double Span = 2500;

    private static readonly (int M, int N)[] Waves = [(0, 1), (1, -1), (1, 0), (1, 1)];
    private static readonly FourierField[] Record = KnownRecord();
    private static readonly SurrogateField Surrogate = SurrogateField.Calibrate(Record, Step);

    [Fact]
    public void A_field_on_the_grid_is_the_sum_of_its_waves()
    {
        static Complex TwoWaves(int m, int n) =>
            (m, n) switch
            {
                (2, -3) => new(0.5, 0),
                (0, 1) => new(0, -1),
                _ => Complex.Zero,
            };

        var field = FourierField.From(3, TwoWaves);
        Field values = field.OnGrid(points: 9, domainSize: Math.Tau);
        Expect.Close(
            Field.From(values.X, values.Y, (x, y) => Math.Cos(2 * x - 3 * y) + 2 * Math.Sin(y)).Values,
            values.Values,
            1e-12
        );
        Assert.Equal(values.Values.Average(v => v * v), field.MeanSquare, 1e-12);
    }

    [Fact]
    public void Every_mode_keeps_its_place_and_is_the_conjugate_of_its_opposite()
    {
        for (int most = 1; most <= 6; most++)
        {
            var field = FourierField.From(most, (m, n) => new(m * m + 100 * n * n, m + 100 * n));
            IEnumerable<int> range = Enumerable.Range(-most, 2 * most + 1);
            Assert.All(from m in range from n in range select (m, n), k =>
                Assert.Equal(new(k.m * k.m + 100 * k.n * k.n, k.m + 100 * k.n), field.Mode(k.m, k.n))
            );
        }
    }

    [Fact]
    public void Calibration_recovers_every_mode_and_so_does_a_simulation()
    {
        AssertMatches(Truth, Surrogate);
        AssertMatches(Surrogate.Process, SurrogateField.Calibrate(Surrogate.Simulate(new(Span, Step), seed: 1), Step));
        Assert.Equal(-Surrogate.Process(1, -1).Phase, Surrogate.Process(-1, 1).Phase);
        Assert.Equal(Complex.Conjugate(Surrogate.Process(1, -1).Mean), Surrogate.Process(-1, 1).Mean);
    }

    [Fact]
    public void A_simulation_starts_in_equilibrium()
    {
        static double SquaredDeparture(int seed)
        {
            FourierField start = Surrogate.Simulate(new(1, 1), seed)[0];
            return FourierField.From(1, (m, n) => start.Mode(m, n) - Surrogate.Process(m, n).Mean).MeanSquare;
        }

        var departures = Moments.Of(Enumerable.Range(0, 2000).Select(SquaredDeparture));
        Expect.WithinSamplingError(Surrogate.Variance, departures.Mean, departures.StandardError);
    }

    [Fact]
    public void A_forecast_has_the_exact_mean_and_spread_with_independent_modes()
    {
        const int Members = 4000;
        var start = FourierField.From(1, (_, _) => new(5, -3));
        FourierField[][] runs = Surrogate.Forecast(start, new(end: 0.6, step: 0.2), Members, seed: 1);
        foreach ((int m, int n) in Waves)
        {
            ComplexOrnsteinUhlenbeck p = Surrogate.Process(m, n);
            Complex mean = p.Mean + Complex.Exp(0.6 * new Complex(-p.Damping, p.Phase)) * (new Complex(5, -3) - p.Mean);
            double variance = p.Variance * (1 - Math.Exp(-1.2 * p.Damping));
            Expect.WithinSamplingError(
                mean.Imaginary,
                runs.Average(run => run[3].Mode(m, n).Imaginary),
                Math.Sqrt(variance / 2 / Members)
            );
            Expect.WithinSamplingError(
                variance,
                runs.Average(run => Math.Pow((run[3].Mode(m, n) - mean).Magnitude, 2)),
                variance / Math.Sqrt(Members)
            );
        }

        Expect.WithinSamplingError(
            0,
            Moments.Correlation(runs.Select(run => run[3].Mode(1, 0).Real), runs.Select(run => run[3].Mode(1, 1).Real)),
            1 / Math.Sqrt(Members)
        );
        Assert.Equal(
            runs[1][3].Mode(1, 1),
            Surrogate.Forecast(start, new(0.6, 0.2), members: 2, seed: 1)[1][3].Mode(1, 1)
        );
        Assert.Equal(new(5, -3), start.Mode(1, 1));
    }

    [Fact]
    public void Bad_input_is_refused()
    {
        var wide = FourierField.From(2, (_, _) => 1);
        Expect.Refused("maxWavenumber", () => FourierField.From(0, (_, _) => 1));
        Expect.Refused("mode", () => FourierField.From(1, (_, n) => 1.0 / n), "(1, 0)");
        Expect.Refused("n", () => wide.Mode(0, 3));
        Expect.Refused("points", () => wide.OnGrid(1_000_000, 1), "GB");
        Expect.Refused("domainSize", () => wide.OnGrid(8, 0));
        Expect.Refused("record", () => SurrogateField.Calibrate([], 1), "empty");
        Expect.Refused("record", () => SurrogateField.Calibrate([.. Record, wide], 1), "differ in size");
        Expect.Refused("record", () => SurrogateField.Calibrate(Record[..3], 1), "too short");
        var oneModeStill = Record.Select(field => FourierField.From(1, (m, n) => n == 0 ? 0 : field.Mode(m, n)));
        Expect.Refused("record", () => SurrogateField.Calibrate(oneModeStill, 1), "(1, 0)", "constant");
        Expect.Refused("step", () => SurrogateField.Calibrate(Record, 0));
        Expect.Refused("rule", () => SurrogateField.Calibrate(Record, 1, DecorrelationRule.FirstZeroCrossing));
        Expect.Refused("m", () => Surrogate.Process(0, 0), "mean");
        Expect.Refused("start", () => Surrogate.Forecast(wide, new(1, 1), 2, 1), "maxWavenumber 2");
        Expect.Refused("members", () => Surrogate.Forecast(Record[0], new(1, 1), 0, 1));
        Expect.Refused("timeGrid", () => Surrogate.Forecast(Record[0], new(1e6, 1), 1_000_000, 1), "GB");
    }

    private static ComplexOrnsteinUhlenbeck Truth(int m, int n) =>
        new(damping: 1 + 0.3 * n, phase: m - 2 * n, forcing: new(m, n), noise: 1 + m);

    private static FourierField[] KnownRecord()
    {
        var paths = new Dictionary<(int M, int N), Complex[]>();
        foreach (var (seed, wave) in Waves.Index())
        {
            paths[wave] = Truth(wave.M, wave.N).Simulate(new(Span, Step), seed);
        }

        return [.. paths[(0, 1)].Select((_, t) => FourierField.From(1, (m, n) => paths[(m, n)][t]))];
    }

    /// <summary>
    /// By Bartlett's formulae, with e = √(τ / span): the errors are e in R and μ, and under 1.5 e in τ and ωτ, all
    /// relative.
    /// </summary>
    private static void AssertMatches(Func<int, int, ComplexOrnsteinUhlenbeck> truth, SurrogateField fitted) =>
        Assert.All(Waves, wave =>
        {
            ComplexOrnsteinUhlenbeck wanted = truth(wave.M, wave.N);
            ComplexOrnsteinUhlenbeck found = fitted.Process(wave.M, wave.N);
            double error = Math.Sqrt(wanted.DecorrelationTime / Span);
            Expect.WithinSamplingError(wanted.Variance, found.Variance, error * wanted.Variance);
            Expect.WithinSamplingError(wanted.Mean.Imaginary, found.Mean.Imaginary, error * Math.Sqrt(wanted.Variance));
            Expect.WithinSamplingError(wanted.Damping, found.Damping, 1.5 * error * wanted.Damping);
            Expect.WithinSamplingError(wanted.Phase, found.Phase, 1.5 * error * wanted.Damping);
        });
}
