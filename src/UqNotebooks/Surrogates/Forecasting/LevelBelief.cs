using System.Runtime.CompilerServices;

namespace UqNotebooks.Surrogates;

/// <summary>
/// The Kalman filter's belief about the level m, the slope b and the anomaly x. A fit filters the record hundreds of
/// times, so the three means and six covariances are written out, where the general filter would use matrices.
/// </summary>
internal struct LevelBelief
{
    private double _m;
    private double _b;
    private double _x;

    // _mb is Cov(m, b), and so on.
    private double _mm;
    private double _mb;
    private double _mx;
    private double _bb;
    private double _bx;
    private double _xx;

    /// <summary>
    /// Fills <paramref name="beliefs"/> with the belief at each step, from the values up to that step.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Filter(double[] values, LevelSettings settings, LevelBelief[] beliefs)
    {
        var belief = new LevelBelief
        {
            _m = Array.Find(values, double.IsFinite),
            _mm = settings.LevelPrior,
            _bb = settings.SlopePrior,
            _xx = settings.Anomaly,
        };
        for (int i = 0; i < values.Length; i++)
        {
            if (double.IsFinite(values[i]))
            {
                belief.Update(values[i], settings);
            }

            beliefs[i] = belief;
            belief.Advance(settings);
        }
    }

    /// <summary>The forecast of the value that will be measured ℓ steps later.</summary>
    /// <param name="lead">ℓ.</param>
    /// <param name="fade">r^ℓ, which the caller computes once for many forecasts.</param>
    /// <param name="settings">The model.</param>
    public readonly (double Mean, double Variance) Forecast(double lead, double fade, LevelSettings settings)
    {
        // mean = m + ℓ b + r^ℓ x
        double mean = _m + lead * _b + fade * _x;

        // The variance of that sum, from our doubt about m, b and x today.
        double squares = _mm + lead * lead * _bb + fade * fade * _xx;
        double products = lead * _mb + fade * _mx + lead * fade * _bx;
        double doubt = squares + 2 * products;

        // The kicks to come. One that the slope takes k steps before the end moves the level k times: Σ k² for k < ℓ.
        double levelKicks = lead * settings.Level;
        double slopeKicks = (lead - 1) * lead * (2 * lead - 1) / 6 * settings.Slope;
        double anomalyKicks = (1 - fade * fade) * settings.Anomaly;

        return (mean, doubt + levelKicks + slopeKicks + anomalyKicks + settings.Measurement);
    }

    private void Advance(LevelSettings settings)
    {
        // m ← m + b, and x ← r x
        double r = settings.Fade;
        _m += _b;
        _x *= r;

        // P ← F P Fᵀ + Q, in an order that uses each old entry before it is replaced.
        _mm += 2 * _mb + _bb + settings.Level;
        _mb += _bb;
        _mx = r * (_mx + _bx);
        _bb += settings.Slope;
        _bx *= r;
        _xx = r * r * _xx + settings.AnomalyKick;
    }

    private void Update(double value, LevelSettings settings)
    {
        // The measurement is y = m + x + noise. These are Cov(m, y), Cov(b, y), Cov(x, y) and Var(y).
        double my = _mm + _mx;
        double by = _mb + _bx;
        double xy = _mx + _xx;
        double yy = my + xy + settings.Measurement;

        // K = Cov(state, y) / Var(y)
        double levelGain = my / yy;
        double slopeGain = by / yy;
        double anomalyGain = xy / yy;

        // state ← state + K (y − m − x)
        double innovation = value - _m - _x;
        _m += levelGain * innovation;
        _b += slopeGain * innovation;
        _x += anomalyGain * innovation;

        // P ← P − K Cov(y, state)
        _mm -= levelGain * my;
        _mb -= levelGain * by;
        _mx -= levelGain * xy;
        _bb -= slopeGain * by;
        _bx -= slopeGain * xy;
        _xx -= anomalyGain * xy;
    }
}
