var cooled = Claim.OnOtherSeeds(ScoreRod);
Claim.Mostly("usually far worse than ignoring the readings", cooled, r => r.Plain > 5 * r.Prior);
Claim.Median("has about a third of the prior's error", cooled, r => r.Posterior / r.Prior, from: 0.25, to: 0.4);
Claim.Median("about half that of the joined readings", cooled, r => r.Posterior / r.Joined, from: 0.4, to: 0.6);
var meanCoverages = Claim.OnOtherSeeds(seed => Enumerable.Range(seed, 9).Average(each => ScoreRod(each).Covered));
Claim.Median("close to the promised 95%", meanCoverages, share => share, from: 0.92, to: 0.98);

(double Error, double Covered) WithPrior(double sd, int seed)
{
    var (start, v) = Rod(seed);
    var belief = Bayes.Update(SmoothPrior(coarse, sd), thermometers, v);
    return (Rms(belief.Mean, Pick(start, coarse)), Coverage(belief, Pick(start, coarse)));
}

var priors = Claim.OnOtherSeeds(seed =>
    (Tight: WithPrior(0.1, seed), Right: WithPrior(10, seed), Loose: WithPrior(1000, seed))
);
Claim.Always("too flat and far too sure", priors, p => p.Tight.Error > p.Right.Error && p.Tight.Covered < 0.3);
Claim.Mostly("the swings of plain inversion begin to return", priors, p => p.Loose.Error > 2 * p.Right.Error);

var averageGains = Claim.OnOtherSeeds(seed => Enumerable.Range(seed, 30).InParallel(Gain).Average());
Claim.Median("worth about 15 nats", averageGains, gain => gain, from: 14.5, to: 15.5);

var crimes = Claim.OnOtherSeeds(seed => (Same: WaveCoverages(coarse, seed), Finer: WaveCoverages(fine, seed)));
Claim.Always("looks right at every level of noise", crimes, c => c.Same.Min() > 0.85);
Claim.Median("our own noise hides the grid's error", crimes, c => c.Finer[0], from: 0.91, to: 0.98);
Claim.Always("misses the truth more often than not", crimes, c => c.Finer[2] < 0.5);

var contests = Claim.OnOtherSeeds(seed => (Coarse: Contest(16, seed), Fine: Contest(1024, seed)));
Claim.Always("On 1,024 cells the chain hardly ever moves", contests, c => c.Fine[0].Accepted < 0.01);
Claim.Median(
    "pCN accepts about the same share on every grid",
    contests,
    c => c.Fine[2].Accepted / c.Coarse[2].Accepted,
    from: 0.85,
    to: 1.15
);
Claim.Always("On 16 cells, all three chains work", contests, c => c.Coarse.All(chain => chain.Accepted > 0.05));
Claim.Always("it slows down as the grid is refined", contests, c => c.Fine[1].Speed < c.Coarse[1].Speed / 2);
Claim.Median("keeps its speed", contests, c => c.Fine[2].Speed / c.Coarse[2].Speed, from: 0.8, to: 1.25);
Claim.Median("pCN is about 12 times as fast", contests, c => c.Fine[2].Speed / c.Fine[1].Speed, from: 9, to: 15);

var agreements = Claim.OnOtherSeeds(FourSamplers);
Claim.Mostly("The means agree to within their sampling errors", agreements, all =>
    all.All(a => all.All(b => Math.Abs(a.Mean - b.Mean) < 2.5 * double.Hypot(a.Error, b.Error)))
);

var recovered = Claim.OnOtherSeeds(seed => Enumerable.Range(seed, 25).InParallel(ScoreMaterial));
Claim.Median(
    "remove about a third of the prior's error",
    recovered,
    batch => 1 - Moments.Quantile(batch.Select(r => r.Posterior / r.Prior), 0.5),
    from: 0.25,
    to: 0.42
);
Claim.Mostly("may gain nothing", recovered, batch => batch.Any(r => r.Posterior >= r.Prior));
Claim.Median(
    "the band holds about as much of the truth as it should",
    recovered,
    batch => batch.Average(r => r.Covered),
    from: 0.92,
    to: 0.98
);

// χ² with nine degrees of freedom is below 16.9 in 19 cases out of 20.
var histograms = Claim.OnOtherSeeds(seed => (Right: RankCounts(error, seed), Faulty: RankCounts(error / 3, seed)));
Claim.Mostly("flat to within that scatter", histograms, h => h.Right.Sum(n => (n - 30) * (n - 30) / 30) < 16.9);
Claim.Median("about three times as often", histograms, h => (h.Faulty[0] + h.Faulty[9]) / 60, from: 2.5, to: 3.5);

var ignored = Claim.OnOtherSeeds(seed => RankCounts(assumedError: 1e6, seed));
Claim.Mostly("The histogram is flat", ignored, counts => counts.Sum(n => (n - 30) * (n - 30) / 30) < 16.9);
