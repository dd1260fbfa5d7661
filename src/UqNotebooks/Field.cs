namespace UqNotebooks;

/// <summary>One quantity on a rectangular grid in the plane. It may be missing in places, such as land.</summary>
public sealed class Field
{
    private readonly double[,] _values;

    /// <summary>Keeps a copy of finite values, where <c>values[i, j]</c> lies at <c>(x[i], y[j])</c>.</summary>
    public Field(IEnumerable<double> x, IEnumerable<double> y, double[,] values)
    {
        X = Guard.Increasing(x, least: 2);
        Y = Guard.Increasing(y, least: 2);
        RequireShape(values, X, Y);
        (_values, HasMissing) = Tabulate(X, Y, (i, j) => values[i, j]);
    }

    /// <summary>Takes axes that are known to be sound, with no copy. A null value is missing.</summary>
    internal Field(double[] x, double[] y, Func<int, int, double?> valueAt, EqualAreaMap? globe = null)
    {
        X = x;
        Y = y;
        Globe = globe;
        (_values, HasMissing) = Tabulate(x, y, valueAt);
    }

    /// <summary>The grid's x coordinates, in increasing order.</summary>
    public double[] X { get; }

    /// <summary>The grid's y coordinates, in increasing order.</summary>
    public double[] Y { get; }

    /// <summary>Every value that is not missing, for statistics over the grid. The y index runs fastest.</summary>
    public IEnumerable<double> Values =>
        X.SelectMany((_, i) => Y.Select((_, j) => _values[i, j])).Where(value => !double.IsNaN(value));

    /// <summary>Whether any point has no value.</summary>
    public bool HasMissing { get; }

    /// <summary>For a field on the Earth, the map whose kilometres X and Y are. Null on a plane.</summary>
    internal EqualAreaMap? Globe { get; }

    /// <summary>The value at <c>(X[i], Y[j])</c>, or NaN if it is missing.</summary>
    public double this[int i, int j] => _values[Guard.Index(i, X.Length), Guard.Index(j, Y.Length)];

    /// <summary>Evaluates a function of (x, y) on a grid.</summary>
    public static Field From(IEnumerable<double> x, IEnumerable<double> y, Func<double, double, double> value)
    {
        double[] across = Guard.Increasing(x, least: 2);
        double[] up = Guard.Increasing(y, least: 2);
        Guard.NotNull(value);
        return new(across, up, (i, j) => value(across[i], up[j]));
    }

    /// <summary>Like the constructor, but NaN marks a missing value, such as land.</summary>
    public static Field WithMissing(IEnumerable<double> x, IEnumerable<double> y, double[,] values)
    {
        double[] across = Guard.Increasing(x, least: 2);
        double[] up = Guard.Increasing(y, least: 2);
        RequireShape(values, across, up);
        return new(across, up, (i, j) => double.IsNaN(values[i, j]) ? null : values[i, j]);
    }

    /// <summary>Applies a function to every value. What is missing stays so.</summary>
    public Field Map(Func<double, double> change)
    {
        Guard.NotNull(change);
        return OnSameGrid((i, j) => At(i, j) is { } value ? change(value) : null);
    }

    /// <summary>
    /// Combines this field with another on the same grid, point by point. The result is missing where either is.
    /// </summary>
    public Field Zip(Field other, Func<double, double, double> combine)
    {
        RequireSameGrid(other, nameof(other));
        Guard.NotNull(combine);
        return OnSameGrid((i, j) => At(i, j) is { } own && other.At(i, j) is { } others ? combine(own, others) : null);
    }

    /// <summary>The size and extent of the grid.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"{X.Length} × {Y.Length} points on {Extent(X)} × {Extent(Y)}");

    /// <summary>The value at a grid point, or null if it is missing.</summary>
    internal double? At(int i, int j) => double.IsNaN(_values[i, j]) ? null : _values[i, j];

    internal Field OnSameGrid(Func<int, int, double?> valueAt) => new([.. X], [.. Y], valueAt, Globe);

    internal void RequireSameGrid(Field other, string name)
    {
        Guard.NotNull(other, name);
        if (!X.SequenceEqual(other.X) || !Y.SequenceEqual(other.Y))
        {
            throw Guard.Error(name, $"{name} has {other}, not {this}. Put both fields on one grid.");
        }
    }

    // Four digits describe an axis unless it lies far from zero, as a map's northings in metres do.
    private static string Extent(double[] axis)
    {
        bool isFarFromZero = Math.Abs(axis[0]) > 10 * (axis[^1] - axis[0]);
        return isFarFromZero
            ? $"[{TimeLabel.Of(axis[0])}, {TimeLabel.Of(axis[^1])}]"
            : FormattableString.Invariant($"[{axis[0]:G4}, {axis[^1]:G4}]");
    }

    private static void RequireShape(double[,] values, double[] x, double[] y)
    {
        Guard.NotNull(values);
        if (values.GetLength(0) != x.Length || values.GetLength(1) != y.Length)
        {
            throw Guard.Error(
                nameof(values),
                $"values is {values.GetLength(0)} × {values.GetLength(1)}.",
                $"Make it {x.Length} × {y.Length}: the first index runs along x."
            );
        }
    }

    private static (double[,] Values, bool HasMissing) Tabulate(double[] x, double[] y, Func<int, int, double?> valueAt)
    {
        Guard.FitsInMemory((double)x.Length * y.Length, nameof(x), "Use a coarser grid.");
        var values = new double[x.Length, y.Length];
        long missing = 0;
        for (int i = 0; i < x.Length; i++)
        {
            for (int j = 0; j < y.Length; j++)
            {
                if (valueAt(i, j) is not { } value)
                {
                    values[i, j] = double.NaN;
                    missing++;
                    continue;
                }

                if (!double.IsFinite(value))
                {
                    throw Guard.Error(
                        nameof(values),
                        $"The field's value at x = {x[i]}, y = {y[j]} is {value}.",
                        $"Make it finite everywhere on the grid."
                    );
                }

                values[i, j] = value;
            }
        }

        if (missing == values.LongLength)
        {
            throw Guard.Error(nameof(values), $"The field is missing at every point. Use a region with more data.");
        }

        return (values, missing > 0);
    }
}
