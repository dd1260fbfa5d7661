using static System.FormattableString;

namespace UqNotebooks.Assimilation;

/// <summary>
/// What the Kalman filter says when a problem has no answer, or none that a computer's numbers can hold.
/// </summary>
internal static class KalmanErrors
{
    public static OverflowException Overflow(double? time, int? variable = null)
    {
        string where = variable is null ? "" : Invariant($", in variable {variable}");
        return new OverflowException(
            $"The filter's numbers overflowed{At(time)}{where}. "
                + "Check that the model does not grow without limit where it is unobserved, "
                + "and rescale values beyond 1e±100."
        );
    }

    public static OverflowException LostInRounding(double? time, int number) =>
        new(
            Invariant($"Observed number {number}{At(time)} is lost in rounding: ")
                + "it is a difference of variables whose spreads are over 1e13 times its own. "
                + "Narrow the prior, or rewrite the model so that what grows unobserved is a variable of its own."
        );

    public static ArgumentException Contradiction(double? time, int number, double innovation) =>
        Guard.Error(
            "observations",
            $"observations contradict the model{At(time)}: number {number} has no noise, and is {innovation:G6} away",
            $"from the value that is known exactly by then. Give the sensor or the model some noise, or mend the data."
        );

    public static string OverflowWarning(double time, int variable) =>
        Invariant($"Warning: variable {variable} grows without limit, and overflowed{At(time)}. ")
        + "No reading depends on it, so the other variables and the log-likelihood are right.";

    public static string BlurWarning(double time, int variable) =>
        Invariant($"Warning: from t = {TimeLabel.Of(time)} variable {variable} may be spoilt by rounding errors, ")
        + "which the model magnifies where the state is known exactly. Give the prior or the model a little variance.";

    private static string At(double? time) => time is { } known ? $" at t = {TimeLabel.Of(known)}" : "";
}
