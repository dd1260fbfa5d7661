using UqNotebooks.Numerics;

namespace UqNotebooks.Assimilation;

/// <summary>One time's observations, as each variable of a local filter sees them.</summary>
internal sealed class LocalReadings
{
    // Below this sum of squares, in units of the noise, the order of the rows costs at most four digits.
    private const double SharpSquares = 1e8;

    private readonly Localisation _localisation;
    private readonly int _members;

    // The rows [y_1 − ⟨y⟩, …, y_N − ⟨y⟩, v − ⟨y⟩], by their place in a full row of observations. Null if missing.
    private readonly double[]?[] _rows;
    private readonly bool _anyIsSharp;

    /// <summary>Centres each reading once, for all the variables that will use it.</summary>
    /// <param name="localisation">Which readings each variable uses.</param>
    /// <param name="predicted">y: a row for each observed number, with member j in column j.</param>
    /// <param name="observed">v, scaled like y so that Rᵒ = I.</param>
    /// <param name="seen">The place of each of those numbers in a full row, in increasing order.</param>
    public LocalReadings(Localisation localisation, double[][] predicted, double[] observed, int[] seen)
    {
        _localisation = localisation;
        _members = predicted[0].Length;
        _rows = new double[seen[^1] + 1][];
        for (int l = 0; l < seen.Length; l++)
        {
            (double mean, double[] anomalies) = RowAlgebra.Centre(predicted[l]);
            _rows[seen[l]] = [.. anomalies, observed[l] - mean];
            _anyIsSharp |= Rows.Dot(anomalies, anomalies) > SharpSquares;
        }
    }

    /// <summary>The readings near a variable, tapered, and recombined to be taken one at a time.</summary>
    public ScalarReading[] Near(int variable)
    {
        List<WeightedRow> near = RowsNear(variable);

        // Rᵒ ← Rᵒ / ρ. In units that keep Rᵒ = 1, this multiplies v and y by √ρ.
        double Tapered(int l, int j) => near[l].RootWeight * near[l].Row[j];

        // However many readings there are, N + 1 combinations hold all that N members can tell apart.
        double[][] rows = RowAlgebra.Compress(near.Count, _members + 1, Tapered);
        PairRotations.Uncorrelate(rows, _members);
        return Array.ConvertAll(rows, row => new ScalarReading(V: row[_members], Y: row[.._members]));
    }

    private List<WeightedRow> RowsNear(int variable)
    {
        ReadOnlySpan<Localisation.Neighbour> neighbours = _localisation.Near(variable);
        var near = new List<WeightedRow>(neighbours.Length);
        foreach ((int reading, double rootWeight) in neighbours)
        {
            if (reading < _rows.Length && _rows[reading] is { } row)
            {
                near.Add(new WeightedRow(row, rootWeight));
            }
        }

        // The factorisation keeps the digits of small rows only if the large ones come first.
        return _anyIsSharp ? [.. near.OrderByDescending(LengthOfY)] : near;
    }

    private double LengthOfY(WeightedRow near) => near.RootWeight * Rows.Length(near.Row[.._members]);

    private readonly record struct WeightedRow(double[] Row, double RootWeight);
}
