using UqNotebooks.Probability;

namespace UqNotebooks.Diagnostics;

/// <summary>
/// How some predicted velocities compare with those observed (lesson 16). Each array holds u and then v, for one
/// velocity after another.
/// </summary>
public sealed class VelocityErrors
{
    internal VelocityErrors(double[] observed, double[] predicted, double[]? sds)
    {
        Observed = observed;
        Predicted = predicted;
        Sds = sds;
        Errors = [.. observed.Zip(predicted, (seen, expected) => seen - expected)];
    }

    /// <summary>What was observed.</summary>
    public double[] Observed { get; }

    /// <summary>What was predicted.</summary>
    public double[] Predicted { get; }

    /// <summary>What was observed, less what was predicted.</summary>
    public double[] Errors { get; }

    /// <summary>The standard deviation that was stated for each error, or null if none was.</summary>
    public double[]? Sds { get; }

    /// <summary>The root mean square of the errors.</summary>
    public double Rms => Math.Sqrt(Errors.Average(error => error * error));

    /// <summary>The share, from 0 to 1, of errors inside their 95% intervals, or null if none was stated.</summary>
    public double? Coverage =>
        Sds?.Zip(Errors, (sd, error) => Math.Abs(error) <= ForecastSkill.Z95 * sd ? 1.0 : 0).Average();

    /// <summary>Compares each observed velocity with a belief about its (u, v).</summary>
    public static VelocityErrors Of(IEnumerable<((double U, double V) Observed, MultivariateGaussian Belief)> cases)
    {
        var all = RequireSome(cases, nameof(cases));
        MultivariateGaussian[] beliefs = [.. all.Select(one => Guard.NotNull(one.Belief, nameof(cases)))];
        if (Array.Find(beliefs, belief => belief.Dimension != 2) is { } odd)
        {
            const string Cure = "Pass beliefs about (u, v), such as FlowBelief.Velocity gives.";
            throw Guard.Error(nameof(cases), $"cases has a belief about {odd.Dimension} numbers. {Cure}");
        }

        double[] observed = Guard.Numbers(Components(all.Select(one => one.Observed)), name: nameof(cases));
        double[] predicted = [.. beliefs.SelectMany(belief => belief.Mean)];
        double[] sds = [.. beliefs.SelectMany(belief => belief.Covariance.Diagonal()).Select(Math.Sqrt)];
        return new(observed, predicted, sds);
    }

    /// <summary>Gathers the errors of several folds into one set. It has error bars only if they all do.</summary>
    public static VelocityErrors Pool(IEnumerable<VelocityErrors> parts)
    {
        VelocityErrors[] all = [.. RequireSome(parts, nameof(parts)).Select(one => Guard.NotNull(one, nameof(parts)))];
        double[] observed = [.. all.SelectMany(part => part.Observed)];
        double[] predicted = [.. all.SelectMany(part => part.Predicted)];
        double[]? sds = all.All(part => part.Sds is not null) ? [.. all.SelectMany(part => part.Sds!)] : null;
        return new(observed, predicted, sds);
    }

    /// <summary>The number of velocities, the RMS error and the coverage.</summary>
    public override string ToString()
    {
        string summary = FormattableString.Invariant($"{Errors.Length / 2} velocities, with an RMS error of {Rms:G4}");
        return Coverage is { } share
            ? FormattableString.Invariant($"{summary} and {100 * share:F1}% inside the 95% intervals")
            : summary;
    }

    internal static double[] Components(IEnumerable<(double U, double V)> velocities) =>
        [.. velocities.SelectMany(velocity => new[] { velocity.U, velocity.V })];

    private static T[] RequireSome<T>(IEnumerable<T> items, string name)
    {
        T[] all = [.. Guard.NotNull(items, name)];
        return all.Length > 0 ? all : throw Guard.Error(name, $"{name} is empty. Pass at least one.");
    }
}
