using System.Numerics;
using UqNotebooks.Data;
using UqNotebooks.Turbulence;

namespace UqNotebooks.Tests.Turbulence;

public class QgTracersTests
{
    private const double Side = 1e6;

    // The wavenumber of one cycle
    private const double Unit = Math.Tau / Side;

    private static readonly QgModel Small = new(points: 16);
    private static readonly (double X, double Y)[] Scattered = Scatter(20);

    [Theory]
    [InlineData(Layer.Upper, 0.025)]
    [InlineData(Layer.Lower, 0)]
    public void With_no_eddies_only_the_upper_layer_moves_and_it_wraps_round(Layer layer, double speed)
    {
        QgState calm = Small.RandomStart(seed: 1, spread: 0);
        Track track = QgTracers.Advect(Small, calm, [(Side - 5000, -1000)], steps: 100, every: 50, layer).Tracks[0];
        Assert.Equal([0, 360_000, 720_000], track.Times);
        Expect.Close(track.Times.Select(t => (Side - 5000 + speed * t) % Side), track.X, 1e-6);
        Expect.Close([Side - 1000, Side - 1000, Side - 1000], track.Y, 1e-6);
    }

    [Fact]
    public void Tracers_follow_the_closed_form_in_a_travelling_Rossby_wave()
    {
        // With ψ = A cos(kx − ωt) in both layers, q = −k²ψ and ω = −β/k. Then u = 0 and v = −Ak sin(kx − ωt).
        const double A = 5000;
        const double K = 3 * Unit;
        const double Omega = -1.5e-11 / K;
        var model = new QgModel(points: 64, current: 0, drag: 0);
        Field q = OnGrid(model, (x, _) => -K * K * A * Math.Cos(K * x));
        TrackSet tracks = QgTracers.Advect(model, model.Start(q, q), Scattered, steps: 400, every: 100).Tracks;

        Assert.All(tracks, track =>
        {
            double phase = K * track.X[0];
            double Rise(double t) => -A * K / Omega * (Math.Cos(phase - Omega * t) - Math.Cos(phase));

            // The rise is up to 200 km. The model's first step, which is Euler's, costs about 4 m of it.
            Expect.Close(track.Times.Select(Rise), track.Y.Select(y => Shortest(y - track.Y[0])), tolerance: 10);
            Expect.Close(track.Times.Select(_ => track.X[0]), track.X, 1e-3);
        });
    }

    [Theory]
    [InlineData(Layer.Upper)]
    [InlineData(Layer.Lower)]
    public void Tracers_stay_on_their_streamlines_in_steady_eddies(Layer layer)
    {
        // Waves of one length do not interact, so these cells are steady. A turn takes about 35 days.
        const double K = 5 * Unit;
        static double Shape(double x, double y) => Math.Cos(K * x + 1) + Math.Cos(Unit * (3 * x - 4 * y));
        var model = new QgModel(points: 64, current: 0, beta: 0, drag: 0);
        Field q = OnGrid(model, (x, y) => -K * K * 3000 * Shape(x, y));
        TrackSet tracks = QgTracers.Advect(model, model.Start(q, q), Scattered, steps: 600, every: 60, layer).Tracks;

        Assert.All(tracks, track =>
        {
            double[] levels = [.. track.X.Zip(track.Y, Shape)];
            Assert.InRange(levels.Max() - levels.Min(), 0, 1e-3);
        });
        Assert.True(tracks.Average(track => Math.Abs(Shortest(track.Y[3] - track.Y[0]))) > 20_000);
    }

    [Fact]
    public void Tracers_keep_their_potential_vorticity_while_waves_interact()
    {
        // The upper layer carries q₁ + Q₁y unchanged, until the waves are short enough for the model's filter.
        var model = new QgModel(points: 64);
        Field upper = OnGrid(model, (x, y) =>
            4e-6 * Math.Cos(Unit * (3 * x + 2 * y)) + 5e-6 * Math.Cos(Unit * (x - 4 * y) + 1)
        );
        QgState start = model.Start(upper, OnGrid(model, (x, _) => 5e-7 * Math.Sin(2 * Unit * x)));
        var (tracks, states) = QgTracers.Advect(model, start, Scattered, steps: 60, every: 60);

        double[] changes = [.. tracks.Select(t => UpperQ(states[1], t.X[1], t.Y[1]) - UpperQ(start, t.X[0], t.Y[0]))];
        double[] fromRising = [.. tracks.Select(t => -model.Constants.Q1 * Shortest(t.Y[1] - t.Y[0]))];
        Assert.True(changes.Max(Math.Abs) > 1e-6);
        Expect.Close(fromRising, changes, tolerance: 5e-9);
    }

    [Fact]
    public void The_spline_passes_through_the_grid_and_is_close_to_a_short_wave_between_its_points()
    {
        const double K = 11 * Unit;
        var model = new QgModel(points: 64, current: 0);
        Field q = OnGrid(model, (x, _) => -K * Math.Cos(K * x));
        var velocity = new QgVelocity(model.Start(q, q), Layer.Upper);
        double Error(double x) => (velocity.At(new Complex(x, 1234)) - new Complex(0, -Math.Sin(K * x))).Magnitude;

        Assert.InRange(q.X.Max(Error), 0, 1e-12);
        Assert.InRange(Grid.Between(-Side, 2 * Side, 1001).Max(Error), 1e-4, 0.005);
    }

    [Theory]
    [InlineData(Layer.Upper, 0.025)]
    [InlineData(Layer.Lower, 0)]
    public void Each_layer_has_the_velocity_of_its_own_maps_plus_its_current(Layer layer, double current)
    {
        QgState state = Small.Advance(Small.RandomStart(seed: 1), steps: 20);
        Complex velocity = new QgVelocity(state, layer).At(new Complex(Small.Axis[0], Small.Axis[15]));
        double[] expected = [state.U(layer)[0, 15] + current, state.V(layer)[0, 15]];
        Expect.Close(expected, [velocity.Real, velocity.Imaginary], 1e-12);
    }

    [Fact]
    public void Tracers_change_neither_the_ocean_nor_one_another_whatever_the_fixes_and_threads()
    {
        var model = new QgModel(points: 64);
        QgState start = model.Advance(model.RandomStart(seed: 1), steps: 10);
        var (tracks, states) = QgTracers.Advect(model, start, Scattered, steps: 24, every: 12);
        Assert.Equal(model.Advance(start, 24).Mode(5, 5), states[2].Mode(5, 5));
        Assert.Equal([72_000, 158_400, 244_800], tracks[0].Times);
        Assert.Equal(tracks[0].Times, states.Select(state => state.Time));

        // Runs side by side get one thread each.
        Track[] alone = Scattered.InParallel(place => QgTracers.Advect(model, start, [place], 24, every: 1).Tracks[0]);
        Assert.Equal(tracks.Select(t => (t.X[^1], t.Y[^1])), alone.Select(t => (t.X[^1], t.Y[^1])));
    }

    [Fact]
    public void A_start_from_other_physics_moves_tracers_by_this_models()
    {
        var other = new QgModel(points: 16, deformationRadius: 40_000, current: 0);
        double End(QgState start) => QgTracers.Advect(Small, start, Scattered, steps: 2, every: 2).Tracks[0].X[1];
        Assert.Equal(End(Small.RandomStart(seed: 1)), End(other.RandomStart(seed: 1)));
    }

    [Fact]
    public void It_reports_progress_and_can_be_stopped()
    {
        using var source = new CancellationTokenSource();
        var reports = new List<double>();
        void Report(string name, double fraction)
        {
            reports.Add(fraction);
            source.Cancel();
        }

        using var watch = LongCalls.Watch(Report, source.Token);
        Assert.Throws<OperationCanceledException>(() =>
            QgTracers.Advect(Small, Small.RandomStart(seed: 1), Scattered, steps: 200, every: 200)
        );
        Assert.Equal([0.01], reports);
    }

    [Fact]
    public void Bad_input_and_an_unstable_ocean_are_refused()
    {
        QgState start = Small.RandomStart(seed: 1);
        Expect.Refused("positions", () => QgTracers.Advect(Small, start, [], 2, 1), "at least 1");
        Expect.Refused("positions", () => QgTracers.Advect(Small, start, [(0, double.NaN)], 2, 1), "NaN");
        Expect.Refused("every", () => QgTracers.Advect(Small, start, Scattered, 5, 2), "does not divide");
        Expect.Refused("every", () => QgTracers.Advect(Small, start, Scattered, int.MaxValue, 1), "fewer fixes");
        Expect.Refused("start", () => QgTracers.Advect(new QgModel(points: 32), start, Scattered, 2, 1), "16 points");
        Expect.Refused("layer", () => QgTracers.Advect(Small, start, Scattered, 2, 1, (Layer)7), "Layer.Upper");
        Assert.Throws<ArithmeticException>(() =>
            QgTracers.Advect(Small, Small.RandomStart(seed: 1, spread: 1), Scattered, 2, 1)
        );
    }

    private static (double X, double Y)[] Scatter(int count)
    {
        var random = new SeededRandom(1);
        return [.. Enumerable.Range(0, count).Select(_ => (random.Uniform(0, Side), random.Uniform(0, Side)))];
    }

    private static double Shortest(double shift) => Math.IEEERemainder(shift, Side);

    private static Field OnGrid(QgModel model, Func<double, double, double> value) =>
        Field.From(model.Axis, model.Axis, value);

    /// <summary>q₁ between the grid points, as the sum of all its waves.</summary>
    private static double UpperQ(QgState state, double x, double y)
    {
        double first = state.Model.Axis[0];
        IEnumerable<int> cycles = Enumerable.Range(-31, 63);
        double Wave(int m, int n)
        {
            double angle = Unit * (m * (x - first) + n * (y - first));
            return (state.Vorticities(m, n).Upper * Complex.FromPolarCoordinates(1, angle)).Real;
        }

        return cycles.Sum(m => cycles.Sum(n => Wave(m, n)));
    }
}
