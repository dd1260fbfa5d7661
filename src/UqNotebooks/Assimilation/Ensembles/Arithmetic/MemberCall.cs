using UqNotebooks.Dynamics;

namespace UqNotebooks.Assimilation;

/// <summary>Runs a learner's function on each member, and reports any failure with the time and the member.</summary>
internal static class MemberCall
{
    /// <summary>Anything larger has blown up: sums of squares must stay finite.</summary>
    public const double Largest = 1e100;

    private const string BlowUpCure =
        "If it blew up, try a shorter step or less inflation or jitter. "
        + "A filter also tries states that the truth never visits, so allow for those.";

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
        var state = new double[states.Length];
        for (int j = 0; j < count; j++)
        {
            for (int i = 0; i < state.Length; i++)
            {
                state[i] = states[i][j];
            }

            int? member = count > 1 ? j : null;
            double[]? result;
            try
            {
                result = function(state);
            }
            catch (Exception cause) when (cause is not OperationCanceledException)
            {
                string fault = cause.GetType().Name;
                throw ModelFailedException.Because(time, member, $"{name} threw {fault}. {cause.Message}", cause);
            }

            if (result?.Length != results.Length)
            {
                int length = result?.Length ?? 0;
                throw ModelFailedException.Because(
                    time,
                    member,
                    $"{name} returned {length} value(s). Return {results.Length}."
                );
            }

            for (int i = 0; i < result.Length; i++)
            {
                // NaN fails this test too.
                bool isBounded = Math.Abs(result[i]) <= Largest;
                if (!isBounded)
                {
                    throw ModelFailedException.Because(
                        time,
                        member,
                        $"{name} gave {result[i]:G3} at position {i}. {BlowUpCure}"
                    );
                }

                results[i][j] = result[i];
            }

            work.Advance();
        }
    }
}
