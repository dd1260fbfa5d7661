using MathNet.Numerics.Statistics;

namespace UqNotebooks.Dynamics;

/// <summary>
/// Many runs of one model from different starts. At each time the members are a sample of what the state may be.
/// Lesson 04 introduces ensembles, and lesson 05 their averages.
/// </summary>
public sealed class EnsembleForecast
{
    private readonly Trajectory[] _members;

    internal EnsembleForecast(Trajectory[] members)
    {
        _members = members;
        Members = members.AsReadOnly();
    }

    /// <summary>The runs, in the order of their starts.</summary>
    public IReadOnlyList<Trajectory> Members { get; }

    /// <summary>The kept times, in increasing order.</summary>
    public double[] Times => _members[0].Times;

    /// <summary>How many numbers make a state.</summary>
    public int Dimension => _members[0].Dimension;

    /// <summary>Every member's state at the end.</summary>
    public double[][] Final => At(Times[^1]);

    /// <summary>Every member's state at the kept time nearest to <paramref name="time"/>.</summary>
    public double[][] At(double time)
    {
        int slot = TimeGrid.Nearest(Times, time);
        return Array.ConvertAll(_members, member => member.State(slot));
    }

    /// <summary>Every member's value of one variable at the kept time nearest to <paramref name="time"/>.</summary>
    public double[] ValuesAt(double time, int component)
    {
        int slot = TimeGrid.Nearest(Times, time);
        Guard.Index(component, Dimension);
        return Values(slot, component);
    }

    /// <summary>
    /// The members' mean and variance of one variable through time, counting from 0. The variance divides by N − 1.
    /// </summary>
    public UncertainSeries Component(int component)
    {
        Guard.Index(component, Dimension);
        var means = new double[Times.Length];
        var variances = new double[Times.Length];
        for (int slot = 0; slot < Times.Length; slot++)
        {
            double[] values = Values(slot, component);
            means[slot] = values.Mean();
            variances[slot] = Variance(values);
        }

        return new(Times, means, variances);
    }

    /// <summary>The level of one variable below which a given fraction of the members lie, through time.</summary>
    /// <param name="component">The variable, counting from 0.</param>
    /// <param name="probability">
    /// The fraction: 0.5 gives the median, and 0.05 and 0.95 enclose 90% of the members.
    /// </param>
    public Series Quantile(int component, double probability)
    {
        Guard.Index(component, Dimension);
        Guard.Between(probability, 0, 1);
        var levels = new double[Times.Length];
        for (int slot = 0; slot < Times.Length; slot++)
        {
            double[] values = Values(slot, component);
            levels[slot] = ArrayStatistics.QuantileCustomInplace(values, probability, QuantileDefinition.R7);
        }

        return new(Times, levels);
    }

    /// <summary>
    /// The ensemble average ⟨g(x)⟩ of any quantity through time, as in <c>Average(x => x[0] * x[1])</c>.
    /// </summary>
    public Series Average(Func<double[], double> quantity)
    {
        Guard.NotNull(quantity);
        var averages = new double[Times.Length];
        using var work = Work.Begin("Ensemble average", Times.Length);
        for (int slot = 0; slot < Times.Length; slot++)
        {
            averages[slot] = AverageAt(slot, quantity);
            work.Advance();
        }

        return new(Times, averages);
    }

    /// <summary>The number of members and the span.</summary>
    public override string ToString() => $"{_members.Length} members, each {_members[0]}";

    // Measured from the first member, so that a large offset costs no digits.
    private static double Variance(double[] values) => Array.ConvertAll(values, value => value - values[0]).Variance();

    private double AverageAt(int slot, Func<double[], double> quantity)
    {
        double average = 0;
        for (int member = 0; member < _members.Length; member++)
        {
            double value = quantity(_members[member].State(slot));
            if (!double.IsFinite(value))
            {
                throw Guard.Error(
                    nameof(quantity),
                    $"quantity is {value} for member {member} at t = {TimeLabel.Of(Times[slot])}.",
                    $"Make it finite for every state."
                );
            }

            // ⟨g(x)⟩ = Σ g(x)/N, over the N members
            average += value / _members.Length;
        }

        return average;
    }

    private double[] Values(int slot, int component) =>
        Array.ConvertAll(_members, member => member.Value(slot, component));
}
