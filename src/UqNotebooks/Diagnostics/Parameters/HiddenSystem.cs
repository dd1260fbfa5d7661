using UqNotebooks.Assimilation;

namespace UqNotebooks.Diagnostics;

/// <summary>
/// The hidden variables at fixed parameters, as a linear system: each increment of x is an observation of y at its
/// start.
/// </summary>
internal sealed class HiddenSystem(DriftTable table, double[] theta) : StateSpace(table.Model.HiddenStart, table.Times)
{
    private readonly PartlyObservedModel _model = table.Model;

    // One equation's rate: a constant, followed by a slope for each hidden variable.
    private readonly double[] _rate = new double[table.Model.Hidden + 1];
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
            int equation = _model.Observed + i;
            table.RateRow(step, equation, theta, _rate);

            // y_{n+1} = (I + slopes Δt) y_n + constant Δt + σ_y √Δt η_n
            _transition.Offset[i] = _rate[0] * dt;
            _transition.NoiseRoot[i, i] = _model.Noise[equation] * Math.Sqrt(dt);
            for (int k = 0; k < Dimension; k++)
            {
                double identity = i == k ? 1 : 0;
                _transition.Transposed[k, i] = identity + _rate[k + 1] * dt;
            }
        }

        return _transition;
    }

    protected override void Observe(int step, SquareRootBelief belief)
    {
        // No increment starts at the last time.
        if (step + 1 >= Times.Length)
        {
            return;
        }

        double dt = Times[step + 1] - Times[step];
        for (int i = 0; i < _model.Observed; i++)
        {
            table.RateRow(step, i, theta, _rate);

            // Δx_n − constant Δt = (slopes Δt) · y_n + σ_x √Δt ξ_n, with both sides in units of that noise
            double sd = _model.Noise[i] * Math.Sqrt(dt);
            double reading = table.Increment(step, i) - _rate[0] * dt;
            Span<double> row = belief.Observe(reading / sd, Math.Log(sd));
            for (int k = 0; k < Dimension; k++)
            {
                row[k] = _rate[k + 1] * dt / sd;
            }
        }
    }
}
