namespace UqNotebooks.Dynamics;

/// <summary>A model blew up, or its own code threw an exception.</summary>
public sealed class ModelFailedException : Exception
{
    private ModelFailedException(double time, int? member, string what, Exception? cause)
        : base(
            FormattableString.Invariant(
                $"The model failed at t = {time:G6}{(member is null ? "" : $" in member {member}")}: {what}"
            ),
            cause
        ) => (Time, Member) = (time, member);

    /// <summary>The model time at which it failed.</summary>
    public double Time { get; }

    /// <summary>The lowest-numbered member that fails, counting from 0; null outside an ensemble.</summary>
    public int? Member { get; }

    internal static ModelFailedException BlewUp(double time, int? member, double step) =>
        new(
            time,
            member,
            FormattableString.Invariant(
                $"its state is no longer finite. Try a step shorter than {step:G6}. If it still fails at about this time, the equations themselves blow up or give NaN."
            ),
            cause: null
        );

    internal static ModelFailedException Threw(double time, int? member, Exception cause) =>
        new(time, member, $"{cause.Message} ({cause.GetType().Name})", cause);

    internal static ModelFailedException Because(
        double time,
        int? member,
        FormattableString what,
        Exception? cause = null
    ) => new(time, member, FormattableString.Invariant(what), cause);
}
