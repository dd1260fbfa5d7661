using UqNotebooks.Assimilation;
using UqNotebooks.Flows;

namespace UqNotebooks.Tests.Assimilation;

public class GreedyLaunchTests
{
    private static readonly PlanningSea Sea = PlanningSea.OfLesson(19);

    [Theory]
    [InlineData(19, 20)]
    [InlineData(16, 3)]
    public void Greedy_is_within_its_bound_of_exhaustive_search(int lesson, int seas)
    {
        foreach (int seed in Enumerable.Range(1, seas))
        {
            var sea = PlanningSea.OfLesson(lesson, seed);
            var sites = sea.RandomSites(10, seed);
            var triples =
                from i in Enumerable.Range(0, 10)
                from j in Enumerable.Range(0, i)
                from k in Enumerable.Range(0, j)
                select sea.PlainGain(sites[i], sites[j], sites[k]);
            double[] all = [.. triples];
            double greedy = sea.Planner.Greedy(sites, count: 3).TotalGain;

            // For n drifters the bound is 1 − (1 − 1/n)ⁿ.
            Assert.InRange(greedy, 19.0 / 27 * all.Max(), all.Max() + 1e-9);

            // Most triples meet that bound, so it must also be among the best tenth of the 120.
            Assert.InRange(all.Count(gain => gain > greedy + 1e-9), 0, 11);
        }
    }

    [Theory]
    [InlineData(19)]
    [InlineData(16)]
    public void Each_choice_is_the_best_addition_that_brute_force_finds(int lesson)
    {
        var sea = PlanningSea.OfLesson(lesson);
        var candidates = sea.RandomSites(40);
        LaunchPlan plan = sea.Planner.Greedy(candidates, count: 6);
        for (int n = 0; n < 6; n++)
        {
            var earlier = plan.Sites[..n];
            Assert.Equal(candidates.Except(earlier).MaxBy(site => sea.PlainGain([.. earlier, site])), plan.Sites[n]);
            Assert.Equal(sea.PlainGain(plan.Sites[..(n + 1)]), plan.Gains[..(n + 1)].Sum(), 1e-9);
        }

        Assert.Equal(sea.PlainGain(plan.Sites), plan.TotalGain, 1e-9);
        Assert.Equal(plan.Gains.OrderDescending(), plan.Gains);
    }

    [Fact]
    public void Hundreds_of_modes_and_candidates_are_planned_as_the_dense_formula_says()
    {
        var sea = PlanningSea.InKilometres(maxWavenumber: 10, seed: 1);
        LaunchPlan plan = sea.Planner.Greedy(sea.RandomSites(600), count: 4);
        Assert.Equal(442, sea.Flow.Dimension);
        Assert.Equal(sea.PlainGain(plan.Sites), plan.TotalGain, 1e-9);
    }

    [Fact]
    public void A_candidate_is_used_once_for_each_time_that_it_is_listed()
    {
        var used = (1.0, 1.0);
        var fresh = (-2.0, -1.0);
        LaunchPlanner planner = Sea.Planner.After(Enumerable.Repeat(used, 50));
        Assert.Equal([fresh, used], planner.Greedy([used, fresh], count: 2).Sites);
        Assert.Equal([fresh, fresh], planner.Greedy([used, fresh, fresh], count: 2).Sites);
    }

    [Fact]
    public void A_tie_goes_to_the_earlier_candidate()
    {
        var planner = new LaunchPlanner(new FlowBelief(Sea.Flow, Sea.Flow.Equilibrium), Sea.Noise, Sea.Duration);
        Assert.All(Enumerable.Range(1, 10).Select(seed => Sea.RandomSites(50, seed)), sites =>
            Assert.Equal(sites[0], planner.Greedy(sites, count: 1).Sites[0])
        );
    }

    [Fact]
    public void A_planner_is_unchanged_by_use_and_gives_the_same_bits_on_every_thread()
    {
        var sea = PlanningSea.OfLesson(16);
        LaunchPlanner planner = sea.Planner;
        var sites = sea.RandomSites(300);
        double[] alone = planner.Greedy(sites, count: 3).Gains;
        Assert.All(Enumerable.Range(0, 6).InParallel(_ => planner.Greedy(sites, count: 3)), plan =>
            Assert.Equal(alone, plan.Gains)
        );

        // A batch of sites is shared among the cores, and one site is not.
        Assert.Equal(sites.Max(site => planner.ExpectedGain(site.X, site.Y)), alone[0]);
    }

    [Fact]
    public void Long_calls_report_their_progress_and_can_be_stopped()
    {
        LaunchPlanner planner = Sea.Planner;
        var sites = Sea.RandomSites(500);
        double[] axis = Grid.Between(-3, 3, 30);
        Func<object>[] calls =
        [
            () => planner.Greedy(sites, count: 5),
            () => planner.GainMap(axis, axis),
            () => planner.ExpectedGain(sites),
            () => planner.After(sites),
        ];
        Assert.All(calls, call =>
        {
            List<double> reports = [];
            using (LongCalls.Watch((_, fraction) => reports.Add(fraction)))
            {
                call();
            }

            Assert.Equal(reports.Order().Distinct(), reports);
            Assert.Equal(1, reports[^1]);

            using var source = new CancellationTokenSource();
            using var watch = LongCalls.Watch((_, _) => source.Cancel(), source.Token);
            Assert.Throws<OperationCanceledException>(call);
        });
    }

    [Fact]
    public void Bad_input_is_refused_with_its_cure()
    {
        LaunchPlanner planner = Sea.Planner;
        Expect.Refused("tracerNoise", () => new LaunchPlanner(Sea.Belief, 0, 1), "above zero");
        Expect.Refused("tracerNoise", () => new LaunchPlanner(Sea.Belief, 1e-12, 1), "1E-12", "Check the units");
        Expect.Refused("duration", () => new LaunchPlanner(Sea.Belief, 1, double.NaN), "NaN");
        Expect.Refused("count", () => planner.Greedy([(0, 0), (1, 1)], count: 3), "is 3", "2 site(s)", "list more");
        Expect.Refused("count", () => planner.Greedy([(0, 0)], count: 0), "1 or more");
        Expect.Refused("candidates", () => planner.Greedy([], count: 1), "no sites");
        Expect.Refused("candidates", () => planner.Greedy([(0, 0), (1, double.NaN)], 1), "candidates[1] is (1, NaN)");
        Expect.Refused("sites", () => planner.After([(850_000, 0)]), "850000", "own units");
        Expect.Refused("sites", () => planner.ExpectedGain([(0, double.PositiveInfinity)]), "finite");
        Expect.Refused("y", () => planner.ExpectedGain(0, 75), "75", "6.28319");
        Expect.Refused("x", () => planner.GainMap([0, 100], [0, 1]), "100", "own units");
        Expect.Refused("y", () => planner.GainMap([0, 1], [1, 0]), "Sort");
    }
}
