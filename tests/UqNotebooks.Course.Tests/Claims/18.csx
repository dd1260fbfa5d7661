// Nine other oceans, each with its own calibration, rehearsal and test. Only their scores are kept.
var oceans = Claim.Seeds.InParallel(seed =>
{
    var other = Prepare(seed);
    FlowEstimate Run(RandomFlow model, double error, int count) => Recover(model, error, other.Tracks[..count]);
    FlowEstimate good = Run(other.Flow, other.Error, 200);
    FlowEstimate careless = Run(other.Flow, 0.1, 200);
    FlowEstimate oneMove = Run(other.Flow, other.OneMoveError, 200);
    var eddies = new ReliabilityDiagram(Outcomes(FindEddies(other.Flow, other.Error, other.Tracks, other.Truth)));
    return (
        other.Error,
        other.OneMoveError,
        Few: Score(Run(other.Flow, other.Error, 25), other.Truth),
        Half: Score(Run(other.Flow, other.Error, 100), other.Truth),
        Good: Score(good, other.Truth),
        Many: Score(Run(other.Flow, other.Error, 400), other.Truth),
        Equal: Score(Run(Guessed(other.Flow, power: 0), other.Error, 200), other.Truth),
        FallingFew: Score(Run(Guessed(other.Flow, power: 2), other.Error, 25), other.Truth),
        CarelessFew: Score(Run(other.Flow, 0.1, 25), other.Truth),
        Careless: Score(careless, other.Truth),
        CarelessMany: Score(Run(other.Flow, 0.1, 400), other.Truth),
        OneMove: Score(oneMove, other.Truth),
        Innovations: (Good: Innovations(good), Careless: Innovations(careless), OneMove: Innovations(oneMove)),
        IsWarned: careless.Warnings.Count > 0,
        Eddies: eddies
    );
});

Claim.Median("One move is out by about 1.8 km a day", oceans, o => o.OneMoveError, from: 1.6, to: 2);
Claim.Median("at about 2.7 km a day", oceans, o => o.Error, from: 2.4, to: 3);

Claim.Median("removes only 10% to 16%", oceans, o => 1 - o.Few.Error, from: 0.1, to: 0.16);
Claim.Median("with 200 it removes about half", oceans, o => 1 - o.Good.Error, from: 0.45, to: 0.55);
Claim.Median("with 400 about 60%", oceans, o => 1 - o.Many.Error, from: 0.55, to: 0.65);
Claim.Median("typically within 10% of the spread", oceans, o => o.Few.OverSpread, from: 0.9, to: 1.1);
Claim.Median("typically within 10% of the spread", oceans, o => o.Good.OverSpread, from: 0.9, to: 1.1);
Claim.Median("typically within 10% of the spread", oceans, o => o.Many.OverSpread, from: 0.9, to: 1.1);
Claim.Median("about 95% of the cases lie in their intervals", oceans, o => o.Many.Coverage, from: 0.935, to: 0.965);
Claim.Median("about 95% of the cases lie in their intervals", oceans, o => o.Good.Coverage, from: 0.935, to: 0.965);

Claim.Median("a fifth to a quarter larger", oceans, o => o.Equal.Error / o.Good.Error, from: 1.17, to: 1.28);
Claim.Median("did about as well with 100", oceans, o => o.Half.Error / o.Equal.Error, from: 0.9, to: 1.1);
Claim.Always("with 25 drifters it is worse than the climatology", oceans, o => o.FallingFew.Error > 1);
Claim.Median("coverage is only about 80%", oceans, o => o.FallingFew.Coverage, from: 0.76, to: 0.84);

Claim.Median("the mistake hardly matters", oceans, o => o.CarelessFew.Error / o.Few.Error, from: 0.95, to: 1.05);
Claim.Always("worse than it was with 25, and worse than the climatology", oceans, o =>
    o.Careless.Error > Math.Max(o.CarelessFew.Error, 1)
);
Claim.Median("five or six times its spread", oceans, o => o.Careless.OverSpread, from: 4.5, to: 6.5);
Claim.Mostly("the error falls a little", oceans, o => o.CarelessMany.Error < o.Careless.Error);
Claim.Median("fewer than one in ten of its intervals", oceans, o => o.CarelessMany.Coverage, from: 0, to: 0.1);
Claim.Median("nearly a fifth larger than its spread", oceans, o => o.OneMove.OverSpread, from: 1.12, to: 1.22);

Claim.Mostly("normalised innovations are over 10", oceans, o => o.Innovations.Careless > 10 && o.IsWarned);
Claim.Median("a little under 0.5", oceans, o => o.Innovations.Good, from: 0.38, to: 0.5);

// With one move's error the bars are already too narrow, and the innovations still ask for less.
Claim.Mostly("the error bars of the map would be too narrow", oceans, o =>
    o.Innovations.OneMove < 1 && o.OneMove.OverSpread > 1
);

double GapFromTheLine(ReliabilityDiagram diagram) =>
    diagram.Stated.Zip(diagram.CameTrue, (stated, cameTrue) => Math.Abs(stated - cameTrue)).Average();

double BrierGain(ReliabilityDiagram diagram) => 1 - diagram.BrierScore / (diagram.BaseRate * (1 - diagram.BaseRate));

Claim.Median("keeps close to the dashed line", oceans, o => GapFromTheLine(o.Eddies), from: 0, to: 0.05);
Claim.Median("about a quarter below the control's", oceans, o => BrierGain(o.Eddies), from: 0.2, to: 0.3);
