using UqNotebooks.Numerics;

namespace UqNotebooks.Assimilation;

/// <summary>
/// Lesson 06's update by one reading at a time. <see cref="KalmanGain"/> divides each reading by its noise, and so
/// cannot take one that has none. This form can, for a state of n variables.
/// </summary>
/// <remarks>
/// Write u = μ + Cᵀz, where z is N(0, I). A reading sees a·z, where a = C g. A reflection of z turns a into a multiple
/// of one axis, and then the reading concerns that coordinate alone. Its row of C shrinks, to exactly zero for an exact
/// reading, and the other rows stay as they are.
/// </remarks>
internal sealed class SerialUpdate(int n)
{
    // z_f = s + Mᵀ z_a. The rows of M undergo all that the rows of C do.
    private readonly double[] _shift = new double[n];
    private readonly Block _map = Block.Identity(n);

    /// <summary>Conditions μ and C on one reading.</summary>
    /// <param name="mean">μ.</param>
    /// <param name="root">C.</param>
    /// <param name="loadings">a = C g, which is overwritten.</param>
    /// <param name="innovation">d = v − g·μ.</param>
    /// <param name="noiseSd">The standard deviation of the reading's noise. It may be zero if a is not.</param>
    /// <returns>The gain K.</returns>
    public double[] Condition(double[] mean, Block root, double[] loadings, double innovation, double noiseSd)
    {
        var gain = new double[n];
        double length = Rows.Length(loadings);
        if (length == 0)
        {
            return gain;
        }

        // Afterwards g·u = g·μ + α z_k.
        (int k, double alpha) = Reflect(root, loadings, length);

        // √S, where S = α² + Rᵒ is the innovation's variance
        double innovationSd = double.Hypot(alpha, noiseSd);

        // The gain of z_k is α / S, and K is that times row k of C.
        double gainOfZ = alpha / innovationSd / innovationSd;
        Rows.Add(gain, gainOfZ, root.Row(k));

        // μ_a = μ_f + K d
        Rows.Add(mean, innovation, gain);
        Rows.Add(_shift, gainOfZ * innovation, _map.Row(k));

        // The variance of z_k falls from 1 to Rᵒ / S.
        double shrinkage = noiseSd / innovationSd;
        for (int j = 0; j < n; j++)
        {
            root[k, j] *= shrinkage;
            _map[k, j] *= shrinkage;
        }

        return gain;
    }

    /// <summary>Rewrites offset + Wᵀz_f, in place, as the same function of z_a. The scratch has W's size.</summary>
    public void Substitute(Block weights, Span<double> offset, Block scratch)
    {
        // Wᵀ z_f = Wᵀ s + (M W)ᵀ z_a
        BlockAlgebra.AddRows(weights, _shift, offset);
        BlockAlgebra.Multiply(_map, n, weights, scratch);
        weights.CopyFrom(scratch);
    }

    // Householder's reflection H = I − h hᵀ / |h_k|, with h = a / |a| ± e_k, sends a to ∓|a| e_k. Taking k where a is
    // largest keeps the digits of rows that are far smaller than the rest.
    private (int Axis, double Alpha) Reflect(Block root, double[] loadings, double length)
    {
        int k = Enumerable.Range(0, n).MaxBy(i => Math.Abs(loadings[i]));
        double sign = Math.CopySign(1, loadings[k]);
        double[] h = loadings;
        for (int i = 0; i < n; i++)
        {
            h[i] /= length;
        }

        h[k] += sign;
        foreach (Block rows in (ReadOnlySpan<Block>)[root, _map])
        {
            var combination = new double[n];
            BlockAlgebra.AddRows(rows, h, combination);
            for (int i = 0; i < n; i++)
            {
                Rows.Add(rows.Row(i), -h[i] / Math.Abs(h[k]), combination);
            }
        }

        return (k, -sign * length);
    }
}
