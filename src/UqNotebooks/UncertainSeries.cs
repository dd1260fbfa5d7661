namespace UqNotebooks;

/// <summary>An estimate through time: a mean and a variance at each moment.</summary>
public sealed class UncertainSeries
{
    /// <summary>Pairs increasing times with means and variances, and keeps a copy of each.</summary>
    public UncertainSeries(IEnumerable<double> times, IEnumerable<double> means, IEnumerable<double> variances)
    {
        double[] checkedTimes = Guard.Increasing(times);
        double[] checkedMeans = Guard.Numbers(means);
        double[] checkedVariances = Guard.Numbers(variances);
        Guard.SameLength(checkedMeans.Length, nameof(means), checkedTimes.Length, nameof(times));
        Guard.SameLength(checkedVariances.Length, nameof(variances), checkedTimes.Length, nameof(times));
        Guard.NonNegative(checkedVariances.Min(), nameof(variances));
        Mean = new(checkedTimes, checkedMeans);
        Variance = new(checkedTimes, checkedVariances);
    }

    /// <summary>The times, in increasing order.</summary>
    public double[] Times => Mean.Times;

    /// <summary>The best estimate.</summary>
    public Series Mean { get; }

    /// <summary>The variance about the mean.</summary>
    public Series Variance { get; }

    /// <summary>The square root of the variance.</summary>
    public Series StandardDeviation => field ??= new(Times, Variance.Values.Select(Math.Sqrt));

    /// <summary>The part from one time to another, both included.</summary>
    public UncertainSeries Between(double from, double to = double.PositiveInfinity)
    {
        Range kept = Series.Window(Times, from, to);
        return new(Times[kept], Mean.Values[kept], Variance.Values[kept]);
    }

    /// <summary>The span and the number of values.</summary>
    public override string ToString() => $"Mean and variance: {Mean}";
}
