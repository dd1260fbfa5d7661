using MathNet.Numerics;
using UqNotebooks.Numerics;

namespace UqNotebooks.Assimilation;

/// <summary>The misfits of a particle filter, whose forecast is weighted and need not be Gaussian.</summary>
internal static class ParticleMisfits
{
    // A Gaussian's kurtosis is 3.
    private const double HeavyKurtosis = 5;

    // A spread this far below the noise's, or below the rest of its row, does not show in S.
    private const double Negligible = 1e-6;
    private const double Rounding = 1e-13;

    // Tail probabilities below this underflow, or nearly.
    private const double SmallestTail = 1e-300;

    /// <summary>The misfit of all the readings together, and of each alone.</summary>
    /// <param name="predicted">y: a row for each observed number, with particle j in column j.</param>
    /// <param name="observed">v, scaled like y so that Rᵒ = I.</param>
    /// <param name="weights">The weights before this reading, or null if they are equal.</param>
    public static Misfits Of(double[][] predicted, double[] observed, double[]? weights)
    {
        int particles = predicted[0].Length;
        double[] w = weights ?? [.. Enumerable.Repeat(1.0 / particles, particles)];
        double[] rootWeights = Array.ConvertAll(w, Math.Sqrt);

        var innovations = new double[observed.Length];
        var root = new double[observed.Length][];
        var each = new Misfit[observed.Length];
        for (int l = 0; l < observed.Length; l++)
        {
            // d = v − ⟨y⟩
            (double mean, double[] anomalies) = RowAlgebra.Centre(predicted[l], w);
            innovations[l] = observed[l] - mean;
            each[l] = OfNumber(innovations[l], anomalies, w);

            // A_lj = √w_j (y_lj − ⟨y_l⟩), so that Cov(y, y) = A Aᵀ
            for (int j = 0; j < particles; j++)
            {
                anomalies[j] *= rootWeights[j];
            }

            root[l] = anomalies;
        }

        double plain = JointMisfit(innovations, Narrowed(root));
        return new Misfits(new Misfit(plain, FairTotal(plain, each)), each);
    }

    private static Misfit OfNumber(double innovation, double[] anomalies, double[] w)
    {
        double variance = 0;
        double fourthMoment = 0;
        for (int j = 0; j < w.Length; j++)
        {
            double square = anomalies[j] * anomalies[j];
            variance += w[j] * square;
            fourthMoment += w[j] * square * square;
        }

        // z² = d² / S, where S = Var(y) + Rᵒ
        double s = variance + ScalarReading.NoiseVariance;
        double plain = innovation * innovation / s;

        // The reading is y + ε, with ε from N(0, 1), so its fourth moment is ⟨y⁴⟩ + 6 Var(y) + 3.
        double kurtosis = (fourthMoment + 6 * variance + 3) / (s * s);
        return new Misfit(plain, kurtosis > HeavyKurtosis ? FromTail(innovation, anomalies, w, plain) : plain);
    }

    // A forecast with rare, large jumps has a z² that is mostly tiny and sometimes huge, though nothing is wrong. The
    // chance of a reading further out than v is still uniform, so take the Gaussian z with the same chance.
    private static double FromTail(double innovation, double[] anomalies, double[] w, double plain)
    {
        // P(|z| > x) = erfc(x / √2), and the forecast's tail beyond v is Σ w_j P(y_j + ε is beyond v).
        double side = innovation < 0 ? -1 : 1;
        double tail = 0;
        for (int j = 0; j < w.Length; j++)
        {
            tail += w[j] * SpecialFunctions.Erfc(side * (innovation - anomalies[j]) / Constants.Sqrt2) / 2;
        }

        double smallerTail = Math.Max(Math.Min(tail, 1 - tail), SmallestTail);
        double z = Constants.Sqrt2 * SpecialFunctions.ErfcInv(2 * smallerTail);

        // Past the last particle the sum sees only the sensor's noise, and makes the tail too thin.
        bool isPastParticles = smallerTail < 0.5 / w.Length;
        double rarestParticle = 2 * Math.Log(w.Length);
        return isPastParticles ? Math.Min(z * z, Math.Max(plain, rarestParticle)) : z * z;
    }

    // With heavy tails neither total is χ²: the plain one ignores the tails, and the sum ignores the correlations.
    // The filter has the benefit of the doubt, and is given the value between them that is nearest to the expected one.
    private static double FairTotal(double plain, Misfit[] each)
    {
        if (Array.TrueForAll(each, misfit => misfit.Fair == misfit.Plain))
        {
            return plain;
        }

        double sum = each.Sum(misfit => misfit.Fair);
        return Math.Clamp(each.Length, Math.Min(plain, sum), Math.Max(plain, sum));
    }

    // Rows B with B Bᵀ = A Aᵀ and only as many columns as A's rank, by Gram–Schmidt. It overwrites A. Hundreds of
    // readings of a few variables then cost little more than their likelihoods do.
    private static double[][] Narrowed(double[][] rows)
    {
        List<double[]> directions = [];
        var coordinates = new double[rows.Length][];
        for (int l = 0; l < rows.Length; l++)
        {
            double[] rest = rows[l];
            var along = new double[directions.Count];
            for (int k = 0; k < along.Length; k++)
            {
                along[k] = Rows.Dot(rest, directions[k]);
                Rows.Add(rest, -along[k], directions[k]);
            }

            double length = Math.Sqrt(Rows.Dot(rest, rest));
            bool isNew = length > Negligible + Rounding * Math.Sqrt(Rows.Dot(along, along));
            coordinates[l] = isNew ? [.. along, length] : along;
            if (isNew)
            {
                RowAlgebra.Scale(rest, 1 / length);
                directions.Add(rest);
            }
        }

        return coordinates;
    }

    // dᵀ(B Bᵀ + I)⁻¹d is the least value of |d − B x|² + |x|², which is the square of the last pivot in the QR
    // factorisation of [B d; I 0]. A row of B that is short ends in zeros.
    private static double JointMisfit(double[] d, double[][] b)
    {
        int rank = b[^1].Length;
        double Entry(int row, int column)
        {
            if (row >= d.Length)
            {
                return column < rank && row - d.Length == column ? 1 : 0;
            }

            return column == rank ? d[row] : b[row].ElementAtOrDefault(column);
        }

        // A spare row of zeros makes the matrix taller than it is wide, so that it is always factorised.
        double pivot = RowAlgebra.Compress(d.Length + rank + 1, rank + 1, Entry)[rank][rank];
        return pivot * pivot;
    }
}
