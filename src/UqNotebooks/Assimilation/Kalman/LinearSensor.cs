using MathNet.Numerics.LinearAlgebra;
using UqNotebooks.Numerics;
using UqNotebooks.Probability;

namespace UqNotebooks.Assimilation;

/// <summary>How a state is observed: v = G u + ε, where ε is Gaussian noise, N(0, Rᵒ) (lesson 06).</summary>
public sealed class LinearSensor
{
    private readonly IndependentReadings _readings;

    // Rᵒ, or null when the noises are independent
    private readonly Matrix<double>? _noise;

    /// <summary>Observations with independent noises. The cost of using them is linear in their number.</summary>
    /// <param name="matrix">G: a row for each observed number, and a column for each variable of the state.</param>
    /// <param name="noiseVariances">The variance of each observed number's noise. Zero makes it exact.</param>
    public LinearSensor(Matrix<double> matrix, IEnumerable<double> noiseVariances)
    {
        Matrix = Guard.Entries(matrix);
        double[] variances = Guard.Numbers(noiseVariances);
        Guard.SameLength(variances.Length, nameof(noiseVariances), Count, "a column of matrix");
        Guard.NonNegative(variances.Min(), nameof(noiseVariances));
        _readings = IndependentReadings.Of(Matrix, variances);
    }

    /// <inheritdoc cref="LinearSensor(Matrix{double}, IEnumerable{double})"/>
    public LinearSensor(double[,] matrix, IEnumerable<double> noiseVariances)
        : this(Matrix<double>.Build.DenseOfArray(Guard.NotNull(matrix)), noiseVariances) { }

    /// <summary>Observations whose noises are correlated.</summary>
    /// <param name="matrix">G: a row for each observed number, and a column for each variable of the state.</param>
    /// <param name="noiseCovariance">The noise's covariance. It may be singular, or zero.</param>
    public LinearSensor(Matrix<double> matrix, Matrix<double> noiseCovariance)
    {
        Matrix = Guard.Entries(matrix);
        _noise = CovarianceMatrix.Symmetric(noiseCovariance, Count, nameof(noiseCovariance));
        _readings = IndependentReadings.Of(Matrix, _noise);
    }

    /// <summary>How many numbers are observed at once.</summary>
    public int Count => Matrix.RowCount;

    /// <summary>How many numbers make a state.</summary>
    public int Dimension => Matrix.ColumnCount;

    /// <summary>G.</summary>
    internal Matrix<double> Matrix { get; }

    /// <summary>Whether any number, or any combination of them, has no noise.</summary>
    internal bool HasExactReadings => _readings.HasExact;

    /// <summary>Observes a state of one variable directly. A variance of zero makes the reading exact.</summary>
    public static LinearSensor Scalar(double noiseVariance) =>
        new(Matrix<double>.Build.Dense(1, 1, 1.0), [Guard.NonNegative(noiseVariance)]);

    /// <summary>Draws what the sensor reads for a state.</summary>
    public double[] Observe(IEnumerable<double> state, SeededRandom random)
    {
        double[] truth = Guard.Numbers(state);
        Guard.SameLength(truth.Length, nameof(state), Dimension, "a row of the sensor's matrix");
        Guard.NotNull(random);

        // ε is N(0, Rᵒ)
        var noise = Vector<double>.Build.Dense(_readings.DrawNoise(random));

        // v = G u + ε
        Vector<double> v = Matrix * Vector<double>.Build.Dense(truth) + noise;
        return v.ToArray();
    }

    /// <summary>The size of the sensor.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"A linear sensor that reads {Count} number(s) from {Dimension} variable(s)");

    /// <summary>The gain K for a prior, put together from the gains of one reading at a time.</summary>
    /// <remarks>
    /// R_a Gᵀ (Rᵒ)⁻¹ is the same matrix, but loses its digits for a sharp reading and fails for an exact one.
    /// </remarks>
    internal Matrix<double> Gain(MultivariateGaussian prior)
    {
        // K does not depend on μ or v. With both zero, no reading can contradict another.
        var mean = new double[Dimension];
        Block root = Block.Of(prior.Cholesky.Transpose());
        var knowledge = new ExactKnowledge(mean, root, prior.IsSingular);
        List<Reading> readings = [];
        _readings.Read(new double[Count], readings.Add);
        double[][] gains = [.. readings.Select(reading => knowledge.Observe(reading, mean, root).Gain)];

        // What reading i adds to the mean is multiplied by I − K g at each later one. P is the product of those.
        Matrix<double> product = Matrix<double>.Build.DenseIdentity(Dimension);
        for (int i = Count - 1; i >= 0; i--)
        {
            Vector<double> lasting = product * Vector<double>.Build.Dense(gains[i]);
            product -= lasting.OuterProduct(Vector<double>.Build.Dense(readings[i].Row));
            gains[i] = lasting.ToArray();
        }

        return _readings.ToSensorsGain(gains);
    }

    /// <summary>Gives a belief v, G and Rᵒ for its next update. NaN marks a number that is missing.</summary>
    internal void Tell(SquareRootBelief belief, double[] values, string name)
    {
        Guard.SameLength(Dimension, "a row of the sensor's matrix", belief.Mean.Length, "the state");
        Guard.SameLength(values.Length, name, Count, "a reading of the sensor");
        int bad = Array.FindIndex(values, double.IsInfinity);
        if (bad >= 0)
        {
            throw Guard.Error(
                name,
                $"{name} holds {values[bad]}. Pass finite numbers, with NaN for one that is missing."
            );
        }

        if (_noise is not null && Array.Exists(values, double.IsNaN))
        {
            TellThosePresent(belief, values, _noise);
        }
        else
        {
            _readings.Read(values, belief.TakeReading);
        }
    }

    // The correlated noise of the numbers that are present has a factor of its own, so they make a smaller sensor.
    private void TellThosePresent(SquareRootBelief belief, double[] values, Matrix<double> noise)
    {
        int[] seen = [.. Enumerable.Range(0, Count).Where(i => !double.IsNaN(values[i]))];
        if (seen.Length == 0)
        {
            return;
        }

        var seenRows = Matrix<double>.Build.DenseOfRowVectors(seen.Select(Matrix.Row));
        var seenNoise = Matrix<double>.Build.Dense(seen.Length, seen.Length, (i, j) => noise[seen[i], seen[j]]);
        double[] seenValues = Array.ConvertAll(seen, i => values[i]);

        // Part of a sensor that has noise in every direction must not be judged exact on its own.
        IndependentReadings smaller = HasExactReadings
            ? IndependentReadings.Of(seenRows, seenNoise)
            : IndependentReadings.OfCholesky(seenRows, seenNoise.Cholesky().Factor);
        smaller.Read(seenValues, reading => belief.Observe(reading with { Number = seen[reading.Number] }));
    }
}
