using System.Runtime.CompilerServices;
using UqNotebooks.Numerics;

namespace UqNotebooks.Assimilation;

/// <summary>Arithmetic on rows that hold one number for each member.</summary>
internal static class RowAlgebra
{
    /// <summary>A row of zeros for each variable, with a column for each member.</summary>
    public static double[][] Zeros(int variables, int members) =>
        [.. Enumerable.Range(0, variables).Select(_ => new double[members])];

    public static void Scale(double[] row, double factor)
    {
        for (int j = 0; j < row.Length; j++)
        {
            row[j] *= factor;
        }
    }

    /// <summary>The mean, plain or with weights that sum to one, and a new row of the departures from it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static CentredRow Centre(double[] row, double[]? weights = null)
    {
        double rough = Mean(row, weights);
        var anomalies = new double[row.Length];
        for (int j = 0; j < row.Length; j++)
        {
            anomalies[j] = row[j] - rough;
        }

        // The second pass removes what rounding left in the first, so that a large offset costs no digits.
        double rest = Mean(anomalies, weights);
        foreach (ref double anomaly in anomalies.AsSpan())
        {
            anomaly -= rest;
        }

        return new CentredRow(rough + rest, anomalies);
    }

    /// <summary>u_j − ⟨u⟩: new rows of the departures from each row's mean.</summary>
    public static double[][] Anomalies(double[][] rows, double[]? weights = null)
    {
        var anomalies = new double[rows.Length][];
        for (int i = 0; i < rows.Length; i++)
        {
            anomalies[i] = Centre(rows[i], weights).Anomalies;
        }

        return anomalies;
    }

    /// <summary>
    /// The rows of a matrix C with CᵀC = MᵀM and no more rows than columns: M itself, or the triangle of its QR
    /// factorisation.
    /// </summary>
    public static double[][] Compress(int rows, int columns, Func<int, int, double> entry)
    {
        var matrix = new Block(rows, columns);
        for (int i = 0; i < rows; i++)
        {
            for (int j = 0; j < columns; j++)
            {
                matrix[i, j] = entry(i, j);
            }
        }

        if (rows <= columns)
        {
            return RowsOf(matrix);
        }

        var triangle = new Block(columns, columns);
        Triangles.Fold(triangle, matrix, rows);
        return RowsOf(triangle);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Mean(double[] row, double[]? weights)
    {
        if (weights is not null)
        {
            return Rows.Dot(row, weights);
        }

        double sum = 0;
        foreach (double value in row)
        {
            sum += value;
        }

        return sum / row.Length;
    }

    private static double[][] RowsOf(Block block) =>
        [.. Enumerable.Range(0, block.Rows).Select(i => block.Row(i).ToArray())];
}
