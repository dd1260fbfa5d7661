using UqNotebooks.Numerics;

namespace UqNotebooks.Assimilation;

/// <summary>Lesson 07's K = Cov(u, y) / (Var(y) + Rᵒ), for one <see cref="ScalarReading"/>.</summary>
/// <remarks>Each variable's gain is found as it is used, so the state's covariance matrix is never formed.</remarks>
/// <param name="anomalies">u_j − ⟨u⟩ before the analysis, a row for each variable.</param>
/// <param name="y">y_j − ⟨y⟩.</param>
internal readonly struct EnsembleGain(double[][] anomalies, double[] y)
{
    /// <summary>Var(y).</summary>
    public double VarianceOfY { get; } = Covariance(y, y);

    /// <summary>u_j ← u_j + K × misfit_j, for every variable of every member.</summary>
    public void Move(double[][] u, double[] misfits)
    {
        for (int i = 0; i < u.Length; i++)
        {
            // K = Cov(u, y) / (Var(y) + Rᵒ)
            double gain = Covariance(anomalies[i], y) / (VarianceOfY + ScalarReading.NoiseVariance);
            Rows.Add(u[i], gain, misfits);
        }
    }

    // Σ a_j b_j / (N − 1), for rows whose means are zero.
    private static double Covariance(double[] a, double[] b) => Rows.Dot(a, b) / (a.Length - 1);
}
