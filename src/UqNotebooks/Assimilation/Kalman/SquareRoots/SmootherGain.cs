using UqNotebooks.Numerics;

namespace UqNotebooks.Assimilation;

/// <summary>
/// The smoother's gain J = R_a Fᵀ R_f⁻¹, and the covariance R_a − J R_f Jᵀ that remains once the next state is known,
/// worked on roots for a state of n variables.
/// </summary>
/// <remarks>
/// <para>
/// With R_a = CᵀC and Q = NᵀN, the rows on the left are a root of the joint covariance of the next state and this one.
/// Folding them gives the rows on the right, a root of the same covariance, in which U is an upper triangle.
/// </para>
/// <code>
/// [ N     0 ]      [ U  W ]
/// [ C Fᵀ  C ]  →   [ 0  D ]
/// </code>
/// <para>
/// So UᵀU = R_f, UᵀW = F R_a and WᵀW + DᵀD = R_a. It follows that Jᵀ = U⁻¹W and DᵀD = R_a − J R_f Jᵀ, with no
/// covariance subtracted from another.
/// </para>
/// </remarks>
internal sealed class SmootherGain(int n)
{
    private readonly Block _analysisRoot = new(n, n);
    private readonly Block _top = new(n, 2 * n);
    private readonly Block _bottom = new(n, 2 * n);
    private readonly Block _scratch = new(n, n);
    private readonly double[] _solvedPart = new double[n];

    /// <summary>Jᵀ.</summary>
    public Block Transposed { get; } = new(n, n);

    /// <summary>D, a root of R_a − J R_f Jᵀ.</summary>
    public Block Remainder { get; } = new(n, n);

    /// <summary>Finds J and D from the filter's packed root C at this time, and the step to the next.</summary>
    public void Factor(double[] packedRoot, Transition step, double time)
    {
        StackJointRoot(packedRoot, step);
        Triangles.Fold(_top, _bottom, n);
        for (int i = n - 1; i >= 0; i--)
        {
            _bottom.Row(i)[n..].CopyTo(Remainder.Row(i));
            SolveRow(i, time);
        }
    }

    /// <summary>state += J × surprise.</summary>
    public void Correct(Span<double> state, ReadOnlySpan<double> surprise) =>
        BlockAlgebra.AddRows(Transposed, surprise, state);

    /// <summary>Replaces a root S of the next state's covariance by an upper triangle for J SᵀS Jᵀ + DᵀD.</summary>
    public void CarryBack(Block root)
    {
        // The rows of S Jᵀ, and then those of D, fold into an empty triangle.
        BlockAlgebra.Multiply(root, n, Transposed, _scratch);
        root.Clear();
        Triangles.Fold(root, _scratch, n);
        _scratch.CopyFrom(Remainder);
        Triangles.Fold(root, _scratch, n);
    }

    private void StackJointRoot(double[] packedRoot, Transition step)
    {
        // [N 0]
        _top.CopyFrom(step.NoiseRoot);

        // [C Fᵀ, C]
        _analysisRoot.Unpack(packedRoot);
        step.MoveRoot(_analysisRoot, _scratch);
        _bottom.CopyFrom(_scratch);
        for (int i = 0; i < n; i++)
        {
            _analysisRoot.Row(i).CopyTo(_bottom.Row(i)[n..]);
        }
    }

    // Back substitution: row i of Jᵀ = U⁻¹W, from the rows below it.
    private void SolveRow(int i, double time)
    {
        Span<double> pivotRow = _top.Row(i);
        if (pivotRow[i] == 0)
        {
            throw NoVariance(i, time);
        }

        Array.Clear(_solvedPart);
        BlockAlgebra.AddRows(Transposed, pivotRow[(i + 1)..n], _solvedPart, firstRow: i + 1);
        Span<double> gainRow = Transposed.Row(i);
        for (int j = 0; j < n; j++)
        {
            gainRow[j] = (pivotRow[n + j] - _solvedPart[j]) / pivotRow[i];
        }
    }

    private static InvalidOperationException NoVariance(int variable, double time) =>
        new(
            FormattableString.Invariant(
                $"The forecast from t = {TimeLabel.Of(time)} leaves variable {variable} with no variance, "
            ) + "so the smoother cannot step back through it. Give the model a little noise in that variable."
        );
}
