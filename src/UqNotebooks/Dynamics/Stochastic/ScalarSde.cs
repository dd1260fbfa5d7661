namespace UqNotebooks.Dynamics;

/// <summary>A learner's Itô equation of one variable, stepped without arrays.</summary>
internal sealed class ScalarSde : SdeModel
{
    private readonly Func<double, double, double> _drift;
    private readonly Func<double, double, double>[] _diffusions;

    public ScalarSde(Func<double, double, double> drift, Func<double, double, double>[] diffusions)
        : base(diffusions.Length) => (_drift, _diffusions) = (drift, diffusions);

    internal override void TakeSteps(Span<double> states, int first, double step, SeededRandom random, int? member)
    {
        double x = states[0],
            root = Math.Sqrt(step);
        for (int i = 1; i < states.Length; i++)
        {
            double time = (first + i - 1) * step,
                noise = 0;
            try
            {
                foreach (var factor in _diffusions)
                {
                    noise += factor(time, x) * random.Normal();
                }

                x = x + _drift(time, x) * step + noise * root;
            }
            catch (Exception failure) when (failure is not OperationCanceledException)
            {
                throw ModelFailedException.Threw(time, member, failure);
            }

            states[i] = double.IsFinite(x) ? x : throw ModelFailedException.BlewUp((first + i) * step, member, step);
        }
    }
}
