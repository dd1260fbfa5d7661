using System.Numerics;

namespace UqNotebooks.Dynamics;

/// <summary>
/// Near one state, dx/dt = f(t, x) is linear, and each of its modes goes like exp(λt), where λ is an eigenvalue of the
/// Jacobian J. A step of length h should multiply the mode by exp(z), with z = λh. This finds z from f alone, whatever
/// the units and origins of the variables.
/// </summary>
/// <param name="rate">f. It may overwrite its argument, return it, or reuse the array that it returns.</param>
/// <param name="time">t.</param>
/// <param name="state">x.</param>
/// <param name="moves">How far each variable moves in a step, or zero for one at rest.</param>
/// <param name="step">h.</param>
internal sealed class LocalModes(
    Func<double, double[], double[]> rate,
    double time,
    double[] state,
    double[] moves,
    double step
)
{
    // Eigenvalues cost the cube of their number, so a larger model is examined in groups of closely coupled variables.
    private const int LargestGroup = 32;

    private readonly bool[] _examined = new bool[state.Length];

    /// <summary>Whether a move is too large to be an effect of rounding in this value.</summary>
    public static bool IsMotion(double move, double value) => move > 1e-12 * Math.Abs(value);

    /// <summary>
    /// z for the modes of one variable and of those that it drives, leaving out variables examined before. Modes that
    /// are <paramref name="harmless"/> may be left out too.
    /// </summary>
    public Complex[] Around(int variable, HarmlessModes harmless)
    {
        if (_examined[variable] || moves[variable] == 0)
        {
            return [];
        }

        return UnscaledMatrix.Eigenvalues(GroupMatrix(variable), harmless);
    }

    /// <summary>Whether <see cref="Around"/> has taken this variable into a group.</summary>
    public bool HasExamined(int variable) => _examined[variable];

    /// <summary>hJ for a group that grows from one variable, by adding the one that it drives hardest.</summary>
    private double[,] GroupMatrix(int first)
    {
        List<(int Variable, double[] Column)> group = [];
        var drive = new double[state.Length];
        for (int next = first; next >= 0 && group.Count < LargestGroup; next = HardestDriven(drive))
        {
            double[] column = Column(next);
            group.Add((next, column));
            _examined[next] = true;
            for (int i = 0; i < drive.Length; i++)
            {
                drive[i] += Math.Abs(column[i]);
            }
        }

        var matrix = new double[group.Count, group.Count];
        for (int i = 0; i < group.Count; i++)
        {
            for (int j = 0; j < group.Count; j++)
            {
                matrix[i, j] = group[j].Column[group[i].Variable];
            }
        }

        return matrix;
    }

    /// <summary>The index of the largest drive on a variable not yet examined, or −1 if none is driven.</summary>
    private int HardestDriven(double[] drive)
    {
        int hardest = -1;
        double largest = 0;
        for (int i = 0; i < drive.Length; i++)
        {
            if (!_examined[i] && drive[i] > largest)
            {
                hardest = i;
                largest = drive[i];
            }
        }

        return hardest;
    }

    /// <summary>Column j of hJ, with each variable measured in its own moves, which changes no eigenvalue.</summary>
    private double[] Column(int j)
    {
        // A short probe gives the true slope, but it must stand clear of the rounding in the variable.
        double clearOfRounding = Math.Min(1e-10 * Math.Abs(state[j]), moves[j]);
        double[] near = Slopes(j, Math.Max(1e-4 * moves[j], clearOfRounding));
        double[] far = Slopes(j, moves[j]);

        var column = new double[state.Length];
        for (int i = 0; i < column.Length; i++)
        {
            // A jump in f, as in sign(x), is steep but amplifies nothing. Only a slope that lasts a whole move counts.
            bool slopesAgree = (near[i] > 0 && far[i] > 0) || (near[i] < 0 && far[i] < 0);
            if (slopesAgree && moves[i] > 0)
            {
                column[i] = step * Math.MinMagnitude(near[i], far[i]) * moves[j] / moves[i];
            }
        }

        return column;
    }

    /// <summary>∂f/∂xⱼ ≈ (f(x + ε eⱼ) − f(x − ε eⱼ))/2ε, or zeros if f is not defined there.</summary>
    private double[] Slopes(int j, double epsilon)
    {
        double above = state[j] + epsilon;
        double below = state[j] - epsilon;
        try
        {
            double[] slopes = [.. RateWith(j, above)];
            double[] rateBelow = RateWith(j, below);
            for (int i = 0; i < state.Length; i++)
            {
                slopes[i] = (slopes[i] - rateBelow[i]) / (above - below);
            }

            return slopes;
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            // The run itself need never visit these states, so a model may refuse them.
            return new double[state.Length];
        }
    }

    private double[] RateWith(int j, double value)
    {
        double[] probe = [.. state];
        probe[j] = value;
        return rate(time, probe);
    }
}
