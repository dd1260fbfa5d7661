using System.Numerics;

namespace UqNotebooks.Turbulence;

/// <summary>
/// The waves of a QG model that its step amplifies wrongly, however weak the flow: those that the drag, β or the
/// current changes too fast for the Adams–Bashforth method. The Courant number does not show them until they are huge.
/// </summary>
internal sealed class QgStability
{
    // The method amplifies no mode that decays or oscillates while |z| = |λh| is below this.
    private const double SafeRadius = 0.54;

    // Shorter waves than this fraction of the grid's highest wavenumber are damped by the model's filter.
    private const double Unfiltered = 0.65;

    private readonly List<(int M, int N, double FalseRate)> _waves = [];

    public QgStability(QgModel model)
    {
        int most = (int)(Unfiltered * model.Points / 2);
        for (int m = 0; m <= most; m++)
        {
            for (int n = 0; m * m + n * n <= most * most; n++)
            {
                (Complex first, Complex second) = model.Eigenvalues(m, n);
                double falseRate = Math.Max(FalseRate(first * model.Step), FalseRate(second * model.Step));
                if (falseRate > 0)
                {
                    _waves.Add((m, n, falseRate));
                    _waves.Add((m, -n, falseRate));
                }
            }
        }
    }

    /// <summary>Whether a state holds more than a trace of a wave that so many steps have wrongly doubled.</summary>
    public bool Spoils(QgState state, int steps)
    {
        if (_waves.Count == 0)
        {
            return false;
        }

        static double LargerPart(Complex z) => Math.Max(Math.Abs(z.Real), Math.Abs(z.Imaginary));
        double trace = 1e-6 * state.Spectrum.Max(column => column.Max(LargerPart));
        bool IsPresent(LayerPair q) => q.Upper.Magnitude + q.Lower.Magnitude > trace;
        return _waves.Exists(wave =>
            wave.FalseRate * steps > Math.Log(2) && IsPresent(state.Vorticities(wave.M, wave.N))
        );
    }

    /// <summary>The logarithm of the growth that a step adds to a mode, beyond any that is true.</summary>
    private static double FalseRate(Complex z)
    {
        if (z.Magnitude < SafeRadius)
        {
            return 0;
        }

        // Repeating the step, and rescaling each time, finds the factor by which it multiplies the mode in the end.
        const int Repeats = 200;
        (Complex now, Complex previous, Complex earlier) = (1, 0, 0);
        double logGrowth = 0;
        for (int repeat = -Repeats; repeat < Repeats; repeat++)
        {
            // q ← q + z (23 q − 16 q′ + 5 q″)/12, where q′ and q″ are one and two steps old
            Complex next = now + z * (23 * now - 16 * previous + 5 * earlier) / 12;
            double size = next.Magnitude + now.Magnitude + previous.Magnitude;
            (now, previous, earlier) = (next / size, now / size, previous / size);
            logGrowth += repeat >= 0 ? Math.Log(size) : 0;
        }

        return logGrowth / Repeats - Math.Max(z.Real, 0);
    }
}
