using UqNotebooks.Numerics;

namespace UqNotebooks.Assimilation;

/// <summary>Mixes members by a uniformly random orthogonal matrix that keeps their mean and covariance.</summary>
internal static class RandomRotation
{
    /// <summary>
    /// New anomalies, a row for each variable. The m rows span at most m directions among the N members, and a random
    /// rotation takes those to a random orthonormal frame. So only that frame is drawn, and no N × N matrix.
    /// </summary>
    public static double[][] Of(double[][] anomalies, SeededRandom random)
    {
        int members = anomalies[0].Length;
        int variables = anomalies.Length;

        // For each direction that the rows span, every variable's coordinate along it.
        double[][] contrasts = Array.ConvertAll(anomalies, Contrasts);
        double[][] spanned = RowAlgebra.Compress(members - 1, variables, (j, i) => contrasts[i][j]);

        // The frame starts with the constant direction, so that all the others sum to zero and keep the mean.
        double[] constant = [.. Enumerable.Repeat(1 / Math.Sqrt(members), members)];
        List<double[]> frame = [constant];
        double[][] rotated = RowAlgebra.Zeros(variables, members);
        foreach (double[] coordinates in spanned)
        {
            double[] direction = DrawPerpendicular(frame, random);
            frame.Add(direction);
            for (int i = 0; i < variables; i++)
            {
                Rows.Add(rotated[i], coordinates[i], direction);
            }
        }

        return rotated;
    }

    // A random unit vector at right angles to the frame, by Gram–Schmidt, twice over to remove rounding error.
    private static double[] DrawPerpendicular(List<double[]> frame, SeededRandom random)
    {
        double[] direction = random.Normals(frame[0].Length);
        for (int pass = 0; pass < 2; pass++)
        {
            foreach (double[] earlier in frame)
            {
                double overlap = Rows.Dot(direction, earlier);
                Rows.Add(direction, -overlap, earlier);
            }
        }

        double length = Math.Sqrt(Rows.Dot(direction, direction));
        RowAlgebra.Scale(direction, 1 / length);
        return direction;
    }

    // Coordinates in Helmert's orthonormal basis of the rows that sum to zero.
    private static double[] Contrasts(double[] row)
    {
        var contrasts = new double[row.Length - 1];
        double sum = 0;
        for (int j = 1; j < row.Length; j++)
        {
            sum += row[j - 1];
            contrasts[j - 1] = (sum - j * row[j]) / Math.Sqrt(j * (j + 1.0));
        }

        return contrasts;
    }
}
