namespace UqNotebooks.Probability;

/// <summary>
/// Judges whether some points can hold a function's density, by trying the function halfway between them and one step
/// beyond each end. It need not be defined there: where it fails, nothing is concluded.
/// </summary>
internal sealed class FunctionCheck(double[] points, double[] values, Func<double, double> function)
{
    // Looser than for a kernel estimate, since a function may jump, and no spacing resolves a jump.
    private const double MostErrorFromSpacing = 0.05;

    /// <summary>Refuses points that the function falls between, and returns a warning for each lesser harm.</summary>
    /// <param name="spread">The density's standard deviation on the points.</param>
    public string[] Judge(double spread)
    {
        string?[] warnings =
        [
            JudgeSpacing(),
            JudgeEnd(end: 0, neighbour: 1, spread),
            JudgeEnd(end: ^1, neighbour: ^2, spread),
        ];
        return [.. warnings.OfType<string>()];
    }

    private string? JudgeSpacing()
    {
        // The points with their midpoints. On them: the function, and the straight lines between its given values.
        double[] finer = WithMidpoints(points);
        double[] straight = WithMidpoints(values);
        double[] curved = [.. straight];
        for (int i = 1; i < finer.Length; i += 2)
        {
            if (Try(finer[i]) is not double value)
            {
                return null;
            }

            curved[i] = value;
        }

        double peak = curved.Max();
        var seen = DensityOutline.OnPoints(points, Array.ConvertAll(values, value => value / peak));
        var better = DensityOutline.OnPoints(finer, Array.ConvertAll(curved, value => value / peak));
        double error = seen.DistanceFrom(better);
        if (error <= DensityOutline.Noticeable)
        {
            return null;
        }

        // A function that is straight between the points is held exactly, though its moments are not.
        double[] misfits = [.. curved.Zip(straight, (value, line) => Math.Abs(value - line) / peak)];
        double misplacedShare = DensityOutline.OnPoints(finer, misfits).Mass / better.Mass;
        string message = TooCoarse(error, worstCell: Array.IndexOf(misfits, misfits.Max()) / 2);
        bool isMisshapen = error > MostErrorFromSpacing && misplacedShare > MostErrorFromSpacing;

        // Coarse points still give the function's values in the right ratios, which may be all that is wanted. That
        // excuse fails if hardly a point sees it.
        bool fallsBetweenPoints = values.Count(value => value > peak / 100) <= 2;
        if (isMisshapen && fallsBetweenPoints)
        {
            throw Guard.Error(nameof(points), $"{message}");
        }

        return message;
    }

    // Never a refusal, since cutting a function off is also the way to state a bounded density.
    private string? JudgeEnd(Index end, Index neighbour, double spread)
    {
        // The probability in one more standard deviation at the end's height. A Gaussian cut at 2.7σ has 1%.
        double peak = values.Max();
        double height = values[end] / peak;
        double area = Grid.Integrate(points, values.Select(value => value / peak));
        bool isHigh = height * spread / area > DensityOutline.Noticeable;
        double beyond = points[end] + (points[end] - points[neighbour]);
        bool isCutOff = isHigh && Try(beyond) > 0;
        if (!isCutOff)
        {
            return null;
        }

        FormattableString fault = $"The points cut the function off at x = {TimeLabel.Of(points[end])}";
        FormattableString size = $"where it is still {100 * height:G3}% of its highest value on them";
        return FormattableString.Invariant($"{fault}, {size}. Unless the density ends there, extend the points.");
    }

    private string TooCoarse(double error, int worstCell)
    {
        double spacing = points[worstCell + 1] - points[worstCell];
        string cell = TimeLabel.Span(points[worstCell], points[worstCell + 1]);
        FormattableString harm = $"halving their spacing changes its integrals by {100 * error:F0}%";
        FormattableString cure = $"Space them at most {spacing / 4:G3} apart, above all from x = {cell}";
        return FormattableString.Invariant($"The points are too coarse for the function: {harm}. {cure}.");
    }

    private double? Try(double x)
    {
        try
        {
            double value = function(x);
            return value >= 0 && double.IsFinite(value) ? value : null;
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            return null;
        }
    }

    private static double[] WithMidpoints(double[] numbers)
    {
        var finer = new double[2 * numbers.Length - 1];
        for (int i = 0; i < finer.Length; i++)
        {
            double left = numbers[i / 2];
            finer[i] = i % 2 == 0 ? left : left + (numbers[i / 2 + 1] - left) / 2;
        }

        return finer;
    }
}
