using System.Numerics;
using UqNotebooks.Flows;

namespace UqNotebooks.Surrogates;

/// <summary>Lesson 18's step from the amplitude ψ̂ of a stream function to the amplitude û of a random flow.</summary>
/// <remarks>
/// The wave ψ̂ exp(2πi k·x / L) has the velocity (−∂ψ/∂y, ∂ψ/∂x), which is (2π/L)(−i k_y, i k_x) times the wave. A
/// <see cref="RandomFlow"/> writes that velocity with û (−i k_y, i k_x) / √(|k|² + 1), so û = s ψ̂.
/// </remarks>
internal static class FlowScale
{
    /// <summary>s = (2π/L) √(|k|² + 1).</summary>
    public static double Of(int kx, int ky, double side) => Math.Tau / side * Math.Sqrt(kx * kx + ky * ky + 1);

    /// <summary>The process that û = s ψ̂ follows, given that of ψ̂.</summary>
    public static FlowMode Apply(ComplexOrnsteinUhlenbeck psi, int kx, int ky, double domainSize)
    {
        double s = Of(kx, ky, domainSize);

        // dψ̂ = ((−d + iω) ψ̂ + f) dt + σ dW, multiplied by s, is dû = ((−d + iω) û + s f) dt + s σ dW.
        Complex forcing = s * psi.Forcing;
        double noise = s * psi.Noise;

        bool hasMean = Complex.IsFinite(forcing) && Complex.IsFinite(s * psi.Mean);
        bool hasVariance = double.IsNormal(noise * noise) && double.IsNormal(s * s * psi.Variance);
        if (!hasMean || !hasVariance)
        {
            throw Guard.Error(
                nameof(domainSize),
                $"domainSize is {domainSize}, which makes the speed of mode ({kx}, {ky}) too extreme to compute with.",
                $"Give it in the stream function's own unit of length."
            );
        }

        return new FlowMode(psi.Damping, noise, psi.Phase, forcing);
    }
}
