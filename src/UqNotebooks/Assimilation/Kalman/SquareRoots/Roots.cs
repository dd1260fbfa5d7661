using UqNotebooks.Numerics;

namespace UqNotebooks.Assimilation;

/// <summary>What the square-root forms share. A root of a covariance R is any matrix C with CᵀC = R.</summary>
/// <remarks>
/// They rest on one fact: stacking the rows of two roots gives a root of the sum of their covariances.
/// <see cref="Triangles.Fold"/> then reduces the stack to an upper triangle that is a root of the same sum.
/// </remarks>
internal static class Roots
{
    /// <summary>Bounds the condition number of a matrix that is formed and factored, to keep ten digits.</summary>
    public const double MostCondition = 1e6;

    /// <summary>Σ ln |Tᵢᵢ|, which is half of ln det TᵀT, with few logarithms and no overflow.</summary>
    public static double LogDiagonal(Block triangle)
    {
        double sum = 0;
        double product = 1;
        for (int i = 0; i < triangle.Rows; i++)
        {
            double entry = Math.Abs(triangle[i, i]);
            if (product * entry is < 1e-100 or > 1e100)
            {
                sum += Math.Log(product) + Math.Log(entry);
                product = 1;
            }
            else
            {
                product *= entry;
            }
        }

        return sum + Math.Log(product);
    }
}
