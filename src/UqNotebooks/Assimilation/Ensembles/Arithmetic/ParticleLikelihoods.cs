namespace UqNotebooks.Assimilation;

/// <summary>Lesson 07's p(v | u_j), kept as logarithms so that a far observation cannot round them all to 0.</summary>
internal static class ParticleLikelihoods
{
    /// <summary>
    /// −|v − y_j|² / 2 for each particle j, less a constant that cancels when the weights are rescaled.
    /// </summary>
    /// <param name="predicted">y: a row for each observed number, with particle j in column j.</param>
    /// <param name="observed">v, scaled like y so that Rᵒ = I.</param>
    public static double[] Logarithms(double[][] predicted, double[] observed)
    {
        // Far from every particle, the squared misfits agree in all their digits. Their differences from the best
        // one's do not.
        double[] rough = RelativeTo(reference: observed, predicted, observed);
        int best = Array.IndexOf(rough, rough.Max());
        double[] bestPrediction = Array.ConvertAll(predicted, row => row[best]);
        return RelativeTo(bestPrediction, predicted, observed);
    }

    // ln p(v | y) − ln p(v | r) = (y − r) · ((v − y) + (v − r)) / 2, for a reference prediction r.
    private static double[] RelativeTo(double[] reference, double[][] predicted, double[] observed)
    {
        var sums = new double[predicted[0].Length];
        for (int l = 0; l < observed.Length; l++)
        {
            double[] y = predicted[l];
            double v = observed[l];
            double r = reference[l];
            for (int j = 0; j < sums.Length; j++)
            {
                sums[j] += (y[j] - r) * (v - y[j] + (v - r)) / 2;
            }
        }

        return sums;
    }
}
