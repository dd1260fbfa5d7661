namespace UqNotebooks.Course.Kernel;

/// <summary>An exercise's verdict, as read from a cell's output.</summary>
/// <param name="Solved">Whether the check passed.</param>
/// <param name="Exercise">The exercise's name.</param>
/// <param name="Text">The whole output, such as "Not yet: the average. For [1, 2, 6], your code gave…".</param>
internal sealed record ShownVerdict(bool Solved, string Exercise, string Text)
{
    /// <returns>The verdict, or null if the output is something else.</returns>
    public static ShownVerdict? In(string text)
    {
        bool solved = text.StartsWith("Solved: ", StringComparison.Ordinal);
        if (!solved && !text.StartsWith("Not yet: ", StringComparison.Ordinal))
        {
            return null;
        }

        string afterColon = text.Split(": ", 2)[1];
        string exercise = afterColon.Split(". ")[0];
        return new(solved, exercise, text);
    }
}
