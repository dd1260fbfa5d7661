using UqNotebooks.Data;

namespace UqNotebooks.Flows;

/// <summary>
/// A flow given as maps of velocity at a series of times, such as a model's output. It is linear in x, y and t between
/// them.
/// </summary>
public sealed class GriddedFlow
{
    private readonly double[] _times;
    private readonly double[] _x;
    private readonly double[] _y;
    private readonly Field[] _u;
    private readonly Field[] _v;

    /// <summary>
    /// Pairs two or more increasing times with a map of u and of v for each, all on one grid and in matching units.
    /// </summary>
    public GriddedFlow(IEnumerable<double> times, IEnumerable<Field> u, IEnumerable<Field> v)
    {
        _times = Guard.Increasing(times, least: 2);
        _u = [.. Guard.NotNull(u)];
        _v = [.. Guard.NotNull(v)];
        Guard.SameLength(_u.Length, nameof(u), _times.Length, nameof(times));
        Guard.SameLength(_v.Length, nameof(v), _times.Length, nameof(times));

        Field first = Guard.NotNull(_u[0], nameof(u));
        Array.ForEach(_u, map => first.RequireSameGrid(map, nameof(u)));
        Array.ForEach(_v, map => first.RequireSameGrid(map, nameof(v)));
        _x = [.. first.X];
        _y = [.. first.Y];
    }

    /// <summary>The velocity at a time and a point, which must lie within those of the maps.</summary>
    public (double U, double V) Velocity(double time, double x, double y)
    {
        (int n, double later) = Locate(_times, time, nameof(time));
        (int i, double right) = Locate(_x, x, nameof(x));
        (int j, double up) = Locate(_y, y, nameof(y));
        double u = double.Lerp(InSpace(_u[n]), InSpace(_u[n + 1]), later);
        double v = double.Lerp(InSpace(_v[n]), InSpace(_v[n + 1]), later);
        return (u, v);

        double InSpace(Field map)
        {
            double below = double.Lerp(map[i, j], map[i + 1, j], right);
            double above = double.Lerp(map[i, j + 1], map[i + 1, j + 1], right);
            return double.Lerp(below, above, up);
        }
    }

    /// <summary>
    /// The track of something that moves with the flow, by the midpoint method. It ends early, at its last fix, if it
    /// leaves the grid.
    /// </summary>
    /// <param name="id">A name for the track.</param>
    /// <param name="x">The x coordinate at the first of the times.</param>
    /// <param name="y">The y coordinate then.</param>
    /// <param name="times">The times of the fixes, in increasing order.</param>
    /// <param name="substeps">The steps from one fix to the next. Use enough that none crosses a whole cell.</param>
    public Track Carry(string id, double x, double y, IEnumerable<double> times, int substeps = 24)
    {
        double[] clock = Guard.Increasing(times);
        Array.ForEach(clock, time => Guard.Between(time, _times[0], _times[^1], nameof(times)));
        Guard.Between(x, _x[0], _x[^1]);
        Guard.Between(y, _y[0], _y[^1]);
        Guard.AtLeast(substeps, 1);

        List<double> trackX = [x];
        List<double> trackY = [y];
        using var work = Work.Begin("Carrying a tracer", (clock.Length - 1L) * substeps);
        for (int fix = 1; fix < clock.Length; fix++)
        {
            bool isOnGrid = TryCarry(ref x, ref y, clock[fix - 1], clock[fix], substeps, work);
            if (!isOnGrid)
            {
                break;
            }

            trackX.Add(x);
            trackY.Add(y);
        }

        return new(id, clock[..trackX.Count], trackX, trackY);
    }

    /// <summary>The grid and the span.</summary>
    public override string ToString() =>
        FormattableString.Invariant(
            $"A flow given at {_times.Length} times from t = {TimeLabel.Span(_times)}, at {_u[0]}"
        );

    /// <summary>The interval that holds a value, and the fraction of it that lies below the value.</summary>
    private static (int Index, double Fraction) Locate(double[] axis, double value, string name)
    {
        Guard.Between(value, axis[0], axis[^1], name);
        int found = Array.BinarySearch(axis, value);
        int lastNotAbove = found >= 0 ? found : ~found - 1;
        int index = Math.Min(lastNotAbove, axis.Length - 2);
        return (index, (value - axis[index]) / (axis[index + 1] - axis[index]));
    }

    /// <summary>
    /// Moves a point from one time to another by the midpoint method, or returns false if it leaves the grid.
    /// </summary>
    private bool TryCarry(ref double x, ref double y, double from, double to, int substeps, Work work)
    {
        double dt = (to - from) / substeps;
        for (int n = 0; n < substeps; n++)
        {
            // Half a step, with the velocity at the start.
            (double u, double v) = Velocity(from + n * dt, x, y);
            double middleX = x + u * dt / 2;
            double middleY = y + v * dt / 2;
            if (!Covers(middleX, middleY))
            {
                return false;
            }

            // The whole step, with the velocity at the middle.
            (u, v) = Velocity(from + (n + 0.5) * dt, middleX, middleY);
            x += u * dt;
            y += v * dt;
            if (!Covers(x, y))
            {
                return false;
            }

            work.Advance();
        }

        return true;
    }

    private bool Covers(double x, double y) => x >= _x[0] && x <= _x[^1] && y >= _y[0] && y <= _y[^1];
}
