using UqNotebooks.Numerics;

namespace UqNotebooks.Assimilation;

/// <summary>The belief at one step of a pass. Its arrays are reused, so copy what you keep.</summary>
/// <param name="Step">The index of the time.</param>
/// <param name="Mean">μ.</param>
/// <param name="Root">C, with R = CᵀC.</param>
/// <param name="LogDeterminant">ln det R.</param>
/// <param name="Overflowed">
/// The variables that have outgrown the computer's numbers. Their entries mean nothing.
/// </param>
internal readonly record struct Stage(int Step, double[] Mean, Block Root, double LogDeterminant, int[] Overflowed);
