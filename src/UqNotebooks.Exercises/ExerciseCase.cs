namespace UqNotebooks.Display;

/// <summary>One input on which a learner's function is tried.</summary>
/// <param name="Label">What the verdict calls the input.</param>
/// <param name="MakeInput">Makes it anew for each use, since an answer may change the arrays that it is given.</param>
internal sealed record ExerciseCase<TInput>(string Label, Func<TInput> MakeInput);
