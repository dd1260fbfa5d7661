using MathNet.Numerics.LinearAlgebra;

namespace UqNotebooks.Tests.Assimilation;

/// <summary>Small tables of numbers, written on one line as their rows.</summary>
internal static class Tables
{
    public static double[][] Rows(params double[][] rows) => rows;

    public static Matrix<double> MatrixOf(params double[][] rows) => Matrix<double>.Build.DenseOfRowArrays(rows);

    public static double[,] ArrayOf(params double[][] rows) => MatrixOf(rows).ToArray();
}
