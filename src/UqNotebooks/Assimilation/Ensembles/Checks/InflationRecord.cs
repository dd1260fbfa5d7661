using UqNotebooks.Numerics;
using static System.FormattableString;

namespace UqNotebooks.Assimilation;

/// <summary>
/// Finds the variables whose spread inflation has blown up. Inflation is meant to balance what the analyses and the
/// model take from the spread. Where they take less than it adds, the excess compounds from cycle to cycle.
/// </summary>
/// <param name="times">The time of every step of the run, kept or not.</param>
/// <param name="dimension">The number of variables.</param>
/// <param name="inflation">The factor that follows each analysis. With 1 there is nothing to watch.</param>
internal sealed class InflationRecord(double[] times, int dimension, double inflation)
{
    // The factors that earn a warning: at the end of the run, and at a time from which the filter recovered.
    private const double LastingFactor = 5;
    private const double PassingFactor = 100;

    // A spread this far below its mean is rounding error.
    private const double Rounding = 1e-13;

    private const int MostNamed = 5;

    private const string Cure =
        "The readings say too little to undo it, so neither that spread nor its mean can be trusted. "
        + "Use less inflation, or observe the variable.";

    // A model that turns the ensemble, as an oscillator does, swings each variable's spread up and down. Each variable
    // has a tally for each size of swing: the first is quickest to see steady growth, the others see through swings.
    private static readonly double[] Swings = [1, 3, 10, 1000];

    private readonly Tally[][] _tallies =
    [
        .. Enumerable.Range(0, inflation > 1 ? dimension : 0).Select(_ => Tallies()),
    ];

    // ln(spread) of each variable, or NaN where there is none.
    private readonly double[] _afterAnalysis = [.. Enumerable.Repeat(double.NaN, dimension)];
    private double[] _afterForecast = [];

    /// <summary>Takes the members just before an analysis.</summary>
    public void AddForecast(double[][] states)
    {
        if (inflation > 1)
        {
            _afterForecast = Array.ConvertAll(states, LogSpread);
        }
    }

    /// <summary>Takes the members after that analysis and its inflation.</summary>
    public void AddAnalysis(int step, double[][] states)
    {
        for (int i = 0; i < _afterForecast.Length; i++)
        {
            double logSpread = LogSpread(states[i]);
            double byModel = ZeroIfUnknown(_afterForecast[i] - _afterAnalysis[i]);

            // What is left of the inflation once the analysis has had its share.
            double byFilter = Math.Min(ZeroIfUnknown(logSpread - _afterForecast[i]), Math.Log(inflation));
            foreach (Tally tally in _tallies[i])
            {
                tally.Add(step, byModel, byFilter);
            }

            _afterAnalysis[i] = logSpread;
        }
    }

    /// <summary>Sentences that start with "Warning:", or null if no spread has blown up.</summary>
    public string? Warning()
    {
        int[] blownUp = [.. Enumerable.Range(0, _tallies.Length).Where(IsBlownUp)];
        if (blownUp.Length == 0)
        {
            return null;
        }

        int worst = blownUp.MaxBy(i => WorstTally(i).Peak);
        Tally tally = WorstTally(worst);
        string when = TimeLabel.Span(times[tally.PeakStart], times[tally.PeakEnd]);
        string seen = Invariant($"inflation {inflation:G6} has blown up the spread of variable {worst}");
        string size = Invariant($"by a factor of {Math.Exp(tally.Peak):G3} or more from t = {when}");
        return $"Warning: {seen}, {size}{Others([.. blownUp.Where(i => i != worst)])}. {Cure}";
    }

    private static Tally[] Tallies() => Array.ConvertAll(Swings, swing => new Tally(Math.Log(swing)));

    private static double LogSpread(double[] row)
    {
        (double mean, double[] anomalies) = RowAlgebra.Centre(row);
        double spread = Math.Sqrt(Rows.Dot(anomalies, anomalies) / (row.Length - 1));
        return spread > Rounding * Math.Abs(mean) ? Math.Log(spread) : double.NaN;
    }

    private static double ZeroIfUnknown(double change) => double.IsNaN(change) ? 0 : change;

    private static string Others(int[] variables)
    {
        if (variables.Length == 0)
        {
            return "";
        }

        string named = string.Join(", ", variables.Take(MostNamed));
        string more = variables.Length > MostNamed ? Invariant($" and {variables.Length - MostNamed} more") : "";
        return $", and also that of variable(s) {named}{more}";
    }

    private bool IsBlownUp(int variable) => Array.Exists(_tallies[variable], tally => tally.IsBlownUp);

    private Tally WorstTally(int variable) => _tallies[variable].MaxBy(tally => tally.Peak)!;

    /// <summary>
    /// The logarithm of the factor by which inflation has widened one variable. Whatever narrows the spread is taken
    /// off it, and growth by the model is never put on.
    /// </summary>
    /// <param name="logSwing">
    /// How much growth by the model is remembered, to cancel its later shrinking. That can hide real damping, so the
    /// same amount is taken off the result.
    /// </param>
    private sealed class Tally(double logSwing)
    {
        private double _total;
        private double _modelGrowth;
        private int _start;

        public double Peak { get; private set; }

        public int PeakStart { get; private set; }

        public int PeakEnd { get; private set; }

        public bool IsBlownUp => Current > Math.Log(LastingFactor) || Peak > Math.Log(PassingFactor);

        private double Current => _total - logSwing;

        public void Add(int step, double byModel, double byFilter)
        {
            if (_total == 0)
            {
                _start = step;
            }

            double netGrowth = _modelGrowth + byModel;
            double damping = Math.Max(0, -netGrowth);
            _modelGrowth = Math.Clamp(netGrowth, 0, logSwing);
            _total = Math.Max(0, _total - damping + byFilter);
            if (Current > Peak)
            {
                Peak = Current;
                PeakStart = _start;
                PeakEnd = step;
            }
        }
    }
}
