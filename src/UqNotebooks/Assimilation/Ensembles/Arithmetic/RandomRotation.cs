namespace UqNotebooks.Assimilation;

/// <summary>Mixes members by a uniformly random orthogonal matrix that keeps their mean and covariance.</summary>
internal static class RandomRotation
{
    /// <summary>
    /// New anomalies, a row for each variable. The m rows span at most m directions among the N members, and a random rotation
    /// takes those to a random orthonormal frame. So only that frame is drawn, and no N × N matrix.
    /// </summary>
    public static double[][] Of(double[][] anomalies, SeededRandom random)
    {
        int members = anomalies[0].Length;
        double[][] helmert = Array.ConvertAll(anomalies, Contrasts),
            rotated = MemberCall.Rows(anomalies.Length, members);
        List<double[]> frame =
        [
            [.. Enumerable.Repeat(1 / Math.Sqrt(members), members)],
        ];
        foreach (double[] coordinates in RowAlgebra.Compress(members - 1, anomalies.Length, (j, i) => helmert[i][j]))
        {
            // Gram–Schmidt, twice over to remove rounding error.
            double[] direction = random.Normals(members);
            foreach (double[] earlier in frame.Concat(frame))
            {
                RowAlgebra.Add(direction, -RowAlgebra.Dot(direction, earlier), earlier);
            }

            RowAlgebra.Scale(direction, 1 / Math.Sqrt(RowAlgebra.Dot(direction, direction)));
            frame.Add(direction);
            for (int i = 0; i < rotated.Length; i++)
            {
                RowAlgebra.Add(rotated[i], coordinates[i], direction);
            }
        }

        return rotated;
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
