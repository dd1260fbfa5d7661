using MathNet.Numerics;

namespace UqNotebooks.Probability;

/// <summary>Marks a forecast distribution against what then happened.</summary>
public static class ForecastScore
{
    /// <summary>
    /// The continuous ranked probability score, ∫ (F(x) − 1[x ≥ outcome])² dx, where F is the forecast's cumulative distribution.
    /// It has the outcome's units, lower is better, and for a very narrow forecast it is the absolute error.
    /// </summary>
    /// <param name="forecast">What was expected.</param>
    /// <param name="outcome">What happened. Leave out the gaps in a record: NaN has no score.</param>
    public static double Crps(Gaussian forecast, double outcome)
    {
        double spread = Guard.NotNull(forecast).StandardDeviation,
            error = Guard.Finite(outcome) - forecast.Mean,
            z = error / spread;

        // E|X − y| − E|X − X′|/2. The first term uses the error itself, since z can overflow where the score does not.
        return error * SpecialFunctions.Erf(z / Constants.Sqrt2)
            + spread * (Constants.Sqrt2 * Math.Exp(-z * z / 2) - 1) / Constants.SqrtPi;
    }
}
