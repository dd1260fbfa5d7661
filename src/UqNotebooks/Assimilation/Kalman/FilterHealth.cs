namespace UqNotebooks.Assimilation;

/// <summary>Watches a Kalman filter's belief through one pass, for all that its result must warn of.</summary>
internal sealed class FilterHealth
{
    private readonly double[] _times;
    private readonly SquareRootBelief _belief;
    private readonly InnovationRecord _innovations;
    private string? _overflowWarning;
    private string? _blurWarning;
    private int _step;

    /// <summary>Starts watching.</summary>
    /// <param name="times">The time of every step.</param>
    /// <param name="belief">The filter's belief.</param>
    /// <param name="byNumber">
    /// Whether each observed number keeps its place in a sensor, and can be judged alone.
    /// </param>
    public FilterHealth(double[] times, SquareRootBelief belief, bool byNumber)
    {
        _times = times;
        _belief = belief;
        _innovations = new InnovationRecord(times);
        if (byNumber)
        {
            belief.OnMisfit = (number, misfit) => _innovations.AddNumber(_step, number, misfit, fairMisfit: misfit);
        }
    }

    public InnovationRecord Innovations => _innovations;

    /// <summary>Looks at the belief after a step's update.</summary>
    public void EndStep()
    {
        _innovations.Add(_step, _belief.Misfit, _belief.MisfitCount);
        if (_overflowWarning is null && _belief.Overflowed.Length > 0)
        {
            _overflowWarning = KalmanErrors.OverflowWarning(_times[_step], _belief.Overflowed[0]);
        }

        if (_blurWarning is null && _belief.BlurredVariable() is { } variable)
        {
            _blurWarning = KalmanErrors.BlurWarning(_times[_step], variable);
        }

        _step++;
    }

    /// <summary>The warnings of the whole pass, given what to try if the truth is lost.</summary>
    public string[] Warnings(string cure) =>
        [.. new[] { _innovations.Warning(cure), _overflowWarning, _blurWarning }.OfType<string>()];
}
