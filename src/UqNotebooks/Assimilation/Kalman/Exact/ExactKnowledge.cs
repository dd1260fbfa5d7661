using UqNotebooks.Numerics;

namespace UqNotebooks.Assimilation;

/// <summary>
/// The update of a belief that may know part of the state exactly, from a singular prior or from readings with no
/// noise. It decides whether an exact reading is news, repeats what is known, or contradicts it.
/// </summary>
internal sealed class ExactKnowledge
{
    // A reading contradicts the belief if it is this many blurs away. That allows for data written to ten digits.
    private const double MostBlurs = 1e5;

    // Nothing smaller is told from zero, since its square would underflow.
    private const double LeastBlur = 1e-150;

    // A blur this many times the largest that one step added leaves about six digits.
    private const double MostAmplification = 1e10;

    private readonly int _n;
    private readonly RoundingBlur _blur;

    // The largest |μ| + σ of each variable since the last forecast began, and the most blur that any step added.
    private readonly double[] _sizes;
    private readonly double[] _largestAdded;
    private readonly double[] _variances;

    // The root of the last forecast's noise, until an exact reading has had the chance to measure that noise.
    private Block? _freshNoise;
    private SerialUpdate? _update;

    public ExactKnowledge(double[] mean, Block root, bool isSingular)
    {
        _n = mean.Length;
        _blur = new RoundingBlur(_n);
        _sizes = new double[_n];
        _largestAdded = new double[_n];
        _variances = new double[_n];
        NoteSizes(mean, root);
        AddBlur(_sizes, factored: isSingular ? root : null);
    }

    /// <summary>What the readings since the last forecast did, or null if there were none.</summary>
    public SerialUpdate? Update => _update;

    /// <summary>Follows a forecast that has just given this mean and root.</summary>
    public void Forecast(Transition step, double[] mean, Block root)
    {
        // The terms of F u + b, which may cancel and leave only their rounding
        var terms = new double[_n];
        for (int j = 0; j < _n; j++)
        {
            terms[j] = Math.Abs(step.Offset[j]);
            for (int i = 0; i < _n; i++)
            {
                terms[j] += Math.Abs(step.Transposed[i, j]) * _sizes[i];
            }
        }

        _blur.Forecast(step);
        AddBlur(terms, factored: step.NoiseRoot);
        Array.Clear(_sizes);
        NoteSizes(mean, root);
        _freshNoise = step.NoiseRoot;
        _update = null;
    }

    /// <summary>Conditions μ and C on one reading.</summary>
    public Outcome Observe(Reading reading, double[] mean, Block root)
    {
        double[] g = reading.Row;

        // d = v − g·μ, and the standard deviation of g·u
        double innovation = reading.Value - Rows.Dot(g, mean);
        double[] loadings = Rows.Loadings(root, g);
        double spread = Rows.Length(loadings);

        double readingBlur = BlurOf(reading);
        double blur = double.Hypot(_blur.Along(g), readingBlur);
        bool isKnownAlready = reading.IsExact && spread <= blur && !SeesFreshNoise(reading);
        if (isKnownAlready)
        {
            if (Math.Abs(innovation) > MostBlurs * blur)
            {
                return new Outcome(innovation, InnovationSd: 0, new double[_n]) { IsContradiction = true };
            }

            // The reading is no news about the state, but it shows the rounding error, which could otherwise grow.
            double[] correction = _blur.Gain(g, blur);
            Enforce(reading, correction, mean, root);
            _blur.Update(correction, g, readingBlur);
            return new Outcome(innovation, InnovationSd: 0, new double[_n]);
        }

        double noiseSd = reading.IsExact ? 0 : 1;
        _update ??= new SerialUpdate(_n);
        double[] gain = _update.Condition(mean, root, loadings, innovation, noiseSd);
        if (reading.IsExact)
        {
            // g·K = 1 for an exact reading. Making that hold to the last digit gives an exact zero for the variance.
            double response = Rows.Dot(g, gain);
            Enforce(reading, Array.ConvertAll(gain, entry => entry / response), mean, root);
            _freshNoise = null;
        }

        _blur.Update(gain, g, readingBlur);
        NoteSizes(mean, root);
        return new Outcome(innovation, double.Hypot(spread, noiseSd), gain);
    }

    /// <summary>Noise that has only just been added cannot be known, however small beside an earlier spread.</summary>
    public bool SeesFreshNoise(Reading reading)
    {
        if (_freshNoise is null)
        {
            return false;
        }

        double seen = Rows.Length(Rows.Loadings(_freshNoise, reading.Row));
        double terms = Rows.SizeOfTerms(reading.RowTerms ?? reading.Row, Spreads(_freshNoise));
        return seen > Math.Sqrt(RoundingBlur.Factoring) * terms;
    }

    /// <summary>A variable in which the model has made rounding error grow until it matters, if there is one.</summary>
    public int? BlurredVariable()
    {
        for (int j = 0; j < _n; j++)
        {
            if (_blur.Of(j) > MostAmplification * _largestAdded[j])
            {
                return j;
            }
        }

        return null;
    }

    /// <summary>Drops a variable that the filter no longer follows.</summary>
    public void Forget(int variable)
    {
        _blur.Forget(variable);
        _sizes[variable] = 0;
    }

    // u ← u + K (v − g·u), for the mean and for each row of the root
    private static void Enforce(Reading reading, double[] gain, double[] mean, Block root)
    {
        Rows.Add(mean, reading.Value - Rows.Dot(reading.Row, mean), gain);
        for (int i = 0; i < root.Rows; i++)
        {
            Rows.Add(root.Row(i), -Rows.Dot(reading.Row, root.Row(i)), gain);
        }
    }

    private double BlurOf(Reading reading)
    {
        double ownTerms = Math.Abs(reading.Value) + Rows.SizeOfTerms(reading.Row, _sizes);
        double combinedTerms = reading.ValueTerms + Rows.SizeOfTerms(reading.RowTerms, _sizes);
        return RoundingBlur.Arithmetic * ownTerms + RoundingBlur.Factoring * combinedTerms + LeastBlur;
    }

    private void AddBlur(double[] terms, Block? factored)
    {
        double[] added = factored is null ? new double[_n] : Spreads(factored);
        for (int j = 0; j < _n; j++)
        {
            added[j] = RoundingBlur.Factoring * added[j] + RoundingBlur.Arithmetic * terms[j];
            _largestAdded[j] = Math.Max(_largestAdded[j], added[j]);
        }

        _blur.Add(added);
    }

    private void NoteSizes(double[] mean, Block root)
    {
        double[] spreads = Spreads(root);
        for (int j = 0; j < _n; j++)
        {
            _sizes[j] = Math.Max(_sizes[j], Math.Abs(mean[j]) + spreads[j]);
        }
    }

    private double[] Spreads(Block root)
    {
        BlockAlgebra.ColumnSquares(root, _variances);
        return Array.ConvertAll(_variances, variance => Math.Sqrt(Math.Min(variance, double.MaxValue)));
    }

    /// <summary>What one reading did.</summary>
    /// <param name="Innovation">d.</param>
    /// <param name="InnovationSd">Its predicted standard deviation, which is zero if the reading was no news.</param>
    /// <param name="Gain">K.</param>
    public readonly record struct Outcome(double Innovation, double InnovationSd, double[] Gain)
    {
        public bool IsContradiction { get; init; }
    }
}
