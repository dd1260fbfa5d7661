using MathNet.Numerics.LinearAlgebra;
using UqNotebooks.Numerics;
using UqNotebooks.Probability;

namespace UqNotebooks.Assimilation;

/// <summary>One step of a linear model with Gaussian noise: u′ = F u + b + η, where η is N(0, Q) (lesson 07).</summary>
public sealed class LinearModel
{
    /// <summary>Keeps a copy of F, Q and b.</summary>
    /// <param name="transition">F, a square matrix.</param>
    /// <param name="noiseCovariance">Q, the covariance that one step adds. It may be singular, or zero.</param>
    /// <param name="offset">b; zero if left out.</param>
    public LinearModel(Matrix<double> transition, Matrix<double> noiseCovariance, IEnumerable<double>? offset = null)
    {
        Dimension = Guard.Entries(transition).RowCount;
        if (transition.ColumnCount != Dimension)
        {
            throw Guard.Error(
                nameof(transition),
                $"transition is {Dimension} × {transition.ColumnCount}. Pass a square matrix."
            );
        }

        double[] shift = offset is null ? new double[Dimension] : Guard.Numbers(offset);
        Guard.SameLength(shift.Length, nameof(offset), Dimension, "the state");
        Matrix<double> covariance = CovarianceMatrix.Symmetric(noiseCovariance, Dimension, nameof(noiseCovariance));
        Matrix<double> root = CovarianceMatrix.SquareRoot(covariance, nameof(noiseCovariance));

        // The filter wants its root of Q as an upper triangle.
        var noiseRoot = new Block(Dimension, Dimension);
        Triangles.Fold(noiseRoot, Block.Of(root.Transpose()), Dimension);
        Step = new Transition(Block.Of(transition.Transpose()), shift, noiseRoot);
    }

    /// <inheritdoc cref="LinearModel(Matrix{double}, Matrix{double}, IEnumerable{double})"/>
    public LinearModel(double[,] transition, double[,] noiseCovariance, IEnumerable<double>? offset = null)
        : this(
            Matrix<double>.Build.DenseOfArray(Guard.NotNull(transition)),
            Matrix<double>.Build.DenseOfArray(Guard.NotNull(noiseCovariance)),
            offset
        ) { }

    /// <summary>How many numbers make a state.</summary>
    public int Dimension { get; }

    internal Transition Step { get; }

    /// <summary>A model of one variable: u′ = factor · u + offset + noise.</summary>
    public static LinearModel Scalar(double factor, double noiseVariance, double offset = 0)
    {
        Matrix<double> transition = Matrix<double>.Build.Dense(1, 1, [Guard.Finite(factor)]);
        Matrix<double> noiseCovariance = Matrix<double>.Build.Dense(1, 1, [Guard.NonNegative(noiseVariance)]);
        return new LinearModel(transition, noiseCovariance, [Guard.Finite(offset)]);
    }

    /// <summary>Draws the state one step later.</summary>
    public double[] Advance(IEnumerable<double> state, SeededRandom random)
    {
        double[] u = Guard.Numbers(state);
        Guard.SameLength(u.Length, nameof(state), Dimension, "the model");
        Guard.NotNull(random);

        // F u + b
        var next = new double[Dimension];
        Step.Apply(u, next);

        // + η, which is Nᵀz for NᵀN = Q and z drawn from N(0, I). Our copy of u is finished with, and lends its array.
        double[] z = u;
        random.FillNormal(z);
        BlockAlgebra.AddRows(Step.NoiseRoot, z, next);
        return next;
    }

    /// <summary>The size of the model.</summary>
    public override string ToString() => FormattableString.Invariant($"A linear model of {Dimension} variable(s)");
}
