using System.Numerics;

namespace UqNotebooks.Numerics;

/// <summary>A <see cref="QgKernel{T}"/> of any width.</summary>
internal interface IQgKernel
{
    /// <summary>The most threads that the grid has work for.</summary>
    int MostThreads { get; }

    /// <summary>Advances by one time step. The number of threads changes nothing but the speed.</summary>
    /// <returns>The Courant number before the step: the most cells that the flow crosses in it.</returns>
    double Step(int threads);

    /// <summary>A copy of the amplitudes [m][n] of q̂₁ + i q̂₂.</summary>
    Complex[][] Spectrum();
}
