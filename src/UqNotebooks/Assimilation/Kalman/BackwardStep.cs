using UqNotebooks.Numerics;

namespace UqNotebooks.Assimilation;

/// <summary>
/// The state at one time given the next state and the observations up to then: N(μ + J (u′ − Fμ − b), DᵀD).
/// The smoother averages it over u′; the sampler draws from it.
/// </summary>
/// <remarks>
/// The rows [N 0] and [CFᵀ C] are a root of the joint covariance of (u′, u). Folded, they become [P G] and [0 D],
/// where PᵀP is the forecast covariance and Jᵀ = P⁻¹G.
/// </remarks>
internal sealed class BackwardStep(int n)
{
    private readonly Block _root = new(n, n),
        _top = new(n, 2 * n),
        _bottom = new(n, 2 * n),
        _moved = new(n, n);
    private readonly double[] _forecast = new double[n],
        _surprise = new double[n];
    private double[] _mean = [];

    /// <summary>Jᵀ.</summary>
    public Block Gain { get; } = new(n, n);

    /// <summary>D.</summary>
    public Block Remainder { get; } = new(n, n);

    /// <summary>Sets the step up from the filter's mean and packed root.</summary>
    public void Prepare(double[] mean, double[] root, Transition step, double time)
    {
        step.Apply(_mean = mean, _forecast);
        _root.Unpack(root);
        _top.CopyFrom(step.NoiseRoot);
        step.MoveRoot(_root, _moved);
        _bottom.CopyFrom(_moved);
        for (int i = 0; i < n; i++)
        {
            _root.Row(i).CopyTo(_bottom.Row(i)[n..]);
        }

        Triangles.Fold(_top, _bottom, n);
        for (int i = n - 1; i >= 0; i--)
        {
            _bottom.Row(i)[n..].CopyTo(Remainder.Row(i));
            Span<double> pivotRow = _top.Row(i),
                gain = Gain.Row(i);
            if (pivotRow[i] == 0)
            {
                throw new InvalidOperationException(
                    FormattableString.Invariant(
                        $"The forecast from t = {time:G6} leaves variable {i} with no variance, so the smoother cannot step back through it. Give the model a little noise in that variable."
                    )
                );
            }

            // Back substitution: row i of P⁻¹G from the rows below it.
            Array.Clear(_surprise);
            BlockAlgebra.AddRows(Gain, pivotRow[(i + 1)..n], _surprise, firstRow: i + 1);
            for (int j = 0; j < n; j++)
            {
                gain[j] = (pivotRow[n + j] - _surprise[j]) / pivotRow[i];
            }
        }
    }

    /// <summary>Replaces the next state, or its mean, by this state's mean given it.</summary>
    public void MoveBack(Span<double> state)
    {
        for (int i = 0; i < n; i++)
        {
            (_surprise[i], state[i]) = (state[i] - _forecast[i], _mean[i]);
        }

        BlockAlgebra.AddRows(Gain, _surprise, state);
    }

    /// <summary>Replaces the root S of the next state's covariance by this one's, an upper triangle: R = DᵀD + J SᵀS Jᵀ.</summary>
    public void MoveBack(Block root)
    {
        BlockAlgebra.Multiply(root, n, Gain, _moved);
        root.Clear();
        Triangles.Fold(root, _moved, n);
        _moved.CopyFrom(Remainder);
        Triangles.Fold(root, _moved, n);
    }

    /// <summary>Replaces the next state by a draw of this one.</summary>
    public void Draw(Span<double> state, SeededRandom random)
    {
        MoveBack(state);
        random.FillNormal(_surprise);
        BlockAlgebra.AddRows(Remainder, _surprise, state);
    }
}
