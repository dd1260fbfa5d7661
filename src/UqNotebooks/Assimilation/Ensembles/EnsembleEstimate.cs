using UqNotebooks.Dynamics;

namespace UqNotebooks.Assimilation;

/// <summary>The belief about a state through time, as a weighted sample: after each analysis and inflation, and before any resampling.</summary>
public sealed class EnsembleEstimate
{
    private readonly KeptSteps _kept;
    private readonly int _members;
    private readonly double[] _allTimes,
        _sizes;
    private readonly Snapshot[] _snapshots;

    internal EnsembleEstimate(double[] times, int keepEvery, int dimension, int members)
    {
        _kept = new(times, keepEvery, (dimension + 1.0) * (members + 8));
        (Dimension, _members, _allTimes, _sizes, _snapshots) = (
            dimension,
            members,
            times,
            new double[times.Length],
            new Snapshot[Times.Length]
        );
    }

    /// <summary>The kept times, in increasing order.</summary>
    public double[] Times => _kept.Times;

    /// <summary>How many numbers make a state.</summary>
    public int Dimension { get; }

    /// <summary>1 / Σw² at every time, kept or not: N for equal weights, as in an EnKF, and 1 when one particle has them all.</summary>
    public Series EffectiveSize => field ??= new(_allTimes, _sizes);

    /// <summary>The times, kept or not, at which the effective size was below 2. A filter may survive one; a string of them means that it is lost.</summary>
    public double[] CollapseTimes => [.. _allTimes.Where((_, step) => _sizes[step] < 2)];

    /// <summary>The root of the mean, over the variables, of the variance: the RMS error that the filter believes it has.</summary>
    public Series Spread =>
        field ??= new(Times, _snapshots.Select(snapshot => Math.Sqrt(snapshot.Variances.Average())));

    /// <summary>The weighted mean and variance of one variable through time, counting from 0. With equal weights the variance divides by N − 1.</summary>
    public UncertainSeries Component(int component)
    {
        Guard.Index(component, Dimension);
        return new(
            Times,
            _snapshots.Select(snapshot => snapshot.Means[component]),
            _snapshots.Select(snapshot => snapshot.Variances[component])
        );
    }

    /// <summary>Every member's state at the kept time nearest to <paramref name="time"/>. Particles count only with <see cref="WeightsAt"/>.</summary>
    public double[][] MembersAt(double time)
    {
        double[][] states = _snapshots[TimeGrid.Nearest(Times, time)].States;
        return [.. Enumerable.Range(0, _members).Select(j => Array.ConvertAll(states, row => row[j]))];
    }

    /// <summary>Every member's weight at the kept time nearest to <paramref name="time"/>. They sum to one.</summary>
    public double[] WeightsAt(double time) =>
        [.. _snapshots[TimeGrid.Nearest(Times, time)].Weights ?? Enumerable.Repeat(1.0 / _members, _members)];

    /// <summary>The root of the mean, over the variables, of the squared error of the mean, through time.</summary>
    /// <param name="truth">The true state, at each of <see cref="Times"/>.</param>
    public Series RmsError(Trajectory truth) =>
        Against(truth, (snapshot, state) =>
            Math.Sqrt(state.Select((value, i) => Math.Pow(value - snapshot.Means[i], 2)).Average())
        );

    /// <summary>
    /// How many members lie below the truth in one variable, through time; a particle of weight w counts as N w members.
    /// For an honest ensemble, every rank from 0 to N is equally common.
    /// </summary>
    /// <param name="truth">The true state, at each of <see cref="Times"/>.</param>
    /// <param name="component">The variable, counting from 0.</param>
    public Series Ranks(Trajectory truth, int component)
    {
        Guard.Index(component, Dimension);
        return Against(truth, (snapshot, state) =>
            Math.Min(
                _members,
                snapshot
                    .States[component]
                    .Select((value, j) => value < state[component] ? snapshot.Weights?[j] * _members ?? 1 : 0)
                    .Sum()
            )
        );
    }

    /// <summary>The span, and whether the weights collapsed.</summary>
    public override string ToString()
    {
        string span = FormattableString.Invariant(
            $"{_members} members of {Dimension} variable(s) at {Times.Length} times from t = {Times[0]:G6} to {Times[^1]:G6}"
        );
        return CollapseTimes is [double first, ..] collapses
                ? FormattableString.Invariant(
                    $"{span}. The weights collapsed (effective size below 2) at {collapses.Length} time(s), first at t = {first:G6}: the filter may have lost the truth. Try more particles or more jitter"
                )
            : _sizes.Min() < _members
                ? FormattableString.Invariant($"{span}; smallest effective size {_sizes.Min():F1}")
            : span;
    }

    internal void Record(int step, Ensemble ensemble)
    {
        _sizes[step] = ensemble.EffectiveSize;
        if (_kept.SlotOf(step) is not { } slot)
        {
            return;
        }

        double[]? weights = ensemble.Weights;
        var snapshot = _snapshots[slot] = new(
            Array.ConvertAll(ensemble.States, row => row[..]),
            weights,
            new double[Dimension],
            new double[Dimension]
        );
        for (int i = 0; i < Dimension; i++)
        {
            (snapshot.Means[i], double[] anomalies) = RowAlgebra.Centre(ensemble.States[i], weights);
            double squares = 0;
            for (int j = 0; j < anomalies.Length; j++)
            {
                squares += anomalies[j] * anomalies[j] * (weights is null ? 1 : _members * weights[j]);
            }

            snapshot.Variances[i] = squares / (_members - 1);
        }
    }

    private Series Against(Trajectory truth, Func<Snapshot, double[], double> measure)
    {
        Guard.SameLength(Guard.NotNull(truth).Dimension, nameof(truth), Dimension, "the state");
        double[] known = truth.Times;
        double slack = 1e-9 * (known[^1] - known[0]);
        return new(
            Times,
            Times.Select(
                (time, slot) =>
                {
                    int nearest = TimeGrid.Nearest(known, Math.Clamp(time, known[0], known[^1]));
                    return Math.Abs(known[nearest] - time) <= slack
                        ? measure(_snapshots[slot], truth.State(nearest))
                        : throw Guard.Error(
                            nameof(truth),
                            $"truth has no state at t = {time}. Pass the observations' times to Run, and a truth kept at those times."
                        );
                }
            )
        );
    }

    private sealed record Snapshot(double[][] States, double[]? Weights, double[] Means, double[] Variances);
}
