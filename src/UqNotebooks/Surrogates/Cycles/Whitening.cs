using System.Numerics;
using System.Runtime.CompilerServices;

namespace UqNotebooks.Surrogates;

/// <summary>
/// The process x(t) = φ x(t − 1) + kick, fitted to values that have mean zero and NaN in their gaps. If they come from
/// an Ornstein–Uhlenbeck process, its kicks are white noise.
/// </summary>
internal sealed class Whitening
{
    public Whitening(Complex[] values)
    {
        Phi = LagOneCorrelation(values);
        (Kicks, Misfit) = Whiten(values, Phi);
    }

    /// <summary>φ, which is less than one in size.</summary>
    public Complex Phi { get; }

    /// <summary>The kicks that lead through the values, each over its standard deviation. Zero in the gaps.</summary>
    public Complex[] Kicks { get; }

    /// <summary>Q, where the likelihood of n real numbers is proportional to Q^(−n/2).</summary>
    public double Misfit { get; }

    /// <summary>The kicks that this process would need to pass through other values.</summary>
    public Complex[] KicksOf(Complex[] values) => Whiten(values, Phi).Kicks;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Complex LagOneCorrelation(Complex[] values)
    {
        Complex products = 0;
        double squares = 0;
        for (int t = 1; t < values.Length; t++)
        {
            Complex product = values[t] * Complex.Conjugate(values[t - 1]);
            if (!double.IsNaN(product.Real))
            {
                products += product;
                squares += (Square(values[t]) + Square(values[t - 1])) / 2;
            }
        }

        return squares > 0 ? (1 - 1e-9) * products / squares : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (Complex[] Kicks, double Misfit) Whiten(Complex[] values, Complex phi)
    {
        var kicks = new Complex[values.Length];
        Complex last = 0;
        Complex kept = 0;
        double squares = 0;
        Complex levelProducts = 0;
        double levelSquares = 0;
        double logVariances = 0;
        int count = 0;
        for (int t = 0; t < values.Length; t++, kept *= phi)
        {
            if (!double.IsNaN(values[t].Real))
            {
                // kick = (x(t) − φᵏ x(t − k)) / √(1 − |φᵏ|²), where the last value was k steps ago
                double variance = 1 - Square(kept);
                kicks[t] = (values[t] - kept * last) / Math.Sqrt(variance);
                squares += Square(kicks[t]);

                // What this kick would be if every value were 1.
                Complex levelKick = (1 - kept) / Math.Sqrt(variance);
                levelProducts += kicks[t] * Complex.Conjugate(levelKick);
                levelSquares += Square(levelKick);

                logVariances += Math.Log(variance);
                count++;
                last = values[t];
                kept = 1;
            }
        }

        // The sample mean is not quite the process's, so the kicks are spared what the best change of level explains.
        double unexplained = Math.Max(squares - Square(levelProducts) / levelSquares, 0);

        // Q = Σ |kick|² · the geometric mean of the variances
        return (kicks, unexplained * Math.Exp(logVariances / count));
    }

    /// <summary>|z|².</summary>
    public static double Square(Complex z) => z.Real * z.Real + z.Imaginary * z.Imaginary;
}
