namespace UqNotebooks.Dynamics;

/// <summary>
/// Benettin's method. A frame of perpendicular small errors is carried along a run and made orthonormal again
/// after each step; the exponents are the mean logarithms of the lengths removed, per unit time. It is lesson 04's
/// twin experiment, with a twin for each direction.
/// </summary>
internal static class Lyapunov
{
    public static double[] Exponents(OdeModel model, double[] start, TimeGrid timeGrid)
    {
        int size = model.Dimension;
        Guard.FitsInMemory(9.0 * size * (size + 1), nameof(start), "Use a model with fewer variables.");

        double[] joint = StateWithUnitErrors(start);
        var jacobian = new Jacobian(model, start);
        var jointModel = new OdeModel(joint.Length, (time, values) => JointRate(model, jacobian, time, values));
        var logGrowth = new double[size];
        using var work = Work.Begin("Lyapunov exponents", timeGrid.Steps);
        for (int n = 0; n < timeGrid.Steps; n++)
        {
            using var turn = model.Reuse.TakeTurn();
            RungeKutta.TakeSteps(
                jointModel,
                joint,
                origin: 0,
                timeGrid.Step,
                first: n,
                steps: 1,
                member: null,
                clearances: null
            );

            // The errors stir every mode, even those that the state leaves at rest.
            if (RungeKuttaStability.Amplifies(jacobian.Latest, timeGrid.Step))
            {
                throw ModelFailedException.Unstable(timeGrid[n + 1], member: null, timeGrid.Step);
            }

            Span<double> errors = joint.AsSpan(size);
            for (int k = 0; k < size; k++)
            {
                // Pull error k back to length 1, and note the logarithm of its growth.
                double growth = Orthonormalise(errors, k, size);
                logGrowth[k] += Math.Log(growth);
                if (!double.IsFinite(logGrowth[k]))
                {
                    throw ModelFailedException.BlewUp(timeGrid[n + 1], member: null, timeGrid.Step);
                }
            }

            work.Advance();
        }

        // δ(t) ≈ δ(0) exp(λt), so λ = ln(δ(t)/δ(0))/t
        var exponents = logGrowth.Select(total => total / timeGrid.End);
        return [.. exponents.OrderDescending()];
    }

    /// <summary>The state, then one error vector after another: error k has length 1, along variable k.</summary>
    private static double[] StateWithUnitErrors(double[] start)
    {
        int size = start.Length;
        var joint = new double[size * (size + 1)];
        start.CopyTo(joint, 0);
        for (int k = 0; k < size; k++)
        {
            joint[(k + 1) * size + k] = 1;
        }

        return joint;
    }

    /// <summary>The rates of the state x and of each error δ.</summary>
    private static double[] JointRate(OdeModel model, Jacobian jacobian, double time, double[] joint)
    {
        int size = model.Dimension;
        var rate = new double[joint.Length];

        // dx/dt = f(x)
        model.Rate(time, joint[..size]).CopyTo(rate, 0);

        // dδ/dt = J δ
        double[][] columns = jacobian.At(time, joint.AsSpan(0, size));
        for (int errorStart = size; errorStart < joint.Length; errorStart += size)
        {
            Span<double> errorRate = rate.AsSpan(errorStart, size);
            for (int j = 0; j < size; j++)
            {
                double[] column = columns[j];
                double error = joint[errorStart + j];
                for (int i = 0; i < errorRate.Length; i++)
                {
                    errorRate[i] += column[i] * error;
                }
            }
        }

        return rate;
    }

    /// <summary>
    /// Gram–Schmidt, in place: removes from vector k its parts along those before, scales it to 1 and returns the
    /// length it had.
    /// </summary>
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
