using MathNet.Numerics.LinearAlgebra;

namespace UqNotebooks.Assimilation;

/// <summary>The ensemble Kalman filter (EnKF): it moves its members by a Kalman gain made from their own covariances.</summary>
/// <remarks>With N members, m variables and L observed numbers, an analysis costs about N (m + L) min(N, L) operations. There is no localisation.</remarks>
public sealed class EnsembleKalmanFilter : EnsembleFilter
{
    private readonly double _inflation;
    private readonly bool _perturb,
        _rotate;

    private EnsembleKalmanFilter(int members, double inflation, bool perturb, bool rotate)
        : base(Guard.AtLeast(members, 2))
    {
        _inflation = inflation is >= 1 and <= 100
            ? inflation
            : throw Guard.Error(
                nameof(inflation),
                $"inflation is {inflation}. Pass a factor from 1 to 100: 1 for none, or 1.02 for 2%."
            );
        (_perturb, _rotate) = (perturb, rotate);
    }

    /// <summary>The EnKF in which each member sees its own noisy copy of the observation.</summary>
    /// <param name="members">At least 2.</param>
    /// <param name="inflation">Multiplies each member's distance from the mean after every analysis; 1 for none.</param>
    public static EnsembleKalmanFilter PerturbedObservations(int members, double inflation = 1) =>
        new(members, inflation, perturb: true, rotate: false);

    /// <summary>The EnKF that gives its members exactly the Kalman mean and covariance, by the symmetric square root.</summary>
    /// <param name="members">At least 2.</param>
    /// <param name="inflation">Multiplies each member's distance from the mean after every analysis; 1 for none.</param>
    /// <param name="rotate">Mixes the members at random after every analysis, keeping their mean and covariance, so that none becomes a lasting outlier.</param>
    public static EnsembleKalmanFilter SquareRoot(int members, double inflation = 1, bool rotate = false) =>
        new(members, inflation, perturb: false, rotate);

    /// <summary>The method and its settings.</summary>
    public override string ToString() =>
        FormattableString.Invariant(
            $"{(_perturb ? "Perturbed-observation" : "Square-root")} EnKF, {Members} members, inflation {_inflation:G6}{(_rotate ? ", random rotation" : "")}"
        );

    private protected override void Analyse(
        Ensemble ensemble,
        double[][] predicted,
        double[] observed,
        SeededRandom random
    )
    {
        double[][] states = ensemble.States,
            anomalies = Array.ConvertAll(states, row => RowAlgebra.Centre(row).Anomalies);
        foreach ((double[] y, double innovation) in Uncorrelated(predicted, observed))
        {
            // Perturbed: u += K (d + ε − y′). Square root: u += K (d − α y′), where α = 1 / (1 + 1/√(s + 1)) and s = Var y.
            double variance = RowAlgebra.Dot(y, y) / (Members - 1),
                share = _perturb ? 1 : 1 / (1 + 1 / Math.Sqrt(variance + 1));
            double[] misfits = _perturb ? RowAlgebra.Centre(random.Normals(Members)).Anomalies : new double[Members];
            for (int j = 0; j < Members; j++)
            {
                misfits[j] += innovation - share * y[j];
            }

            for (int i = 0; i < states.Length; i++)
            {
                // K = Cov(u, y) / (s + 1)
                RowAlgebra.Add(states[i], RowAlgebra.Dot(anomalies[i], y) / (Members - 1) / (variance + 1), misfits);
            }
        }

        var centred = Array.ConvertAll(states, row => RowAlgebra.Centre(row));
        anomalies = Array.ConvertAll(centred, row => row.Anomalies);
        anomalies = _rotate ? RandomRotation.Of(anomalies, random) : anomalies;
        for (int i = 0; i < states.Length; i++)
        {
            Array.Fill(states[i], centred[i].Mean);
            RowAlgebra.Add(states[i], _inflation, anomalies[i]);
        }
    }

    // Orthogonal combinations of the observations keep independent noises of variance 1. These are the ones whose predictions are
    // uncorrelated too, so each is a scalar update of its own: the predictions' anomalies y′, and the innovation d = v − ⟨y⟩.
    private IEnumerable<(double[] Anomalies, double Innovation)> Uncorrelated(double[][] predicted, double[] observed)
    {
        var centred = Array.ConvertAll(predicted, row => RowAlgebra.Centre(row));

        // However many observations there are, N + 1 combinations hold all that N members can tell apart.
        double[][] rows = RowAlgebra.Compress(observed.Length, Members + 1, (l, j) =>
            j < Members ? centred[l].Anomalies[j] : observed[l] - centred[l].Mean
        );

        // Singular vectors of a triangular factor: the covariance itself would lose half the digits.
        Matrix<double> combinations = Matrix<double>
            .Build.DenseOfRowArrays(RowAlgebra.Compress(Members, rows.Length, (j, l) => rows[l][j]))
            .Svd()
            .VT;
        for (int k = 0; k < rows.Length; k++)
        {
            var combined = new double[Members + 1];
            for (int l = 0; l < rows.Length; l++)
            {
                RowAlgebra.Add(combined, combinations.At(k, l), rows[l]);
            }

            yield return (combined[..Members], combined[Members]);
        }
    }
}
