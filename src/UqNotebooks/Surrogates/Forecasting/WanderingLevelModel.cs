using System.Collections.Concurrent;
using UqNotebooks.Assimilation;
using UqNotebooks.Probability;

namespace UqNotebooks.Surrogates;

/// <summary>
/// Lesson 15's model of a record whose climate moves: value = m + x + a measurement's error. The anomaly x is an
/// Ornstein–Uhlenbeck process. At each step the level m gains the slope b, and both take a random kick. Time is counted
/// in steps, and NaN marks a gap.
/// </summary>
public sealed class WanderingLevelModel
{
    private const int FewestValues = 20;
    private const int LeadsFitted = 5;

    private readonly LevelSettings _settings;
    private readonly Hindcasts _hindcasts;
    private readonly int _longestLead;

    private WanderingLevelModel(LevelSettings settings, Hindcasts hindcasts, int longestLead)
    {
        _settings = settings;
        _hindcasts = hindcasts;
        _longestLead = longestLead;
        hindcasts.Filter(settings);
    }

    /// <summary>τ, the anomaly's decorrelation time.</summary>
    public double DecorrelationTime => _settings.Tau;

    /// <summary>R, the anomaly's variance.</summary>
    public double AnomalyVariance => _settings.Anomaly;

    /// <summary>The variance of the level's kick at each step.</summary>
    public double LevelKickVariance => _settings.Level;

    /// <summary>The variance of the slope's kick at each step.</summary>
    public double SlopeKickVariance => _settings.Slope;

    /// <summary>The variance of a measurement's error.</summary>
    public double MeasurementVariance => _settings.Measurement;

    /// <summary>
    /// The model whose forecasts within a record are best, at five leads from one step to the longest.
    /// </summary>
    /// <param name="values">The record, less any seasonal cycle. It may keep its trend.</param>
    /// <param name="longestLead">The furthest that you will forecast, in steps: at most half of the record.</param>
    public static WanderingLevelModel Fit(IEnumerable<double> values, int longestLead)
    {
        double[] record = Checked(values);
        Anomalies.Of(record).Require(FewestValues);
        Guard.Between(longestLead, 1, record.Length / 2);

        var hindcasts = new Hindcasts(record);
        int[] leads = [.. LeadsUpTo(longestLead).Where(hindcasts.CanJudge)];
        if (leads.Length == 0)
        {
            throw Anomalies.Refusal(
                $"values is too gappy: too few pairs of its values lie from 1 to {longestLead} step(s) apart.",
                Anomalies.LongerStepCure
            );
        }

        LevelSettings settings = new LevelSearch(hindcasts, leads, span: record.Length).Best();
        if (!double.IsNormal(settings.Anomaly))
        {
            throw Anomalies.Refusal($"values leaves no forecast errors to fit.", "Pass a record with some noise.");
        }

        return new WanderingLevelModel(settings, hindcasts, longestLead);
    }

    /// <summary>
    /// Filters a record, and returns the function (start, lead) → the forecast of values[start + lead], made from the
    /// values up to start and no later. The model's variance at each lead is multiplied by a running average of
    /// error² / variance at that lead, so that it matches the errors of the last 50 × lead steps or so.
    /// </summary>
    /// <param name="values">
    /// A record with the fitted one's step and units. Usually it is that record, continued.
    /// </param>
    public Func<int, int, Gaussian> Forecaster(IEnumerable<double> values)
    {
        double[] record = Checked(values);
        int first = Array.FindIndex(record, double.IsFinite);
        var hindcasts = new Hindcasts(record);
        hindcasts.Filter(_settings);
        var stretches = new ConcurrentDictionary<int, RunningStretch>();
        Func<int, RunningStretch> stretchAt = lead => new(hindcasts, lead, _settings, first: FittedStretch(lead));

        return (start, lead) =>
        {
            Guard.Between(start, first, record.Length - 1);
            Guard.Between(lead, 1, _longestLead);
            var (mean, variance) = hindcasts.Forecast(start, lead, _settings);
            double stretch = stretches.GetOrAdd(lead, stretchAt).At(start);
            return new Gaussian(mean, stretch * variance);
        };
    }

    /// <summary>
    /// Fills a record's gaps from both sides with the Kalman smoother. Its times are 0, 1, 2, … A value that is present
    /// is kept, with no variance.
    /// </summary>
    /// <inheritdoc cref="Forecaster" path="/param"/>
    public UncertainSeries FillGaps(IEnumerable<double> values)
    {
        double[] record = Checked(values);
        KalmanFilter filter = FilterFrom(firstLevel: Array.Find(record, double.IsFinite));
        UncertainSeries smoothed = filter.Smooth(record.Select(value => new[] { value })).Component(0);

        var means = smoothed.Mean.Values.Select((mean, i) => double.IsNaN(record[i]) ? mean : record[i]);
        var variances = smoothed.Variance.Values.Select(
            (variance, i) => double.IsNaN(record[i]) ? variance + MeasurementVariance : 0
        );
        return new UncertainSeries(record.Select((_, i) => (double)i), means, variances);
    }

    /// <summary>τ and the four variances.</summary>
    public override string ToString()
    {
        FormattableString anomaly = $"anomaly with τ {DecorrelationTime:G3} and variance {AnomalyVariance:G3}";
        FormattableString kicks = $"level's kick {LevelKickVariance:G3}, slope's kick {SlopeKickVariance:G3}";
        return FormattableString.Invariant(
            $"Wandering level: {anomaly}; other variances: {kicks}, measurement {MeasurementVariance:G3}"
        );
    }

    /// <summary>Leads from 1 to the longest, each a fixed multiple of the one before.</summary>
    private static IEnumerable<int> LeadsUpTo(int longest) =>
        Grid.Between(0, 1, LeadsFitted).Select(power => (int)Math.Round(Math.Pow(longest, power))).Distinct();

    private static double[] Checked(IEnumerable<double> values)
    {
        double[] record = [.. Guard.NotNull(values)];
        int infinite = Array.FindIndex(record, double.IsInfinity);
        if (infinite >= 0)
        {
            throw Anomalies.Refusal($"values[{infinite}] is {record[infinite]}.", "Mark a gap with NaN.");
        }

        if (!record.Any(double.IsFinite))
        {
            throw Anomalies.Refusal($"values holds no number.", "Pass a record that has at least one.");
        }

        return record;
    }

    /// <summary>The average of error² / variance at this lead in the fitted record, or 1 if it is unknown.</summary>
    private double FittedStretch(int lead) =>
        _hindcasts.CanJudge(lead) ? _hindcasts.ErrorsAt(lead, _settings).NormalisedSquare : 1;

    /// <summary>The model with the state (s, m, b), where s = m + x is the quantity that is measured.</summary>
    private KalmanFilter FilterFrom(double firstLevel)
    {
        double vague = _settings.LevelPrior;
        double[,] priorCovariance =
        {
            { vague + AnomalyVariance, vague, 0 },
            { vague, vague, 0 },
            { 0, 0, _settings.SlopePrior },
        };

        // s ← m + b + r (s − m), m ← m + b, b ← b
        double r = _settings.Fade;
        double[,] transition =
        {
            { r, 1 - r, 1 },
            { 0, 1, 1 },
            { 0, 0, 1 },
        };

        // The level's kick moves s and m alike.
        double[,] kicks =
        {
            { LevelKickVariance + _settings.AnomalyKick, LevelKickVariance, 0 },
            { LevelKickVariance, LevelKickVariance, 0 },
            { 0, 0, SlopeKickVariance },
        };
        double[,] measured =
        {
            { 1, 0, 0 },
        };
        return new KalmanFilter(
            new MultivariateGaussian([firstLevel, firstLevel, 0], priorCovariance),
            new LinearModel(transition, kicks),
            new LinearSensor(measured, [MeasurementVariance])
        );
    }
}
