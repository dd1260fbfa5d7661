using UqNotebooks.Numerics;

namespace UqNotebooks.Assimilation;

/// <summary>
/// The ensemble Kalman filter (EnKF) of lesson 07: it moves its members by a Kalman gain made from their own
/// covariances.
/// </summary>
/// <remarks>
/// With N members, m variables and L observed numbers, an analysis costs about N (m + L) min(N, L) operations. With
/// far more variables than members, use <see cref="Local"/>.
/// </remarks>
public sealed class EnsembleKalmanFilter : EnsembleFilter
{
    private readonly string _name;
    private readonly Analysis _analysis;
    private readonly double _inflation;
    private readonly bool _rotate;
    private readonly Localisation? _localisation;

    private EnsembleKalmanFilter(
        string name,
        Analysis analysis,
        int members,
        double inflation,
        bool rotate,
        Localisation? localisation = null
    )
        : base(Guard.AtLeast(members, 2))
    {
        if (inflation is not (>= 1 and <= 100))
        {
            throw Guard.Error(
                nameof(inflation),
                $"inflation is {inflation}. Pass a factor from 1 to 100: 1 for none, or 1.02 for 2%."
            );
        }

        _name = name;
        _analysis = analysis;
        _inflation = inflation;
        _rotate = rotate;
        _localisation = localisation;
    }

    /// <summary>
    /// Moves the members in place. The lesson's formulae are for a single observed number, so the observations come as
    /// readings that are independent of one another, and whose corrections simply add.
    /// </summary>
    /// <param name="u">The members: a row for each variable, with member j in column j.</param>
    /// <param name="readings">
    /// For each, v and the members' predictions y_j = g(u_j), measured from ⟨y⟩ and in units that make Rᵒ = 1.
    /// </param>
    /// <param name="random">For an analysis that draws.</param>
    private delegate void Analysis(double[][] u, IEnumerable<ScalarReading> readings, SeededRandom random);

    private protected override double Inflation => _inflation;

    private protected override string CureForLostTruth =>
        _localisation is null
            ? "Try more members, more inflation or more model noise, and check the prior and the sensor's noise."
            : "Try a smaller radius, more members or more inflation, and check the distances and the sensor's noise.";

    /// <summary>The EnKF in which each member sees its own noisy copy of the observation.</summary>
    /// <param name="members">At least 2.</param>
    /// <param name="inflation">
    /// Multiplies each member's distance from the mean after every analysis; 1 for none.
    /// </param>
    public static EnsembleKalmanFilter PerturbedObservations(int members, double inflation = 1) =>
        new("Perturbed-observation", PerturbedObservationAnalysis, members, inflation, rotate: false);

    /// <summary>
    /// The EnKF that gives its members exactly the Kalman mean and covariance, by the symmetric square root.
    /// </summary>
    /// <param name="members">At least 2.</param>
    /// <param name="inflation">
    /// Multiplies each member's distance from the mean after every analysis; 1 for none.
    /// </param>
    /// <param name="rotate">
    /// Mixes the members at random after every analysis, keeping their mean and covariance, so that none becomes a
    /// lasting outlier.
    /// </param>
    public static EnsembleKalmanFilter SquareRoot(int members, double inflation = 1, bool rotate = false) =>
        new("Square-root", (u, readings, _) => SquareRootAnalysis(u, readings), members, inflation, rotate);

    /// <summary>
    /// The local ensemble transform Kalman filter (LETKF) of lesson 17: each variable has a <see cref="SquareRoot"/>
    /// analysis of its own, from the readings near it. For a fixed number of those, the cost is linear in the state.
    /// </summary>
    /// <param name="members">At least 2.</param>
    /// <param name="localisation">Which readings are near each variable. Their noises must be independent.</param>
    /// <param name="inflation">
    /// Multiplies each member's distance from the mean after every analysis; 1 for none.
    /// </param>
    /// <param name="rotate">As for <see cref="SquareRoot"/>. All the variables share one rotation.</param>
    public static EnsembleKalmanFilter Local(
        int members,
        Localisation localisation,
        double inflation = 1,
        bool rotate = false
    )
    {
        Guard.NotNull(localisation);
        return new("Local", (u, near, _) => SquareRootAnalysis(u, near), members, inflation, rotate, localisation);
    }

    /// <summary>The method and its settings.</summary>
    public override string ToString()
    {
        string rotation = _rotate ? ", random rotation" : "";
        string radius = _localisation is null ? "" : $", {_localisation}";
        return FormattableString.Invariant(
            $"{_name} EnKF, {Members} members, inflation {_inflation:G6}{rotation}{radius}"
        );
    }

    private protected override void RequireFits(FilteringProblem problem) => _localisation?.RequireFits(problem);

    private protected override Misfits Analyse(
        Ensemble ensemble,
        double[][] predicted,
        double[] observed,
        int[] seen,
        SeededRandom random
    )
    {
        ScalarReading[] readings = [.. ScalarReading.Separate(predicted, observed)];
        if (_localisation is null)
        {
            _analysis(ensemble.States, readings, random);
            RotateAndInflate(ensemble.States, random);
            return MemberMisfits.Of(predicted, observed, readings);
        }

        LocalAnalysis(ensemble.States, new LocalReadings(_localisation, predicted, observed, seen), random);
        RotateAndInflate(ensemble.States, random);
        return MemberMisfits.OfLocal(predicted, observed, readings);
    }

    // Lesson 17's local analysis. The lesson writes it with the N × N matrix A = (N − 1) I + Yᵀ W Y. The recombined
    // readings lie along the eigenvectors of A, so taking them one at a time gives the same members.
    private void LocalAnalysis(double[][] u, LocalReadings readings, SeededRandom random)
    {
        using var work = Work.Begin("Local analyses", u.Length);
        for (int i = 0; i < u.Length; i++)
        {
            // The readings within the radius of variable i, each with Rᵒ ← Rᵒ / ρ(distance)
            ScalarReading[] near = readings.Near(i);

            // The square-root analysis, of variable i alone
            _analysis([u[i]], near, random);
            work.Advance();
        }
    }

    // Lesson 07, "Move the members": each is corrected towards its own perturbed observation, v + ε_j.
    private static void PerturbedObservationAnalysis(
        double[][] u,
        IEnumerable<ScalarReading> readings,
        SeededRandom random
    )
    {
        double[][] forecastAnomalies = RowAlgebra.Anomalies(u);
        foreach ((double v, double[] y) in readings)
        {
            // K = Cov(u, y) / (Var(y) + Rᵒ)
            var gain = new EnsembleGain(forecastAnomalies, y);

            // ε_j is a draw from N(0, Rᵒ), with Rᵒ = 1. The draws are centred, so that they do not move the mean.
            double[] perturbations = RowAlgebra.Centre(random.Normals(y.Length)).Anomalies;

            // u_j ← u_j + K (v + ε_j − y_j)
            gain.Move(u, PerturbedMisfits(v, perturbations, y));
        }
    }

    // Lesson 07's square-root EnKF: the mean moves by the gain, and each member's distance from the mean shrinks by
    // just enough to give R_a, with no random draws.
    private static void SquareRootAnalysis(double[][] u, IEnumerable<ScalarReading> readings)
    {
        double[][] forecastAnomalies = RowAlgebra.Anomalies(u);
        foreach ((double v, double[] y) in readings)
        {
            // K = Cov(u, y) / (Var(y) + Rᵒ)
            var gain = new EnsembleGain(forecastAnomalies, y);

            // α = 1 / (1 + √(Rᵒ / (Var(y) + Rᵒ))). For a variable read directly this makes (1 − α K)² = 1 − K, so the
            // variance shrinks by the 1 − K that Bayes asks for, where α = 1 would give (1 − K)².
            double alpha = 1 / (1 + 1 / Math.Sqrt(gain.VarianceOfY + ScalarReading.NoiseVariance));

            // u_j ← u_j + K (v − ⟨y⟩) − α K (y_j − ⟨y⟩): the first term moves the mean, the second shrinks the spread
            gain.Move(u, ReducedMisfits(v, alpha, y));
        }
    }

    // v + ε_j − y_j, written over the perturbations.
    private static double[] PerturbedMisfits(double v, double[] perturbations, double[] y)
    {
        for (int j = 0; j < y.Length; j++)
        {
            perturbations[j] += v - y[j];
        }

        return perturbations;
    }

    // (v − ⟨y⟩) − α (y_j − ⟨y⟩). A reading's v and y are measured from ⟨y⟩ already.
    private static double[] ReducedMisfits(double v, double alpha, double[] y)
    {
        var misfits = new double[y.Length];
        for (int j = 0; j < y.Length; j++)
        {
            misfits[j] = v - alpha * y[j];
        }

        return misfits;
    }

    // Lesson 07's rotation and inflation. Neither moves the mean.
    private void RotateAndInflate(double[][] u, SeededRandom random)
    {
        // u_j − ⟨u⟩
        CentredRow[] centred = Array.ConvertAll(u, row => RowAlgebra.Centre(row));
        double[][] anomalies = Array.ConvertAll(centred, row => row.Anomalies);
        if (_rotate)
        {
            anomalies = RandomRotation.Of(anomalies, random);
        }

        // u_j ← ⟨u⟩ + inflation × (u_j − ⟨u⟩)
        for (int i = 0; i < u.Length; i++)
        {
            Array.Fill(u[i], centred[i].Mean);
            Rows.Add(u[i], _inflation, anomalies[i]);
        }
    }
}
