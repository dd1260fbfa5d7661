using UqNotebooks.Probability;

namespace UqNotebooks.Diagnostics;

/// <summary>A user's log density or log-likelihood, with every result checked.</summary>
/// <param name="function">The user's function.</param>
/// <param name="name">The argument that it was passed as.</param>
internal sealed class LogScore(Func<double[], double> function, string name)
{
    // Far above the rounding of a sum whose terms come in another order.
    private const double Rounding = 1e-9;

    private readonly Func<double[], double> _function = Guard.NotNull(function, name);

    /// <summary>The score of a point: a finite number, or −∞ where the point is impossible.</summary>
    public double At(double[] point)
    {
        if (!Array.TrueForAll(point, double.IsFinite))
        {
            throw Guard.Error(
                "stepSize",
                $"A step overflowed, and reached {Text(point)}.",
                $"Pass a smaller stepSize, and check that {name} falls away in every direction."
            );
        }

        // The function gets a copy, which it is free to change.
        double score = _function([.. point]);
        if (double.IsNaN(score) || double.IsPositiveInfinity(score))
        {
            throw Guard.Error(
                name,
                $"{name} returned {score} at {Text(point)}.",
                $"Return a finite number, or double.NegativeInfinity where the point is impossible."
            );
        }

        return score;
    }

    /// <summary>The score of a chain's first point, which must be possible.</summary>
    public double AtStart(double[] start, int chain)
    {
        double score = At(start);
        if (double.IsNegativeInfinity(score))
        {
            throw Guard.Error(
                "starts",
                $"starts[{chain}] is {Text(start)}, where {name} is −∞. Start at a point that is possible.",
                $"If this one is, add up logarithms: a product of densities can round to zero."
            );
        }

        return score;
    }

    /// <summary>Refuses a function that no longer gives a point the score that it gave before.</summary>
    public void RequireAgain(double[] point, double before)
    {
        double now = At(point);
        if (Math.Abs(now - before) > Rounding * Math.Max(1, Math.Abs(before)))
        {
            throw Guard.Error(
                name,
                $"{name} returned {before} and later {now} at the same point, {Text(point)}.",
                $"The chains run in parallel: create its work arrays inside it, and draw no random numbers there."
            );
        }
    }

    private static string Text(double[] point) => $"({MultivariateGaussian.FirstFew(point)})";
}
