namespace UqNotebooks.Dynamics;

/// <summary>
/// A learner's Itô equation of one variable, stepped by lesson 13's Euler–Maruyama method without arrays.
/// </summary>
internal sealed class ScalarSde : SdeModel
{
    private readonly Func<double, double, double> _drift;
    private readonly Func<double, double, double>[] _diffusions;

    public ScalarSde(Func<double, double, double> drift, Func<double, double, double>[] diffusions)
        : base(diffusions.Length)
    {
        _drift = drift;
        _diffusions = diffusions;
    }

    internal override EulerStability StabilityOf(Schedule schedule, int? member) =>
        EulerStability.OfScalar(_drift, schedule, member);

    internal override void TakeSteps(Span<double> states, int first, double step, SeededRandom random, int? member)
    {
        double rootStep = Math.Sqrt(step);
        double x = states[0];
        for (int i = 1; i < states.Length; i++)
        {
            // Every factor is taken at the start of the step, which is Itô's reading.
            double time = (first + i - 1) * step;
            try
            {
                // Σ g z over the noises, each with its factor g and its own draw z from N(0, 1)
                double noise = 0;
                foreach (var factor in _diffusions)
                {
                    noise += factor(time, x) * random.Normal();
                }

                // x ← x + f Δt + √Δt Σ g z
                x = x + _drift(time, x) * step + noise * rootStep;
            }
            catch (Exception failure) when (failure is not OperationCanceledException)
            {
                throw ModelFailedException.Threw(time, member, failure);
            }

            if (!double.IsFinite(x))
            {
                throw ModelFailedException.BlewUp((first + i) * step, member, step);
            }

            states[i] = x;
        }
    }
}
