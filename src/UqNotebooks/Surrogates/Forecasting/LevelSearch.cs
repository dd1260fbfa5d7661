namespace UqNotebooks.Surrogates;

/// <summary>
/// Finds the settings whose hindcasts give the outcomes the highest log density, averaged over several leads. The
/// likelihood would judge the lead of one step alone. On a smooth record it then explains every rise by the slope, and
/// long forecasts run away.
/// </summary>
/// <remarks>
/// A point of the search holds four logarithms: of τ, and of the variances that the level's kicks, the slope's kicks
/// and the measurement's error add over the whole record, each relative to R. R itself has a closed form.
/// </remarks>
internal sealed class LevelSearch(Hindcasts hindcasts, int[] leads, double span)
{
    private const double FirstStride = 2;
    private const int Strides = 6;
    private const double LeastGain = 1e-5;

    // At the lowest values a term is too small to matter, and at the highest it drowns the anomaly. A memory of over a
    // fifth of the record cannot be told from the level's.
    private readonly double[] _lowest = [-1, -6, -6, -9];
    private readonly double[] _highest = [Math.Log(span / 5), 16, 24, 4];

    public LevelSettings Best()
    {
        using var work = Work.Begin("Fitting a wandering level", Strides);
        Trial best = StartingPoints().Select(point => Try(point, work)).MinBy(trial => trial.Loss)!;
        double stride = FirstStride;
        for (int round = 0; round < Strides; round++)
        {
            best = Descend(best, stride, work);
            stride /= 2;
            work.Advance();
        }

        return best.Settings;
    }

    /// <summary>A short and a long memory, each with a level and a slope that wander little, some and much.</summary>
    private IEnumerable<double[]> StartingPoints() =>
        from tau in new[] { 1, Math.Max(1, leads[^1] / 3.0) }
        from level in new[] { -2.0, 3, 8 }
        from slope in new[] { -2.0, 5, 12 }
        select new[] { Math.Log(tau), level, slope, -3 };

    /// <summary>Strides along one coordinate after another, until no such move lowers the loss.</summary>
    private Trial Descend(Trial best, double stride, Work work)
    {
        Trial before;
        do
        {
            before = best;
            for (int axis = 0; axis < _lowest.Length; axis++)
            {
                foreach (double move in new[] { stride, -stride })
                {
                    double[] point = [.. best.Point];
                    point[axis] = Math.Clamp(point[axis] + move, _lowest[axis], _highest[axis]);
                    Trial trial = Try(point, work);
                    best = trial.Loss < best.Loss - LeastGain ? trial : best;
                }
            }
        } while (best != before);

        return best;
    }

    private Trial Try(double[] point, Work work)
    {
        work.Cancellation.ThrowIfCancellationRequested();

        // Over n steps, the level's kicks add a variance that grows as n, and the slope's one that grows as n³.
        var relative = new LevelSettings(
            Tau: Math.Exp(point[0]),
            Anomaly: 1,
            Level: Math.Exp(point[1]) / span,
            Slope: Math.Exp(point[2]) / Math.Pow(span, 3),
            Measurement: Math.Exp(point[3]),
            span
        );
        hindcasts.Filter(relative);
        var errors = leads.Select(lead => hindcasts.ErrorsAt(lead, relative)).ToArray();

        // −2 ⟨ln p⟩ = ⟨error² / (R v) + ln (R v)⟩ + constant, where v is a forecast's variance when R is 1.
        // That is least at R = ⟨error² / v⟩, and there it is ln R + ⟨ln v⟩ + constant.
        double r = errors.Average(error => error.NormalisedSquare);
        double loss = Math.Log(r) + errors.Average(error => error.LogVariance);
        return new Trial(point, relative.Times(r), loss);
    }

    private sealed class Trial(double[] point, LevelSettings settings, double loss)
    {
        public double[] Point => point;

        public LevelSettings Settings => settings;

        public double Loss => loss;
    }
}
