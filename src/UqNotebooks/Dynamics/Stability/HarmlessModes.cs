namespace UqNotebooks.Dynamics;

/// <summary>Two discs of the complex plane. A mode whose z lies in either needs no closer look.</summary>
/// <param name="Radius">The radius of a disc about zero, which holds the slow modes.</param>
/// <param name="DecayRadius">
/// The radius r of a disc about −r, in which the method amplifies nothing. It holds the fast decays of a diffusion.
/// </param>
internal readonly record struct HarmlessModes(double Radius, double DecayRadius)
{
    /// <summary>
    /// Whether one of the discs surely holds every eigenvalue. By Gershgorin's theorem, each lies no further from some
    /// row's diagonal entry than the sum of the sizes of that row's other entries.
    /// </summary>
    public bool Cover(double[,] matrix)
    {
        bool areSlow = true;
        bool decay = true;
        for (int i = 0; i < matrix.GetLength(0) && (areSlow || decay); i++)
        {
            double reach = 0;
            for (int j = 0; j < matrix.GetLength(1); j++)
            {
                reach += j == i ? 0 : Math.Abs(matrix[i, j]);
            }

            // A diffusion's rows sum to zero, and so reach the disc's edge exactly, but for the error in the slopes.
            const double Allowance = 1e-6;
            areSlow &= Math.Abs(matrix[i, i]) + reach < Radius;
            decay &= Math.Abs(matrix[i, i] + DecayRadius) + reach < DecayRadius * (1 + Allowance);
        }

        return areSlow || decay;
    }
}
