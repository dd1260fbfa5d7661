// A lost run is too rare to show for most seeds, so each seed starts a batch of four runs, and the batches are pooled.
var batches = Claim.OnOtherSeeds(first => Enumerable.Range(first, 4).InParallel(Contest));
double[][] races = [.. batches.Select(batch => batch[0])];

double LostShare(int k) => batches.SelectMany(batch => batch).Average(scores => scores[k] > scores[^1] ? 1.0 : 0);

Claim.Median("Our filter and the library's score alike", races, scores => scores[0] / scores[1], from: 0.9, to: 1.1);
Claim.Median("close to DAPPER's published 0.38", races, scores => scores[0] / 0.38, from: 0.85, to: 1.15);
Claim.Median("close to DAPPER's published 0.38", races, scores => scores[1] / 0.38, from: 0.85, to: 1.15);
Claim.Median("about two thirds of the EnKF's error", races, scores => scores[0] / scores[3], from: 0.55, to: 0.78);
Claim.Mostly("a typical run is a little better still", races, scores => scores[2] < scores[1]);
Claim.Median("a lost run is rare", races, _ => Math.Max(LostShare(0), LostShare(1)), from: 0, to: 0.1);
Claim.Median("a sizeable share of the runs is lost", races, _ => LostShare(2), from: 0.15, to: 0.7);
Claim.Always("The EnKF lost none", batches, batch => batch.All(scores => scores[3] < scores[^1]));

(double Particles, double Enkf)[] OnRing(int m) =>
    Claim.Seeds.InParallel(seed => (RingScore(swarm, m, cycles: 120, seed), RingScore(hundred, m, cycles: 120, seed)));

var forty = OnRing(40);
Claim.Median("usually do better", OnRing(5), scores => scores.Particles / scores.Enkf, from: 0.55, to: 0.99);
Claim.Mostly("With 20 sites they have fallen behind", OnRing(20), scores => scores.Particles > scores.Enkf);
Claim.Mostly("with 40 they have lost the truth", forty, scores => scores.Particles > 2);
Claim.Median("the EnKF scores about 0.2", forty, scores => scores.Enkf, from: 0.15, to: 0.25);

foreach (int m in new[] { 10, 20 })
{
    var factors = Claim.OnOtherSeeds(seed => Math.Pow(Share(m, seed), 1.0 / m));
    Claim.Median("multiplies the share by about 0.8", factors, factor => factor, from: 0.73, to: 0.87);
}

var wideForecasts = Claim.Seeds.InParallel(WideForecast);
Claim.Median("fade away on the far side of the ring", wideForecasts, FarCorrelation, from: 0, to: 0.12);
Claim.Median("correlations of about 0.4", wideForecasts, all => FarCorrelation(all[..7]), from: 0.35, to: 0.46);

var without = Claim.Seeds.InParallel(seed => Health(unlocalised, seed));
var localised = Claim.Seeds.InParallel(seed => Health(local, seed));
Claim.Median("with an error of about 4.5", without, run => run[0], from: 4.25, to: 4.75);
Claim.Mostly("more than twenty times too small", without, run => run[0] > 20 * run[1] && run[2] > 10);
var inflated = Claim.Seeds.InParallel(seed => Health(widened, seed));
Claim.Always("More inflation does not rescue it", inflated, run => run[0] > 3.6);
Claim.Median("the same seven members score 0.22", localised, run => run[0], from: 0.205, to: 0.235);
Claim.Median("The spread is about right too", localised, run => run[1] / run[0], from: 0.8, to: 1.2);
Claim.Median(
    "nearly as well as the hundred",
    [.. localised.Zip(forty)],
    pair => pair.First[0] / pair.Second.Enkf,
    from: 1,
    to: 1.25
);

var sweeps = Claim.OnOtherSeeds(Trials);

double ErrorWith(double r, double inflation, (double Miss, Series Error, Series Spread)[] sweep) =>
    Settled(sweep[settings.IndexOf((r, inflation))].Error);

Claim.Mostly("and the error rises", sweeps, sweep => ErrorWith(2, 1.04, sweep) > 1.2 * ErrorWith(15, 1.04, sweep));
Claim.Mostly("the error climbs far above the spread", sweeps, sweep =>
    ErrorWith(40, 1.04, sweep) > 3 * Settled(sweep[settings.IndexOf((40, 1.04))].Spread)
);
Claim.Mostly("With none, the spread is too small", sweeps, sweep =>
    ErrorWith(15, 1, sweep) > 1.2 * Settled(sweep[settings.IndexOf((15, 1))].Spread)
);
Claim.Mostly("the filter follows the noise", sweeps, sweep => ErrorWith(15, 1.2, sweep) > ErrorWith(15, 1.04, sweep));

var choices = sweeps.Select(Tune).ToArray();
Claim.Always("the best setting, or one that is nearly as good", choices, tuned => tuned.Chosen < 1.15 * tuned.Best);
Claim.Median("half as large again, or more", choices, tuned => tuned.Blind / tuned.Chosen, from: 1.5, to: 2.5);

var lengths = Claim.Seeds.InParallel(seed => LongRingScore(400, seed) / LongRingScore(40, seed));
Claim.Median("about as well as they follow 40", lengths, ratio => ratio, from: 0.8, to: 1.25);

var diagnoses = Claim.Seeds.InParallel(seed =>
{
    (double[] d, double[] variances, double actual) = Evidence(seed);
    return (Square: d.Average(miss => miss * miss), Variance: variances.Average(), Actual: actual);
});
Claim.Mostly("usually its normalised innovation is only a little above 1", diagnoses, seen =>
    seen.Square / (seen.Variance + 1) < 1.2 && seen.Actual > 1.3
);
Claim.Mostly("The estimate is now close to the actual ratio", diagnoses, seen =>
    Math.Abs(Math.Sqrt((seen.Square - 1) / seen.Variance) / seen.Actual - 1) < 0.15
);
