using System.Runtime.CompilerServices;

namespace UqNotebooks.Surrogates;

/// <summary>The forecasts that a <see cref="WanderingLevelModel"/> makes within a record, and their errors.</summary>
internal sealed class Hindcasts
{
    /// <summary>The fewest forecasts from which the errors at a lead are judged.</summary>
    public const int Fewest = 10;

    private readonly double[] _values;
    private readonly int[] _starts;
    private readonly LevelBelief[] _beliefs;

    public Hindcasts(double[] values)
    {
        _values = values;
        _beliefs = new LevelBelief[values.Length];

        // The filter is given the first twentieth of the values to find the level and the slope.
        int[] present = [.. Enumerable.Range(0, values.Length).Where(i => double.IsFinite(values[i]))];
        _starts = present[(present.Length / 20)..];
    }

    /// <summary>The number of steps in the record.</summary>
    public int Length => _values.Length;

    /// <summary>Whether enough pairs of values lie this many steps apart.</summary>
    public bool CanJudge(int lead) => _starts.Where(start => HasOutcome(start, lead)).Skip(Fewest - 1).Any();

    /// <summary>Filters the record, which must be done first, and with the settings that later calls pass.</summary>
    public void Filter(LevelSettings settings) => LevelBelief.Filter(_values, settings, _beliefs);

    /// <summary>The model's own forecast from the values up to a start.</summary>
    public (double Mean, double Variance) Forecast(int start, int lead, LevelSettings settings) =>
        _beliefs[start].Forecast(lead, Math.Pow(settings.Fade, lead), settings);

    /// <summary>error² / variance for one forecast, or null if it cannot be judged. The fade is r^ℓ.</summary>
    public double? NormalisedSquare(int start, int lead, double fade, LevelSettings settings)
    {
        if (start < _starts[0] || double.IsNaN(_values[start]) || !HasOutcome(start, lead))
        {
            return null;
        }

        var (mean, variance) = _beliefs[start].Forecast(lead, fade, settings);
        double error = _values[start + lead] - mean;
        return error * error / variance;
    }

    /// <summary>The averages of error² / variance, and of ln variance, over the forecasts at one lead.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double NormalisedSquare, double LogVariance) ErrorsAt(int lead, LevelSettings settings)
    {
        double fade = Math.Pow(settings.Fade, lead);
        double normalisedSquares = 0;
        double logVariances = 0;
        int count = 0;
        foreach (int start in _starts)
        {
            if (!HasOutcome(start, lead))
            {
                continue;
            }

            var (mean, variance) = _beliefs[start].Forecast(lead, fade, settings);
            double error = _values[start + lead] - mean;
            normalisedSquares += error * error / variance;
            logVariances += Math.Log(variance);
            count++;
        }

        return (normalisedSquares / count, logVariances / count);
    }

    private bool HasOutcome(int start, int lead) =>
        lead < _values.Length - start && double.IsFinite(_values[start + lead]);
}
