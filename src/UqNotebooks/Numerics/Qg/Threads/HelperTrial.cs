namespace UqNotebooks.Numerics;

/// <summary>Finds out, by timing a run's steps with helpers and without, whether helpers are worth having.</summary>
/// <remarks>
/// They are not if other programs keep the cores busy, because a helper that loses its core in the middle of a piece
/// holds up the step. They may not be if the cores share no cache. Neither is known in advance, and both can change.
/// </remarks>
internal sealed class HelperTrial
{
    // In seconds. A trial spans several of the system's time slices, so that it feels any competition for the cores.
    private const double Trial = 0.02;
    private const double Glance = 0.003;
    private const double LongestRest = 0.64;

    // Helpers must cut a step to this share of its time alone, which is measured afresh after so many trials.
    private const double Worthwhile = 0.9;
    private const int TrialsPerGlance = 16;

    // The spell of steps under way: how long it is to last, and how far it has come.
    private double _spell = Glance;
    private double _seconds;
    private int _steps;

    private double _stepAlone;
    private double _rest = Trial;
    private int _trialsPassed;

    /// <summary>Whether the next step should have helpers.</summary>
    public bool WantsHelpers { get; private set; }

    /// <summary>Notes how long a step took that did as <see cref="WantsHelpers"/> said.</summary>
    public void Note(double seconds)
    {
        _seconds += seconds;
        _steps++;
        if (_seconds < _spell)
        {
            return;
        }

        double meanStep = _seconds / _steps;
        if (!WantsHelpers)
        {
            _stepAlone = meanStep;
            Begin(helpers: true, Trial);
        }
        else if (meanStep < Worthwhile * _stepAlone)
        {
            _rest = Trial;
            _trialsPassed++;
            bool glanceIsDue = _trialsPassed % TrialsPerGlance == 0;
            Begin(helpers: !glanceIsDue, glanceIsDue ? Glance : Trial);
        }
        else
        {
            // Each failure doubles the rest, so that on a busy machine the trials cost next to nothing.
            Begin(helpers: false, _rest);
            _rest = Math.Min(2 * _rest, LongestRest);
        }
    }

    private void Begin(bool helpers, double spell)
    {
        WantsHelpers = helpers;
        _spell = spell;
        _seconds = 0;
        _steps = 0;
    }
}
