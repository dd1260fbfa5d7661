namespace UqNotebooks.Surrogates;

/// <summary>
/// The factor by which a model's variance at one lead must be stretched to match its recent errors. It is a running
/// average of error² / variance, so it follows a record that grows calmer or wilder.
/// </summary>
internal sealed class RunningStretch
{
    // Forecasts whose starts are under a lead apart share their errors, so a block of that length is one test.
    // A memory of 50 tests gives about 100 degrees of freedom, whose noise lowers a coverage of 95% to 94.7%.
    private const double TestsRemembered = 50;

    // A stuck sensor makes no errors, and must not shrink the intervals to nothing.
    private const double LeastShareOfFirst = 0.01;

    private readonly int _lead;
    private readonly double[] _beforeBlock;

    /// <summary>Follows the errors along a record.</summary>
    /// <param name="hindcasts">The record, already filtered.</param>
    /// <param name="lead">The lead, in steps.</param>
    /// <param name="settings">The model that filtered it.</param>
    /// <param name="first">The stretch before any error has been seen.</param>
    public RunningStretch(Hindcasts hindcasts, int lead, LevelSettings settings, double first)
    {
        _lead = lead;
        _beforeBlock = new double[hindcasts.Length / lead + 1];
        double fade = Math.Pow(settings.Fade, lead);
        double stretch = first;
        for (int outcome = 0; outcome < hindcasts.Length; outcome++)
        {
            if (outcome % lead == 0)
            {
                _beforeBlock[outcome / lead] = Math.Max(stretch, LeastShareOfFirst * first);
            }

            if (hindcasts.NormalisedSquare(outcome - lead, lead, fade, settings) is double square)
            {
                stretch += (square - stretch) / (TestsRemembered * lead);
            }
        }
    }

    /// <summary>The stretch for a forecast from this start. It rests on earlier outcomes alone.</summary>
    public double At(int start) => _beforeBlock[start / _lead];
}
