using System.Runtime.CompilerServices;

namespace UqNotebooks.Flows;

/// <summary>
/// The waves of a <see cref="RandomFlow"/> at a point: the terms of lesson 08's u(x) = Σ û_k exp(iκ·x) r_k, where
/// κ = 2πk / size. With û = a + ib, θ = κ·x and s = √(|k|² + 1), a mode and its conjugate add
/// (2/s)(k_y, −k_x)(a sin θ + b cos θ) to the velocity. One instance serves one thread.
/// </summary>
internal sealed class FlowBasis(RandomFlow flow)
{
    private readonly int _max = flow.MaxWavenumber;

    // κ = unit · k.
    private readonly double _unit = 2 * Math.PI / flow.DomainSize;

    // cos κ_y y and sin κ_y y, for k_y from −max to max.
    private readonly double[] _cosY = new double[2 * flow.MaxWavenumber + 1];
    private readonly double[] _sinY = new double[2 * flow.MaxWavenumber + 1];

    // (sin θ, cos θ) for each mode, in the order of the state.
    private readonly double[] _waves = new double[2 * flow.Wavenumbers.Count];

    // Each mode's U and V, twice over, to line up with the waves.
    private readonly double[] _uWeights = [.. WavesOf(flow).SelectMany(wave => new[] { wave.U, wave.U })];
    private readonly double[] _vWeights = [.. WavesOf(flow).SelectMany(wave => new[] { wave.V, wave.V })];

    /// <summary>Each wavenumber, and the velocity (U, V) that a unit of a sin θ + b cos θ adds.</summary>
    public static (int X, int Y, double U, double V)[] WavesOf(RandomFlow flow)
    {
        // r_k = (−i k_y, i k_x) / s, which with its conjugate gives (U, V) = (2/s)(k_y, −k_x)
        return [.. flow.Wavenumbers.Select(k => (k.X, k.Y, U: 2 * k.Y / Norm(k), V: 2 * -k.X / Norm(k)))];
    }

    /// <summary>Evaluates every wave, from two sines and cosines and the angle-sum formulae.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MoveTo(double x, double y)
    {
        (double sinX, double cosX) = Math.SinCos(_unit * x);
        (double sinY, double cosY) = Math.SinCos(_unit * y);
        double[] cosines = _cosY;
        double[] sines = _sinY;
        double[] waves = _waves;
        int max = _max;
        int at = 0;

        // The modes with k_x = 0 come first. Their angles κ_y y are kept, with both signs, for the rest.
        double sin = 0;
        double cos = 1;
        cosines[max] = 1;
        for (int ky = 1; ky <= max; ky++)
        {
            (sin, cos) = AddAngles(sin, cos, sinY, cosY);
            cosines[max + ky] = cos;
            sines[max + ky] = sin;
            cosines[max - ky] = cos;
            sines[max - ky] = -sin;
            waves[at] = sin;
            waves[at + 1] = cos;
            at += 2;
        }

        // Then θ = κ_x x + κ_y y, for each k_x above zero and every k_y.
        sin = 0;
        cos = 1;
        for (int kx = 1; kx <= max; kx++)
        {
            (sin, cos) = AddAngles(sin, cos, sinX, cosX);
            for (int j = 0; j < cosines.Length; j++)
            {
                (waves[at], waves[at + 1]) = AddAngles(sin, cos, sines[j], cosines[j]);
                at += 2;
            }
        }
    }

    /// <summary>Writes scale × the row that gives u (component 0) or v (component 1) from the state.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void VelocityRow(int component, double scale, Span<double> row)
    {
        double[] weights = component == 0 ? _uWeights : _vWeights;
        Numerics.Elementwise.ScaledProduct(weights, _waves, scale, row);
        bool hasDrift = row.Length > _waves.Length;
        if (hasDrift)
        {
            row[^2] = component == 0 ? scale : 0;
            row[^1] = component == 0 ? 0 : scale;
        }
    }

    /// <summary>The row that gives the derivative of a component along x (axis 0) or y (axis 1).</summary>
    public double[] GradientRow(int component, int axis)
    {
        double[] weights = component == 0 ? _uWeights : _vWeights;
        var row = new double[flow.Dimension];
        for (int m = 0; m < flow.Wavenumbers.Count; m++)
        {
            int k = axis == 0 ? flow.Wavenumbers[m].X : flow.Wavenumbers[m].Y;
            double sin = _waves[2 * m];
            double cos = _waves[2 * m + 1];

            // The derivative of a sin θ + b cos θ is κ (a cos θ − b sin θ).
            double slope = weights[2 * m] * _unit * k;
            row[2 * m] = slope * cos;
            row[2 * m + 1] = -slope * sin;
        }

        return row;
    }

    /// <summary>The velocity that a state gives here, with its drift if it has one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double U, double V) Velocity(ReadOnlySpan<double> state)
    {
        double[] waves = _waves;
        double[] uWeights = _uWeights;
        double[] vWeights = _vWeights;
        bool hasDrift = state.Length > waves.Length;
        double u = hasDrift ? state[^2] : 0;
        double v = hasDrift ? state[^1] : 0;

        // u(x) = Σ û_k exp(iκ·x) r_k = Σ (U, V)(a sin θ + b cos θ), with one term for each conjugate pair
        for (int i = 0; i < waves.Length; i += 2)
        {
            double strength = state[i] * waves[i] + state[i + 1] * waves[i + 1];
            u += uWeights[i] * strength;
            v += vWeights[i] * strength;
        }

        return (u, v);
    }

    /// <summary>ψ of the waves, without the drift: u = −∂ψ/∂y and v = ∂ψ/∂x.</summary>
    public double StreamFunction(double[] state)
    {
        double psi = 0;
        for (int m = 0; m < flow.Wavenumbers.Count; m++)
        {
            double sin = _waves[2 * m];
            double cos = _waves[2 * m + 1];

            // ψ = Σ 2 (a cos θ − b sin θ) / (s · unit)
            double weight = 2 / (Norm(flow.Wavenumbers[m]) * _unit);
            psi += weight * (state[2 * m] * cos - state[2 * m + 1] * sin);
        }

        return psi;
    }

    /// <summary>s = √(|k|² + 1).</summary>
    private static double Norm((int X, int Y) k) => Math.Sqrt(k.X * k.X + k.Y * k.Y + 1);

    /// <summary>The sine and cosine of A + B.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (double Sin, double Cos) AddAngles(double sinA, double cosA, double sinB, double cosB) =>
        (sinA * cosB + cosA * sinB, cosA * cosB - sinA * sinB);
}
