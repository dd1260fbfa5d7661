namespace UqNotebooks.Diagnostics;

/// <summary>
/// A <see cref="PartlyObservedModel"/>'s drift along one record. With a leading 1 put before both θ and y, each rate is
/// Σ θ_j c[j, k] y_k, so a few calls at each time give the coefficients c, and the learner's code is not called again.
/// </summary>
internal sealed class DriftTable
{
    private readonly double[] _coefficients;
    private readonly double[][] _record;

    public DriftTable(PartlyObservedModel model, double[] times, double[][] record)
    {
        (Model, Times, _record) = (model, times, record);
        int p = model.ParameterCount,
            h = model.Hidden;
        double size = (times.Length - 1.0) * model.Noise.Length * (p + 1) * (h + 1);
        Guard.FitsInMemory(size, "observed", "Use a shorter record.");
        _coefficients = new double[(int)size];

        // Unremarkable numbers of both signs, at which no curve is likely to meet the plane by chance.
        double[] Odd(int count, double first) =>
            [.. Enumerable.Range(0, count).Select(i => (first + 0.29 * i) * (i % 2 == 0 ? -1 : 1))];
        double[] oddTheta = Odd(p, 1.37),
            oddY = Odd(h, 1.73),
            row = new double[h + 1];
        using var work = Work.Begin("Reading the model", times.Length - 1);
        for (int n = 0; n + 1 < times.Length; n++, work.Advance())
        {
            double[] x = [.. record.Select(variable => variable[n])];
            Probe(n, x);
            foreach ((int i, double rate) in model.Drift(times[n], x, oddY, oddTheta).Index())
            {
                RateRow(n, i, oddTheta, row);
                double expected = row[0] + oddY.Select((y, k) => y * row[k + 1]).Sum();
                if (!(Math.Abs(rate - expected) <= 1e-8 * row.Sum(Math.Abs)))
                {
                    throw Guard.Error(
                        "drift",
                        $"drift's rate {i} at t = {times[n]:G6} is {rate:G6} where a linear rule gives {expected:G6}. Make it finite, linear in the parameters, and linear in the hidden variables."
                    );
                }
            }
        }
    }

    public PartlyObservedModel Model { get; }

    public double[] Times { get; }

    /// <summary>The change in a recorded variable over step n.</summary>
    public double Increment(int n, int variable) => _record[variable][n + 1] - _record[variable][n];

    /// <summary>c[j, ·] for one equation at step n.</summary>
    public Span<double> Coefficients(int n, int equation, int j) =>
        _coefficients.AsSpan(
            ((n * Model.Noise.Length + equation) * (Model.ParameterCount + 1) + j) * (Model.Hidden + 1),
            Model.Hidden + 1
        );

    /// <summary>Writes one rate at these parameters as a constant, followed by a slope for each hidden variable.</summary>
    public void RateRow(int n, int equation, double[] theta, Span<double> row)
    {
        Coefficients(n, equation, 0).CopyTo(row);
        for (int j = 0; j < theta.Length; j++)
        {
            Span<double> part = Coefficients(n, equation, j + 1);
            for (int k = 0; k < part.Length; k++)
            {
                row[k] += theta[j] * part[k];
            }
        }
    }

    private void Probe(int n, double[] x)
    {
        static double[] Unit(int count, int oneBased) =>
            [.. Enumerable.Range(1, count).Select(i => i == oneBased ? 1.0 : 0)];
        for (int j = 0; j <= Model.ParameterCount; j++)
        {
            for (int k = 0; k <= Model.Hidden; k++)
            {
                foreach (
                    (int i, double rate) in Model
                        .Drift(Times[n], x, Unit(Model.Hidden, k), Unit(Model.ParameterCount, j))
                        .Index()
                )
                {
                    // Take away the terms that lack θ_j, y_k or both; those are already known.
                    Span<double> plain = Coefficients(n, i, 0),
                        own = Coefficients(n, i, j);
                    own[k] = rate - (j > 0 ? plain[k] : 0) - (k > 0 ? own[0] : 0) - (j > 0 && k > 0 ? plain[0] : 0);
                }
            }
        }
    }
}
