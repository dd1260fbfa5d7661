using UqNotebooks.Assimilation;
using UqNotebooks.Data;
using UqNotebooks.Flows;
using UqNotebooks.Information;
using UqNotebooks.Probability;

namespace UqNotebooks.Tests.Assimilation;

public class ExpectedGainTests
{
    [Theory]
    [InlineData(19, 1, 4000)]
    [InlineData(19, 3, 4000)]
    [InlineData(16, 3, 100)]
    public void The_gain_is_the_average_relative_entropy_over_simulated_readings(int lesson, int drifters, int draws)
    {
        var sea = PlanningSea.OfLesson(lesson);
        var sites = sea.RandomSites(drifters);
        MultivariateGaussian prior = sea.Belief.State;
        var sensor = new LinearSensor(sea.RowsAt(sites), Enumerable.Repeat(sea.NoiseVariance, 2 * drifters));
        var random = new SeededRandom(2);
        double Learnt(double[] truth) =>
            RelativeEntropy.Of(Bayes.Update(prior, sensor, sensor.Observe(truth, random)), prior);

        var learnt = Moments.Of(prior.Sample(draws, seed: 3).Select(Learnt));
        Expect.WithinSamplingError(learnt.Mean, sea.Planner.ExpectedGain(sites), learnt.StandardError);
    }

    [Theory]
    [InlineData(19)]
    [InlineData(16)]
    public void Sites_maps_and_groups_match_the_dense_formula(int lesson)
    {
        var sea = PlanningSea.OfLesson(lesson);
        LaunchPlanner planner = sea.Planner;
        double side = sea.Flow.DomainSize;

        // The grid is oblong, and it and the group each fill more than one batch.
        Field map = planner.GainMap(Grid.Between(-side / 2, side / 3, 15), Grid.Between(0, side, 11));
        Expect.Close(Field.From(map.X, map.Y, (x, y) => sea.PlainGain((x, y))).Values, map.Values, 1e-10);
        Assert.Equal(map[14, 3], planner.ExpectedGain(map.X[14], map.Y[3]));
        Assert.All([1, 32, 70], count =>
            Assert.Equal(sea.PlainGain(sea.RandomSites(count)), planner.ExpectedGain(sea.RandomSites(count)), 1e-9)
        );
    }

    [Theory]
    [InlineData(19)]
    [InlineData(16)]
    public void The_filter_loses_just_that_entropy_when_the_drifters_make_one_move(int lesson)
    {
        var sea = PlanningSea.OfLesson(lesson);
        var sites = sea.RandomSites(5);
        double[] times = [sea.Now, sea.Now + sea.Duration];
        var launched = sites.Select(site => new Track("new", times, [site.X, site.X + 0.3], [site.Y, site.Y - 0.1]));
        FlowBelief after = new LagrangianFilter(sea.Flow, sea.Noise).Run([.. sea.Tracks, .. launched]).At(sea.Now);

        Assert.Equal(Entropy.Of(sea.Belief.State) - Entropy.Of(after.State), sea.Planner.ExpectedGain(sites), 1e-9);
        var next = new LaunchPlanner(after, sea.Noise, sea.Duration);
        Assert.Equal(next.ExpectedGain(1, -2), sea.Planner.After(sites).ExpectedGain(1, -2), 1e-9);
    }

    [Theory]
    [InlineData(2, 1)]
    [InlineData(10, 0.25)]
    public void With_no_data_lesson_16s_gain_follows_from_its_speeds_and_velocity_error(int waves, double days)
    {
        var settings = new SeaSettings(eddySpeed: 4, eddyMemory: 30, driftSpeed: 3, driftMemory: 5, noise: 0.9);
        RandomFlow flow = settings.Flow(waves, domainSize: 375);
        var climate = new FlowBelief(flow, flow.Equilibrium);
        double velocityError = 0.9 / Math.Sqrt(days);

        // Everywhere, u and v are independent, with the variance 4² + 3².
        double expected = Math.Log(1 + 25 / (velocityError * velocityError));
        Assert.Equal(expected, new LaunchPlanner(climate, 0.9, days).ExpectedGain(-120, 37), 1e-11);
        Assert.Equal(expected, new LaunchPlanner(climate, velocityError, duration: 1).ExpectedGain(5, 0), 1e-11);
    }

    [Theory]
    [InlineData(1e3, 86_400)]
    [InlineData(1e-70, 1e30)]
    [InlineData(1e70, 1e-30)]
    public void The_plan_is_the_same_in_any_units_and_for_any_mean(double length, double time)
    {
        var sea = PlanningSea.OfLesson(16);
        var sites = sea.RandomSites(30);
        double speed = length / time;
        var flow = new RandomFlow(6, damping: 1, noise: 1, 375 * length, drift: new FlowMode(1, 1));
        var state = new MultivariateGaussian(sea.Belief.State.Mean + 1e12, sea.Belief.State.Covariance * speed * speed);
        var planner = new LaunchPlanner(new(flow, state), sea.Noise * length / Math.Sqrt(time), sea.Duration * time);

        LaunchPlan plan = planner.Greedy(sites.Select(site => (site.X * length, site.Y * length)), count: 3);
        Expect.Close(sea.Planner.Greedy(sites, count: 3).Gains, plan.Gains, 1e-9);
    }

    [Theory]
    [InlineData(1e-8)]
    [InlineData(1)]
    [InlineData(1e12)]
    public void One_uncertain_wave_has_its_closed_form_for_the_sharpest_and_bluntest_drifters(double error)
    {
        var flow = new RandomFlow(maxWavenumber: 2, damping: 1, noise: 1);
        var variances = new double[flow.Dimension];
        variances[2 * flow.Wavenumbers.ToList().IndexOf((1, 2))] = 1;
        var state = MultivariateGaussian.Independent(new double[flow.Dimension], variances);
        var planner = new LaunchPlanner(new(flow, state), error, duration: 1);

        // The wave's speed is 2 |r_k| sin(k·x), with |r_k|² = 5/6, so its u and v are perfectly correlated.
        double ratio = 4 * 5.0 / 6 * Math.Pow(Math.Sin(0.3 + 2 * 0.4) / error, 2);
        double first = MathNet.Numerics.SpecialFunctions.Log1p(ratio) / 2;
        Assert.Equal(1, planner.ExpectedGain(0.3, 0.4) / first, 1e-10);
        Assert.Equal(Math.Log(1 + ratio / (1 + ratio)) / 2, planner.After([(0.3, 0.4)]).ExpectedGain(0.3, 0.4), 1e-6);
        Assert.Equal(0, planner.ExpectedGain(0, 0));
    }

    [Fact]
    public void Nothing_is_gained_from_no_drifters_or_about_a_known_flow()
    {
        var sea = PlanningSea.OfLesson(19);
        Assert.Equal(0, sea.Planner.ExpectedGain([]));
        Assert.Equal(sea.Planner.ExpectedGain(1, 2), sea.Planner.After([]).ExpectedGain(1, 2));

        var known = MultivariateGaussian.Independent(new double[24], new double[24]);
        var planner = new LaunchPlanner(new(sea.Flow, known), sea.Noise, sea.Duration);
        Assert.Equal([0, 0], planner.Greedy(sea.RandomSites(3), count: 2).Gains);
        Assert.Equal(0, planner.ExpectedGain(sea.RandomSites(3)));
    }
}
