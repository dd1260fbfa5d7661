namespace UqNotebooks;

/// <summary>One quantity on a rectangular grid in the plane.</summary>
public sealed class Field
{
    private readonly double[,] _values;

    /// <summary>Keeps a copy of finite values, where <c>values[i, j]</c> lies at <c>(x[i], y[j])</c>.</summary>
    public Field(IEnumerable<double> x, IEnumerable<double> y, double[,] values)
    {
        X = Guard.Increasing(x, least: 2);
        Y = Guard.Increasing(y, least: 2);
        Guard.NotNull(values);
        if (values.GetLength(0) != X.Length || values.GetLength(1) != Y.Length)
        {
            throw Guard.Error(
                nameof(values),
                $"values is {values.GetLength(0)} × {values.GetLength(1)}.",
                $"Make it {X.Length} × {Y.Length}: the first index runs along x."
            );
        }

        _values = Tabulate(X, Y, (i, j) => values[i, j]);
    }

    /// <summary>Takes axes that are known to be sound, with no copy.</summary>
    private Field(double[] x, double[] y, Func<int, int, double> valueAt)
    {
        X = x;
        Y = y;
        _values = Tabulate(x, y, valueAt);
    }

    /// <summary>The grid's x coordinates, in increasing order.</summary>
    public double[] X { get; }

    /// <summary>The grid's y coordinates, in increasing order.</summary>
    public double[] Y { get; }

    /// <summary>Every value, for statistics over the grid. The y index runs fastest.</summary>
    public IEnumerable<double> Values => X.SelectMany((_, i) => Y.Select((_, j) => _values[i, j]));

    /// <summary>The value at <c>(X[i], Y[j])</c>.</summary>
    public double this[int i, int j] => _values[Guard.Index(i, X.Length), Guard.Index(j, Y.Length)];

    /// <summary>Evaluates a function of (x, y) on a grid.</summary>
    public static Field From(IEnumerable<double> x, IEnumerable<double> y, Func<double, double, double> value)
    {
        double[] across = Guard.Increasing(x, least: 2);
        double[] up = Guard.Increasing(y, least: 2);
        Guard.NotNull(value);
        return new(across, up, (i, j) => value(across[i], up[j]));
    }

    /// <summary>Applies a function to every value.</summary>
    public Field Map(Func<double, double> change)
    {
        Guard.NotNull(change);
        return new([.. X], [.. Y], (i, j) => change(_values[i, j]));
    }

    /// <summary>Combines this field with another on the same grid, point by point.</summary>
    public Field Zip(Field other, Func<double, double, double> combine)
    {
        RequireSameGrid(other, nameof(other));
        Guard.NotNull(combine);
        return new([.. X], [.. Y], (i, j) => combine(_values[i, j], other._values[i, j]));
    }

    /// <summary>The size and extent of the grid.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"{X.Length} × {Y.Length} points on {Extent(X)} × {Extent(Y)}");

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

    private static double[,] Tabulate(double[] x, double[] y, Func<int, int, double> valueAt)
    {
        Guard.FitsInMemory((double)x.Length * y.Length, nameof(x), "Use a coarser grid.");
        var values = new double[x.Length, y.Length];
        for (int i = 0; i < x.Length; i++)
        {
            for (int j = 0; j < y.Length; j++)
            {
                double value = valueAt(i, j);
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

        return values;
    }
}
