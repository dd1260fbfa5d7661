using System.Runtime.CompilerServices;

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
        Model = model;
        Times = times;
        _record = record;
        double size = (times.Length - 1.0) * model.Noise.Length * (model.ParameterCount + 1) * (model.Hidden + 1);
        Guard.FitsInMemory(size, "observed", "Use a shorter record.");
        _coefficients = new double[(int)size];

        double[] trialTheta = UnremarkableNumbers(model.ParameterCount, first: 1.37);
        double[] trialY = UnremarkableNumbers(model.Hidden, first: 1.73);
        var row = new double[model.Hidden + 1];
        using var work = Work.Begin("Reading the model", times.Length - 1);
        for (int n = 0; n + 1 < times.Length; n++)
        {
            double[] x = [.. record.Select(variable => variable[n])];
            ReadCoefficients(n, x);
            RequireLinear(n, x, trialY, trialTheta, row);
            work.Advance();
        }
    }

    public PartlyObservedModel Model { get; }

    public double[] Times { get; }

    /// <summary>The change in a recorded variable over step n.</summary>
    public double Increment(int n, int variable) => _record[variable][n + 1] - _record[variable][n];

    /// <summary>c[j, ·] for one equation at step n.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Coefficients(int n, int equation, int j)
    {
        int block = n * Model.Noise.Length + equation;
        int row = block * (Model.ParameterCount + 1) + j;
        int rowLength = Model.Hidden + 1;
        return _coefficients.AsSpan(row * rowLength, rowLength);
    }

    /// <summary>
    /// Writes one rate at these parameters as a constant, followed by a slope for each hidden variable.
    /// </summary>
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

    /// <summary>Numbers of both signs, at which no curve is likely to meet the plane by chance.</summary>
    private static double[] UnremarkableNumbers(int count, double first) =>
        [.. Enumerable.Range(0, count).Select(i => (first + 0.29 * i) * (i % 2 == 0 ? -1 : 1))];

    /// <summary>Zeros with a 1 at a place counted from 1. Place 0 is the leading 1, which leaves only zeros.</summary>
    private static double[] UnitVector(int count, int place) =>
        [.. Enumerable.Range(1, count).Select(i => i == place ? 1.0 : 0)];

    /// <summary>Finds each c[j, k] at step n, by calling the drift with only θ_j and y_k switched on.</summary>
    private void ReadCoefficients(int n, double[] x)
    {
        for (int j = 0; j <= Model.ParameterCount; j++)
        {
            for (int k = 0; k <= Model.Hidden; k++)
            {
                double[] y = UnitVector(Model.Hidden, k);
                double[] theta = UnitVector(Model.ParameterCount, j);
                double[] rates = Model.Drift(Times[n], x, y, theta);
                for (int i = 0; i < rates.Length; i++)
                {
                    // Take away the terms that lack θ_j, y_k or both; those are already known.
                    Span<double> plain = Coefficients(n, i, 0);
                    Span<double> own = Coefficients(n, i, j);
                    double withoutTheta = j > 0 ? plain[k] : 0;
                    double withoutY = k > 0 ? own[0] : 0;
                    double withoutBoth = j > 0 && k > 0 ? plain[0] : 0;
                    own[k] = rates[i] - withoutTheta - withoutY - withoutBoth;
                }
            }
        }
    }

    /// <summary>
    /// Checks that step n's coefficients give the drift at one more y and θ. The row is working space.
    /// </summary>
    private void RequireLinear(int n, double[] x, double[] y, double[] theta, double[] row)
    {
        double[] rates = Model.Drift(Times[n], x, y, theta);
        for (int i = 0; i < rates.Length; i++)
        {
            RateRow(n, i, theta, row);
            double expected = row[0] + y.Select((value, k) => value * row[k + 1]).Sum();
            double tolerance = 1e-8 * row.Sum(Math.Abs);
            if (!(Math.Abs(rates[i] - expected) <= tolerance))
            {
                const string cure = "Make it finite, linear in the parameters, and linear in the hidden variables.";
                FormattableString found = $"drift's rate {i} at t = {TimeLabel.Of(Times[n])} is {rates[i]:G6}";
                throw Guard.Error("drift", $"{found} where a linear rule gives {expected:G6}. {cure}");
            }
        }
    }
}
