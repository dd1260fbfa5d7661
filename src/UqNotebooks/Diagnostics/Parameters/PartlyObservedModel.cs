using UqNotebooks.Dynamics;
using UqNotebooks.Probability;

namespace UqNotebooks.Diagnostics;

/// <summary>
/// A noisy model with unknown parameters θ, whose variables x are recorded and whose variables y are hidden:
/// d(x, y) = drift(x, y, θ) dt + noise · dW, in Euler steps from one recorded time to the next.
/// </summary>
/// <remarks>The drift must be linear in θ for fixed y, and linear in y for fixed θ, constants allowed. It may be anything in x.</remarks>
public sealed class PartlyObservedModel
{
    private readonly Func<double[], double[], double[], double[]> _drift;

    /// <summary>Describes the model.</summary>
    /// <param name="drift">From (x, y, θ) to the rates of x and then of y, as in <c>(x, y, p) => [p[0] * y[0], p[1] * x[0]]</c>.</param>
    /// <param name="parameterCount">How many numbers make θ.</param>
    /// <param name="observedNoise">The known strength of the noise in each equation for x.</param>
    /// <param name="hiddenNoise">The known strength of the noise in each equation for y.</param>
    /// <param name="hiddenStart">The belief about y at the first time.</param>
    public PartlyObservedModel(
        Func<double[], double[], double[], double[]> drift,
        int parameterCount,
        IEnumerable<double> observedNoise,
        IEnumerable<double> hiddenNoise,
        MultivariateGaussian hiddenStart
    )
    {
        (_drift, ParameterCount, HiddenStart) = (
            Guard.NotNull(drift),
            Guard.AtLeast(parameterCount, 1),
            Guard.NotNull(hiddenStart)
        );
        double[] seen = Guard.Numbers(observedNoise),
            unseen = Guard.Numbers(hiddenNoise);
        Guard.Positive(seen.Min(), nameof(observedNoise));
        Guard.Positive(unseen.Min(), nameof(hiddenNoise));
        Guard.SameLength(unseen.Length, nameof(hiddenNoise), hiddenStart.Dimension, nameof(hiddenStart));
        (Observed, Hidden, Noise) = (seen.Length, unseen.Length, [.. seen, .. unseen]);
    }

    /// <summary>How many numbers make θ.</summary>
    internal int ParameterCount { get; }

    internal int Observed { get; }

    internal int Hidden { get; }

    internal double[] Noise { get; }

    internal MultivariateGaussian HiddenStart { get; }

    /// <summary>Draws one run. Its components are x and then y, as in <paramref name="start"/>.</summary>
    public Trajectory Simulate(IEnumerable<double> parameters, IEnumerable<double> start, TimeGrid timeGrid, int seed)
    {
        double[] theta = Checked(parameters, nameof(parameters)),
            state = Guard.Numbers(start);
        Guard.SameLength(state.Length, nameof(start), Noise.Length, "the model's state");
        Guard.FitsInMemory((Guard.NotNull(timeGrid).Steps + 1.0) * state.Length, nameof(timeGrid), "Use fewer steps.");
        var random = SeededRandom.For(nameof(PartlyObservedModel), seed);
        var path = new double[(timeGrid.Steps + 1) * state.Length];
        state.CopyTo(path, 0);
        using var work = Work.Begin("Simulating", timeGrid.Steps);
        for (int n = 0; n < timeGrid.Steps; n++, work.Advance())
        {
            double[] rates = Drift(timeGrid[n], state[..Observed], state[Observed..], theta);
            for (int i = 0; i < state.Length; i++)
            {
                path[(n + 1) * state.Length + i] = state[i] +=
                    rates[i] * timeGrid.Step + Noise[i] * Math.Sqrt(timeGrid.Step) * random.Normal();
            }

            if (!Array.TrueForAll(state, double.IsFinite))
            {
                throw ModelFailedException.BlewUp(timeGrid[n + 1], member: null, timeGrid.Step);
            }
        }

        return new(timeGrid.ToArray(), path);
    }

    /// <summary>The size of the model.</summary>
    public override string ToString() =>
        FormattableString.Invariant(
            $"A model with {Observed} recorded and {Hidden} hidden variable(s), and {ParameterCount} parameter(s)"
        );

    internal double[] Checked(IEnumerable<double> parameters, string name)
    {
        double[] theta = Guard.Numbers(parameters, name: name);
        Guard.SameLength(theta.Length, name, ParameterCount, "the model's θ");
        return theta;
    }

    /// <summary>Calls the learner's drift on copies, since it may change its arguments or reuse its result.</summary>
    internal double[] Drift(double time, double[] x, double[] y, double[] theta)
    {
        double[] rates;
        try
        {
            rates = [.. _drift([.. x], [.. y], [.. theta])];
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            throw ModelFailedException.Threw(time, member: null, error);
        }

        Guard.SameLength(rates.Length, "drift", Noise.Length, "the state (x, y)");
        return rates;
    }
}
