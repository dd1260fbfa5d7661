namespace UqNotebooks.Dynamics;

/// <summary>
/// Spares one Runge–Kutta run most checks of its stability while those checks keep passing. Finding the modes costs as
/// much as hundreds of steps. Near the limit of stability a variable looks suspect at every step, and among many
/// variables there is nearly always one that does so by chance.
/// </summary>
/// <remarks>
/// An unstable mode lasts and grows, and with it grows the change between a step's two midpoint slopes, |k₃ − k₂|.
/// Each variable's change is compared only with its own, which holds in any units. The last step is never spared.
/// </remarks>
/// <param name="dimension">How many variables there are.</param>
/// <param name="steps">How many steps the whole run takes.</param>
internal sealed class Clearances(int dimension, int steps)
{
    // A nonlinear model can go wrong without growing, so clearances lapse. They last one step for each check that the
    // run has passed, up to this many.
    private const int LongestTerm = 64;

    // After so many passes, a suspicion is put down to chance if the variable raised none in the steps just before.
    private const int PassesToAllowChance = 16;
    private const int QuietSteps = 4;

    // Null until the first pass, which most runs never need.
    private History[]? _histories;
    private int _passes;
    private long _lapseAt;

    /// <summary>Whether variable i's modes were found stable lately, and its change has not doubled since.</summary>
    public bool Covers(int n, int i, double change) => n < _lapseAt && change < 2 * _histories![i].Cleared;

    /// <summary>Takes note that variable i is suspect at step n, and tells whether that calls for a check.</summary>
    public bool NeedsCheck(int n, int i, double change)
    {
        if (_histories is null)
        {
            return true;
        }

        ref History history = ref _histories[i];
        bool isIsolated = n - history.SuspectAt > QuietSteps && n < steps - 1;
        bool isChance = isIsolated && _passes >= PassesToAllowChance && change <= history.LargestPassed;
        history.SuspectAt = n;
        return !isChance && !Covers(n, i, change);
    }

    /// <summary>Takes note that step n passed its check.</summary>
    /// <param name="n">The step.</param>
    /// <param name="k">Its slopes.</param>
    /// <param name="examined">Whether a variable's modes were found.</param>
    public void NotePass(int n, in RungeKutta.Slopes k, Predicate<int> examined)
    {
        _histories ??= new History[dimension];
        _passes++;
        bool haveLapsed = n >= _lapseAt;
        if (haveLapsed)
        {
            _lapseAt = Math.Min((long)n + Math.Min(_passes, LongestTerm), steps - 1);
        }

        for (int i = 0; i < dimension; i++)
        {
            ref History history = ref _histories[i];
            double change = RungeKuttaStability.Change(k, i);
            history.LargestPassed = Math.Max(history.LargestPassed, change);
            if (examined(i))
            {
                history.Cleared = change;
            }
            else if (haveLapsed)
            {
                history.Cleared = 0;
            }
        }
    }

    /// <param name="Cleared">A variable's change when its modes were last found, or zero if that has lapsed.</param>
    /// <param name="LargestPassed">Its largest change in any step that passed a check.</param>
    /// <param name="SuspectAt">The last step at which it was suspect.</param>
    private record struct History(double Cleared, double LargestPassed, int SuspectAt);
}
