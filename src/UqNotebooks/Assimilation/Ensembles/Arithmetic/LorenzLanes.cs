using UqNotebooks.Dynamics;
using UqNotebooks.Numerics;

namespace UqNotebooks.Assimilation;

/// <summary>The forecast of Lorenz's model, with the same arithmetic done on many members at once.</summary>
internal static class LorenzLanes
{
    private const int Variables = 3;
    private const int BlockSize = LorenzKernel.BlockSize;

    /// <summary>
    /// Moves every member, in place, if the duration is a whole number of steps, the step is surely stable for each
    /// member, and none blows up.
    /// </summary>
    /// <returns>False with the states untouched, so that the plain loop can do the work or find the culprit.</returns>
    public static bool TryAdvance(Lorenz63 lorenz, double[][] states, double duration, double step)
    {
        double exactSteps = duration / step;
        double steps = Math.Round(exactSteps);
        if (steps > Schedule.LongestLeg || Math.Abs(exactSteps - steps) > 1e-12 * steps)
        {
            return false;
        }

        for (int j = 0; j < states[0].Length; j++)
        {
            if (!lorenz.IsSurelyStable(states[0][j], states[1][j], states[2][j], step))
            {
                return false;
            }
        }

        double[][] later = Advanced(lorenz, states, step, (int)steps);
        if (!Array.TrueForAll(later, IsBounded))
        {
            return false;
        }

        later.CopyTo(states, 0);
        return true;
    }

    private static double[][] Advanced(Lorenz63 lorenz, double[][] states, double step, int steps)
    {
        int members = states[0].Length;
        var kernel = new LorenzKernel(lorenz.Sigma, lorenz.Rho, lorenz.Beta);
        double[][] later = RowAlgebra.Zeros(Variables, members);
        Span<double> block = stackalloc double[Variables * BlockSize];
        for (int first = 0; first < members; first += BlockSize)
        {
            int count = Math.Min(BlockSize, members - first);
            block.Clear();
            for (int i = 0; i < Variables; i++)
            {
                states[i].AsSpan(first, count).CopyTo(block[(i * BlockSize)..]);
            }

            kernel.AdvanceBlock(block, count, step, steps);
            for (int i = 0; i < Variables; i++)
            {
                block.Slice(i * BlockSize, count).CopyTo(later[i].AsSpan(first));
            }
        }

        return later;
    }

    private static bool IsBounded(double[] row)
    {
        bool isBounded = true;
        foreach (double value in row)
        {
            isBounded &= Math.Abs(value) <= MemberCall.Largest;
        }

        return isBounded;
    }
}
