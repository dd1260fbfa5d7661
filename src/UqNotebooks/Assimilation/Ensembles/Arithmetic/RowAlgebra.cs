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
    public static CentredRow Centre(double[] row, double[]? weights = null)
    {
        // The second pass removes what rounding left in the first, so that a large offset costs no digits.
        double[] anomalies = [.. row];
        double mean = 0;
        for (int pass = 0; pass < 2; pass++)
        {
            double shift = 0;
            for (int j = 0; j < row.Length; j++)
            {
                shift += anomalies[j] * (weights is null ? 1 : weights[j]);
            }

            if (weights is null)
            {
                shift /= row.Length;
            }

            mean += shift;
            for (int j = 0; j < row.Length; j++)
            {
                anomalies[j] -= shift;
            }
        }

        return new CentredRow(mean, anomalies);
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

    private static double[][] RowsOf(Block block) =>
        [.. Enumerable.Range(0, block.Rows).Select(i => block.Row(i).ToArray())];
}
