using UqNotebooks.Numerics;

namespace UqNotebooks.Assimilation;

/// <summary>The misfits of an EnKF, whose S is estimated from its members.</summary>
internal static class MemberMisfits
{
    /// <summary>The misfit of all the readings together, and of each alone.</summary>
    /// <param name="predicted">y: a row for each observed number, with member j in column j.</param>
    /// <param name="observed">v, scaled like y so that Rᵒ = I.</param>
    /// <param name="readings">The same, recombined by <see cref="ScalarReading.Separate"/>.</param>
    public static Misfits Of(double[][] predicted, double[] observed, ScalarReading[] readings) =>
        new(Together(readings), [.. predicted.Zip(observed, OfNumber)]);

    /// <summary>
    /// The same for a local filter. Its few members cannot give the whole of S, and would count all the forecast's
    /// error outside their N − 1 directions against it. So the readings' own misfits d_l² / S_ll are added up.
    /// </summary>
    public static Misfits OfLocal(double[][] predicted, double[] observed, ScalarReading[] readings)
    {
        (Misfit joint, Misfit[] each) = Of(predicted, observed, readings);
        double plain = each.Sum(misfit => misfit.Plain);

        // That sum has the right mean, but swings more than χ² if the readings really are correlated. The filter has
        // the benefit of the doubt: the value between the sum and the joint misfit that is nearest to the expected one.
        double sum = each.Sum(misfit => misfit.Fair);
        double fair = Math.Clamp(each.Length, Math.Min(sum, joint.Fair), Math.Max(sum, joint.Fair));
        return new Misfits(new Misfit(plain, fair), each);
    }

    // The readings are uncorrelated, so their misfits add.
    private static Misfit Together(ScalarReading[] readings)
    {
        int members = readings[0].Y.Length;
        double[] variances = Array.ConvertAll(readings, reading => VarianceOf(reading.Y));

        // As in Hotelling's T², each direction in which the members make up most of S costs a degree of freedom.
        int directions = variances.Count(variance => variance > ScalarReading.NoiseVariance);
        int freedom = Math.Max(1, members - Math.Max(1, directions));

        double plain = 0;
        double fair = 0;
        for (int k = 0; k < readings.Length; k++)
        {
            Misfit misfit = OfScalar(readings[k].V, variances[k], freedom);
            plain += misfit.Plain;
            fair += misfit.Fair;
        }

        return new Misfit(plain, fair);
    }

    private static Misfit OfNumber(double[] y, double v)
    {
        CentredRow centred = RowAlgebra.Centre(y);
        return OfScalar(v - centred.Mean, VarianceOf(centred.Anomalies), freedom: y.Length - 1);
    }

    private static Misfit OfScalar(double innovation, double varianceOfY, int freedom)
    {
        // z² = d² / S, where S = Var(y) + Rᵒ
        double s = varianceOfY + ScalarReading.NoiseVariance;
        double plain = innovation * innovation / s;

        // A few members often underestimate Var(y) by chance, so z follows Student's t. Rᵒ is known exactly, so the
        // degrees of freedom are Satterthwaite's, ν = freedom × (S / Var(y))².
        double share = varianceOfY / s;
        double nu = freedom / (share * share);

        // Student's density falls as exp(−(ν + 1) ln(1 + z²/ν) / 2), so ν ln(1 + z²/ν) has about the tail of χ².
        bool isGaussian = plain < 1e-6 * nu;
        return new Misfit(plain, isGaussian ? plain : nu * Math.Log(1 + plain / nu));
    }

    private static double VarianceOf(double[] anomalies) => Rows.Dot(anomalies, anomalies) / (anomalies.Length - 1);
}
