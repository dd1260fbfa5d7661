using MathNet.Numerics.Distributions;

namespace UqNotebooks.Probability;

/// <summary>
/// Judges whether some points can hold a kernel estimate. The mass, mean and variance of Gaussian bumps are known
/// exactly, over the whole line and between any two ends, so the harm that the points do is measured and not guessed.
/// </summary>
internal sealed class KernelCheck(double[] samples, double[] points, double bandwidth)
{
    // A thin tail may be left out: Gaussian samples lie beyond ±2.5 standard deviations 1.2% of the time.
    private const double MostSamplesBeyond = 0.02;

    // The bumps may spill further, as they must where the points start at zero for a quantity that is never negative.
    private const double MostMassBeyond = 0.25;
    private const double MostShiftByCutting = 0.1;

    // What a bump keeps when its centre lies about a bandwidth outside.
    private const double LeastOfLoneBump = 0.15;

    private const double MostErrorFromSpacing = 0.02;

    // A bump has under 1e-18 of its mass further away than this many bandwidths.
    private const double Reach = 9;

    // The samples and the bandwidth, in the units of a DensityOutline: the points run from 0 to 1.
    private readonly double[] _centres = DensityOutline.Positions(samples, points);
    private readonly double _h = bandwidth / (points[^1] - points[0]);

    /// <summary>Refuses points that spoil the estimate, and returns a warning for each lesser harm.</summary>
    /// <param name="bumps">Σᵢ exp(−(x − xᵢ)² / 2h²) at each point.</param>
    public string[] Judge(double[] bumps)
    {
        DensityOutline whole = WholeLine();
        DensityOutline within = BetweenEnds();
        RequireCover(whole, within);

        double divisor = samples.Length * Math.Sqrt(2 * Math.PI) * _h;
        var seen = DensityOutline.OnPoints(points, Array.ConvertAll(bumps, sum => sum / divisor));
        double spacingError = seen.DistanceFrom(within);
        if (spacingError > MostErrorFromSpacing)
        {
            throw Guard.Error(nameof(points), $"{TooCoarse(spacingError)}");
        }

        List<string> warnings = [];
        if (within.DistanceFrom(whole) > DensityOutline.Noticeable)
        {
            warnings.Add(CutOff(within));
        }

        if (spacingError > DensityOutline.Noticeable)
        {
            warnings.Add(TooCoarse(spacingError));
        }

        return [.. warnings];
    }

    private void RequireCover(DensityOutline whole, DensityOutline within)
    {
        bool missesSamples = SamplesBeyond() > MostSamplesBeyond * samples.Length;
        bool missesMass = 1 - within.Mass > MostMassBeyond;

        // Points from zero, for a quantity that is never negative, are a choice. A warning tells of its cost.
        bool isCutAtZero = points[0] == 0 && SamplesBeyond() == 0;
        bool movesMean = !isCutAtZero && within.ShiftFrom(whole) > MostShiftByCutting;

        // One sample gives just a Gaussian, which may be cut off as it may in GriddedDensity.From.
        bool isSpoilt = samples.Length == 1 ? within.Mass < LeastOfLoneBump : missesSamples || missesMass || movesMean;
        if (isSpoilt)
        {
            throw Guard.Error(nameof(points), $"{CutOff(within)} At then reads any part of the result.");
        }
    }

    private int SamplesBeyond() => samples.Count(sample => sample < points[0] || sample > points[^1]);

    // The bumps keep the samples' mean, and add h² to their variance.
    private DensityOutline WholeLine()
    {
        double mean = _centres.Average();
        double variance = _centres.Average(centre => (centre - mean) * (centre - mean)) + _h * _h;
        return new(Mass: 1, mean, Math.Sqrt(variance));
    }

    private DensityOutline BetweenEnds()
    {
        // The second pass measures from the mean, so that no digits of the variance cancel.
        var (mass, first, _) = MomentsAbout(0);
        double mean = first / mass;
        double variance = MomentsAbout(mean).Second / mass;
        return new(mass / samples.Length, mean, Math.Sqrt(variance));
    }

    /// <summary>∫ (u − origin)ⁿ × bump du from 0 to 1, for n = 0, 1 and 2, summed over the bumps.</summary>
    private (double Mass, double First, double Second) MomentsAbout(double origin)
    {
        double mass = 0;
        double first = 0;
        double second = 0;
        foreach (double centre in _centres)
        {
            // u = centre + h z, so the ends are at z = a and z = b.
            double a = -centre / _h;
            double b = (1 - centre) / _h;
            if (a > Reach || b < -Reach)
            {
                continue;
            }

            // u − origin = d + h z
            var (m0, m1, m2) = StandardMoments(a, b);
            double d = centre - origin;
            mass += m0;
            first += d * m0 + _h * m1;
            second += d * d * m0 + 2 * d * _h * m1 + _h * _h * m2;
        }

        return (mass, first, second);
    }

    /// <summary>∫ zⁿ φ(z) dz from a to b, for n = 0, 1 and 2, where φ is the density of N(0, 1).</summary>
    private static (double M0, double M1, double M2) StandardMoments(double a, double b)
    {
        if (a < -Reach && b > Reach)
        {
            return (1, 0, 1);
        }

        double mass = Normal.CDF(0, 1, b) - Normal.CDF(0, 1, a);
        double atA = Normal.PDF(0, 1, a);
        double atB = Normal.PDF(0, 1, b);
        return (mass, atA - atB, mass + a * atA - b * atB);
    }

    private string CutOff(DensityOutline within)
    {
        double least = samples.Min();
        double most = samples.Max();
        string needed = TimeLabel.Span(least - 4 * bandwidth, most + 4 * bandwidth);
        FormattableString samplesLost = $"{SamplesBeyond()} of the {samples.Length} samples";
        FormattableString massLost = $"{100 * (1 - within.Mass):G3}% of the probability";
        FormattableString fault = $"The points from {TimeLabel.Span(points)} leave out {samplesLost} and {massLost}";
        FormattableString cause = $"The samples run from {TimeLabel.Span(least, most)}";
        FormattableString cure = $"and the bandwidth is {bandwidth:G3}: use points from {needed}";
        return FormattableString.Invariant($"{fault}, which changes the moments. {cause}, {cure}.");
    }

    private string TooCoarse(double error)
    {
        double widest = points.Zip(points.Skip(1), (left, right) => right - left).Max();
        double enough = Math.Ceiling(1 / _h) + 1;
        FormattableString fault = $"The points are up to {widest:G3} apart, too coarse for the bandwidth";
        FormattableString harm = $"integrals over them are out by {100 * error:F0}%";
        FormattableString cure = $"Space them at most {bandwidth:G3} apart ({enough:F0} even points)";
        return FormattableString.Invariant($"{fault}: {harm}. {cure}, or widen the bandwidth.");
    }
}
