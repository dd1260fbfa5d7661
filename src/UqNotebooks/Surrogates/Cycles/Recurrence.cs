using System.Numerics;

namespace UqNotebooks.Surrogates;

/// <summary>
/// Finds a cycle as a lag at which the autocorrelation comes back after it has fallen. That of an Ornstein–Uhlenbeck
/// process never does, except by sampling error. For a complex record its size is used, as a steady turn is healthy.
/// </summary>
internal static class Recurrence
{
    private const double Fallen = 0.25;
    private const double Returned = 0.5;
    private const double Repeated = 0.8;

    // A view with less of the record's variance than this cannot bring its autocorrelation back far enough.
    private const double LeastShare = Returned;

    /// <summary>The cycle, with its period in the view's blocks, or null if there is none.</summary>
    public static Cycle? In(RecordView view)
    {
        double share = view.Values.Where(Complex.IsFinite).Average(z => (z * Complex.Conjugate(z)).Real);
        if (share < LeastShare)
        {
            return null;
        }

        var (r, pairs) = PairCorrelation(view);
        int fall = Array.FindIndex(r, value => value <= Fallen);
        if (fall < 0)
        {
            return null;
        }

        // Bartlett's formula: by chance alone, r has the variance Σ ρ² / pairs, summed over lags of both signs.
        double memory = 2 * r[..fall].Sum(value => value * value) - 1;
        foreach (int lag in Peaks(r, fall).TakeWhile(lag => lag <= view.LongestPeriod))
        {
            // Fisher's z = atanh r is nearly Gaussian, so the chance of this peak is about exp(−z² / 2 variance).
            double independent = pairs[lag] / memory;
            double z = Math.Atanh(Math.Min(r[lag], 1 - 1e-9));
            double evidence = independent * z * z / 2;
            double period = TopOfParabola(r, lag);
            if (evidence > Cycle.EnoughEvidence && IsMoreThanTwoBursts(r, period))
            {
                return new Cycle(period, share * r[lag], evidence);
            }
        }

        return null;
    }

    /// <summary>r, which is ρ without its taper and so 1 where the values repeat, and the number of pairs.</summary>
    private static (double[] R, double[] Pairs) PairCorrelation(RecordView view)
    {
        Anomalies values = view.IsComplex
            ? Anomalies.Of(view.Values)
            : Anomalies.Of(Array.ConvertAll(view.Values, z => z.Real));
        int maxLag = (int)Math.Min(0.6 * values.Length, 2 * view.LongestPeriod + 1);
        var (rho, pairs, _) = values.Correlation(maxLag);
        double[] taper = values.Taper(maxLag);

        var r = new double[maxLag + 1];
        for (int lag = 0; lag <= maxLag; lag++)
        {
            // A lag with few pairs says nothing, and NaN counts as neither a fall nor a return.
            double size = view.IsComplex ? rho[lag].Magnitude : rho[lag].Real;
            r[lag] = pairs[lag] >= RecordMemory.FewestPairs ? size / taper[lag] : double.NaN;
        }

        return (r, pairs);
    }

    /// <summary>The highest lag of each stretch in which r has returned, from one fall to the next.</summary>
    private static IEnumerable<int> Peaks(double[] r, int fall)
    {
        int top = fall;
        for (int lag = fall; lag < r.Length; lag++)
        {
            top = r[lag] > r[top] ? lag : top;
            if (r[lag] <= Fallen || lag == r.Length - 1)
            {
                if (r[top] >= Returned && top < lag)
                {
                    yield return top;
                }

                top = lag;
            }
        }
    }

    /// <summary>
    /// Two bursts in a quiet record also match each other. But only a cycle swings well below zero on the way, or
    /// matches again after two periods. Where the record is too short to show that, the first match must be close.
    /// </summary>
    private static bool IsMoreThanTwoBursts(double[] r, double period)
    {
        int once = (int)Math.Round(period);
        int twice = (int)Math.Round(2 * period);
        bool swings = r[..once].Any(value => value < -Fallen);
        bool showsTwice = twice < r.Length && !double.IsNaN(r[twice]);
        return showsTwice ? swings || r[twice] > Fallen : r[once] > Repeated;
    }

    /// <summary>Where between the lags the peak lies.</summary>
    private static double TopOfParabola(double[] r, int lag)
    {
        double bend = 2 * r[lag] - r[lag - 1] - r[lag + 1];
        return bend > 0 ? lag + (r[lag + 1] - r[lag - 1]) / (2 * bend) : lag;
    }
}
