using UqNotebooks.Numerics;

namespace UqNotebooks.Assimilation;

/// <summary>
/// How far rounding may have moved a belief about n variables. Where the belief has no variance in some direction, the
/// computer holds a little rounding error there instead, and only this can tell that from real variance.
/// </summary>
/// <remarks>
/// Rounding is treated as one more model noise, whose covariance B goes through the same steps as the state's error:
/// F B Fᵀ in a forecast, and (I − K g) B (I − K g)ᵀ in an update. B is held as a root: rows e with B = Σ e eᵀ.
/// </remarks>
internal sealed class RoundingBlur(int n)
{
    /// <summary>The share of a sum's terms that may be rounding error, with a wide margin.</summary>
    public const double Arithmetic = 1e-14;

    /// <summary>The same for the root of a singular covariance, which is less sure of its empty directions.</summary>
    public const double Factoring = 1e-12;

    private readonly List<double[]> _rows = [];
    private readonly Block _triangle = new(n, n);
    private readonly Block _stack = new(2 * n, n);

    /// <summary>Adds an independent error of this size to each variable.</summary>
    public void Add(double[] sizes)
    {
        _triangle.Clear();
        for (int j = 0; j < n; j++)
        {
            _triangle[j, j] = sizes[j];
        }

        for (int i = 0; i < _rows.Count; i++)
        {
            _rows[i].CopyTo(_stack.Row(i));
        }

        Triangles.Fold(_triangle, _stack, _rows.Count);
        _rows.Clear();
        for (int i = 0; i < n; i++)
        {
            _rows.Add(_triangle.Row(i).ToArray());
        }
    }

    /// <summary>B ← F B Fᵀ.</summary>
    public void Forecast(Transition step)
    {
        for (int i = 0; i < _rows.Count; i++)
        {
            var moved = new double[n];
            BlockAlgebra.AddRows(step.Transposed, _rows[i], moved);
            _rows[i] = moved;
        }
    }

    /// <summary>B ← (I − K g) B (I − K g)ᵀ + ρ² K Kᵀ, where ρ is the blur of the reading itself.</summary>
    public void Update(double[] gain, double[] g, double readingBlur)
    {
        if (_rows.Count == _stack.Rows)
        {
            // Adding no error folds the rows into n, which makes room.
            Add(new double[n]);
        }

        foreach (double[] row in _rows)
        {
            Rows.Add(row, -Rows.Dot(row, g), gain);
        }

        _rows.Add(Array.ConvertAll(gain, entry => entry * readingBlur));
    }

    /// <summary>√(gᵀ B g), the blur of g·u.</summary>
    public double Along(double[] g) => _rows.Aggregate(0.0, (blur, row) => double.Hypot(blur, Rows.Dot(row, g)));

    /// <summary>√Bⱼⱼ, the blur of one variable.</summary>
    public double Of(int variable) => _rows.Aggregate(0.0, (blur, row) => double.Hypot(blur, row[variable]));

    /// <summary>K = B g / (gᵀ B g + ρ²), given the root of that denominator.</summary>
    public double[] Gain(double[] g, double totalBlur)
    {
        var gain = new double[n];
        foreach (double[] row in _rows)
        {
            Rows.Add(gain, Rows.Dot(row, g) / totalBlur / totalBlur, row);
        }

        return gain;
    }

    /// <summary>Drops a variable that the filter no longer follows.</summary>
    public void Forget(int variable) => _rows.ForEach(row => row[variable] = 0);
}
