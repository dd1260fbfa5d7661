using MathNet.Numerics;
using UqNotebooks.Probability;

namespace UqNotebooks.Dynamics;

/// <summary>The cubic model's exact long-run statistics.</summary>
internal sealed class CubicEquilibrium
{
    // The quadrature for τ ends where the density has fallen by a factor of exp(−Depth) from its outermost peaks.
    private const double Depth = 40;

    private readonly CubicModel _model;

    public CubicEquilibrium(CubicModel model)
    {
        _model = model;
        if (model.AdditiveNoise == 0 && (model.NoiseSlope != 0 || model.NoiseOffset == 0))
        {
            throw Failure(
                "has noise that vanishes at some x, where the formula for its density fails. Make additiveNoise positive."
            );
        }

        // With a linear drift the tails fall like |x|^(2a/B² − 2).
        if (model.Cubic == 0 && (model.Quadratic != 0 || 2 * model.Linear >= model.NoiseSlope * model.NoiseSlope))
        {
            throw Failure(
                "wanders off to infinity, so it has no equilibrium. Make cubic positive, or quadratic zero and linear negative."
            );
        }
    }

    public GriddedDensity Density(double[] points)
    {
        var logs = new double[points.Length];
        using var work = Work.Begin("Equilibrium density", points.Length - 1);
        for (int i = 1; i < points.Length; i++)
        {
            logs[i] = logs[i - 1] + Rise(points[i - 1], points[i]);
            work.Advance();
        }

        double peak = logs.Max();
        return logs.All(double.IsFinite)
            ? new(points, logs.Select(log => Math.Exp(log - peak)))
            : throw Guard.Error(
                nameof(points),
                $"points runs from {points[0]} to {points[^1]}, where the drift overflows. Choose points where the probability lies."
            );
    }

    public double DecorrelationTime()
    {
        if (_model.Cubic == 0)
        {
            // A linear drift makes the autocorrelation exp(as), whatever the noise.
            return 2 * _model.Linear + _model.NoiseSlope * _model.NoiseSlope < 0
                ? -1 / _model.Linear
                : throw Failure(
                    "has an infinite variance, so it has no autocorrelation. Make cubic positive, or linear less than −noiseSlope²/2."
                );
        }

        double from = Edge(side: -1),
            to = Edge(side: 1),
            coarse = double.NaN;
        for (int cells = 1 << 10; cells <= 1 << 18 && double.IsFinite(to - from); cells *= 2)
        {
            double fine = Memory(Density(Grid.Between(from, to, cells + 1)));
            if (Math.Abs(fine / coarse - 1) < 1e-4)
            {
                // Richardson's extrapolation of an error that goes as the square of the spacing.
                return fine + (fine - coarse) / 3;
            }

            coarse = fine;
        }

        throw Failure("has peaks too sharp, or a barrier too high, for τ to be computed. Give it more additiveNoise.");
    }

    // τ = (2/R) ∫ F²/(s² p) dx, with F the restoring flux and R the variance.
    private double Memory(GriddedDensity density)
    {
        var flux = new RestoringFlux(density);
        double[] integrand =
        [
            .. density.Points.Zip(density.Values, (x, p) =>
                flux.At(x) is var f and > 0 ? f / p * f / _model.SquaredNoiseAt(x) : 0
            ),
        ];
        return integrand.All(double.IsFinite)
            ? 2 * Grid.Integrate(density.Points, integrand) / density.Variance
            : double.NaN;
    }

    // ln p(to) − ln p(from)
    private double Rise(double from, double to) =>
        Integrate.GaussKronrod(
            x => 2 * _model.DriftAt(x) / _model.SquaredNoiseAt(x),
            from,
            to,
            targetRelativeError: 1e-10,
            maximumDepth: 10
        ) - Math.Log(_model.SquaredNoiseAt(to) / _model.SquaredNoiseAt(from));

    private double Edge(int side)
    {
        double peak = OutermostPeak(side),
            reach = 1e-9 * Math.Abs(peak) + 1e-100;
        while (Rise(peak, peak + side * reach) > -Depth)
        {
            reach *= 2;
        }

        return peak + side * reach;
    }

    // The density rises where the cubic g = drift − (s²)′/2 = f + ax + bx² − cx³ is positive, so its peaks are the outer roots of g.
    private double OutermostPeak(int side)
    {
        double f = _model.Forcing + _model.NoiseOffset * _model.NoiseSlope,
            a = _model.Linear - _model.NoiseSlope * _model.NoiseSlope;
        double b = _model.Quadratic,
            c = _model.Cubic;
        bool RisesOutwards(double x) => side * (f + x * (a + x * (b - c * x))) > 0;

        // Cauchy's bound holds all the roots. If there are three, the turning point on this side shuts out the other two.
        double outer = side * (1 + (Math.Abs(f) + Math.Abs(a) + Math.Abs(b)) / c),
            turn = (b + side * Math.Sqrt(b * b + 3 * a * c)) / (3 * c);
        double inner = RisesOutwards(turn) ? turn : -outer;
        for (int halving = 0; halving < 200; halving++)
        {
            double middle = (inner + outer) / 2;
            (inner, outer) = RisesOutwards(middle) ? (middle, outer) : (inner, middle);
        }

        return outer;
    }

    private InvalidOperationException Failure(string what) => new($"This model ({_model}) {what}");
}
