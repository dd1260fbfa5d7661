using System.Runtime.CompilerServices;
using UqNotebooks.Numerics;
using UqNotebooks.Probability;
using static MathNet.Numerics.Constants;

namespace UqNotebooks.Assimilation;

/// <summary>
/// A Gaussian belief N(μ, R), with the library's one Kalman forecast (lesson 07) and update (lessons 06 and 07).
/// As there, f marks the forecast and a the analysis.
/// </summary>
/// <remarks>
/// The covariance is held as a root C, with R = CᵀC, so it cannot lose its symmetry or turn negative, and it spans
/// twice the range of scales that R itself could. <see cref="ForecastRoot"/> and <see cref="KalmanGain"/> say how each
/// equation is worked on that root. Where part of the state may be known exactly, <see cref="ExactKnowledge"/> takes a
/// sensor's readings one at a time instead.
/// </remarks>
internal sealed class SquareRootBelief
{
    private readonly double[] _forecastMean;
    private readonly double[] _forecastDiagonal;
    private readonly ForecastRoot _forecastRoot;
    private readonly KalmanGain _gain;
    private readonly StateRange _range;
    private readonly ExactKnowledge? _exact;
    private bool _hasUsedGain;

    /// <summary>Starts from the prior.</summary>
    /// <param name="prior">N(μ, R).</param>
    /// <param name="expectsExactReadings">Whether a sensor may have no noise. It costs a few times as much.</param>
    public SquareRootBelief(MultivariateGaussian prior, bool expectsExactReadings)
    {
        int n = prior.Dimension;
        Mean = prior.Mean.ToArray();
        Root = Block.Of(prior.Cholesky.Transpose());
        LogDeterminant = prior.LogDeterminant;
        _forecastMean = new double[n];
        _forecastDiagonal = new double[n];
        _forecastRoot = new ForecastRoot(n);
        _gain = new KalmanGain(n);
        _range = new StateRange(n);
        _range.Measure(Root);
        _exact = expectsExactReadings ? new ExactKnowledge(Mean, Root, prior.IsSingular) : null;
    }

    /// <summary>μ.</summary>
    public double[] Mean { get; }

    /// <summary>C, with R = CᵀC.</summary>
    public Block Root { get; private set; }

    /// <summary>ln det R.</summary>
    public double LogDeterminant { get; private set; }

    /// <summary>The log density of all the observations so far.</summary>
    public double LogLikelihood { get; private set; }

    /// <summary>dᵀ (G R_f Gᵀ + Rᵒ)⁻¹ d, for the innovation d = v − G μ_f since the last forecast.</summary>
    public double Misfit { get; private set; }

    /// <summary>How many numbers that misfit is of.</summary>
    public int MisfitCount { get; private set; }

    /// <summary>The time to name in an error.</summary>
    public double? Time { get; set; }

    /// <summary>Hears the place of each <see cref="Reading"/> in its sensor, and its own misfit.</summary>
    public Action<int, double>? OnMisfit
    {
        get => _gain.OnMisfit;
        set => _gain.OnMisfit = value;
    }

    /// <summary><see cref="Observe(Reading)"/>, as a delegate that is made only once.</summary>
    public Action<Reading> TakeReading => field ??= Observe;

    /// <summary>The variables that have outgrown the computer's numbers, and are no longer followed.</summary>
    public int[] Overflowed => _range.Overflowed;

    /// <inheritdoc cref="ExactKnowledge.BlurredVariable"/>
    public int? BlurredVariable() => _exact?.BlurredVariable();

    /// <summary>The forecast: carries the belief through one step of the model.</summary>
    public void Forecast(Transition step)
    {
        // μ_f = F μ_a + b, where the model's offset b is zero in the lessons
        step.Apply(Mean, _forecastMean);
        _forecastMean.CopyTo(Mean, 0);

        // R_f = F R_a Fᵀ + Q
        Root = _forecastRoot.From(Root, step);

        LogDeterminant = 2 * Roots.LogDiagonal(Root);
        BeginStep(step);
    }

    /// <summary>The analysis: Bayes' update for v = G u + ε, all that was observed since the last update.</summary>
    public void Update()
    {
        if (_gain.IsEmpty)
        {
            return;
        }

        // K = R_f Gᵀ (G R_f Gᵀ + Rᵒ)⁻¹, which stays inside _gain. The misfit is for the likelihood below.
        double misfit = _gain.Factor(Mean, Root);

        // R_a = (I − K G) R_f = R_f − K G R_f
        _gain.ShrinkCovariance(Root);

        // μ_a = μ_f + K (v − G μ_f)
        _gain.CorrectMean(Mean, Root);

        // The density of v is that of N(G μ_f, G R_f Gᵀ + Rᵒ). Observe has already counted the part due to Rᵒ alone.
        double shrinkage = _gain.LogShrinkage();
        AddMisfit(misfit);
        LogLikelihood -= shrinkage;
        LogDeterminant -= 2 * shrinkage;
        _gain.Clear();
        _hasUsedGain = true;
    }

    /// <summary>Gives the next update one of a sensor's readings.</summary>
    public void Observe(Reading reading)
    {
        // An exact reading with no spread is no fault, unless the model's noise should have given it some.
        bool mustHaveSpread = !reading.IsExact || _exact?.SeesFreshNoise(reading) == true;
        _range.RequireReadable(reading, Root, mustHaveSpread, Time);
        if (_exact is null)
        {
            reading.Row.CopyTo(Observe(reading.Value, reading.LogSd, reading.Number));
            return;
        }

        ExactKnowledge.Outcome outcome = _exact.Observe(reading, Mean, Root);
        if (outcome.IsContradiction)
        {
            throw KalmanErrors.Contradiction(Time, reading.Number, outcome.Innovation);
        }

        // A reading that was known beforehand has probability 1, and adds nothing to the likelihood.
        if (outcome.InnovationSd > 0)
        {
            double standardised = outcome.Innovation / outcome.InnovationSd;
            AddMisfit(standardised * standardised);
            MisfitCount++;
            OnMisfit?.Invoke(reading.Number, standardised * standardised);
            LogLikelihood -= Math.Log(outcome.InnovationSd) + reading.LogSd + LogSqrt2Pi;
            LogDeterminant -= reading.IsExact ? double.PositiveInfinity : 2 * Math.Log(outcome.InnovationSd);
            _range.Measure(Root);
        }
    }

    /// <summary>
    /// Gives the next update one number v = g·u + ε, whose noise is independent of the others. Both v and the row g of
    /// G are divided by that noise's standard deviation, sd, which makes Rᵒ the identity.
    /// </summary>
    /// <param name="scaledValue">v / sd.</param>
    /// <param name="logSd">ln sd.</param>
    /// <param name="number">Its place in its sensor.</param>
    /// <returns>Where the caller must write g / sd, before the next call.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Observe(double scaledValue, double logSd, int number = 0)
    {
        if (_gain.IsBatchFull)
        {
            AddMisfit(_gain.Factor(Mean, Root));
        }

        LogLikelihood -= logSd + LogSqrt2Pi;
        MisfitCount++;
        return _gain.Add(scaledValue, number);
    }

    /// <summary>Gives the next update all its observations at once, straight after a forecast or the start.</summary>
    /// <returns>False if they are too sharp for that, and must be given one by one.</returns>
    public bool TryObserve(ObservationSums sums)
    {
        if (!_gain.TryFactor(sums, Mean, Root, out double misfit))
        {
            return false;
        }

        AddMisfit(misfit);
        MisfitCount += sums.Count;
        LogLikelihood -= sums.LogSds + sums.Count * LogSqrt2Pi;
        return true;
    }

    /// <summary>Throws if a variable has overflowed.</summary>
    public void RequireNoOverflow()
    {
        if (Overflowed.Length > 0 || !Array.TrueForAll(Mean, double.IsFinite))
        {
            throw KalmanErrors.Overflow(Time, Overflowed.Length > 0 ? Overflowed[0] : null);
        }
    }

    /// <summary>A copy of what a backward pass needs of this time, after its update.</summary>
    public FilterStep Remember(int step) =>
        new(ToStage(step), _forecastDiagonal, _hasUsedGain ? _gain.Triangle : null, _exact?.Update);

    /// <summary>The belief as it stands, with no copy.</summary>
    public Stage ToStage(int step) => new(step, Mean, Root, LogDeterminant, Overflowed);

    private void AddMisfit(double misfit)
    {
        Misfit += misfit;
        LogLikelihood -= misfit / 2;
    }

    // The book-keeping that follows a forecast.
    private void BeginStep(Transition step)
    {
        Misfit = 0;
        MisfitCount = 0;
        _hasUsedGain = false;
        for (int i = 0; i < _forecastDiagonal.Length; i++)
        {
            _forecastDiagonal[i] = Root[i, i];
        }

        _range.Forecast(step);
        _range.SetAside(Mean, Root);
        _exact?.Forecast(step, Mean, Root);
        foreach (int variable in Overflowed)
        {
            _exact?.Forget(variable);
        }
    }
}
