using UqNotebooks.Data;

namespace UqNotebooks.Flows;

/// <summary>
/// A flow given as maps of velocity at a series of times, such as a model's output. It is linear in x, y and t between
/// them. A cell with a missing velocity at any corner is land.
/// </summary>
public sealed class GriddedFlow
{
    // The most of a cell that one step may cross.
    private const double MostOfCell = 0.5;

    // The most that the flow may turn or stretch in one step. At 0.1 radians, a rotation's angle is out by 0.17%.
    private const double MostTurn = 0.1;

    private const int MostSplits = 1_000_000;

    private readonly double[] _times;
    private readonly double[] _x;
    private readonly double[] _y;
    private readonly Field[] _u;
    private readonly Field[] _v;
    private readonly EqualAreaMap? _globe;
    private readonly bool _hasLand;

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
        _globe = first.Globe;
        _hasLand = _u.Concat(_v).Any(map => map.HasMissing);
    }

    /// <summary>The velocity at a time and a point, which must lie within those of the maps. NaN on land.</summary>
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
    /// leaves the grid or runs aground.
    /// </summary>
    /// <param name="id">A name for the track.</param>
    /// <param name="x">The x coordinate at the first of the times.</param>
    /// <param name="y">The y coordinate then.</param>
    /// <param name="times">The times of the fixes, in increasing order.</param>
    /// <param name="substeps">
    /// The steps from one fix to the next. A step is split if it would pass a map's time, cross over half a cell, or
    /// turn by over a tenth of a radian.
    /// </param>
    public Track Carry(string id, double x, double y, IEnumerable<double> times, int substeps = 24)
    {
        double[] clock = Guard.Increasing(times);
        Array.ForEach(clock, time => Guard.Between(time, _times[0], _times[^1], nameof(times)));
        Guard.Between(x, _x[0], _x[^1]);
        Guard.Between(y, _y[0], _y[^1]);
        Guard.AtLeast(substeps, 1);
        if (!IsAfloat(clock[0], x, y))
        {
            throw Guard.Error(
                nameof(x),
                $"x is {x} and y is {y}, which is on land, or in a cell that touches it. Start in open water."
            );
        }

        List<double> trackX = [x];
        List<double> trackY = [y];
        using var work = Work.Begin("Carrying a tracer", (clock.Length - 1L) * substeps);
        for (int fix = 1; fix < clock.Length; fix++)
        {
            bool isAfloat = TryCarry(ref x, ref y, clock[fix - 1], clock[fix], substeps, work);
            if (!isAfloat)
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

    /// <summary>Moves a point from one fix to the next, or returns false if it leaves the water.</summary>
    private bool TryCarry(ref double x, ref double y, double from, double to, int substeps, Work work)
    {
        double time = from;
        for (int n = 1; n <= substeps; n++)
        {
            double end = n == substeps ? to : Math.Min(from + n * ((to - from) / substeps), to);
            for (int splits = 0; time < end; splits++)
            {
                double next = Math.Min(end, LatestSafeTime(time, x, y));
                if (next <= time || splits > MostSplits)
                {
                    throw TooFast(time, x, y, substeps);
                }

                if (!TryStep(ref x, ref y, time, dt: next - time) || !IsAfloat(next, x, y))
                {
                    return false;
                }

                time = next;
            }

            work.Advance();
        }

        return true;
    }

    /// <summary>One step of the midpoint method, or false if it leaves the water.</summary>
    private bool TryStep(ref double x, ref double y, double time, double dt)
    {
        // Half a step, with the velocity at the start.
        (double u, double v) = Rates(time, x, y);
        double middleX = x + u * dt / 2;
        double middleY = y + v * dt / 2;
        if (!Covers(middleX, middleY))
        {
            return false;
        }

        // The whole step, with the velocity at the middle.
        (u, v) = Rates(time + dt / 2, middleX, middleY);
        x += u * dt;
        y += v * dt;
        return Covers(x, y);
    }

    /// <summary>dx/dt and dy/dt. On a map of the Earth they differ from the velocity by the map's stretch.</summary>
    private (double X, double Y) Rates(double time, double x, double y)
    {
        (double u, double v) = Velocity(time, x, y);
        double stretch = StretchAt(y);
        return (u * stretch, v / stretch);
    }

    private double StretchAt(double y) => _globe?.Stretch(y) ?? 1;

    private bool IsAfloat(double time, double x, double y)
    {
        if (!_hasLand)
        {
            return true;
        }

        (double u, double v) = Velocity(time, x, y);
        return !double.IsNaN(u) && !double.IsNaN(v);
    }

    /// <summary>
    /// When a step from here must end. A longer one would skip some of the maps' detail, and in an eddy it would
    /// spiral outwards until it seemed to leave the grid.
    /// </summary>
    private double LatestSafeTime(double time, double x, double y)
    {
        int n = Locate(_times, time, nameof(time)).Index;
        int i = Locate(_x, x, nameof(x)).Index;
        int j = Locate(_y, y, nameof(y)).Index;
        double width = (_x[i + 1] - _x[i]) / StretchAt(y);
        double height = (_y[j + 1] - _y[j]) * StretchAt(y);
        double alongX = Math.Max(StepsPerUnitTime(_u[n], width), StepsPerUnitTime(_u[n + 1], width));
        double alongY = Math.Max(StepsPerUnitTime(_v[n], height), StepsPerUnitTime(_v[n + 1], height));
        return Math.Min(_times[n + 1], time + 1 / Math.Max(alongX, alongY));

        // Within a cell, a component and its slopes are largest at the corners.
        double StepsPerUnitTime(Field map, double side)
        {
            (double lowerLeft, double lowerRight) = (map[i, j], map[i + 1, j]);
            (double upperLeft, double upperRight) = (map[i, j + 1], map[i + 1, j + 1]);
            double speed = Larger(Larger(lowerLeft, lowerRight), Larger(upperLeft, upperRight));
            double slopeInX = Larger(lowerRight - lowerLeft, upperRight - upperLeft) / width;
            double slopeInY = Larger(upperLeft - lowerLeft, upperRight - lowerRight) / height;
            return Math.Max(speed / side / MostOfCell, Math.Max(slopeInX, slopeInY) / MostTurn);
        }

        static double Larger(double a, double b) => Math.Max(Math.Abs(a), Math.Abs(b));
    }

    private static ArgumentException TooFast(double time, double x, double y, int substeps)
    {
        string place = $"t = {TimeLabel.Of(time)}, x = {TimeLabel.Of(x)}, y = {TimeLabel.Of(y)}";
        return Guard.Error(
            nameof(substeps),
            $"substeps is {substeps}, and at {place} the flow is too fast to follow even by splitting them.",
            $"Check that the velocities are in the units of the grid and the times, or use more substeps."
        );
    }

    // A step through land ends at NaN, which is not covered.
    private bool Covers(double x, double y) => x >= _x[0] && x <= _x[^1] && y >= _y[0] && y <= _y[^1];
}
