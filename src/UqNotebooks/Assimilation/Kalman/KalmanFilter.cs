using UqNotebooks.Dynamics;
using UqNotebooks.Probability;

namespace UqNotebooks.Assimilation;

/// <summary>
/// The exact filter (lesson 07), smoother and path sampler (lesson 08) for a linear model seen through a linear sensor.
/// Model and sensor may change at every step, and may depend on earlier observations, as in a conditionally Gaussian
/// system.
/// </summary>
/// <remarks>
/// Observations are a row for each time. The prior is the belief at the first of those times, before its observation.
/// NaN marks a missing number. Times only label the results, and are 0, 1, 2, … if left out. The prior's
/// covariance, the model's noise and the sensor's noise may each be singular, or zero.
/// </remarks>
public sealed class KalmanFilter
{
    private const string LostCure =
        "Check the model and the readings, or raise the model's noise or the sensor's until the likelihood peaks.";

    private readonly MultivariateGaussian _prior;
    private readonly Func<int, LinearModel> _model;
    private readonly Func<int, LinearSensor> _sensor;

    /// <summary>
    /// A filter whose model and sensor stay the same. The prior is for the time of the first observation.
    /// </summary>
    public KalmanFilter(MultivariateGaussian prior, LinearModel model, LinearSensor sensor)
        : this(prior, _ => model, _ => sensor)
    {
        Guard.SameLength(Guard.NotNull(model).Dimension, nameof(model), prior.Dimension, nameof(prior));
        Guard.SameLength(Guard.NotNull(sensor).Dimension, nameof(sensor), prior.Dimension, nameof(prior));
    }

    /// <summary>
    /// A filter whose model and sensor change. Each function must give the same answer whenever it is asked.
    /// </summary>
    /// <param name="prior">The belief at the time of the first observation, before it is seen.</param>
    /// <param name="model">For n = 0, 1, …, the step from observation n to observation n + 1.</param>
    /// <param name="sensor">For n = 0, 1, …, the sensor that made observation n.</param>
    public KalmanFilter(MultivariateGaussian prior, Func<int, LinearModel> model, Func<int, LinearSensor> sensor)
    {
        _prior = Guard.NotNull(prior);
        _model = Guard.NotNull(model);
        _sensor = Guard.NotNull(sensor);
    }

    /// <summary>The belief at each time, given the observations up to and including it.</summary>
    /// <param name="observations">A row for each time. NaN marks a missing number.</param>
    /// <param name="times">Labels for the rows; by default 0, 1, 2, ….</param>
    /// <param name="keepEvery">Stores the belief at one time in this many, and at the last.</param>
    public StateEstimate Run(IEnumerable<double[]> observations, IEnumerable<double>? times = null, int keepEvery = 1)
    {
        Pass pass = Begin(observations, times);
        var estimate = new StateEstimate(pass, keepEvery);

        // At each time a forecast, μ_f = F μ_a and R_f = F R_a Fᵀ + Q, and then Bayes' update
        double logLikelihood = pass.Filter(stage => estimate.Record(stage));
        return estimate.Finish(logLikelihood, pass, LostCure);
    }

    /// <summary>The belief at each time, given all the observations, the later ones too.</summary>
    /// <inheritdoc cref="Run" path="/param"/>
    public StateEstimate Smooth(
        IEnumerable<double[]> observations,
        IEnumerable<double>? times = null,
        int keepEvery = 1
    )
    {
        Pass pass = Begin(observations, times);
        var estimate = new StateEstimate(pass, keepEvery);

        // A step back links one time to the very next, so it is of use only if every time is kept.
        bool keepLinks = keepEvery == 1;

        // The filter, and then a second pass that runs backwards in time
        double logLikelihood = pass.Smooth((stage, back) => estimate.Record(stage, keepLinks ? back : null));
        return estimate.Finish(logLikelihood, pass, LostCure);
    }

    /// <summary>Draws whole histories of the state, given all the observations. NaN marks a missing number.</summary>
    public Trajectory[] SamplePaths(
        IEnumerable<double[]> observations,
        int count,
        int seed,
        IEnumerable<double>? times = null,
        int keepEvery = 1
    ) => Begin(observations, times).SamplePaths(count, seed, keepEvery);

    /// <summary>
    /// The natural logarithm of the density of the observations. It stores no beliefs, so it suits an optimiser.
    /// </summary>
    public double LogLikelihood(IEnumerable<double[]> observations) =>
        Begin(observations, times: null).Filter(visit: null);

    /// <summary>The size of the filter.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"A Kalman filter for {_prior.Dimension} variable(s)");

    private Pass Begin(IEnumerable<double[]> observations, IEnumerable<double>? times)
    {
        // A lazy sequence may refill one array, so each of its rows is copied as it arrives.
        bool isLazy = Guard.NotNull(observations) is not (double[][] or List<double[]>);
        double[] Kept(double[]? row) =>
            isLazy ? [.. Guard.NotNull(row, nameof(observations))] : Guard.NotNull(row, nameof(observations));
        double[][] rows = [.. observations.Select(Kept)];
        if (rows.Length == 0)
        {
            throw ObservationErrors.Empty(nameof(observations));
        }

        double[] labels = times is null ? [.. rows.Select((_, n) => (double)n)] : Guard.Increasing(times);
        Guard.SameLength(labels.Length, nameof(times), rows.Length, nameof(observations));
        return new Pass(this, rows, labels);
    }

    /// <summary>The model and the sensor, with one record of observations.</summary>
    private sealed class Pass(KalmanFilter filter, double[][] observations, double[] times)
        : StateSpace(filter._prior, times)
    {
        private (int Step, LinearSensor Sensor)? _latest;

        protected override bool UsesSensors => true;

        // u_{n+1} = F u_n + b + η_n
        protected override Transition TransitionFrom(int step)
        {
            LinearModel model = Guard.NotNull(filter._model(step), nameof(model));
            Guard.SameLength(model.Dimension, nameof(model), Dimension, "prior");
            return model.Step;
        }

        // v_n = G u_n + ε_n
        protected override void Observe(int step, SquareRootBelief belief)
        {
            LinearSensor sensor = SensorAt(step);
            double[] row = observations[step];
            if (row.Length != sensor.Count)
            {
                throw ObservationErrors.WrongLength(nameof(observations), step, row.Length, sensor.Count);
            }

            sensor.Tell(belief, row, nameof(observations));
        }

        protected override bool HasExactReadings(int step) => SensorAt(step).HasExactReadings;

        // The user's function may be slow, so it is asked once for both questions about a step.
        private LinearSensor SensorAt(int step)
        {
            if (_latest?.Step != step)
            {
                _latest = (step, Guard.NotNull(filter._sensor(step), "sensor"));
            }

            return _latest.Value.Sensor;
        }
    }
}
