var claimedReadings = Claim.Seeds.InParallel(seed =>
{
    MultivariateGaussian prior = Situation(seed).Belief.State;
    var nats = Moments.Of(Learnt(prior, seed));
    return Math.Abs(nats.Mean - Gain(prior.Covariance, (0, 0))) / nats.StandardError;
});
Claim.Always("The average agrees with the formula, within its sampling error", claimedReadings, misses => misses < 4);

var claimedOverlaps = Claim.Seeds.InParallel(seed =>
{
    var planner = new LaunchPlanner(Situation(seed).Belief, tracerNoise, T);
    var sites = Obvious(planner, candidates);
    return planner.ExpectedGain(sites) / sites.Sum(site => planner.ExpectedGain(site.X, site.Y));
});
Claim.Median("only a little over half of what their separate gains add up to", claimedOverlaps, s => s, 0.5, 0.65);

// One sea says little about a plan, so each seed stands for a group of 15.
var claimedGroups = Claim.OnOtherSeeds(seed => Enumerable.Range(seed, 15).InParallel(Contest));

double ClaimedMedian(Dictionary<string, (double Gain, double[] Errors)>[] group, string name) =>
    Moments.Quantile(group.Select(sea => Over(sea[name].Errors, span: 1)), 0.5);

double ClaimedWins(Dictionary<string, (double Gain, double[] Errors)>[] group, string name, string rival) =>
    group.Average(sea => Over(sea[name].Errors, span: 1) < Over(sea[rival].Errors, span: 1) ? 1.0 : 0);

Claim.Median("ends with about 14 nats", claimedGroups, g => g.Average(sea => sea["greedy"].Gain), 13.5, 14.5);
Claim.Median("against between 8 and 9", claimedGroups, g => g.Average(sea => sea["obvious"].Gain), 8, 9);
Claim.Median("its median error is 0.44", claimedGroups, g => ClaimedMedian(g, "greedy"), 0.41, 0.47);
Claim.Median("0.68 with no launch", claimedGroups, g => ClaimedMedian(g, "no launch"), 0.63, 0.73);
Claim.Median(
    "remove between a fifth and a third of the error",
    claimedGroups,
    g => 1 - ClaimedMedian(g, "at random") / ClaimedMedian(g, "no launch"),
    from: 0.2,
    to: 1.0 / 3
);
Claim.Median(
    "removes about a tenth of what is left",
    claimedGroups,
    g => 1 - ClaimedMedian(g, "greedy") / ClaimedMedian(g, "at random"),
    from: 0.06,
    to: 0.14
);
Claim.Median("Greedy wins in most seas", claimedGroups, g => ClaimedWins(g, "greedy", "at random"), 0.6, 0.95);
Claim.Median(
    "The obvious plan is worse than chance",
    claimedGroups,
    g => ClaimedWins(g, "at random", "obvious"),
    from: 0.6,
    to: 1
);

var claimedApart = Claim
    .OnOtherSeeds(seed => Moments.Quantile(Enumerable.Range(seed, 15).InParallel(ObviousButApart), 0.5))
    .Zip(claimedGroups, (error, group) => (Error: error, Group: group))
    .ToArray();
Claim.Mostly("On this grid the obvious plan beats chance", claimedApart, a =>
    a.Error < ClaimedMedian(a.Group, "at random")
);
Claim.Median("comes close to greedy", claimedApart, a => a.Error / ClaimedMedian(a.Group, "greedy"), 0.95, 1.07);

Claim.Always("The column of expected gains foretold this order", claimedGroups, g =>
    plans.Select(name => g.Average(sea => sea[name].Gain)).Zip(plans).Order().Select(p => p.Second).SequenceEqual(plans)
);
Claim.Median(
    "each plan wins about half of the seas",
    claimedGroups,
    g => ClaimedWins(g, "greedy", "fill the gaps"),
    from: 0.35,
    to: 0.65
);
Claim.Mostly("is less than half of what it was in the first", claimedGroups, g =>
{
    double Error(string name, Range times) => Rms(g.SelectMany(sea => sea[name].Errors[times]));
    double Gap(Range times) => Error("obvious", times) - Error("greedy", times);
    return Gap(^20..) < Gap(..20) / 2;
});

foreach (double duration in new[] { T / 10, T * 10 })
{
    var claimedRatios = Claim.Seeds.InParallel(seed =>
    {
        var (sea, old, belief) = Situation(seed);
        var sites = new LaunchPlanner(belief, tracerNoise, duration).Greedy(candidates, launches).Sites;
        return Over(Errors(sea, old, sites, seed), span: 1) / Over(Contest(seed)["greedy"].Errors, span: 1);
    });
    Claim.Median("the plan's error hardly does", claimedRatios, ratio => ratio, from: 0.95, to: 1.05);
}

var claimedShares = Claim.Seeds.InParallel(ShareOfBest);
Claim.Mostly("Greedy usually finds the very best set", claimedShares, share => share.Greedy > 1 - 1e-9);
Claim.Always("it loses only a few per cent", claimedShares, share => share.Greedy > 0.95);
Claim.Median("Three random sites lose about 14%", claimedShares, share => 1 - share.Typical, 0.11, 0.17);

var claimedVoyages = Claim.Seeds.InParallel(OnTheRoute);
Claim.Median("about 40% more information", claimedVoyages, v => v.Greedy / v.Even, 1.3, 1.5);
Claim.Median("a little more than filling the gaps", claimedVoyages, v => v.Greedy / v.Gaps, 1.01, 1.15);
Claim.Mostly(
    "Most of the buoys go to the open water",
    Claim.Seeds.InParallel(seed => IceSituation(seed).Planner.Greedy(route, count: 5)),
    voyage => voyage.Sites.Count(site => site.X > 25) >= 3
);
