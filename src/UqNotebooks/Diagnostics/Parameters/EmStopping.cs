using MathNet.Numerics.LinearAlgebra;

namespace UqNotebooks.Diagnostics;

/// <summary>Decides when an EM run has stopped moving, and whether it has stopped at a maximum.</summary>
/// <param name="tolerance">The length of an update that counts as none, in standard errors for a known y.</param>
internal sealed class EmStopping(double tolerance)
{
    // Updates that are this short, and have got nowhere in so many tries, are made of rounding error.
    private const double LongestRounding = 0.01;
    private const int Patience = 20;

    // The search for a higher likelihood reaches 4²⁵, or about 1e15, standard errors.
    private const double Growth = 4;
    private const int MostTries = 26;

    private readonly List<(double Length, double LogLikelihood)> _updates = [];

    // A change in the log-likelihood that matters: 0.01, unless the caller asked for only a rough answer.
    private readonly double _notableChange = Math.Max(0.01, Math.Pow(100 * tolerance, 2));

    /// <summary>Takes the length of the latest update, and the log-likelihood at its start.</summary>
    public bool HasSettled(double length, double logLikelihood)
    {
        _updates.Add((length, logLikelihood));
        if (length <= tolerance)
        {
            return true;
        }

        // Far from zero, rounding alone can keep the updates above the tolerance. A tolerance of 0 asks for them all.
        if (tolerance == 0 || length > LongestRounding || _updates.Count <= Patience)
        {
            return false;
        }

        var earlier = _updates[^(Patience + 1)];
        return length >= earlier.Length && logLikelihood <= earlier.LogLikelihood;
    }

    /// <summary>
    /// Whether the likelihood rises notably along one of the fit's axes. Short updates do not rule that out: with very
    /// weak noise the E step bends y to suit any θ, and the M step then finds that θ again.
    /// </summary>
    public bool CanStillClimb(RegressionFit fit, Func<IEnumerable<double>, double> logLikelihood)
    {
        var best = Vector<double>.Build.DenseOfArray(fit.Best);
        double height = logLikelihood(best);
        return fit.Axes.EnumerateColumns().Any(axis => RisesAlong(axis) || RisesAlong(-axis));

        bool RisesAlong(Vector<double> axis)
        {
            for (int tries = 0; tries < MostTries; tries++)
            {
                double gain = HeightAt(best + Math.Pow(Growth, tries) * axis) - height;
                if (Math.Abs(gain) > _notableChange)
                {
                    return gain > 0;
                }
            }

            return false;
        }

        double HeightAt(Vector<double> theta)
        {
            try
            {
                return logLikelihood(theta);
            }
            catch (OverflowException)
            {
                // The hidden variables blow up at this θ.
                return double.NegativeInfinity;
            }
        }
    }
}
