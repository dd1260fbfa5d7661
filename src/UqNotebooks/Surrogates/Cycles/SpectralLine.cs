using System.Numerics;
using System.Runtime.CompilerServices;
using FftFlat;
using static UqNotebooks.Surrogates.Whitening;

namespace UqNotebooks.Surrogates;

/// <summary>
/// Finds a steady wave as a narrow peak in the spectrum, which explains the values far better than an
/// Ornstein–Uhlenbeck process can alone. Such a process has a peak of its own, at the frequency at which it turns.
/// </summary>
internal static class SpectralLine
{
    // A wave with a smaller share of the record's variance does little harm.
    private const double LeastShare = 0.02;

    // The wave's level, two amplitudes and frequency, and the process's φ.
    private const int FittedNumbers = 5;

    // The test of narrowness only confirms what the likelihood has found, so it needs less evidence.
    private const double NarrownessAllowance = 2.5;

    private const int NeighboursEachSide = 8;
    private const double FewestSureCycles = 1.5;

    // A short record of a slow process often wanders like part of a wave, so such a wave needs more evidence.
    private const double WanderingAllowance = 3;

    /// <summary>The wave, with its period in the view's blocks, or null if there is none.</summary>
    public static Cycle? In(RecordView view)
    {
        var plain = new Whitening(view.Values);
        return Candidates(view, plain.Phi)
            .Select(frequency => Test(view, plain, frequency))
            .FirstOrDefault(cycle => cycle is not null);
    }

    /// <summary>Frequencies to try: of the highest peak, of the highest after whitening, and of any trend.</summary>
    private static IEnumerable<double> Candidates(RecordView view, Complex phi)
    {
        // Padding to twice the length keeps two thirds of a peak that falls between two frequencies.
        int size = (int)BitOperations.RoundUpToPowerOf2((uint)(2 * view.Values.Length));
        var spectrum = new Complex[size];
        for (int t = 0; t < view.Values.Length; t++)
        {
            spectrum[t] = Complex.IsFinite(view.Values[t]) ? view.Values[t] : 0;
        }

        new FastFourierTransform(size).Forward(spectrum);

        // A real wave has half of its variance at the opposite frequency.
        double scale = (view.IsComplex ? 1.0 : 2.0) / view.Count / view.Count;
        var peaks = new List<(double Frequency, double Share)>();
        for (int k = view.IsComplex ? 1 - size / 2 : 1; k <= size / 2; k++)
        {
            double share = scale * Square(spectrum[(k + size) % size]);
            if (share > LeastShare / 2 && Math.Abs(k) * view.LongestPeriod >= size)
            {
                peaks.Add(((double)k / size, share));
            }
        }

        if (peaks.Count == 0)
        {
            return [];
        }

        // Whitening multiplies the spectrum by |1 − φ e^(−iω)|².
        double Gain(double frequency) => Square(1 - phi * Complex.FromPolarCoordinates(1, -Math.Tau * frequency));
        double highest = peaks.MaxBy(peak => peak.Share).Frequency;
        double highestWhitened = peaks.MaxBy(peak => peak.Share * Gain(peak.Frequency)).Frequency;

        // A trend peaks near one cycle in the record, but a much slower wave fits it best.
        double oneCycle = 1.0 / view.Values.Length;
        double slowest = Math.Abs(highest) < FewestSureCycles * oneCycle ? 0.4 * oneCycle : highest;
        return new[] { highest, highestWhitened, slowest }.Distinct();
    }

    /// <summary>Fits a wave near this frequency, and weighs the evidence for it.</summary>
    private static Cycle? Test(RecordView view, Whitening plain, double frequency)
    {
        int length = view.Values.Length;
        var wave = Sinusoid.Near(view.Values, frequency, reach: 0.25 / length);
        if (wave.Variance < LeastShare)
        {
            return null;
        }

        // ln of the likelihood ratio of a wave plus an Ornstein–Uhlenbeck process to such a process alone. A complex
        // value counts as one number, not two, which makes up for the complex wave's extra freedom.
        var noise = new Whitening(wave.Residuals(view.Values));
        double gain = (view.Count - FittedNumbers) / 2.0 * Math.Log(plain.Misfit / noise.Misfit);

        // There were about as many frequencies to choose from as values.
        double cycles = Math.Abs(wave.Frequency) * length;
        bool mayBeTrend = cycles < FewestSureCycles;
        double evidence = gain - Math.Log(length) - (mayBeTrend ? WanderingAllowance : 0);
        if (evidence > Cycle.EnoughEvidence)
        {
            evidence = Math.Min(evidence, Narrowness(view, noise, wave.Frequency) + NarrownessAllowance);
        }

        double period = Math.Clamp(length / cycles, 2, 2 * length);
        return evidence > Cycle.EnoughEvidence ? new Cycle(period, wave.Variance, evidence, mayBeTrend) : null;
    }

    /// <summary>
    /// The evidence that the peak is narrow. A broad hump in the spectrum also fits an Ornstein–Uhlenbeck process
    /// badly, but is no cycle.
    /// </summary>
    private static double Narrowness(RecordView view, Whitening noise, double frequency)
    {
        double[] neighbours = [.. Neighbours(view, frequency)];
        double powerBeside = neighbours.Sum(neighbour => Power(noise.Kicks, neighbour));
        double power = Power(noise.KicksOf(view.Values), frequency);

        // White noise has independent, exponential powers. So one exceeds r times the sum of m others with the chance
        // (1 + r)^−m.
        double logChance = -neighbours.Length * Math.Log(1 + power / powerBeside);
        return -logChance - Math.Log(view.Values.Length);
    }

    /// <summary>The nearest frequencies whose powers are independent of this one's, and of each other's.</summary>
    private static IEnumerable<double> Neighbours(RecordView view, double frequency)
    {
        double spacing = 1.0 / view.Values.Length;

        // The mean was removed, and a real record's spectrum only mirrors itself outside 0 to ½.
        bool IsUsable(double neighbour) =>
            view.IsComplex ? Math.Abs(neighbour) > spacing / 2 : neighbour > spacing / 2 && neighbour < 0.5;

        return Enumerable
            .Range(-NeighboursEachSide, 2 * NeighboursEachSide + 1)
            .Where(k => k != 0)
            .Select(k => frequency + k * spacing)
            .Where(IsUsable);
    }

    /// <summary>|Σ x(t) e^(−iωt)|², by Horner's rule.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Power(Complex[] values, double frequency)
    {
        var turn = Complex.FromPolarCoordinates(1, Math.Tau * frequency);
        Complex sum = 0;
        foreach (Complex value in values)
        {
            sum = sum * turn + value;
        }

        return Square(sum);
    }
}
