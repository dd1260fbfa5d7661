using UqNotebooks.Dynamics;

namespace UqNotebooks.Assimilation;

/// <summary>Runs a learner's function on each member, and reports any failure with the time and the member.</summary>
internal static class MemberCall
{
    /// <summary>Anything larger has blown up: sums of squares must stay finite.</summary>
    public const double Largest = 1e100;

    /// <summary>
    /// States and results have a row for each variable and a column for each member, and may be the same array.
    /// A single column is the truth, which has no member number.
    /// </summary>
    public static void Map(
        double[][] states,
        double[][] results,
        Func<double[], double[]?> function,
        string name,
        double time,
        Work work
    )
    {
        int count = states[0].Length;
        var scratch = new double[states.Length];
        for (int j = 0; j < count; j++)
        {
            for (int i = 0; i < scratch.Length; i++)
            {
                scratch[i] = states[i][j];
            }

            int? member = count > 1 ? j : null;
            double[]? result;
            try
            {
                result = function(scratch);
            }
            catch (Exception cause) when (cause is not OperationCanceledException)
            {
                throw ModelFailedException.Because(
                    time,
                    member,
                    $"{name} threw {cause.GetType().Name}. {cause.Message}",
                    cause
                );
            }

            if (result?.Length != results.Length)
            {
                throw ModelFailedException.Because(
                    time,
                    member,
                    $"{name} returned {result?.Length ?? 0} value(s). Return {results.Length}."
                );
            }

            for (int i = 0; i < result.Length; i++)
            {
                results[i][j] =
                    Math.Abs(result[i]) <= Largest
                        ? result[i]
                        : throw ModelFailedException.Because(
                            time,
                            member,
                            $"{name} gave {result[i]:G3} at position {i}. If it blew up, try a shorter step or less inflation or jitter. A filter also tries states that the truth never visits, so allow for those."
                        );
            }

            work.Advance();
        }
    }

    /// <summary>A row of zeros for each variable, with a column for each member.</summary>
    public static double[][] Rows(int variables, int members) =>
        [.. Enumerable.Range(0, variables).Select(_ => new double[members])];
}
