using MathNet.Numerics.LinearAlgebra;

namespace UqNotebooks.Display;

/// <summary>The arithmetic that several lessons' checks share.</summary>
internal static class ExerciseMath
{
    /// <summary>Σ xᵢ yᵢ.</summary>
    public static double Dot(double[] x, double[] y) => Products(x, y).Sum();

    /// <summary>xᵢ yᵢ for each i.</summary>
    public static double[] Products(double[] x, double[] y) => [.. x.Zip(y, (first, second) => first * second)];

    /// <summary>The weights, each divided by their sum.</summary>
    public static double[] Normalised(double[] weights)
    {
        double total = weights.Sum();
        return [.. weights.Select(weight => weight / total)];
    }

    /// <summary>The vector with these entries.</summary>
    public static Vector<double> Column(params double[] entries) => Vector<double>.Build.Dense(entries);

    /// <summary>The matrix with these rows.</summary>
    public static Matrix<double> Rows(params double[][] rows) => Matrix<double>.Build.DenseOfRowArrays(rows);
}
