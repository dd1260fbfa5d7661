using UqNotebooks.Probability;

namespace UqNotebooks.Information;

/// <summary>
/// The terms of <see cref="RelativeEntropy"/>, rearranged so that rounding never makes one negative and extreme values
/// never make one NaN.
/// </summary>
internal static class RelativeEntropyTerms
{
    /// <summary>One outcome's share of Σ p ln(p/pᴹ).</summary>
    public static double Shortfall(double p, double pM)
    {
        // The share is p ln(p/pᴹ) − p + pᴹ. The last two terms total zero over all outcomes, and with them no
        // outcome's share is negative.
        if (p == 0)
        {
            return pM;
        }

        return Math.Max(0, p * LogRatio(p, pM) - (p - pM));
    }

    /// <summary>½ (R/Rᴹ − 1 − ln(R/Rᴹ)), from the standard deviations √R and √Rᴹ.</summary>
    public static double Dispersion(double trueSpread, double modelSpread)
    {
        // With a = √(R/Rᴹ) it is ½ (a² − 1) − ln a, factored to keep its digits near a = 1.
        double a = trueSpread / modelSpread;
        return Math.Max(0, (a - 1) * (a + 1) / 2 - LogRatio(trueSpread, modelSpread));
    }

    /// <summary>½ (tr Q − m − ln det Q), where Q = R (Rᴹ)⁻¹.</summary>
    /// <remarks>
    /// With the Cholesky factors R = C Cᵀ and Rᴹ = M Mᵀ, the matrix A = M⁻¹ C is triangular, tr Q = Σ Aᵢⱼ² and
    /// det Q = Π Aⱼⱼ². So the dispersion is a sum of non-negative terms, ½ (Aⱼⱼ² − 1 − ln Aⱼⱼ²) on the diagonal and
    /// ½ Aᵢⱼ² below it, and no determinant is ever formed.
    /// </remarks>
    public static double Dispersion(MultivariateGaussian truth, MultivariateGaussian model)
    {
        int m = truth.Dimension;
        double[] columnsOfC = truth.Cholesky.ToColumnMajorArray();
        double[] columnsOfM = model.Cholesky.ToColumnMajorArray();
        double sum = 0;
        using var work = Work.Begin("Relative entropy", m);
        for (int j = 0; j < m; j++)
        {
            // Column j of A, by forward substitution. Stopping at an overflow keeps ∞ · 0 from making a NaN.
            Span<double> remainder = columnsOfC.AsSpan(j * m, m);
            for (int i = j; i < m && double.IsFinite(sum); i++)
            {
                ReadOnlySpan<double> columnOfM = columnsOfM.AsSpan(i * m, m);
                double aij = remainder[i] / columnOfM[i];
                sum += i == j ? Dispersion(remainder[i], columnOfM[i]) : aij * aij / 2;
                for (int k = i + 1; k < m; k++)
                {
                    remainder[k] -= aij * columnOfM[k];
                }
            }

            work.Advance();
        }

        return sum;
    }

    // The ratio is the more accurate, but far out in a tail it overflows or underflows while its logarithm is modest.
    private static double LogRatio(double above, double below)
    {
        double ratio = above / below;
        return double.IsNormal(ratio) ? Math.Log(ratio) : Math.Log(above) - Math.Log(below);
    }
}
