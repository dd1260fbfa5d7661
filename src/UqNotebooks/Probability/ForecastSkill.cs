namespace UqNotebooks.Probability;

/// <summary>How well many Gaussian forecasts did, by the four measures of lesson 15.</summary>
public sealed class ForecastSkill
{
    /// <summary>95% of a Gaussian lies within this many standard deviations of its mean.</summary>
    internal const double Z95 = 1.959963984540054;

    private ForecastSkill((Gaussian Forecast, double Outcome)[] cases, Gaussian climate)
    {
        Count = cases.Length;

        // RMSE = √⟨(y − mean)²⟩
        double meanSquareError = cases.Average(c => Math.Pow(c.Outcome - c.Forecast.Mean, 2));
        Rmse = Math.Sqrt(meanSquareError);

        Crps = cases.Average(c => ForecastScore.Crps(c.Forecast, c.Outcome));

        int inside = cases.Count(c => IsInsideInterval(c.Forecast, c.Outcome));
        Coverage = (double)inside / Count;

        // information = ⟨ln p(y) − ln p_clim(y)⟩
        Information = cases.Average(c => c.Forecast.LogDensity(c.Outcome) - climate.LogDensity(c.Outcome));
    }

    /// <summary>The number of forecasts.</summary>
    public int Count { get; }

    /// <summary>The root-mean-square error of the forecasts' means.</summary>
    public double Rmse { get; }

    /// <summary>The average of <see cref="ForecastScore.Crps"/>. Lower is better.</summary>
    public double Crps { get; }

    /// <summary>The share of the outcomes, from 0 to 1, that lay inside the central 95% intervals.</summary>
    public double Coverage { get; }

    /// <summary>The average of ln(forecast's density / climate's density) at the outcomes, in nats.</summary>
    public double Information { get; }

    /// <summary>Scores forecasts against what then happened.</summary>
    /// <param name="cases">Each forecast with its outcome. Leave out the gaps in a record: NaN has no score.</param>
    /// <param name="climate">What would be said without a forecast. The information is measured from it.</param>
    public static ForecastSkill Of(IEnumerable<(Gaussian Forecast, double Outcome)> cases, Gaussian climate)
    {
        (Gaussian Forecast, double Outcome)[] all = [.. Guard.NotNull(cases)];
        Guard.NotNull(climate);
        if (all.Length == 0)
        {
            throw Guard.Error(nameof(cases), $"cases is empty. Pass at least one forecast whose outcome is known.");
        }

        int spoilt = Array.FindIndex(all, c => c.Forecast is null || !double.IsFinite(c.Outcome));
        if (spoilt >= 0)
        {
            throw Guard.Error(
                nameof(cases),
                $"cases[{spoilt}] is {all[spoilt]}. Leave out the cases that lack a forecast or a finite outcome."
            );
        }

        return new ForecastSkill(all, climate);
    }

    /// <summary>The four measures.</summary>
    public override string ToString()
    {
        string errors = FormattableString.Invariant($"{Count} forecasts: RMSE {Rmse:G4}, CRPS {Crps:G4}");
        return FormattableString.Invariant($"{errors}, coverage {100 * Coverage:F1}%, {Information:G3} nats");
    }

    private static bool IsInsideInterval(Gaussian forecast, double outcome) =>
        Math.Abs(outcome - forecast.Mean) <= Z95 * forecast.StandardDeviation;
}
