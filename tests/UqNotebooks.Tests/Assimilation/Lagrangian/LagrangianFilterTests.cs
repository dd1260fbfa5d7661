using System.Text.Json.Nodes;
using MathNet.Numerics.LinearAlgebra;
using UqNotebooks.Assimilation;
using UqNotebooks.Data;
using UqNotebooks.Flows;
using UqNotebooks.Probability;
using static UqNotebooks.Tests.Assimilation.ReferenceTracks;
using Complex = System.Numerics.Complex;

namespace UqNotebooks.Tests.Assimilation;

public class LagrangianFilterTests
{
    private static readonly RandomFlow Paper = new(maxWavenumber: 2, damping: 0.5, noise: 0.5);

    [Theory]
    [MemberData(nameof(Steps), MemberType = typeof(ReferenceTracks))]
    public void Matches_the_reference_values(string pass, int step)
    {
        FlowEstimate estimate = EstimateBy(pass);
        JsonNode exact = ReferenceValues.At("lagrangian", pass, $"{step}");
        double t = step * Step;
        (UncertainSeries real, UncertainSeries imaginary) = estimate.Mode(1, 1);
        MultivariateGaussian velocity = estimate.At(t).Velocity(ProbeX, ProbeY);
        Expect.Close(exact["mode11Mean"].Numbers(), [real.Mean.At(t), imaginary.Mean.At(t)], 1e-9);
        Expect.Close(exact["mode11Variance"].Numbers(), [real.Variance.At(t) + imaginary.Variance.At(t)], 1e-9);
        Expect.Close(exact["velocityMean"].Numbers(), velocity.Mean, 1e-9);
        Expect.Close(exact["velocityCovariance"].Numbers(), velocity.Covariance.Enumerate(), 1e-9);
        Expect.Close(
            [exact["signal"].Numbers()[0], exact["dispersion"].Numbers()[0]],
            [estimate.Signal.At(t), estimate.Dispersion.At(t)],
            1e-9
        );
        Assert.Equal(velocity.Covariance[1, 1], estimate.Velocity(ProbeX, ProbeY).V.Variance.At(t), 1e-12);
        Assert.Equal(-imaginary.Mean.At(t), estimate.Mode(-1, -1).Imaginary.Mean.At(t));
        Assert.All([estimate.LogLikelihood, Filter.LogLikelihood(Tracks)], value =>
            Assert.Equal(ReferenceValues.At("lagrangian", "logLikelihood").Numbers()[0], value, 1e-9)
        );
    }

    [Fact]
    public void Phase_forcing_drift_and_tracks_on_their_own_clocks_match_dense_conditioning()
    {
        FlowMode Mode(int kx, int ky) =>
            new(
                damping: 0.3 + 0.2 * kx,
                noise: 0.6 + 0.1 * ky,
                phase: 1.5 * kx - ky + 0.4,
                forcing: new(0.3 * ky + 0.1, 0.2 - kx)
            );
        var flow = new RandomFlow(1, Mode, domainSize: 10, drift: Mode(0, 0));
        FlowMode[] modes = [.. flow.Wavenumbers.Select(k => Mode(k.X, k.Y)), Mode(0, 0)];
        Track[] tracks =
        [
            new("a", [0, 0.3, 1.7], [1, 1.4, 2], [-2, -2.2, -1]),
            new("b", [0.3, 0.5, 0.9, 4], [4.9, -4.8, -4, -3], [0, 0.1, 0.5, 2]),
            new("lone", [0.1], [0], [0]),
        ];
        double[] times = [0, 0.3, 0.5, 0.9, 1.7, 4];

        // The stationary covariance of a mode: E[û(t) conj û(s)] = variance · exp((−d + iω)(t − s)) for t ≥ s.
        int n = flow.Dimension;
        var mean = Vector<double>.Build.Dense(n * times.Length, i =>
        {
            FlowMode mode = modes[i % n / 2];
            Complex steady = mode.Forcing / new Complex(mode.Damping, -mode.Phase);
            return i % 2 == 0 ? steady.Real : steady.Imaginary;
        });
        var covariance = Matrix<double>.Build.Dense(mean.Count, mean.Count, (i, j) =>
        {
            FlowMode mode = modes[i % n / 2];
            double lag = times[i / n] - times[j / n];
            double size =
                i % n / 2 == j % n / 2
                    ? mode.Noise * mode.Noise / (4 * mode.Damping) * Math.Exp(-mode.Damping * Math.Abs(lag))
                    : 0;
            return size * (i % 2 == j % 2 ? Math.Cos(mode.Phase * lag) : (i % 2 - j % 2) * Math.Sin(mode.Phase * lag));
        });
        var moves = (
            from track in tracks
            from fix in Enumerable.Range(0, track.Times.Length - 1)
            from axis in new[] { 0, 1 }
            select (track, fix, axis, Dt: track.Times[fix + 1] - track.Times[fix])
        ).ToArray();
        var rows = Matrix<double>.Build.Dense(moves.Length, mean.Count, (r, i) =>
        {
            (Track track, int fix, int axis, double dt) = moves[r];
            bool beginsThen = times[i / n] == track.Times[fix];
            return beginsThen ? flow.VelocityMatrix(track.X[fix], track.Y[fix])[axis, i % n] * dt : 0;
        });
        var values = Vector<double>.Build.Dense(moves.Length, r =>
        {
            (Track track, int fix, int axis, _) = moves[r];
            double[] path = axis == 0 ? track.X : track.Y;
            return Math.IEEERemainder(path[fix + 1] - path[fix], 10);
        });
        var exact = DenseConditioning.Condition(
            mean,
            covariance,
            rows,
            Matrix<double>.Build.DenseOfDiagonalArray([.. moves.Select(m => 0.04 * m.Dt)]),
            values
        );

        FlowEstimate smoothed = new LagrangianFilter(flow, tracerNoise: 0.2).Smooth(tracks);
        Assert.Equal(times, smoothed.Times);
        Assert.Equal(exact.LogLikelihood, smoothed.LogLikelihood, 1e-9);
        Assert.All(times.Index(), time =>
            DenseConditioning.AssertMarginal(exact, time.Index, smoothed.At(time.Item).State)
        );
        Assert.Equal(
            UqNotebooks.Information.RelativeEntropy.Split(smoothed.At(0.5).State, flow.Equilibrium).Signal,
            smoothed.Signal.At(0.5),
            1e-9
        );
    }

    [Theory]
    [InlineData(1, 3, true)]
    [InlineData(2, 6, false)]
    [InlineData(2, 41, true)]
    [InlineData(3, 100, true)]
    public void Summing_many_tracers_matches_taking_their_rows_one_by_one(int maxWavenumber, int count, bool drifts)
    {
        var flow = new RandomFlow(
            maxWavenumber,
            damping: 0.5,
            noise: 0.5,
            domainSize: 7,
            drift: drifts ? new(0.5, 0.5) : null
        );
        FlowHistory truth = flow.Simulate(new(end: 0.05, step: 0.01), seed: 1);

        // Each track drops a different fix, so the moves of one step differ in length and in number.
        static Track WithoutFix(Track track, int fix)
        {
            IEnumerable<double> Kept(double[] values) => values.Where((_, n) => n != fix);
            return new Track(track.Id, Kept(track.Times), Kept(track.X), Kept(track.Y));
        }

        TrackSet whole = Tracers.Advect(truth, count, noise: 0.05, seed: 1);
        Track[] tracks = [.. whole.Select((track, i) => WithoutFix(track, 1 + i % 9))];
        Move[][] moves =
        [
            .. truth.Times[..^1].Select(time => tracks.Moves().Where(move => move.Time == time).ToArray()),
        ];
        Matrix<double> eye = Matrix<double>.Build.DenseIdentity(flow.Dimension);
        var step = new LinearModel(eye * Math.Exp(-0.005), eye * 0.125 * (1 - Math.Exp(-0.01)));

        LinearSensor SensorAt(int n)
        {
            var rows = moves[n].Select(move => flow.VelocityMatrix(move.X, move.Y) * move.Duration);
            var noiseVariances = moves[n].SelectMany(move => Enumerable.Repeat(0.0025 * move.Duration, 2));
            return new LinearSensor(rows.Aggregate((a, b) => a.Stack(b)), noiseVariances);
        }

        static double[] Displacement(Move move) =>
            [Math.IEEERemainder(move.U * move.Duration, 7), Math.IEEERemainder(move.V * move.Duration, 7)];
        IEnumerable<double[]> readings = moves.Select(now => now.SelectMany(Displacement).ToArray());
        StateEstimate plain = new KalmanFilter(flow.Equilibrium, _ => step, SensorAt).Run(readings);

        FlowEstimate summed = new LagrangianFilter(flow, tracerNoise: 0.05).Run(tracks);
        Assert.Equal(plain.LogLikelihood, summed.LogLikelihood, 1e-9);
        Expect.Close(plain.At(4).Mean, summed.At(0.04).State.Mean, 1e-9);
        Expect.Close(plain.At(4).Covariance.Enumerate(), summed.At(0.04).State.Covariance.Enumerate(), 1e-9);
    }

    [Fact]
    public void Sampled_flows_have_the_smoothers_velocity_statistics()
    {
        JsonNode exact = ReferenceValues.At("lagrangian", "smoother", "20");
        var draws = Filter
            .SamplePaths(Tracks, count: 4000, seed: 1, keepEvery: 20)
            .Select(path => path.At(1).Velocity(ProbeX, ProbeY))
            .ToArray();
        double[] u = [.. draws.Select(draw => draw.U)];
        double[] v = [.. draws.Select(draw => draw.V)];
        double[] c = exact["velocityCovariance"].Numbers();
        Expect.WithinSamplingError(exact["velocityMean"].Numbers()[1], v.Average(), Math.Sqrt(c[3] / v.Length));
        DenseConditioning.AssertCovariance(u, u, c[0], c[0], c[0]);
        DenseConditioning.AssertCovariance(u, v, c[0], c[3], c[1]);
    }

    [Theory]
    [InlineData(2, 9.5, 0.15)]
    [InlineData(5, 21, 0.15)]
    [InlineData(10, 38, 0.15)]
    [InlineData(20, 49, 0.05)]
    [InlineData(50, 57.7, 0.05)]
    [InlineData(200, 68.4, 0.05)]
    public void The_papers_experiment_gives_the_known_dispersion_and_honest_error_bars(
        int count,
        double dispersion,
        double tolerance
    )
    {
        // With few tracers one run's mean Mahalanobis error scatters by about 10% itself, so more runs are pooled.
        var runs = Enumerable
            .Range(1, count <= 10 ? 12 : 1)
            .Select(seed =>
            {
                FlowHistory truth = Paper.Simulate(new(end: 15, step: 0.001), seed);
                FlowEstimate belief = new LagrangianFilter(Paper, 0.01).Run(
                    Tracers.Advect(truth, count, 0.01, seed),
                    keepEvery: 50
                );
                return (
                    Dispersion: belief.Dispersion.Between(1).Values.Average(),
                    Error: belief
                        .Times.Where(t => t >= 1)
                        .Average(t => belief.At(t).State.SquaredMahalanobis(truth.At(t).State)) / 24
                );
            })
            .ToArray();
        Assert.InRange(runs.Average(run => run.Dispersion) / dispersion, 1 - tolerance, 1 + tolerance);
        Assert.InRange(runs.Average(run => run.Error), 0.9, 1.1);
    }

    [Fact]
    public void Two_thousand_tracers_approach_the_many_tracer_limit_as_the_step_shrinks()
    {
        const int Count = 2000;
        double limit = Paper
            .Wavenumbers.Select(k => (k.X * k.X + k.Y * k.Y) / (k.X * k.X + k.Y * k.Y + 1.0))
            .Select(r2 => 1 / (0.5 + Math.Sqrt(0.25 + 0.25 * Count * r2 / 1e-4)))
            .Sum(ratio => ratio - 1 - Math.Log(ratio));
        double Excess(double step) =>
            new LagrangianFilter(Paper, 0.01)
                .Run(
                    Tracers.Advect(Paper.Simulate(new(end: 600 * step, step), seed: 1), Count, 0.01, seed: 1),
                    keepEvery: 600
                )
                .Dispersion.At(599 * step) - limit;

        // The discrete update sharpens the belief by a share of order step × gain, which is 2% here at the finer step.
        Assert.InRange(Excess(1e-3), 5, 20);
        Assert.InRange(Excess(1e-5), 0, 0.3);
    }

    [Theory]
    [InlineData(1e-12, 0.001)]
    [InlineData(0.01, 0.05)]
    public void Tiny_noise_or_a_coarse_step_leaves_a_sound_belief(double noise, double step)
    {
        FlowHistory truth = Paper.Simulate(new(end: 400 * step, step), seed: 1);
        TrackSet tracks = Tracers.Advect(truth, count: 20, noise, seed: 1);
        var filter = new LagrangianFilter(Paper, noise);
        foreach (FlowEstimate belief in new[] { filter.Run(tracks), filter.Smooth(tracks) })
        {
            Assert.All(belief.Times, t =>
                Assert.True(belief.At(t).State.Covariance.Cholesky().DeterminantLn > double.NegativeInfinity)
            );
            Assert.InRange(
                belief.Times.Average(t => belief.At(t).State.SquaredMahalanobis(truth.At(t).State)) / 24,
                0.9,
                1.1
            );
        }
    }

    [Fact]
    public void The_filter_allocates_only_what_it_returns()
    {
        long Allocated(double end)
        {
            TrackSet tracks = Tracers.Advect(Paper.Simulate(new(end, 0.001), seed: 1), 40, 0.01, seed: 1);
            long before = GC.GetAllocatedBytesForCurrentThread();
            new LagrangianFilter(Paper, 0.01).Run(tracks, keepEvery: 10_000);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        // The times, the signal and the dispersion grow with the run; a single matrix a step would be 4,608 bytes.
        Assert.InRange((Allocated(4) - Allocated(2)) / 2000.0, double.MinValue, 300);
    }

    [Fact]
    public void Bad_input_is_refused()
    {
        Expect.Refused("tracerNoise", () => new LagrangianFilter(Paper, 0), "above zero");
        Expect.Refused("tracks", () => Filter.Run([new Track("a", [0], [0], [0])]), "two fixes");
        Expect.Refused("keepEvery", () => Filter.Run(Tracks, keepEvery: 0));
        Expect.Refused("kx", () => Filter.Run(Tracks).Mode(3, 0), "-2 to 2");
        Expect.Refused("kx", () => Filter.Run(Tracks).Mode(0, 0), "drift");
        Expect.Refused("x", () => new Track("a", [0, 1], [0, double.NaN], [0, 0]), "x[1]");
    }
}
