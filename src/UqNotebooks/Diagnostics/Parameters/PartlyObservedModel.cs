using UqNotebooks.Dynamics;
using UqNotebooks.Probability;

namespace UqNotebooks.Diagnostics;

/// <summary>
/// A noisy model with unknown parameters θ, whose variables x are recorded and whose variables y are hidden:
/// d(x, y) = drift(x, y, θ) dt + noise · dW, in Euler steps from one recorded time to the next (lesson 11).
/// </summary>
/// <remarks>
/// The drift must be linear in θ for fixed y, and linear in y for fixed θ, constants allowed. It may be anything in x.
/// <see cref="ParameterProblem"/> calls it at very large y and θ too, so it must not clamp or refuse them.
/// </remarks>
public sealed class PartlyObservedModel
{
    private readonly Func<double[], double[], double[], double[]> _drift;

    /// <summary>Describes the model.</summary>
    /// <param name="drift">
    /// From (x, y, θ) to the rates of x and then of y, as in <c>(x, y, p) => [p[0] * y[0], p[1] * x[0]]</c>.
    /// </param>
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
        _drift = Guard.NotNull(drift);
        ParameterCount = Guard.AtLeast(parameterCount, 1);
        HiddenStart = Guard.NotNull(hiddenStart);

        double[] sigmaX = Guard.Numbers(observedNoise);
        double[] sigmaY = Guard.Numbers(hiddenNoise);
        Guard.Positive(sigmaX.Min(), nameof(observedNoise));
        Guard.Positive(sigmaY.Min(), nameof(hiddenNoise));
        Guard.SameLength(sigmaY.Length, nameof(hiddenNoise), hiddenStart.Dimension, nameof(hiddenStart));
        Observed = sigmaX.Length;
        Hidden = sigmaY.Length;
        Noise = [.. sigmaX, .. sigmaY];
    }

    /// <summary>How many numbers make θ.</summary>
    internal int ParameterCount { get; }

    /// <summary>How many numbers make x.</summary>
    internal int Observed { get; }

    /// <summary>How many numbers make y.</summary>
    internal int Hidden { get; }

    /// <summary>σ for each equation: those for x, then those for y.</summary>
    internal double[] Noise { get; }

    /// <summary>The belief about y at the first time.</summary>
    internal MultivariateGaussian HiddenStart { get; }

    /// <summary>Draws one run. Its components are x and then y, as in <paramref name="start"/>.</summary>
    public Trajectory Simulate(IEnumerable<double> parameters, IEnumerable<double> start, TimeGrid timeGrid, int seed)
    {
        double[] theta = Checked(parameters, nameof(parameters));
        double[] state = Guard.Numbers(start);
        Guard.SameLength(state.Length, nameof(start), Noise.Length, "the model's state");
        Guard.NotNull(timeGrid);
        Guard.FitsInMemory((timeGrid.Steps + 1.0) * state.Length, nameof(timeGrid), "Use fewer steps.");

        var random = SeededRandom.For(nameof(PartlyObservedModel), seed);
        double dt = timeGrid.Step;
        var path = new double[(timeGrid.Steps + 1) * state.Length];
        state.CopyTo(path, 0);
        using var work = Work.Begin("Simulating", timeGrid.Steps);
        for (int n = 0; n < timeGrid.Steps; n++)
        {
            double[] rates = Drift(timeGrid[n], x: state[..Observed], y: state[Observed..], theta);
            for (int i = 0; i < state.Length; i++)
            {
                // Δx_n = rate Δt + σ √Δt ξ_n, and likewise for y
                state[i] += rates[i] * dt + Noise[i] * Math.Sqrt(dt) * random.Normal();
                path[(n + 1) * state.Length + i] = state[i];
            }

            if (!Array.TrueForAll(state, double.IsFinite))
            {
                throw ModelFailedException.BlewUp(timeGrid[n + 1], member: null, dt);
            }

            work.Advance();
        }

        return new(timeGrid.ToArray(), path);
    }

    /// <summary>The size of the model.</summary>
    public override string ToString() =>
        FormattableString.Invariant(
            $"A model with {Observed} recorded and {Hidden} hidden variable(s), and {ParameterCount} parameter(s)"
        );

    /// <summary>A private copy of θ, which must be finite and of the right length.</summary>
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
