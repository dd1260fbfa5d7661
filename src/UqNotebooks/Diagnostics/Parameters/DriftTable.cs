using System.Runtime.CompilerServices;

namespace UqNotebooks.Diagnostics;

/// <summary>
/// A <see cref="PartlyObservedModel"/>'s drift along one record. With a leading 1 put before both θ and y, each rate is
/// Σ θ_j c[j, k] y_k, so a few calls at each time give the coefficients c, and the learner's code is not called again.
/// </summary>
internal sealed class DriftTable
{
    // A probe is 2⁵⁰⁰, whose square is still finite. If the drift overflows there, it shrinks by 2⁵⁰ at a time.
    private const int LargestExponent = 500;
    private const int ExponentStep = 50;

    // The drift may not use the worst variable at all, so terms that differ in the seventh digit are always trusted.
    private const double MostCancellation = 3e5;

    private readonly double[] _coefficients;
    private readonly double[][] _record;

    public DriftTable(PartlyObservedModel model, double[] times, double[][] record)
    {
        Model = model;
        Times = times;
        _record = record;
        Cancellation = Math.Min(record.Max(LevelOverRange), MostCancellation);
        double size = (times.Length - 1.0) * model.Noise.Length * (model.ParameterCount + 1) * (model.Hidden + 1);
        Guard.FitsInMemory(size, "observed", "Use a shorter record.");
        _coefficients = new double[(int)size];

        var check = new LinearityCheck(this);
        using var work = Work.Begin("Reading the model", times.Length - 1 + check.Length);
        for (int n = 0; n + 1 < times.Length; n++)
        {
            ReadCoefficients(n);
            work.Advance();
        }

        check.Run(work);
    }

    public PartlyObservedModel Model { get; }

    public double[] Times { get; }

    /// <summary>How many times larger than its own variation a term's parts may be, inside the drift.</summary>
    public double Cancellation { get; }

    /// <summary>x at the start of step n.</summary>
    public double[] Recorded(int n) => Array.ConvertAll(_record, variable => variable[n]);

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

    private static double LevelOverRange(double[] values)
    {
        double range = values.Max() - values.Min();
        return range > 0 ? values.Max(Math.Abs) / range : 0;
    }

    /// <summary>Zeros with one value at a place counted from 1. Place 0 is the leading 1, which leaves zeros.</summary>
    private static double[] OnlyAt(int place, double value, int count)
    {
        var numbers = new double[count];
        if (place > 0)
        {
            numbers[place - 1] = value;
        }

        return numbers;
    }

    /// <summary>Finds each c[j, k] at step n, by calling the drift with only θ_j and y_k switched on.</summary>
    /// <remarks>
    /// They are switched on to a huge power of two. Beside a term of 1e8, a probe of 1 would give c only to within
    /// 1e-8, and a θ of 1e8 would then magnify that error to 1. A huge probe dwarfs the other terms instead.
    /// </remarks>
    private void ReadCoefficients(int n)
    {
        double[] x = Recorded(n);
        var c = new double[Model.Noise.Length];
        for (int j = 0; j <= Model.ParameterCount; j++)
        {
            for (int k = 0; k <= Model.Hidden; k++)
            {
                Array.Fill(c, double.NaN);
                int exponent = LargestExponent;
                while (exponent >= 0 && !Array.TrueForAll(c, double.IsFinite))
                {
                    ReadMissing(n, x, j, k, probe: Math.ScaleB(1, exponent), c);
                    exponent -= ExponentStep;
                }

                for (int i = 0; i < c.Length; i++)
                {
                    Coefficients(n, i, j)[k] = c[i];
                }
            }
        }
    }

    /// <summary>Finds c[j, k] for each equation that has no finite value yet.</summary>
    private void ReadMissing(int n, double[] x, int j, int k, double probe, double[] c)
    {
        double[] y = OnlyAt(k, probe, Model.Hidden);
        double[] theta = OnlyAt(j, probe, Model.ParameterCount);
        double[] rates = Model.Drift(Times[n], x, y, theta);
        double thetaJ = j > 0 ? probe : 1;
        double yK = k > 0 ? probe : 1;
        for (int i = 0; i < rates.Length; i++)
        {
            if (double.IsFinite(c[i]))
            {
                continue;
            }

            // rate = c[0, 0] + c[0, k] y_k + θ_j c[j, 0] + θ_j c[j, k] y_k, where all but the last are already known
            Span<double> plain = Coefficients(n, i, 0);
            double withoutBoth = j > 0 || k > 0 ? plain[0] : 0;
            double withoutTheta = j > 0 && k > 0 ? plain[k] * yK : 0;
            double withoutY = j > 0 && k > 0 ? thetaJ * Coefficients(n, i, j)[0] : 0;
            c[i] = (rates[i] - withoutBoth - withoutTheta - withoutY) / (thetaJ * yK);
        }
    }
}
