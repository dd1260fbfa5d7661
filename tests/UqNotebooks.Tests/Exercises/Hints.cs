using UqNotebooks.Display;

namespace UqNotebooks.Tests.Exercises;

internal static class Hints
{
    /// <summary>The answer was accepted.</summary>
    public static void Accepted(Verdict verdict) => Assert.True(verdict.Solved, verdict.Message);

    /// <summary>The answer was not accepted, and the verdict holds the phrase.</summary>
    public static void Hinted(string phrase, Verdict verdict)
    {
        Assert.False(verdict.Solved);
        Assert.Contains(phrase, verdict.Message, StringComparison.Ordinal);
    }
}
