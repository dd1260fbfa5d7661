using MathNet.Numerics;

namespace UqNotebooks.Probability;

/// <summary>Marks a forecast distribution against what then happened.</summary>
public static class ForecastScore
{
    /// <summary>
    /// The continuous ranked probability score, ∫ (F(z) − 1[z ≥ y])² dz, where F is the forecast's cumulative
    /// distribution and y the outcome (lesson 15). It has the outcome's units, lower is better, and for a very narrow
    /// forecast it is the absolute error.
    /// </summary>
    /// <param name="forecast">What was expected.</param>
    /// <param name="outcome">What happened. Leave out the gaps in a record: NaN has no score.</param>
    public static double Crps(Gaussian forecast, double outcome)
    {
        Guard.NotNull(forecast);
        Guard.Finite(outcome);
        double sigma = forecast.StandardDeviation;
        double error = outcome - forecast.Mean;
        if (sigma == 0)
        {
            return Math.Abs(error);
        }

        double w = error / sigma;

        // The integral equals E|X − y| − E|X − X′|/2, for two independent draws X and X′ from the forecast.
        // For N(μ, σ²), with w = (y − μ)/σ, that has two terms.

        // (y − μ) erf(w/√2). It uses the error itself, since w can overflow where the score does not.
        double errorTerm = error * SpecialFunctions.Erf(w / Constants.Sqrt2);

        // σ (√2 exp(−w²/2) − 1) / √π
        double spreadTerm = sigma * (Constants.Sqrt2 * Math.Exp(-w * w / 2) - 1) / Constants.SqrtPi;

        return errorTerm + spreadTerm;
    }
}
