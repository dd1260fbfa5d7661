namespace UqNotebooks.Diagnostics;

/// <summary>Checks that a <see cref="DriftTable"/> gives the learner's drift at other values of y and θ.</summary>
internal sealed class LinearityCheck(DriftTable table)
{
    // A rate may be out by this share of the size of its terms, from rounding alone.
    private const double Rounding = 1e-12;

    // Large numbers may also cancel unseen inside the drift, as in p x − p · 1e8. So a greater error is let through if
    // it is small beside the terms, and also far too small to show through the noise.
    private const double ShareOfTerms = 1e-5;
    private const double ShareOfNoise = 1e-4;

    // Values of ordinary size are tried at every step, and the others at about this many.
    private const int SpotChecks = 50;
    private static readonly double[] LargeScales = [Math.ScaleB(1, 20), Math.ScaleB(1, 40)];

    private readonly PartlyObservedModel _model = table.Model;
    private readonly int _steps = table.Times.Length - 1;

    /// <summary>The number of steps that <see cref="Run"/> reports as its work.</summary>
    public long Length => 2L * _steps;

    /// <summary>Refuses a drift that is not finite, or not linear.</summary>
    public void Run(Work work)
    {
        int stride = Math.Max(1, _steps / SpotChecks);
        foreach (int sign in new[] { 1, -1 })
        {
            double[] y = UnremarkableNumbers(_model.Hidden, first: sign * 1.73);
            double[] theta = UnremarkableNumbers(_model.ParameterCount, first: sign * 1.37);
            Compare(y, theta, stride: 1);
            Compare(WhereHiddenValuesLie(y), theta, stride);
            foreach (double scale in LargeScales)
            {
                double[] largeY = [.. y.Select(value => scale * value)];
                Compare(largeY, theta, stride);
                Compare(WhereHiddenValuesLie(largeY), theta, stride);
                Compare(y, [.. theta.Select(value => scale * value)], stride);
            }

            work.Advance(_steps);
        }
    }

    /// <summary>Numbers of both signs, at which no curve is likely to meet the plane by chance.</summary>
    private static double[] UnremarkableNumbers(int count, double first) =>
        [.. Enumerable.Range(0, count).Select(i => first * (1 + 0.29 * i) * (i % 2 == 0 ? -1 : 1))];

    /// <summary>The values that are so many standard deviations from y's start, once the noise has spread it.</summary>
    private double[] WhereHiddenValuesLie(double[] deviations)
    {
        double duration = table.Times[^1] - table.Times[0];
        var y = new double[deviations.Length];
        for (int k = 0; k < y.Length; k++)
        {
            double startSpread = Math.Sqrt(_model.HiddenStart.Covariance[k, k]);
            double noiseSpread = _model.Noise[_model.Observed + k] * Math.Sqrt(duration);
            y[k] = _model.HiddenStart.Mean[k] + deviations[k] * double.Hypot(startSpread, noiseSpread);
        }

        return y;
    }

    /// <summary>Judges each equation's worst error along the record, at one y and θ.</summary>
    private void Compare(double[] y, double[] theta, int stride)
    {
        var worst = new Comparison[_model.Noise.Length];
        var sizes = new double[_model.Noise.Length];
        for (int n = 0; n < _steps; n += stride)
        {
            double[] rates = _model.Drift(table.Times[n], table.Recorded(n), y, theta);
            for (int i = 0; i < rates.Length; i++)
            {
                (double expected, double size) = LinearRate(n, i, y, theta);
                var comparison = new Comparison(n, rates[i], expected);
                if (!double.IsFinite(comparison.Error))
                {
                    throw NotLinear(i, comparison);
                }

                sizes[i] = Math.Max(sizes[i], size);
                worst[i] = comparison.Error > worst[i].Error ? comparison : worst[i];
            }
        }

        // Rounding errors grow with the values tried.
        double magnification = Math.Max(1, y.Max(Math.Abs)) * theta.Max(Math.Abs);
        for (int i = 0; i < worst.Length; i++)
        {
            // Over one step, the noise is as strong as a rate of σ / √Δt.
            double dt = table.Times[worst[i].Step + 1] - table.Times[worst[i].Step];
            double noiseRate = _model.Noise[i] / Math.Sqrt(dt);
            double harmless = Math.Min(ShareOfTerms * sizes[i], ShareOfNoise * noiseRate * magnification);
            if (worst[i].Error > Rounding * sizes[i] + harmless)
            {
                throw NotLinear(i, worst[i]);
            }
        }
    }

    /// <summary>Σ θ_j c[j, k] y_k, and the total size of its terms.</summary>
    private (double Rate, double Size) LinearRate(int n, int equation, double[] y, double[] theta)
    {
        double rate = 0;
        double size = 0;
        for (int j = 0; j <= theta.Length; j++)
        {
            Span<double> c = table.Coefficients(n, equation, j);
            for (int k = 0; k <= y.Length; k++)
            {
                double term = (j == 0 ? 1 : theta[j - 1]) * c[k] * (k == 0 ? 1 : y[k - 1]);
                rate += term;
                size += Math.Abs(term);
            }
        }

        return (rate, size);
    }

    private ArgumentException NotLinear(int equation, Comparison comparison)
    {
        const string cure = "Make it finite, linear in the parameters, and linear in the hidden variables.";
        string time = TimeLabel.Of(table.Times[comparison.Step]);
        FormattableString found = $"drift's rate {equation} at t = {time} is {comparison.Rate:G13}";
        return Guard.Error("drift", $"{found} where a linear rule gives {comparison.Expected:G13}. {cure}");
    }

    private readonly record struct Comparison(int Step, double Rate, double Expected)
    {
        public double Error => Math.Abs(Rate - Expected);
    }
}
