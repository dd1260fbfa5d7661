namespace UqNotebooks.Assimilation;

/// <summary>
/// Makes a few readings uncorrelated by Jacobi's method, which rotates two at a time until no pair is correlated.
/// </summary>
/// <remarks>
/// <see cref="ScalarReading.Separate"/> finds the same combinations by a general singular value decomposition. A local
/// filter needs them for every variable, and at these small sizes that costs several times as much.
/// </remarks>
internal static class PairRotations
{
    // The correlation between two readings, with their noises, that counts as none.
    private const double Negligible = 1e-14;

    // Near the end each sweep doubles the number of right digits, so five to ten are usual.
    private const int MostSweeps = 60;

    /// <summary>Recombines the rows in place. A rotation keeps their noises independent, and of variance 1.</summary>
    /// <param name="rows">Each reading's [y_1 − ⟨y⟩, …, y_N − ⟨y⟩, v − ⟨y⟩].</param>
    /// <param name="members">N.</param>
    public static void Uncorrelate(double[][] rows, int members)
    {
        bool anyTurned = true;
        for (int sweep = 0; anyTurned && sweep < MostSweeps; sweep++)
        {
            anyTurned = false;
            for (int k = 0; k < rows.Length; k++)
            {
                for (int l = k + 1; l < rows.Length; l++)
                {
                    anyTurned |= TurnIfCorrelated(rows[k], rows[l], members);
                }
            }
        }
    }

    private static bool TurnIfCorrelated(double[] a, double[] b, int members)
    {
        // N − 1 times the covariance of the two predictions, and times their variances
        double ab = 0;
        double aa = 0;
        double bb = 0;
        for (int j = 0; j < members; j++)
        {
            ab += a[j] * b[j];
            aa += a[j] * a[j];
            bb += b[j] * b[j];
        }

        double noise = (members - 1) * ScalarReading.NoiseVariance;
        if (Math.Abs(ab) <= Negligible * Math.Sqrt(aa + noise) * Math.Sqrt(bb + noise))
        {
            return false;
        }

        // The smaller angle θ with cot 2θ = (bb − aa) / (2 ab) leaves the two uncorrelated.
        double cot = (bb - aa) / (2 * ab);
        double tan = 1 / (cot + Math.CopySign(Math.Sqrt(1 + cot * cot), cot));
        double cos = 1 / Math.Sqrt(1 + tan * tan);
        double sin = cos * tan;
        for (int j = 0; j < a.Length; j++)
        {
            (a[j], b[j]) = (cos * a[j] - sin * b[j], sin * a[j] + cos * b[j]);
        }

        return true;
    }
}
