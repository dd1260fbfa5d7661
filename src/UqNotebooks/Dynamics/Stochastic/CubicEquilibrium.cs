using MathNet.Numerics;
using UqNotebooks.Probability;

namespace UqNotebooks.Dynamics;

/// <summary>The cubic model's exact long-run statistics, against which lesson 13 judges its surrogates.</summary>
internal sealed class CubicEquilibrium
{
    // The quadrature for τ ends where the density has fallen by a factor of exp(−Depth) from its outermost peaks.
    private const double Depth = 40;
    private const int FewestCells = 1 << 10;
    private const int MostCells = 1 << 18;

    // Enough to go from the largest double to the smallest, so that the units of x do not matter.
    private const int MostHalvings = 2100;

    private readonly CubicModel _model;

    public CubicEquilibrium(CubicModel model)
    {
        _model = model;
        bool noiseVanishes = model.AdditiveNoise == 0 && (model.NoiseSlope != 0 || model.NoiseOffset == 0);
        if (noiseVanishes)
        {
            throw Failure(
                "has noise that vanishes at some x, where the formula for its density fails. "
                    + "Make additiveNoise positive."
            );
        }

        // With a linear drift the tails fall like |x|^(2a/B² − 2).
        bool tailsTooHeavy = 2 * model.Linear >= model.NoiseSlope * model.NoiseSlope;
        if (model.Cubic == 0 && (model.Quadratic != 0 || tailsTooHeavy))
        {
            throw Failure(
                "wanders off to infinity, so it has no equilibrium. "
                    + "Make cubic positive, or quadratic zero and linear negative."
            );
        }
    }

    /// <summary>Lesson 13's solution of the steady Fokker–Planck equation, drift · p = ½ d(s² p)/dx.</summary>
    public GriddedDensity Density(double[] points)
    {
        // ln p(x) = ∫ 2 drift(y)/s²(y) dy − ln s²(x) + a constant, built up from each point to the next
        var rises = new double[points.Length - 1];
        using var work = Work.Begin("Equilibrium density", rises.Length);
        for (int i = 0; i < rises.Length; i++)
        {
            rises[i] = LogRise(points[i], points[i + 1]);
            work.Advance();
        }

        double[] logs = SumFromPeak(rises);
        if (!logs.All(double.IsFinite))
        {
            throw Guard.Error(
                nameof(points),
                $"points runs from {TimeLabel.Span(points)}, where the drift overflows.",
                $"Choose points where the probability lies."
            );
        }

        CheckDriftHasDigits(points, logs);

        // p ∝ exp(ln p)
        return new(points, logs.Select(Math.Exp));
    }

    /// <summary>Lesson 13's τ = ∫ ρ(ℓ) dℓ, on ever finer grids until two agree.</summary>
    public double DecorrelationTime()
    {
        if (_model.Cubic == 0)
        {
            return DecorrelationTimeOfLinearDrift();
        }

        double from = Edge(side: -1);
        double to = Edge(side: 1);
        double coarse = double.NaN;
        for (int cells = FewestCells; cells <= MostCells && double.IsFinite(to - from); cells *= 2)
        {
            GriddedDensity density = Density(Grid.Between(from, to, cells + 1));
            double fine = DecorrelationTimeOn(density);
            if (Math.Abs(fine / coarse - 1) < 1e-4)
            {
                // Richardson's extrapolation of an error that goes as the square of the spacing.
                return fine + (fine - coarse) / 3;
            }

            coarse = fine;
        }

        throw Failure("has peaks too sharp, or a barrier too high, for τ to be computed. Give it more additiveNoise.");
    }

    /// <summary>
    /// ln p at each point, measured from the highest. Summed from a far tail instead, it would be so large by the peak
    /// that the rises there were lost in its rounding.
    /// </summary>
    private static double[] SumFromPeak(double[] rises)
    {
        int peak = 0;
        double abovePeak = 0;
        for (int i = 0; i < rises.Length; i++)
        {
            abovePeak += rises[i];
            if (abovePeak > 0)
            {
                peak = i + 1;
                abovePeak = 0;
            }
        }

        var logs = new double[rises.Length + 1];
        for (int i = peak; i < rises.Length; i++)
        {
            logs[i + 1] = logs[i] + rises[i];
        }

        for (int i = peak - 1; i >= 0; i--)
        {
            logs[i] = logs[i + 1] - rises[i];
        }

        return logs;
    }

    /// <summary>Far from zero, the drift is a small difference of huge terms, and may be mostly rounding.</summary>
    private void CheckDriftHasDigits(double[] points, double[] logs)
    {
        double from = points[Array.FindIndex(logs, log => log > -Depth)];
        double to = points[Array.FindLastIndex(logs, log => log > -Depth)];
        double peak = points[Array.IndexOf(logs, logs.Max())];

        // The size of the terms of f + ax + bx² − cx³, and the most that their rounding can add to ∫ 2 drift/s² dx
        double x = Math.Abs(peak);
        double terms =
            Math.Abs(_model.Forcing)
            + x * (Math.Abs(_model.Linear) + x * (Math.Abs(_model.Quadratic) + x * _model.Cubic));
        double errorInLog = 2 * Precision.DoublePrecision * terms * (to - from) / _model.SquaredNoiseAt(peak);
        if (errorInLog > 0.1)
        {
            throw Failure(
                $"has a drift that is lost in rounding near x = {TimeLabel.Of(peak)}. "
                    + "Measure x from a point near there, or give it more additiveNoise."
            );
        }
    }

    private double DecorrelationTimeOfLinearDrift()
    {
        bool varianceIsFinite = 2 * _model.Linear + _model.NoiseSlope * _model.NoiseSlope < 0;
        if (!varianceIsFinite)
        {
            throw Failure(
                "has an infinite variance, so it has no autocorrelation. "
                    + "Make cubic positive, or linear less than −noiseSlope²/2."
            );
        }

        // A linear drift makes the autocorrelation exp(aℓ), whatever the noise, so τ = −1/a.
        return -1 / _model.Linear;
    }

    /// <summary>τ by quadrature over one density's points, or NaN if the integrand is not finite.</summary>
    private double DecorrelationTimeOn(GriddedDensity density)
    {
        var restoringFlux = new RestoringFlux(density);

        // F²/(s² p), with F the restoring flux
        double Integrand(double x, double p)
        {
            double flux = restoringFlux.At(x);
            return flux > 0 ? flux / p * flux / _model.SquaredNoiseAt(x) : 0;
        }

        double[] integrand = [.. density.Points.Zip(density.Values, Integrand)];
        if (!integrand.All(double.IsFinite))
        {
            return double.NaN;
        }

        // τ = (2/R) ∫ F²/(s² p) dx, with R the variance
        return 2 * Grid.Integrate(density.Points, integrand) / density.Variance;
    }

    /// <summary>ln p(to) − ln p(from), where p(x) ∝ exp(∫ 2 drift(y)/s²(y) dy)/s²(x).</summary>
    private double LogRise(double from, double to)
    {
        // ∫ 2 drift(y)/s²(y) dy
        double integral = Integrate.GaussKronrod(
            y => 2 * _model.DriftAt(y) / _model.SquaredNoiseAt(y),
            from,
            to,
            targetRelativeError: 1e-10,
            maximumDepth: 10
        );

        // The factor 1/s² adds −ln(s²(to)/s²(from)).
        return integral - Math.Log(_model.SquaredNoiseAt(to) / _model.SquaredNoiseAt(from));
    }

    /// <summary>Where the density has become negligible, on the left (side −1) or the right (side 1).</summary>
    private double Edge(int side)
    {
        double peak = OutermostPeak(side);
        double reach = 1e-9 * Math.Abs(peak) + 1e-300;
        while (LogRise(peak, peak + side * reach) > -Depth)
        {
            reach *= 2;
        }

        return peak + side * reach;
    }

    /// <summary>
    /// The density rises where the cubic g = drift − (s²)′/2 = f + ax + bx² − cx³ is positive, so its peaks are the
    /// outer roots of g. Bisection finds the one on this side.
    /// </summary>
    private double OutermostPeak(int side)
    {
        double f = _model.Forcing + _model.NoiseOffset * _model.NoiseSlope;
        double a = _model.Linear - _model.NoiseSlope * _model.NoiseSlope;
        double b = _model.Quadratic;
        double c = _model.Cubic;
        bool RisesOutwards(double x) => side * (f + x * (a + x * (b - c * x))) > 0;

        // Cauchy's bound holds all the roots.
        double outer = side * (1 + (Math.Abs(f) + Math.Abs(a) + Math.Abs(b)) / c);

        // If there are three, the turning point on this side shuts out the other two.
        double turningPoint = (b + side * Math.Sqrt(b * b + 3 * a * c)) / (3 * c);
        double inner = RisesOutwards(turningPoint) ? turningPoint : -outer;
        for (int halving = 0; halving < MostHalvings; halving++)
        {
            double middle = (inner + outer) / 2;
            if (RisesOutwards(middle))
            {
                inner = middle;
            }
            else
            {
                outer = middle;
            }
        }

        return outer;
    }

    private InvalidOperationException Failure(string what) => new($"This model ({_model}) {what}");
}
