using MathNet.Numerics.LinearAlgebra;
using UqNotebooks.Assimilation;
using UqNotebooks.Dynamics;
using UqNotebooks.Probability;

namespace UqNotebooks.Tests.Assimilation;

public class LocalFilterTests
{
    // DAPPER's radius of 4 is a half-width of 4 × 1.82, and the taper reaches zero at twice that.
    private const double DappersRadius = 14.56;

    private static readonly ForecastModel Still = new((state, _, _, _) => state);

    [Fact]
    public void Seven_members_reach_DAPPERs_score_if_localised_and_are_lost_if_not()
    {
        var local = EnsembleKalmanFilter.Local(7, OnRing(40, DappersRadius), inflation: 1.04, rotate: true);
        var global = EnsembleKalmanFilter.SquareRoot(7, inflation: 1.04, rotate: true);
        Outcome[] localised = Enumerable.Range(1, 9).InParallel(seed => Follow(local, Ring(40), 1000, seed));
        Outcome[] unlocalised = Enumerable.Range(1, 9).InParallel(seed => Follow(global, Ring(40), 1000, seed));

        // One run's score has a standard deviation of about 0.01, or 0.15 if lost. A median of nine has 0.42 of that.
        Expect.WithinSamplingError(0.22, Median(localised, run => run.Score), standardError: 0.0042);
        Expect.WithinSamplingError(4.5, Median(unlocalised, run => run.Score), standardError: 0.063);
        Assert.InRange(Median(localised, run => run.Innovation), 0.96, 1.04);
        Assert.Equal(0, Median(localised, run => run.Warnings.Count));
        Assert.All(unlocalised, run => Assert.Contains("lost the truth", run.Warnings[0]));
    }

    [Theory]
    [InlineData(2, 8, false)]
    [InlineData(7, 40, false)]
    [InlineData(7, 40, true)]
    [InlineData(8, 9, true)]
    [InlineData(30, 10, false)]
    public void An_infinite_radius_gives_the_members_of_the_global_filter(int members, int sites, bool rotate)
    {
        FilteringProblem problem = Ring(sites, priorVariance: 4);
        TwinExperiment twin = problem.Simulate(new TimeGrid(end: 1, step: 0.05).ToArray(), seed: 1);
        twin.Observations[3][1] = double.NaN;
        twin.Observations[4][^1] = double.NaN;
        IEnumerable<double> Final(EnsembleFilter filter) =>
            filter.Run(problem, twin.Observations, seed: 2, twin.Times).MembersAt(1).SelectMany(member => member);

        var local = EnsembleKalmanFilter.Local(members, OnRing(sites, double.PositiveInfinity), 1.04, rotate);
        Expect.Close(Final(EnsembleKalmanFilter.SquareRoot(members, 1.04, rotate)), Final(local), 1e-10);
    }

    [Theory]
    [InlineData(2, 5)]
    [InlineData(5, 30)]
    [InlineData(20, 6)]
    public void Each_variable_gets_the_ensemble_transform_of_its_tapered_readings(int members, int count)
    {
        // Nonlinear readings at scattered places, with unequal noises. Some are missing, and far variables see none.
        const int Sites = 12;
        var random = new SeededRandom(members);
        double[] places = [.. Enumerable.Range(0, count).Select(_ => random.Uniform(0, 7))];
        double[] noises = [.. places.Select(_ => random.Uniform(0.1, 3))];
        double[] v = [.. places.Select((_, l) => l % 4 == 0 ? double.NaN : random.Normal())];
        double[] Read(double[] x) => [.. places.Select(place => x[(int)place] + Math.Sin(x[(int)place + 1]))];
        double Distance(int i, int l) => Math.Abs(i - places[l]);

        var problem = new FilteringProblem(Prior(Sites, mean: 1, variance: 2), Still, new Sensor(Read, noises));
        var filter = EnsembleKalmanFilter.Local(members, new Localisation(Sites, count, radius: 3, Distance));
        double[][] before = filter
            .Run(
                problem,
                [
                    [.. v.Select(_ => double.NaN)],
                ],
                seed: 1
            )
            .MembersAt(0);
        double[][] after = filter.Run(problem, [v], seed: 1).MembersAt(0);

        var predicted = Matrix<double>.Build.DenseOfColumnArrays(before.Select(Read));
        Vector<double> meanY = predicted.RowSums() / members;
        Matrix<double> y = predicted.MapIndexed((l, _, value) => value - meanY[l]);
        Vector<double> d = meanY.MapIndexed((l, mean) => double.IsNaN(v[l]) ? 0 : v[l] - mean);
        for (int i = 0; i < Sites; i++)
        {
            double Precision(int l) => double.IsNaN(v[l]) ? 0 : Localisation.Taper(Distance(i, l), 3) / noises[l];
            var w = Matrix<double>.Build.DenseDiagonal(count, count, Precision);
            var a = (members - 1) * Matrix<double>.Build.DenseIdentity(members) + y.Transpose() * w * y;
            var eigen = ((a + a.Transpose()) / 2).Evd(Symmetricity.Symmetric);
            var shrink = eigen.D.Map(value => value > 0 ? Math.Sqrt((members - 1) / value) : 0);
            var transform = eigen.EigenVectors * shrink * eigen.EigenVectors.Transpose();

            var u = Vector<double>.Build.Dense(members, j => before[j][i]);
            Vector<double> x = u - u.Average();
            Vector<double> expected = u.Average() + x * a.Solve(y.Transpose() * w * d) + transform * x;
            Expect.Close(expected, after.Select(member => member[i]), 1e-11);
        }
    }

    [Theory]
    [InlineData(1e6, 1)]
    [InlineData(0, 1e-60)]
    [InlineData(0, 1e60)]
    public void The_units_and_the_origin_do_not_matter(double origin, double unit)
    {
        IEnumerable<double> Analysed(double shift, double scale)
        {
            var sensor = new Sensor(state => state, Enumerable.Repeat(scale * scale, 20));
            var problem = new FilteringProblem(Prior(20, shift, scale * scale), Still, sensor);
            double[] v = [.. new SeededRandom(1).Normals(20).Select(value => shift + scale * value)];
            double[][] members = EnsembleKalmanFilter.Local(5, OnRing(20, 6)).Run(problem, [v], seed: 1).MembersAt(0);
            return members.SelectMany(member => member).Select(value => (value - shift) / scale);
        }

        Expect.Close(Analysed(0, 1), Analysed(origin, unit), 1e-8);
    }

    [Fact]
    public void A_very_sharp_reading_and_variables_with_no_spread_are_treated_as_by_the_global_filter()
    {
        double[] noises = [1, 1, 1, 1, 1, 1, 1, 1e-20, 1, 1];
        var prior = MultivariateGaussian.Independent(new double[10], [0, 1, 1, 0, 1, 1, 1, 1, 1, 1]);
        var problem = new FilteringProblem(prior, Still, new Sensor(state => state, noises));
        double[] v = new SeededRandom(1).Normals(10);
        IEnumerable<double> After(EnsembleFilter filter) =>
            filter.Run(problem, [v], seed: 1).MembersAt(0).SelectMany(member => member);

        var local = EnsembleKalmanFilter.Local(5, OnRing(10, double.PositiveInfinity));
        Expect.Close(After(EnsembleKalmanFilter.SquareRoot(5)), After(local), 1e-10);
    }

    [Fact]
    public void A_list_of_nearby_readings_changes_nothing_whatever_its_order_repeats_and_thread()
    {
        IEnumerable<int> Untidy(int i) => Enumerable.Range(i + 40 - 25, 51).Select(l => l % 40).Reverse();
        var listed = EnsembleKalmanFilter.Local(7, new Localisation(40, 40, 19, RingDistance(40), Untidy));
        double expected = Follow(EnsembleKalmanFilter.Local(7, OnRing(40, 19)), Ring(40), 30, seed: 1).Score;
        double[] scores = Enumerable.Range(0, 4).InParallel(_ => Follow(listed, Ring(40), 30, seed: 1).Score);
        Assert.All(scores, score => Assert.Equal(expected, score));
    }

    [Fact]
    public void Ten_times_the_variables_take_ten_times_the_distances_and_the_memory()
    {
        // Unlike time, these counts do not depend on the machine. A square matrix anywhere would show in the bytes.
        static (int Distances, long Bytes) Cost(int sites)
        {
            int calls = 0;
            double Counted(int i, int l)
            {
                calls++;
                return RingDistance(sites)(i, l);
            }

            long before = GC.GetAllocatedBytesForCurrentThread();
            IEnumerable<int> Nearby(int i) => Enumerable.Range(i + sites - 2, 5).Select(l => l % sites);
            var filter = EnsembleKalmanFilter.Local(7, new Localisation(sites, sites, 3, Counted, Nearby), 1.04, true);
            Follow(filter, Ring(sites, priorVariance: 4), cycles: 4, seed: 1);
            return (calls, GC.GetAllocatedBytesForCurrentThread() - before);
        }

        var small = Cost(400);
        var large = Cost(4000);
        Assert.Equal((2000, 20_000), (small.Distances, large.Distances));
        Assert.InRange(large.Bytes, 0, 11 * small.Bytes);
    }

    [Fact]
    public void Sharp_readings_of_more_variables_than_members_raise_no_false_alarm()
    {
        // Each forecast is fresh noise, far wider than the sensor's, and mostly outside the members' 19 directions.
        var white = new ForecastModel((state, _, _, random) => random.Normals(state.Length));
        var sensor = new Sensor(state => state, Enumerable.Repeat(0.01, 60));
        var problem = new FilteringProblem(Prior(60, 0, 1), white, sensor);
        Outcome run = Follow(EnsembleKalmanFilter.Local(20, OnRing(60, 1)), problem, cycles: 200, seed: 1);

        // For N members, d²/S averages (1 + 1/N)(N − 1)/(N − 3), and has a standard deviation of about 1.8.
        Expect.WithinSamplingError(1.05 * 19 / 17, run.Innovation, 1.8 / Math.Sqrt(60 * 120));
        Assert.Empty(run.Warnings);
    }

    [Fact]
    public void Many_readings_of_one_variable_raise_no_false_alarm()
    {
        var white = new ForecastModel((_, _, _, random) => [random.Normal()]);
        var sensor = new Sensor(state => [.. Enumerable.Repeat(state[0], 60)], Enumerable.Repeat(0.01, 60));
        var filter = EnsembleKalmanFilter.Local(20, new Localisation(1, 60, 1, (_, _) => 0));
        Assert.Empty(Follow(filter, new FilteringProblem(Prior(1, 0, 1), white, sensor), 200, seed: 1).Warnings);
    }

    [Fact]
    public void A_lost_local_filter_warns_of_its_radius()
    {
        Outcome run = Follow(EnsembleKalmanFilter.Local(3, OnRing(40, 100)), Ring(40), cycles: 300, seed: 1);
        Assert.Contains("smaller radius", run.Warnings[0]);
    }

    [Fact]
    public void A_problem_of_other_sizes_or_with_correlated_noises_is_refused()
    {
        var filter = EnsembleKalmanFilter.Local(5, OnRing(2, 3));
        EnsembleEstimate Run(int variables, Sensor sensor) =>
            filter.Run(new FilteringProblem(Prior(variables, 0, 1), Still, sensor), [new double[sensor.Count]], 1);
        static Sensor Pair(double covariance) =>
            new(state => state, Matrix<double>.Build.Dense(2, 2, [1, covariance, covariance, 1]));

        Expect.Refused("problem", () => Run(3, new Sensor(x => x[..2], [1, 1])), "3 variable(s)", "has 2 and 2");
        Expect.Refused("problem", () => Run(2, new Sensor(x => x[..1], [1])), "1 reading(s)");
        Expect.Refused("problem", () => Run(2, Pair(0.5)), "correlated", "independent noises");
        Assert.Equal(Run(2, new Sensor(x => x, [1, 1])).MembersAt(0), Run(2, Pair(0)).MembersAt(0));
    }

    [Fact]
    public void A_run_shows_one_bar_and_can_be_interrupted_within_an_analysis()
    {
        var filter = EnsembleKalmanFilter.Local(5, OnRing(8, 3));
        using var source = new CancellationTokenSource();
        List<string> names = [];
        void CancelAtTheEnd(string name, double fraction)
        {
            names.Add(name);
            if (fraction == 1)
            {
                source.Cancel();
            }
        }

        // The bar is full once the sensor has read the last member, so only the analysis is left to notice.
        using var watch = LongCalls.Watch(CancelAtTheEnd, source.Token);
        Assert.Throws<OperationCanceledException>(() => filter.Run(Ring(8), [new double[8], new double[8]], seed: 1));
        Assert.Equal(["Filtering"], names.Distinct());
    }

    private static MultivariateGaussian Prior(int sites, double mean, double variance) =>
        MultivariateGaussian.Independent(Enumerable.Repeat(mean, sites), Enumerable.Repeat(variance, sites));

    private static FilteringProblem Ring(int sites, double priorVariance = 0.001) =>
        new(
            MultivariateGaussian.Independent([1, .. new double[sites - 1]], Enumerable.Repeat(priorVariance, sites)),
            new ForecastModel(new Lorenz96(sites), step: 0.05),
            new Sensor(state => state, Enumerable.Repeat(1.0, sites))
        );

    private static Func<int, int, double> RingDistance(int sites) =>
        (i, l) => Math.Min(Math.Abs(i - l), sites - Math.Abs(i - l));

    private static Localisation OnRing(int sites, double radius) => new(sites, sites, radius, RingDistance(sites));

    private static double Median(Outcome[] runs, Func<Outcome, double> measure) =>
        Moments.Quantile(runs.Select(measure), 0.5);

    // The first two fifths are left out, which for 1,000 cycles is DAPPER's t ≤ 20.
    private static Outcome Follow(EnsembleFilter filter, FilteringProblem problem, int cycles, int seed)
    {
        TwinExperiment twin = problem.Simulate(new TimeGrid(end: 0.05 * cycles, step: 0.05).ToArray(), seed);
        EnsembleEstimate estimate = filter.Run(problem, twin.Observations, seed, twin.Times);
        double Settled(Series series) => series.Values.Skip(2 * cycles / 5 + 1).Average();
        return new(Settled(estimate.RmsError(twin.Truth)), Settled(estimate.NormalisedInnovations), estimate.Warnings);
    }

    private sealed record Outcome(double Score, double Innovation, IReadOnlyList<string> Warnings);
}
