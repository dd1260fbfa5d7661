using System.Globalization;
using UqNotebooks.Dynamics;

namespace UqNotebooks.Assimilation;

/// <summary>
/// The belief about a state through time, as a weighted sample: after each analysis and inflation, and before any
/// resampling.
/// </summary>
public sealed class EnsembleEstimate
{
    private readonly KeptSteps _kept;
    private readonly int _members;
    private readonly double[] _allTimes;
    private readonly double[] _effectiveSizes;
    private readonly Snapshot[] _snapshots;
    private readonly InnovationRecord _innovations;

    internal EnsembleEstimate(double[] times, int keepEvery, int dimension, int members, InnovationRecord innovations)
    {
        _kept = new KeptSteps(times, keepEvery, numbersPerTime: (dimension + 1.0) * (members + 8));
        Dimension = dimension;
        _members = members;
        _allTimes = times;
        _innovations = innovations;
        _effectiveSizes = new double[times.Length];
        _snapshots = new Snapshot[Times.Length];
    }

    /// <summary>The kept times, in increasing order.</summary>
    public double[] Times => _kept.Times;

    /// <summary>How many numbers make a state.</summary>
    public int Dimension { get; }

    /// <summary>
    /// 1 / Σw² at every time, kept or not: N for equal weights, as in an EnKF, and 1 when one particle has them all.
    /// </summary>
    public Series EffectiveSize => field ??= new(_allTimes, _effectiveSizes);

    /// <summary>
    /// The times, kept or not, at which the effective size was below 2. A filter may survive one; a string of them
    /// means that it is lost.
    /// </summary>
    public double[] CollapseTimes => [.. _allTimes.Where((_, step) => _effectiveSizes[step] < 2)];

    /// <summary>
    /// dᵀS⁻¹d / k at every time that had k readings, kept or not. Here d is the readings less their forecast, and S is
    /// the covariance that the filter predicted for d. It averages about 1 while the filter is right. A local filter
    /// does not trust its members' distant correlations, so for it S keeps only its diagonal.
    /// </summary>
    /// <exception cref="InvalidOperationException">Every observation was missing.</exception>
    public Series NormalisedInnovations => _innovations.Normalised;

    /// <summary>
    /// Reasons to distrust the run: innovations far from their predicted size, a spread that inflation has blown up, or
    /// a sensor whose noise is lost in rounding.
    /// </summary>
    public IReadOnlyList<string> Warnings { get; private set; } = [];

    /// <summary>
    /// The root of the mean, over the variables, of the variance: the RMS error that the filter believes it has.
    /// </summary>
    public Series Spread =>
        field ??= new(Times, _snapshots.Select(snapshot => Math.Sqrt(snapshot.Variances.Average())));

    /// <summary>
    /// The weighted mean and variance of one variable through time, counting from 0. With equal weights the variance
    /// divides by N − 1.
    /// </summary>
    public UncertainSeries Component(int component)
    {
        Guard.Index(component, Dimension);
        IEnumerable<double> means = _snapshots.Select(snapshot => snapshot.Means[component]);
        IEnumerable<double> variances = _snapshots.Select(snapshot => snapshot.Variances[component]);
        return new UncertainSeries(Times, means, variances);
    }

    /// <summary>
    /// Every member's state at the kept time nearest to <paramref name="time"/>. Particles count only with
    /// <see cref="WeightsAt"/>.
    /// </summary>
    public double[][] MembersAt(double time)
    {
        double[][] states = SnapshotAt(time).States;
        return [.. Enumerable.Range(0, _members).Select(j => Array.ConvertAll(states, row => row[j]))];
    }

    /// <summary>Every member's weight at the kept time nearest to <paramref name="time"/>. They sum to one.</summary>
    public double[] WeightsAt(double time)
    {
        double[]? weights = SnapshotAt(time).Weights;
        return weights is null ? [.. Enumerable.Repeat(1.0 / _members, _members)] : [.. weights];
    }

    /// <summary>The root of the mean, over the variables, of the squared error of the mean, through time.</summary>
    /// <param name="truth">The true state, at each of <see cref="Times"/>.</param>
    public Series RmsError(Trajectory truth) => Against(truth, RmsErrorOf);

    /// <summary>
    /// How many members lie below the truth in one variable, through time; a particle of weight w counts as N w
    /// members. For an honest ensemble, every rank from 0 to N is equally common.
    /// </summary>
    /// <param name="truth">The true state, at each of <see cref="Times"/>.</param>
    /// <param name="component">The variable, counting from 0.</param>
    public Series Ranks(Trajectory truth, int component)
    {
        Guard.Index(component, Dimension);
        return Against(truth, (snapshot, trueState) => RankOf(trueState[component], snapshot, component));
    }

    /// <summary>The span, whether the weights collapsed, and any <see cref="Warnings"/>.</summary>
    public override string ToString() =>
        Warnings.Count == 0 ? Outline() : $"{Outline()}. {string.Join(' ', Warnings).TrimEnd('.')}";

    internal void Warn(string? warning)
    {
        if (warning is not null)
        {
            Warnings = [.. Warnings, warning];
        }
    }

    internal void Record(int step, Ensemble ensemble)
    {
        _effectiveSizes[step] = ensemble.EffectiveSize;
        if (_kept.SlotOf(step) is not { } slot)
        {
            return;
        }

        double[][] states = Array.ConvertAll(ensemble.States, row => row[..]);
        var means = new double[Dimension];
        var variances = new double[Dimension];
        for (int i = 0; i < Dimension; i++)
        {
            CentredRow centred = RowAlgebra.Centre(states[i], ensemble.Weights);
            means[i] = centred.Mean;
            variances[i] = VarianceOf(centred.Anomalies, ensemble.Weights);
        }

        _snapshots[slot] = new Snapshot(states, ensemble.Weights, means, variances);
    }

    private static double RmsErrorOf(Snapshot snapshot, double[] trueState)
    {
        IEnumerable<double> squaredErrors = trueState.Select((value, i) => Math.Pow(value - snapshot.Means[i], 2));
        return Math.Sqrt(squaredErrors.Average());
    }

    private static double[] TrueStateAt(Trajectory truth, double time)
    {
        double[] known = truth.Times;
        double slack = 1e-9 * (known[^1] - known[0]);
        int nearest = TimeGrid.Nearest(known, Math.Clamp(time, known[0], known[^1]));
        if (Math.Abs(known[nearest] - time) <= slack)
        {
            return truth.State(nearest);
        }

        const string Cure = "Pass the observations' times to Run, and a truth kept at those times.";
        throw Guard.Error(nameof(truth), $"truth has no state at t = {TimeLabel.Of(time)}. {Cure}");
    }

    private string Outline()
    {
        string span = string.Create(
            CultureInfo.InvariantCulture,
            $"{_members} members of {Dimension} variable(s) at {Times.Length} times "
                + $"from t = {TimeLabel.Span(Times)}"
        );
        double[] collapses = CollapseTimes;
        if (collapses.Length > 0)
        {
            return string.Create(
                CultureInfo.InvariantCulture,
                $"{span}. The weights collapsed (effective size below 2) at {collapses.Length} time(s), "
                    + $"first at t = {TimeLabel.Of(collapses[0])}: the filter may have lost the truth. "
                    + $"Try more particles or more jitter"
            );
        }

        double smallest = _effectiveSizes.Min();
        return smallest < _members
            ? FormattableString.Invariant($"{span}; smallest effective size {smallest:F1}")
            : span;
    }

    private Snapshot SnapshotAt(double time) => _snapshots[TimeGrid.Nearest(Times, time)];

    // A particle of weight w counts as N w members.
    private double MembersWorth(double[]? weights, int j) => weights is null ? 1 : _members * weights[j];

    private double VarianceOf(double[] anomalies, double[]? weights)
    {
        double squares = 0;
        for (int j = 0; j < anomalies.Length; j++)
        {
            squares += anomalies[j] * anomalies[j] * MembersWorth(weights, j);
        }

        return squares / (_members - 1);
    }

    private double RankOf(double trueValue, Snapshot snapshot, int component)
    {
        double[] values = snapshot.States[component];
        double below = 0;
        for (int j = 0; j < values.Length; j++)
        {
            if (values[j] < trueValue)
            {
                below += MembersWorth(snapshot.Weights, j);
            }
        }

        return Math.Min(_members, below);
    }

    // Measures each snapshot against the true state at its time.
    private Series Against(Trajectory truth, Func<Snapshot, double[], double> measure)
    {
        Guard.NotNull(truth);
        Guard.SameLength(truth.Dimension, nameof(truth), Dimension, "the state");
        return new Series(Times, Times.Select((time, slot) => measure(_snapshots[slot], TrueStateAt(truth, time))));
    }

    /// <summary>The ensemble at one kept time, with each variable's mean and variance.</summary>
    private sealed record Snapshot(double[][] States, double[]? Weights, double[] Means, double[] Variances);
}
