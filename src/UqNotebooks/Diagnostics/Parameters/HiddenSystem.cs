using UqNotebooks.Assimilation;

namespace UqNotebooks.Diagnostics;

/// <summary>The hidden variables at fixed parameters, as a linear system: each increment of x is an observation of y at its start.</summary>
internal sealed class HiddenSystem(DriftTable table, double[] theta) : StateSpace(table.Model.HiddenStart, table.Times)
{
    private readonly PartlyObservedModel _model = table.Model;
    private readonly double[] _row = new double[table.Model.Hidden + 1];
    private readonly Transition _transition = new(
        new(table.Model.Hidden, table.Model.Hidden),
        new double[table.Model.Hidden],
        new(table.Model.Hidden, table.Model.Hidden)
    );

    protected override Transition TransitionFrom(int step)
    {
        double dt = Times[step + 1] - Times[step];
        for (int i = 0; i < Dimension; i++)
        {
            table.RateRow(step, _model.Observed + i, theta, _row);
            (_transition.Offset[i], _transition.NoiseRoot[i, i]) = (
                _row[0] * dt,
                _model.Noise[_model.Observed + i] * Math.Sqrt(dt)
            );
            for (int k = 0; k < Dimension; k++)
            {
                _transition.Transposed[k, i] = (i == k ? 1 : 0) + _row[k + 1] * dt;
            }
        }

        return _transition;
    }

    protected override void Observe(int step, SquareRootBelief belief)
    {
        for (int i = 0; i < _model.Observed && step + 1 < Times.Length; i++)
        {
            table.RateRow(step, i, theta, _row);
            double dt = Times[step + 1] - Times[step],
                sd = _model.Noise[i] * Math.Sqrt(dt);
            Span<double> scaled = belief.Observe((table.Increment(step, i) - _row[0] * dt) / sd, Math.Log(sd));
            for (int k = 0; k < Dimension; k++)
            {
                scaled[k] = _row[k + 1] * dt / sd;
            }
        }
    }
}
