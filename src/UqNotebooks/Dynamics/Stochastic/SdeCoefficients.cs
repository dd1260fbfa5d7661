namespace UqNotebooks.Dynamics;

/// <summary>Calls a learner's drift and diffusion for one run, and checks what they return.</summary>
internal sealed class SdeCoefficients(
    SdeModel model,
    Func<double, double[], double[]> drift,
    Func<double, double[], double[][]> diffusion,
    ArrayReuse reuse,
    int? member
)
{
    // Each lambda gets a copy of the state, which it may overwrite or return.
    private readonly double[] _forDrift = new double[model.Dimension];
    private readonly double[] _forDiffusion = new double[model.Dimension];

    // f is copied, since the diffusion may write to the array that the drift returned.
    private readonly double[] _f = new double[model.Dimension];

    private double[]? _lastDrift;
    private double[][]? _lastDiffusion;

    /// <summary>f(t, x) and G(t, x), which hold until the next call.</summary>
    public (double[] Drift, double[][] Diffusion) At(double time, ReadOnlySpan<double> x)
    {
        x.CopyTo(_forDrift);
        double[] f = Call(drift, time, _forDrift);
        CheckDrift(f, time);
        f.AsSpan().CopyTo(_f);
        reuse.Note(f, _forDrift, _lastDrift);
        _lastDrift = f;

        x.CopyTo(_forDiffusion);
        double[][] g = Call(diffusion, time, _forDiffusion);
        CheckDiffusion(g, time);
        for (int i = 0; i < g.Length; i++)
        {
            // If the outer array is reused, each row is compared with itself, and so counts as reused too.
            reuse.Note(g[i], _forDiffusion, _lastDiffusion?[i]);
        }

        _lastDiffusion = g;
        return (_f, g);
    }

    private T Call<T>(Func<double, double[], T> function, double time, double[] state)
    {
        try
        {
            return function(time, state);
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            throw ModelFailedException.Threw(time, member, failure);
        }
    }

    private void CheckDrift(double[]? f, double time)
    {
        if (f?.Length != model.Dimension)
        {
            throw ModelFailedException.Because(
                time,
                member,
                $"drift returned {f?.Length ?? 0} value(s) but dimension is {model.Dimension}.",
                $"Return one for each variable."
            );
        }
    }

    private void CheckDiffusion(double[][]? g, double time)
    {
        if (g?.Length != model.Dimension)
        {
            throw ModelFailedException.Because(
                time,
                member,
                $"diffusion returned {g?.Length ?? 0} row(s) but dimension is {model.Dimension}.",
                $"Return a row for each variable."
            );
        }

        foreach (double[]? row in g)
        {
            if (row?.Length != model.Noises)
            {
                throw ModelFailedException.Because(
                    time,
                    member,
                    $"diffusion returned a row of {row?.Length ?? 0} value(s) but noises is {model.Noises}.",
                    $"Give each row a value for each noise."
                );
            }
        }
    }
}
