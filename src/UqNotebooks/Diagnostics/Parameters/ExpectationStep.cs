using UqNotebooks.Assimilation;
using UqNotebooks.Numerics;

namespace UqNotebooks.Diagnostics;

/// <summary>
/// The E step of lesson 11: runs the smoother, and averages the regression's sums over its belief about the hidden
/// path.
/// </summary>
internal sealed class ExpectationStep
{
    private readonly NormalEquations _sums;

    // The smoother runs backwards, so the belief about y_{n+1} is kept from the visit before.
    private readonly double[] _nextMean;
    private readonly Block _nextRoot;

    // The part of y_n's fluctuation that goes with that of y_{n+1}, and the part that does not.
    private readonly Block _sharedRoot;
    private readonly Block _ownRoot;
    private readonly double[] _zero;

    private ExpectationStep(DriftTable table)
    {
        int hidden = table.Model.Hidden;
        _sums = new(table);
        _nextMean = new double[hidden];
        _nextRoot = new(hidden, hidden);
        _sharedRoot = new(hidden, hidden);
        _ownRoot = new(hidden, hidden);
        _zero = new double[hidden];
    }

    /// <summary>
    /// The averaged sums at the system's θ, and ln p(x | θ), which the smoother gives as a by-product.
    /// </summary>
    public static (NormalEquations Sums, double LogLikelihood) Run(DriftTable table, HiddenSystem system)
    {
        var step = new ExpectationStep(table);
        double logLikelihood = system.Smooth(step.Visit);
        return (step._sums, logLikelihood);
    }

    private void Visit(Stage stage, BackwardStep? back)
    {
        // The last time has no step after it.
        if (back is not null)
        {
            // ⟨y_n²⟩ = ⟨y_n⟩² + r_n, and likewise for every product of y_n and y_{n+1}
            _sums.Add(stage.Step, stage.Mean, _nextMean);
            AddVarianceTerm(stage.Step, back);
        }

        stage.Mean.CopyTo(_nextMean, 0);
        _nextRoot.CopyFrom(stage.Root);
    }

    /// <summary>Adds r_n, and the covariance of y_n with y_{n+1}.</summary>
    private void AddVarianceTerm(int n, BackwardStep back)
    {
        // The rows [shared, next] and [own, 0] are a root of the covariance of (y_n, y_{n+1}).
        back.SharedRoot(_sharedRoot);
        back.OwnRoot(_ownRoot);
        int hidden = _nextMean.Length;
        for (int k = 0; k < hidden; k++)
        {
            _sums.AddFluctuation(n, _sharedRoot.Row(k), _nextRoot.Row(k));
            _sums.AddFluctuation(n, _ownRoot.Row(k), _zero);
        }
    }
}
