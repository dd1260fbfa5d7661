namespace UqNotebooks.Numerics;

/// <summary>
/// The constants of a two-layer model that its step needs. Index 1 is the upper layer and 2 the lower.
/// </summary>
/// <param name="Size">N, the grid points along a side.</param>
/// <param name="Side">The side of the square.</param>
/// <param name="Step">The time step.</param>
/// <param name="F1">How strongly the lower layer stretches the upper.</param>
/// <param name="F2">How strongly the upper layer stretches the lower.</param>
/// <param name="Q1">The slope along y of the upper background q, β + F₁U₁.</param>
/// <param name="Q2">The slope along y of the lower background q, β − F₂U₁.</param>
/// <param name="U1">The upper layer's background speed along x.</param>
/// <param name="Drag">r, the rate of friction on the bottom.</param>
internal readonly record struct QgConstants(
    int Size,
    double Side,
    double Step,
    double F1,
    double F2,
    double Q1,
    double Q2,
    double U1,
    double Drag
);
