using System.Globalization;

namespace UqNotebooks.Surrogates;

/// <summary>A cycle in a record. An Ornstein–Uhlenbeck model forgets its past, and so cannot follow one.</summary>
/// <param name="Period">The length of one cycle.</param>
/// <param name="Share">The share of the record's variance that it holds.</param>
/// <param name="Evidence">Roughly −ln of the chance that an Ornstein–Uhlenbeck record would show it.</param>
/// <param name="MayBeTrend">Whether the record holds too little of the cycle to tell it from a trend.</param>
internal sealed record Cycle(double Period, double Share, double Evidence, bool MayBeTrend = false)
{
    /// <summary>The evidence that a cycle needs. A few in a thousand short simulated records reach it.</summary>
    public const double EnoughEvidence = 7;

    /// <summary>What was found, to follow "the series".</summary>
    public string Finding =>
        MayBeTrend
            ? $"has a trend, or is periodic with a period of roughly {Rounded(2)} or more"
            : $"is periodic, with a period of about {Rounded(3)}";

    /// <summary>What to do about it.</summary>
    public string Cure =>
        MayBeTrend
            ? "Subtract the trend or cycle and calibrate what is left, or pass a longer record."
            : "Subtract the cycle (the mean at each of its phases, or fitted sines) and calibrate what is left.";

    /// <summary>The line for a calibration's summary.</summary>
    public string Warning =>
        $"Warning: the series {Finding}. An Ornstein–Uhlenbeck model cannot follow that, "
        + $"so its decorrelation time, intervals and forecasts mislead. {Cure}";

    /// <summary>The same cycle, with its period in a unit of which one step takes this many.</summary>
    public Cycle WithStep(double step) => this with { Period = Period * step };

    /// <summary>The period to so many digits, written as 1250 and not as 1.25E+03.</summary>
    private string Rounded(int digits)
    {
        CultureInfo culture = CultureInfo.InvariantCulture;
        return TimeLabel.Of(double.Parse(Period.ToString($"G{digits}", culture), culture));
    }
}
