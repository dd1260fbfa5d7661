namespace UqNotebooks.Dynamics;

/// <summary>
/// Benettin's method. A frame of perpendicular small errors is carried along a run and made orthonormal again
/// after each step; the exponents are the mean logarithms of the lengths removed, per unit time.
/// </summary>
internal static class Lyapunov
{
    public static double[] Exponents(OdeModel model, double[] start, TimeGrid timeGrid)
    {
        int size = model.Dimension;
        Guard.FitsInMemory(4.0 * size * (size + 1), nameof(start), "Use a model with fewer variables.");

        // The state, then one error vector after another.
        var joint = new double[size * (size + 1)];
        start.CopyTo(joint, 0);
        for (int k = 0; k < size; k++)
        {
            joint[(k + 1) * size + k] = 1;
        }

        double startSize = start.Max(Math.Abs);
        var tangent = new OdeModel(joint.Length, (time, values) => JointRate(model, time, values, startSize));
        var growth = new double[size];
        using var work = Work.Begin("Lyapunov exponents", timeGrid.Steps);
        for (int n = 0; n < timeGrid.Steps; n++)
        {
            tangent.TakeSteps(joint, origin: 0, timeGrid.Step, n, steps: 1, member: null);
            for (int k = 0; k < size; k++)
            {
                growth[k] += Math.Log(Orthonormalise(joint.AsSpan(size), k, size));
                if (!double.IsFinite(growth[k]))
                {
                    throw ModelFailedException.BlewUp(timeGrid[n + 1], member: null, timeGrid.Step);
                }
            }

            work.Advance();
        }

        return [.. growth.Select(total => total / timeGrid.End).OrderDescending()];
    }

    /// <summary>dx/dt = f(x) and, for each error v, dv/dt = J v ≈ (f(x + εv) − f(x − εv))/2ε, so the model needs no Jacobian J.</summary>
    private static double[] JointRate(OdeModel model, double time, double[] joint, double startSize)
    {
        int size = model.Dimension;
        double[] rate = new double[joint.Length],
            probe = joint[..size];
        double scale = startSize > 0 ? startSize : 1;
        foreach (double value in probe)
        {
            scale = Math.Max(scale, Math.Abs(value));
        }

        double epsilon = 1e-7 * scale;
        model.Rate(time, probe).CopyTo(rate, 0);
        for (int error = size; error < joint.Length; error += size)
        {
            for (int sign = -1; sign <= 1; sign += 2)
            {
                for (int i = 0; i < size; i++)
                {
                    probe[i] = joint[i] + sign * epsilon * joint[error + i];
                }

                double[] nearby = model.Rate(time, probe);
                for (int i = 0; i < size; i++)
                {
                    rate[error + i] += sign * nearby[i];
                }
            }

            for (int i = 0; i < size; i++)
            {
                rate[error + i] /= 2 * epsilon;
            }
        }

        return rate;
    }

    /// <summary>Gram–Schmidt, in place: removes from vector k its parts along those before, scales it to 1 and returns the length it had.</summary>
    private static double Orthonormalise(Span<double> frame, int k, int size)
    {
        Span<double> vector = frame.Slice(k * size, size);
        for (int j = 0; j < k; j++)
        {
            Span<double> earlier = frame.Slice(j * size, size);
            double along = Dot(vector, earlier);
            for (int i = 0; i < size; i++)
            {
                vector[i] -= along * earlier[i];
            }
        }

        double length = Math.Sqrt(Dot(vector, vector));
        foreach (ref double value in vector)
        {
            value /= length;
        }

        return length;
    }

    // A plain loop, because a vectorised sum would round differently on different processors.
    private static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }
}
