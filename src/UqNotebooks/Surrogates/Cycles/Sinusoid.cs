using System.Numerics;
using System.Runtime.CompilerServices;

namespace UqNotebooks.Surrogates;

/// <summary>The wave level + a cos ωt + b sin ωt that fits some values best, by least squares.</summary>
/// <param name="Frequency">ω / 2π, in cycles a step.</param>
/// <param name="Level">The constant term.</param>
/// <param name="A">a.</param>
/// <param name="B">b.</param>
/// <param name="Variance">The variance that the wave explains.</param>
internal readonly record struct Sinusoid(double Frequency, Complex Level, Complex A, Complex B, double Variance)
{
    /// <summary>The best wave within <paramref name="reach"/> of a frequency. The values have mean zero.</summary>
    public static Sinusoid Near(Complex[] values, double frequency, double reach)
    {
        // Each round moves to the top of the parabola through three fits, and then looks more closely.
        Sinusoid best = At(values, frequency);
        for (double spacing = reach; spacing > reach / 10; spacing /= 4)
        {
            double below = At(values, best.Frequency - spacing).Variance;
            double above = At(values, best.Frequency + spacing).Variance;
            double bend = 2 * best.Variance - below - above;
            double move = bend > 0 ? Math.Clamp((above - below) / (2 * bend), -1, 1) : Math.Sign(above - below);
            best = At(values, best.Frequency + move * spacing);
        }

        return best;
    }

    /// <summary>The values less this wave.</summary>
    public Complex[] Residuals(Complex[] values)
    {
        var turn = Complex.FromPolarCoordinates(1, Math.Tau * Frequency);
        Complex wave = 1;
        var residuals = new Complex[values.Length];
        for (int t = 0; t < values.Length; t++, wave *= turn)
        {
            residuals[t] = values[t] - Level - A * wave.Real - B * wave.Imaginary;
        }

        return residuals;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Sinusoid At(Complex[] values, double frequency)
    {
        // Sums over the values that are present, with wave = e^(iωt) = c + is.
        var turn = Complex.FromPolarCoordinates(1, Math.Tau * frequency);
        Complex wave = 1;
        Complex waves = 0;
        Complex squaredWaves = 0;
        Complex xc = 0;
        Complex xs = 0;
        double count = 0;
        for (int t = 0; t < values.Length; t++, wave *= turn)
        {
            if (!double.IsNaN(values[t].Real))
            {
                waves += wave;
                squaredWaves += wave * wave;
                xc += values[t] * wave.Real;
                xs += values[t] * wave.Imaginary;
                count++;
            }
        }

        // The products of c and s about their means, from wave² = 2c² − 1 + 2i cs. The small ridge keeps the equations
        // solvable at a period of two steps, where s is always zero.
        Complex mean = waves / count;
        double ridge = 1e-9 * count;
        double cc = (count + squaredWaves.Real) / 2 - mean.Real * waves.Real + ridge;
        double ss = (count - squaredWaves.Real) / 2 - mean.Imaginary * waves.Imaginary + ridge;
        double cs = squaredWaves.Imaginary / 2 - mean.Real * waves.Imaginary;

        // cc a + cs b = xc, and cs a + ss b = xs
        double determinant = cc * ss - cs * cs;
        Complex a = (ss * xc - cs * xs) / determinant;
        Complex b = (cc * xs - cs * xc) / determinant;
        Complex level = -a * mean.Real - b * mean.Imaginary;
        double explained = (a * Complex.Conjugate(xc) + b * Complex.Conjugate(xs)).Real;
        return new Sinusoid(frequency, level, a, b, explained / count);
    }
}
