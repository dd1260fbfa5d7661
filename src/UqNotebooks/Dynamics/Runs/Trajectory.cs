using UqNotebooks.Numerics;

namespace UqNotebooks.Dynamics;

/// <summary>One run of a model: its state at each kept time.</summary>
public sealed class Trajectory
{
    // The states, one after another.
    private readonly double[] _path;
    private readonly Lazy<double[]> _times;

    internal Trajectory(double[] times, double[] path)
    {
        _times = new(times);
        _path = path;
        Dimension = path.Length / times.Length;
    }

    internal Trajectory(Schedule schedule, double[] path)
    {
        _times = schedule.Times;
        _path = path;
        Dimension = path.Length / schedule.Kept;
    }

    /// <summary>The kept times, in increasing order.</summary>
    public double[] Times => _times.Value;

    /// <summary>How many numbers make a state.</summary>
    public int Dimension { get; }

    /// <summary>The state at the end, as a new array.</summary>
    public double[] Final => State(Kept - 1);

    private int Kept => _path.Length / Dimension;

    /// <summary>The state at the kept time nearest to <paramref name="time"/>, as a new array.</summary>
    public double[] At(double time) => State(TimeGrid.Nearest(Times, time));

    /// <summary>One variable through time, counting from 0. In Lorenz 63, x is 0, y is 1 and z is 2.</summary>
    public Series Component(int component)
    {
        Guard.Index(component, Dimension);
        double[] values = LongArray.Uninitialised(Kept);
        if (Dimension == 1)
        {
            _path.CopyTo(values, 0);
        }
        else
        {
            for (int slot = 0; slot < values.Length; slot++)
            {
                values[slot] = Value(slot, component);
            }
        }

        return new(_times, values);
    }

    /// <summary>The span and the number of states.</summary>
    public override string ToString() =>
        FormattableString.Invariant(
            $"{Times.Length} states of {Dimension} variable(s) from t = {TimeLabel.Span(Times)}"
        );

    internal double[] State(int slot) => StateSpan(slot).ToArray();

    internal ReadOnlySpan<double> StateSpan(int slot) => _path.AsSpan(slot * Dimension, Dimension);

    internal double Value(int slot, int component) => _path[slot * Dimension + component];
}
