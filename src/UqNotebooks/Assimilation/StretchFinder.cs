namespace UqNotebooks.Assimilation;

/// <summary>Finds, in one pass, the stretch of times with the most evidence against a filter.</summary>
/// <param name="longestSlip">
/// A stretch with no more bad times than this is excused, unless it is gross or the run ends before it is over.
/// </param>
internal sealed class StretchFinder(int longestSlip)
{
    // At each time, the recent stretch keeps this share of its evidence. It forgets a slip within about ten times.
    private const double Memory = 0.8;

    private Stretch _current;
    private double _currentPeak;
    private Stretch _recent;
    private Stretch _worstUnexcused;

    /// <summary>The worst stretch that is not excused. Its evidence is not above 0 if there is none.</summary>
    public Stretch Worst => _recent.Evidence > _worstUnexcused.Evidence ? _recent : _worstUnexcused;

    public void Add(int step, double evidence, double normalised, bool isGross = false)
    {
        Stretch faded = _recent with { Evidence = Memory * _recent.Evidence };
        _recent = faded.Then(step, evidence, normalised, isGross);
        _current = _current.Then(step, evidence, normalised, isGross);

        // A stretch ends where its evidence peaks. The times after that belong to the recovery.
        bool isPeak = _current.Count == 1 || _current.Evidence > _currentPeak;
        if (!isPeak)
        {
            return;
        }

        _currentPeak = _current.Evidence;
        bool isExcused = _current.BadCount <= longestSlip && !_current.IsGross;
        if (!isExcused && _current.Evidence > _worstUnexcused.Evidence)
        {
            _worstUnexcused = _current;
        }
    }
}
