using static System.FormattableString;

namespace UqNotebooks.Assimilation;

/// <summary>
/// Marks a filter without knowing the truth. The innovation d = v − ⟨y⟩ is what was read less what was forecast, and
/// the filter predicts its covariance S. If the filter is right, the misfit dᵀS⁻¹d of k readings is χ² with mean k.
/// </summary>
/// <remarks>
/// The test is Page's cumulative sum. Each time scores some evidence e against the filter, and the stretch of times
/// with the largest total is found. The scores make E[exp(e)] ≤ 1 for a sound filter, so the total from any one start
/// reaches h with a chance of at most exp(−h). With n starts, h = ln(n / α) keeps the chance of a false alarm below α.
/// </remarks>
/// <param name="times">The time of every step of the run, kept or not.</param>
/// <param name="longestSlip">
/// For a filter that is only approximate: how many bad times in a stretch are excused if the filter then recovers.
/// </param>
internal sealed class InnovationRecord(double[] times, int longestSlip = 0)
{
    // α, for each of the three tests.
    private const double FalseAlarmChance = 0.001;

    // A misfit above this for each reading, or 14 standard deviations, is never excused as a slip.
    private const double GrossMisfit = 200;

    // Sums of misfits must stay finite.
    private const double LargestMisfit = 1e300;

    private const string NothingObserved =
        "Every observation is missing, so there are no innovations. Pass at least one number that is not NaN.";

    private const string TooSmallMeaning =
        "The filter is less sure than it could be. "
        + "Check whether the noise variances, or any inflation, are too large.";

    private readonly List<double> _observedTimes = [];
    private readonly List<double> _normalised = [];
    private readonly StretchFinder _tooLarge = new(longestSlip);
    private readonly StretchFinder _tooSmall = new(longestSlip: 0);
    private readonly List<StretchFinder> _tooLargeByNumber = [];

    /// <summary>dᵀS⁻¹d / k at each time that had readings. Ask for it once the run is over.</summary>
    /// <exception cref="InvalidOperationException">No time had a reading.</exception>
    public Series Normalised =>
        field ??=
            _normalised.Count > 0
                ? new Series(_observedTimes, _normalised)
                : throw new InvalidOperationException(NothingObserved);

    /// <summary>Takes dᵀS⁻¹d for one time's readings, in order of time. A count of 0 is ignored.</summary>
    public void Add(int step, double misfit, int count) => Add(step, misfit, count, fairMisfit: misfit);

    /// <summary>
    /// The same, for a filter whose dᵀS⁻¹d is not quite χ². The series shows the misfit, and the warning goes by the
    /// fair misfit: the value of χ² that would be as surprising.
    /// </summary>
    public void Add(int step, double misfit, int count, double fairMisfit)
    {
        if (count == 0)
        {
            return;
        }

        double normalised = Bounded(misfit) / count;
        _observedTimes.Add(times[step]);
        _normalised.Add(normalised);

        double fair = Bounded(fairMisfit);
        _tooLarge.Add(step, EvidenceOfTooLarge(fair, count), normalised, isGross: fair > GrossMisfit * count);
        _tooSmall.Add(step, EvidenceOfTooSmall(fair, count), normalised);
    }

    /// <summary>
    /// Optionally takes d_l² / S_ll for observed number l alone, so that one bad reading cannot hide among many good
    /// ones. The fair misfit is as in <see cref="Add(int, double, int, double)"/>, and may be the misfit itself.
    /// </summary>
    public void AddNumber(int step, int number, double misfit, double fairMisfit)
    {
        while (_tooLargeByNumber.Count <= number)
        {
            _tooLargeByNumber.Add(new StretchFinder(longestSlip));
        }

        // Alone, a number is further off than the average of a slip's readings, so no single time counts as gross.
        _tooLargeByNumber[number].Add(step, EvidenceOfTooLarge(Bounded(fairMisfit), count: 1), Bounded(misfit));
    }

    /// <summary>
    /// Sentences that start with "Warning:" and end with a full stop, or null if the innovations are as predicted.
    /// </summary>
    /// <param name="cure">What to try if the truth is lost: a sentence, with its full stop.</param>
    public string? Warning(string cure)
    {
        if (_normalised.Count == 0)
        {
            return null;
        }

        // h = ln(n / α)
        double threshold = Math.Log(_normalised.Count / FalseAlarmChance);
        if (_tooLarge.Worst.Evidence > threshold)
        {
            string seen = Describe(_tooLarge.Worst, "the readings were far further from the forecasts");
            return $"Warning: {seen}. The filter may have lost the truth, and its spread is too small. {cure}";
        }

        if (WorstNumber(threshold) is { } number)
        {
            string subject = Invariant($"observed number {number} was far further from its forecast");
            string seen = Describe(_tooLargeByNumber[number].Worst, subject);
            return $"Warning: {seen}. That reading may be faulty, or the filter may have lost the truth there. {cure}";
        }

        if (_tooSmall.Worst.Evidence > threshold)
        {
            string seen = Describe(_tooSmall.Worst, "the readings were far closer to the forecasts");
            return $"Warning: {seen}. {TooSmallMeaning}";
        }

        return null;
    }

    // Only a misfit above 2.5 a reading counts against the filter. E[exp(e)] ≤ 1 holds even if the innovations'
    // variance is 1.85 times the predicted one, which leaves room for a filter that is only roughly right.
    private static double EvidenceOfTooLarge(double misfit, int count) => (misfit - 2.5 * count) / 8;

    // Only a misfit below 0.25 a reading counts. E[exp(e)] ≤ 1 holds down to 0.43 times the predicted variance.
    private static double EvidenceOfTooSmall(double misfit, int count) => 2 * (0.25 * count - misfit);

    // A misfit that has overflowed, to infinity or to NaN, counts as the largest.
    private static double Bounded(double misfit) => misfit < LargestMisfit ? misfit : LargestMisfit;

    // The observed number with the most evidence against it, if that is enough.
    private int? WorstNumber(double threshold)
    {
        if (_tooLargeByNumber.MaxBy(finder => finder.Worst.Evidence) is not { } worst)
        {
            return null;
        }

        // L numbers have L times as many starts.
        bool isEnough = worst.Worst.Evidence > threshold + Math.Log(_tooLargeByNumber.Count);
        return isEnough ? _tooLargeByNumber.IndexOf(worst) : null;
    }

    private string Describe(Stretch stretch, string subject)
    {
        string when =
            stretch.First == stretch.Last
                ? $"at t = {TimeLabel.Of(times[stretch.First])}"
                : $"from t = {TimeLabel.Span(times[stretch.First], times[stretch.Last])}";
        double average = stretch.Sum / stretch.Count;
        string size = average is >= 100 and < 1e6 ? Invariant($"{average:F0}") : Invariant($"{average:G3}");
        return $"{when} {subject} than the filter predicted: "
            + $"the normalised innovations average {size}, where about 1 is expected";
    }
}
