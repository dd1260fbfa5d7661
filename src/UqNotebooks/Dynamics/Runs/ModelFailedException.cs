namespace UqNotebooks.Dynamics;

/// <summary>A model blew up, its step was unstable, or its own code threw an exception.</summary>
public sealed class ModelFailedException : Exception
{
    private ModelFailedException(double time, int? member, string what, Exception? cause)
        : base(Describe(time, member, what), cause)
    {
        Time = time;
        Member = member;
    }

    /// <summary>The model time at which it failed.</summary>
    public double Time { get; }

    /// <summary>The lowest-numbered member that fails, counting from 0; null outside an ensemble.</summary>
    public int? Member { get; }

    internal static ModelFailedException BlewUp(double time, int? member, double step) =>
        Because(
            time,
            member,
            $"its state is no longer finite. Try a step shorter than {step:G6}.",
            $"If it still fails at about this time, the equations themselves blow up or give NaN."
        );

    internal static ModelFailedException Unstable(double time, int? member, double step)
    {
        const string Fault = "the step is unstable. It adds false growth, often until the state is no longer finite.";
        return Because(
            time,
            member,
            $"{Fault} Try a step shorter than {step:G6}, and well below the model's fastest time scale.",
            $"If every step fails at about this time, the equations themselves may blow up."
        );
    }

    internal static ModelFailedException Threw(double time, int? member, Exception cause) =>
        new(time, member, $"{cause.Message} ({cause.GetType().Name})", cause);

    internal static ModelFailedException Because(
        double time,
        int? member,
        FormattableString what,
        Exception? cause = null
    ) => new(time, member, FormattableString.Invariant(what), cause);

    /// <summary>The same, for a message in two parts, which a space joins.</summary>
    internal static ModelFailedException Because(
        double time,
        int? member,
        FormattableString what,
        FormattableString cure
    ) => Because(time, member, $"{what} {cure}");

    private static string Describe(double time, int? member, string what)
    {
        string inMember = member is null ? "" : $" in member {member}";
        return FormattableString.Invariant($"The model failed at t = {TimeLabel.Of(time)}{inMember}: {what}");
    }
}
