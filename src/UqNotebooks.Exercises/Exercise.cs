using System.Globalization;

namespace UqNotebooks.Display;

/// <summary>Marks a learner's function against several inputs, and recognises the usual mistakes by their results.</summary>
/// <param name="name">What the verdict calls the exercise.</param>
/// <param name="expected">The right result for an input.</param>
/// <param name="nudge">The hint when no known mistake fits.</param>
internal sealed class Exercise<TInput>(string name, Func<TInput, Answer> expected, string nudge)
{
    private readonly List<(string Label, Func<TInput> Make)> _cases = [];
    private readonly List<(Func<TInput, Answer> Result, string Hint)> _mistakes = [];

    /// <summary>The error allowed, relative to the size of each expected number, or to 1 if that is larger.</summary>
    public double Tolerance { get; init; } = 1e-8;

    /// <summary>Adds an input. It is made anew for each use, since an answer may change the arrays that it is given.</summary>
    public Exercise<TInput> Case(string label, Func<TInput> make)
    {
        _cases.Add((label, make));
        return this;
    }

    /// <summary>Adds a wrong method, and what to tell a learner whose results all agree with it.</summary>
    public Exercise<TInput> Mistake(Func<TInput, Answer> result, string hint)
    {
        _mistakes.Add((result, hint));
        return this;
    }

    /// <summary>Never throws for a wrong answer, so that an open exercise does not stop Run All.</summary>
    public Verdict Mark(Func<TInput, Answer> answer)
    {
        var results = new List<Answer>();
        foreach ((string label, Func<TInput> make) in _cases)
        {
            try
            {
                results.Add(answer(make()));
            }
            catch (NotImplementedException)
            {
                return new(
                    name,
                    solved: false,
                    "Replace the line that throws with your own code, then run this cell again."
                );
            }
            catch (Exception error) when (error is not OperationCanceledException)
            {
                return new(
                    name,
                    solved: false,
                    $"For {label}, your code threw {error.GetType().Name}: {error.Message} {nudge}"
                );
            }
        }

        int wrong = FirstDifference(expected, results);
        if (wrong < 0)
        {
            return new(
                name,
                solved: true,
                FormattableString.Invariant($"Your code is right for all {_cases.Count} inputs tried.")
            );
        }

        string hint = _mistakes
            .Where(mistake => FirstDifference(mistake.Result, results) < 0)
            .Select(mistake => mistake.Hint)
            .FirstOrDefault(nudge);
        return new(
            name,
            solved: false,
            $"For {_cases[wrong].Label}, your code gave {Contrast(results[wrong].Values, expected(_cases[wrong].Make()).Values)}. {hint}"
        );
    }

    private int FirstDifference(Func<TInput, Answer> method, List<Answer> results) =>
        Enumerable
            .Range(0, _cases.Count)
            .FirstOrDefault(
                i =>
                {
                    double[] wanted = method(_cases[i].Make()).Values,
                        given = results[i].Values;
                    return wanted.Length != given.Length || !given.Zip(wanted, Agree).All(agrees => agrees);
                },
                -1
            );

    private bool Agree(double given, double wanted) =>
        given.Equals(wanted)
        || double.IsFinite(wanted) && Math.Abs(given - wanted) <= Tolerance * Math.Max(1, Math.Abs(wanted));

    private string Contrast(double[] given, double[] wanted)
    {
        if (given.Length != wanted.Length)
        {
            return FormattableString.Invariant($"{given.Length} number(s) where {wanted.Length} were expected");
        }

        int at = Enumerable.Range(0, given.Length).First(i => !Agree(given[i], wanted[i]));
        string format = Math.Abs(given[at] - wanted[at]) < 1e-4 * Math.Abs(wanted[at]) ? "G10" : "G5";
        string Text(params double[] values) =>
            string.Join(", ", values.Select(value => value.ToString(format, CultureInfo.InvariantCulture)));
        return given.Length switch
        {
            1 => $"{Text(given)} where {Text(wanted)} was expected",
            <= 4 => $"({Text(given)}) where ({Text(wanted)}) was expected",
            _ => FormattableString.Invariant(
                $"{Text(given[at])} at position {at} where {Text(wanted[at])} was expected"
            ),
        };
    }
}
