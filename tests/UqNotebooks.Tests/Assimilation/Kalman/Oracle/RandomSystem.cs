using MathNet.Numerics.LinearAlgebra;
using UqNotebooks.Assimilation;
using UqNotebooks.Probability;

namespace UqNotebooks.Tests.Assimilation;

public enum TransitionKind
{
    Contracting,
    Growing,
    Nilpotent,
    Singular,
    Neutral,
}

/// <summary>
/// A random linear system of 1 to 8 variables, whose three covariances have any rank, with a record of readings. The
/// covariances are kept as roots, so their ranks are exact here, and the library's copies are singular only to
/// rounding.
/// </summary>
internal sealed class RandomSystem
{
    private const int MostReadings = 60;

    private static readonly MatrixBuilder<double> M = Matrix<double>.Build;

    private readonly SeededRandom _random;

    // Each variable's unit, and each observed number's, from 1e-6 to 1e6. Powers of two keep a singular F singular.
    private readonly Vector<double> _units;
    private readonly Vector<double> _readingUnits;

    public RandomSystem(TransitionKind kind, bool allowExactReadings, int steps, int seed, bool varySizes = false)
    {
        _random = new SeededRandom(seed);
        int n = 1 + _random.Next(8);
        int p = 1 + _random.Next(3);
        _units = DrawUnits(n);
        _readingUnits = DrawUnits(p);

        F = InUnits(_units, DrawTransition(kind, n), _units);
        G = InUnits(
            _readingUnits,
            _random.Next(2) == 0 ? Draw(p, n) : M.Dense(p, n, (i, j) => i % n == j ? 1 : 0),
            _units
        );
        PriorRoot = DrawRoot(_units, _random.Next(n + 1));
        ModelRoot = DrawRoot(_units, _random.Next(3) == 0 ? 0 : _random.Next(n + 1));
        SensorRoot = DrawRoot(_readingUnits, allowExactReadings ? _random.Next(p) : p);
        if (varySizes)
        {
            // Each covariance on its own is from 1e-6 to 1e6 times as large.
            PriorRoot *= Math.Pow(10, _random.Next(7) - 3);
            ModelRoot *= Math.Pow(10, _random.Next(7) - 3);
            SensorRoot *= Math.Pow(10, _random.Next(7) - 3);
        }

        PriorMean = Draw(n, 1).Column(0).PointwiseMultiply(_units);
        Offset = Draw(n, 1).Column(0).PointwiseMultiply(_units) * _random.Next(2);
        Readings = Simulate(steps);
    }

    public Matrix<double> F { get; }

    public Matrix<double> G { get; }

    public Matrix<double> PriorRoot { get; }

    public Matrix<double> ModelRoot { get; }

    public Matrix<double> SensorRoot { get; }

    public Vector<double> PriorMean { get; }

    public Vector<double> Offset { get; }

    /// <summary>A row for each time, with null for a missing number.</summary>
    public Wide?[][] Readings { get; }

    public int Dimension => F.RowCount;

    public double[][] Observations =>
        [.. Readings.Select(row => row.Select(value => value is { } seen ? (double)seen : double.NaN).ToArray())];

    public KalmanFilter Filter =>
        new(
            new MultivariateGaussian(PriorMean, Square(PriorRoot)),
            new LinearModel(F, Square(ModelRoot), Offset),
            new LinearSensor(G, Square(SensorRoot))
        );

    public static Wide[][] WideRows(Matrix<double> matrix) => [.. matrix.EnumerateRows().Select(Wide.Of)];

    public double Unit(int variable) => _units[variable];

    private static Matrix<double> Square(Matrix<double> root) => root.TransposeAndMultiply(root);

    private static Matrix<double> InUnits(Vector<double> rows, Matrix<double> matrix, Vector<double> columns) =>
        matrix.MapIndexed((i, j, entry) => rows[i] * entry / columns[j]);

    private Matrix<double> Draw(int rows, int columns) => M.Dense(rows, columns, _random.Normals(rows * columns));

    private Vector<double> DrawUnits(int count) =>
        Vector<double>.Build.Dense(count, _ => Math.ScaleB(1, _random.Next(41) - 20));

    // Half of the roots are dense, and the others leave whole variables without noise.
    private Matrix<double> DrawRoot(Vector<double> units, int rank)
    {
        int n = units.Count;
        bool isDense = _random.Next(2) == 0;
        int first = _random.Next(n);
        bool IsUsed(int i, int k) => k < rank && (isDense || i == (first + k) % n);
        return Draw(n, n).MapIndexed((i, k, entry) => IsUsed(i, k) ? units[i] * entry : 0);
    }

    private Matrix<double> DrawTransition(TransitionKind kind, int n)
    {
        static double Radius(Matrix<double> matrix) => matrix.Evd().EigenValues.Max(value => value.Magnitude);
        Matrix<double> dense = Draw(n, n);

        // These must be singular exactly. Exact readings, in 190 digits, could see through the rounding of F.
        Matrix<double> Eighths(int rows, int columns) => (Draw(rows, columns) * 4).PointwiseRound() / 8;
        Matrix<double> nilpotent = Eighths(n, n).StrictlyUpperTriangle();
        Matrix<double> lowRank = Eighths(n, (n + 1) / 2) * Eighths((n + 1) / 2, n);

        // A change of variables, and its exact inverse
        Matrix<double> shear = M.Dense(n, n, (i, j) => i > 0 && j == 0 ? _random.Next(3) - 1 : 0);
        Matrix<double> identity = M.DenseIdentity(n);

        return kind switch
        {
            TransitionKind.Contracting => dense * (0.9 / Radius(dense)),
            TransitionKind.Growing => dense * (1.03 / Radius(dense)),
            TransitionKind.Nilpotent when _random.Next(2) == 0 => nilpotent,
            TransitionKind.Nilpotent => (identity + shear) * nilpotent * (identity - shear),
            TransitionKind.Singular => lowRank / Math.ScaleB(2, Math.ILogB(Math.Max(Radius(lowRank), 0.5))),
            _ => dense.QR().Q,
        };
    }

    // The readings come from the system itself, so that exact ones agree with it. Most of a long record is missing,
    // which keeps dense conditioning affordable, but its first and last times are not.
    private Wide?[][] Simulate(int steps)
    {
        Wide[] Noise(Matrix<double> root) => Wide.Times(WideRows(root), Wide.Of(_random.Normals(root.ColumnCount)));
        Wide[][] f = WideRows(F);
        Wide[][] g = WideRows(G);
        int oneIn = Math.Max(1, steps * g.Length / MostReadings);

        Wide[] state = Wide.Sum(Wide.Of(PriorMean), Noise(PriorRoot));
        var readings = new Wide?[steps][];
        for (int t = 0; t < steps; t++)
        {
            bool isRead = t < 4 || t >= steps - 4 || _random.Next(oneIn) == 0;
            Wide[] values = Wide.Sum(Wide.Times(g, state), Noise(SensorRoot));
            readings[t] = [.. values.Select(value => isRead && _random.Next(5) > 0 ? value : (Wide?)null)];
            state = Wide.Sum(Wide.Sum(Wide.Times(f, state), Wide.Of(Offset)), Noise(ModelRoot));
        }

        return readings;
    }
}
