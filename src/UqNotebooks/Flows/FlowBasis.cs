using System.Runtime.CompilerServices;

namespace UqNotebooks.Flows;

/// <summary>
/// The waves of a <see cref="RandomFlow"/> at a point. With û = a + ib, θ = κ·x and s = √(|k|² + 1), a mode and its
/// conjugate add (2/s)(k_y, −k_x)(a sin θ + b cos θ) to the velocity. One instance serves one thread.
/// </summary>
internal sealed class FlowBasis(RandomFlow flow)
{
    private readonly int _max = flow.MaxWavenumber;
    private readonly double _unit = 2 * Math.PI / flow.DomainSize;
    private readonly double[] _cosY = new double[2 * flow.MaxWavenumber + 1],
        _sinY = new double[2 * flow.MaxWavenumber + 1];

    // (sin θ, cos θ) for each mode, in the order of the state.
    private readonly double[] _waves = new double[2 * flow.Wavenumbers.Count];
    private readonly double[] _uWeights = [.. WavesOf(flow).SelectMany(wave => new[] { wave.U, wave.U })],
        _vWeights = [.. WavesOf(flow).SelectMany(wave => new[] { wave.V, wave.V })];

    /// <summary>Each wavenumber, and the velocity (U, V) that a unit of a sin θ + b cos θ adds.</summary>
    public static (int X, int Y, double U, double V)[] WavesOf(RandomFlow flow) =>
        [.. flow.Wavenumbers.Select(k => (k.X, k.Y, 2 * k.Y / Norm(k), 2 * -k.X / Norm(k)))];

    /// <summary>Evaluates every wave, from two sines and cosines and the angle-sum formulae.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MoveTo(double x, double y)
    {
        (double sinX, double cosX) = Math.SinCos(_unit * x);
        (double sinY, double cosY) = Math.SinCos(_unit * y);
        double[] cosines = _cosY,
            sines = _sinY,
            waves = _waves;
        int max = _max,
            at = 0;
        double cos = cosines[max] = 1,
            sin = 0;
        for (int k = 1; k <= max; k++)
        {
            (cos, sin) = (cos * cosY - sin * sinY, sin * cosY + cos * sinY);
            (cosines[max + k], sines[max + k], cosines[max - k], sines[max - k]) = (cos, sin, cos, -sin);
            (waves[at++], waves[at++]) = (sin, cos);
        }

        (cos, sin) = (1, 0);
        for (int k = 1; k <= max; k++)
        {
            (cos, sin) = (cos * cosX - sin * sinX, sin * cosX + cos * sinX);
            for (int j = 0; j < cosines.Length; j++, at += 2)
            {
                waves[at] = sin * cosines[j] + cos * sines[j];
                waves[at + 1] = cos * cosines[j] - sin * sines[j];
            }
        }
    }

    /// <summary>Writes scale × the row that gives u (component 0) or v (component 1) from the state.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void VelocityRow(int component, double scale, Span<double> row)
    {
        Numerics.Elementwise.ScaledProduct(component == 0 ? _uWeights : _vWeights, _waves, scale, row);
        if (row.Length > _waves.Length)
        {
            (row[^2], row[^1]) = component == 0 ? (scale, 0.0) : (0.0, scale);
        }
    }

    /// <summary>The row that gives the derivative of a component along x (axis 0) or y (axis 1).</summary>
    public double[] GradientRow(int component, int axis)
    {
        double[] weights = component == 0 ? _uWeights : _vWeights,
            row = new double[flow.Dimension];
        for (int m = 0; m < flow.Wavenumbers.Count; m++)
        {
            double slope = weights[2 * m] * _unit * (axis == 0 ? flow.Wavenumbers[m].X : flow.Wavenumbers[m].Y);
            (row[2 * m], row[2 * m + 1]) = (slope * _waves[2 * m + 1], -slope * _waves[2 * m]);
        }

        return row;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double U, double V) Velocity(ReadOnlySpan<double> state)
    {
        double[] waves = _waves,
            uWeights = _uWeights,
            vWeights = _vWeights;
        (double u, double v) = state.Length > waves.Length ? (state[^2], state[^1]) : (0, 0);
        for (int i = 0; i < waves.Length; i += 2)
        {
            double strength = state[i] * waves[i] + state[i + 1] * waves[i + 1];
            u += uWeights[i] * strength;
            v += vWeights[i] * strength;
        }

        return (u, v);
    }

    /// <summary>ψ of the waves, without the drift: u = −∂ψ/∂y and v = ∂ψ/∂x.</summary>
    public double StreamFunction(double[] state) =>
        flow
            .Wavenumbers.Select(
                (k, m) => 2 / (Norm(k) * _unit) * (state[2 * m] * _waves[2 * m + 1] - state[2 * m + 1] * _waves[2 * m])
            )
            .Sum();

    private static double Norm((int X, int Y) k) => Math.Sqrt(k.X * k.X + k.Y * k.Y + 1);
}
