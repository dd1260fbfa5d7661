namespace UqNotebooks.Display;

/// <summary>
/// The start of a check. Every check is a list in this order: the cases, the right answer, each usual mistake with its
/// hint, and last the learner's function to mark. Under each check stands the record of its input, whose members work
/// out the right answer and the more intricate mistakes.
/// </summary>
/// <param name="name">What the verdict calls the exercise.</param>
internal sealed class Exercise<TInput>(string name)
{
    private readonly List<ExerciseCase<TInput>> _cases = [];

    /// <summary>Adds an input to try.</summary>
    public Exercise<TInput> Case(string label, Func<TInput> makeInput)
    {
        _cases.Add(new(label, makeInput));
        return this;
    }

    /// <summary>Ends the cases, and says how to find the right result for each.</summary>
    /// <param name="method">The right result for an input.</param>
    /// <param name="generalHint">The hint when no known mistake fits.</param>
    /// <param name="tolerance">The error allowed, as in <see cref="Answer.Matches"/>.</param>
    public MarkingScheme<TInput> RightAnswer(
        Func<TInput, Answer> method,
        string generalHint,
        double tolerance = 1e-8
    ) => new(name, _cases, method, generalHint, tolerance);
}
