using MathNet.Numerics.LinearAlgebra;
using UqNotebooks.Numerics;

namespace UqNotebooks.Tests.Numerics;

/// <summary>
/// The tiled kernels against MathNet's plain algebra. The sizes end within a vector, a tile and a panel, and the last
/// is large enough to be shared among cores.
/// </summary>
public class BlockTests
{
    public static TheoryData<int> Sizes => [1, 2, 3, 4, 7, 8, 9, 17, 24, 47, 48, 50, 101, 290];

    [Theory]
    [MemberData(nameof(Sizes))]
    public void Products_of_every_shape_match_the_plain_product(int n)
    {
        var random = new SeededRandom(n);
        Matrix<double> left = Draw(n, n, random);
        Matrix<double> right = Draw(n, n + 1, random);
        Matrix<double> lower = right.MapIndexed((i, j, entry) => j <= i || j == n ? entry : 0);
        Matrix<double> pairs = left.MapIndexed((i, j, entry) => i / 2 == j / 2 ? entry : 0);

        void AssertProduct(Matrix<double> a, Matrix<double> b, ProductShape shape)
        {
            // Whatever the result held before must not matter.
            Block product = Block.Of(Draw(n, b.ColumnCount, random));
            BlockAlgebra.Multiply(Block.Of(a), n, Block.Of(b), product, shape);
            AssertClose(a * b, product, onlyUpper: shape.HasFlag(ProductShape.UpperPart));
        }

        AssertProduct(left, right, ProductShape.Dense);
        AssertProduct(left, lower, ProductShape.TimesLower);
        AssertProduct(left.UpperTriangle(), right, ProductShape.UpperTimes);
        AssertProduct(left.UpperTriangle(), right, ProductShape.UpperTimes | ProductShape.UpperPart);

        var turned = new Block(n, n);
        BlockAlgebra.MultiplyByPairs(Block.Of(left), Block.Of(pairs), turned);
        AssertClose(left * pairs, turned);

        var gram = new Block(n, n);
        BlockAlgebra.UpperGram(Block.Of(left), gram);
        AssertClose(left.TransposeThisAndMultiply(left), gram, onlyUpper: true);
    }

    [Theory]
    [MemberData(nameof(Sizes))]
    public void Factoring_and_solving_match_Cholesky(int n)
    {
        var random = new SeededRandom(n);
        Matrix<double> root = Draw(2 * n + 3, n, random);
        Matrix<double> square = root.TransposeThisAndMultiply(root);
        Matrix<double> extra = Draw(n, 1, random);
        Matrix<double> right = Draw(n, n, random);
        Matrix<double> lower = square.Cholesky().Factor;

        Block triangle = Block.Of(square.Append(extra));
        Triangles.Factor(triangle);
        Block solved = Block.Of(right);
        Triangles.SolveTransposed(triangle, solved);

        AssertClose(lower.Transpose().Append(lower.Solve(extra)), triangle);
        AssertClose(lower.Solve(right), solved);
    }

    [Theory]
    [MemberData(nameof(Sizes))]
    public void Folding_keeps_the_sum_of_squares_at_any_scale(int n)
    {
        var random = new SeededRandom(n);
        Matrix<double> top = Draw(n, 2 * n, random).MapIndexed((i, j, entry) => j < i || i % 3 == 0 ? 0 : entry);
        Matrix<double> bottom = Draw(n + 2, 2 * n, random);
        Matrix<double> before = top.Stack(bottom);
        foreach (double scale in new[] { 1, 1e-200, 1e200 })
        {
            Block triangle = Block.Of(top * scale);
            Block rows = Block.Of(bottom * scale);

            Triangles.Fold(triangle, rows, n + 2);

            Matrix<double> left = ToMatrix(rows).MapIndexed((_, j, entry) => j < n ? 0 : entry);
            Matrix<double> after = ToMatrix(triangle).Stack(left) / scale;
            Assert.All(ToMatrix(triangle).StrictlyLowerTriangle().Enumerate(), entry => Assert.Equal(0, entry));
            AssertClose(before.TransposeThisAndMultiply(before), Block.Of(after.TransposeThisAndMultiply(after)));
        }
    }

    [Theory]
    [InlineData(5)]
    [InlineData(53)]
    public void Every_width_gives_the_same_bits(int n)
    {
        double[] Result<T>()
            where T : unmanaged, ILanes<T>
        {
            var random = new SeededRandom(n);
            var triangle = new Block(n, n);
            new Folding(triangle, Block.Of(Draw(2 * n, n, random)), 2 * n).Run<T>();
            Block solved = Block.Of(Draw(n, n, random));
            new Substitution(triangle, solved).Run<T>();

            var waves = new Harmonics(period: 3, reach: 4, mostPoints: 16);
            waves.Fill<T>(random.Normals(16));
            return [.. solved.Pack(), .. waves.Table.Pack()];
        }

        Assert.Equal(Result<TwoLanes>(), Result<FourLanes>());
        Assert.Equal(Result<TwoLanes>(), Result<EightLanes>());
    }

    private static Matrix<double> Draw(int rows, int columns, SeededRandom random) =>
        Matrix<double>.Build.Dense(rows, columns, random.Normals(rows * columns)) / Math.Sqrt(columns);

    private static Matrix<double> ToMatrix(Block block) =>
        Matrix<double>.Build.DenseOfRowMajor(block.Rows, block.Columns, block.Pack());

    private static void AssertClose(Matrix<double> expected, Block actual, bool onlyUpper = false)
    {
        Matrix<double> error = expected - ToMatrix(actual);
        Assert.InRange((onlyUpper ? error.UpperTriangle() : error).FrobeniusNorm(), 0, 1e-11);
    }
}
