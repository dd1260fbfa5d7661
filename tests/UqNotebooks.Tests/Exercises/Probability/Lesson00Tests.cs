using System.Text.RegularExpressions;
using UqNotebooks.Display;
using static UqNotebooks.Tests.Exercises.Hints;

namespace UqNotebooks.Tests.Exercises;

public class Lesson00Tests
{
    [Fact]
    public void Right_answers_are_solved_even_if_they_change_their_input()
    {
        static double AverageThenClear(double[] values)
        {
            double mean = values.Sum() / values.Length;
            Array.Clear(values);
            return mean;
        }

        Accepted(Lesson00.CheckAverage(AverageThenClear));
        Accepted(
            Lesson00.CheckFractionAbove((values, threshold) => values.Average(value => value > threshold ? 1 : 0))
        );
    }

    [Fact]
    public void Each_wrong_answer_gets_its_hint_and_none_throws()
    {
        (Verdict Verdict, string Hint)[] cases =
        [
            (Lesson00.CheckAverage(_ => throw new NotImplementedException()), "Replace the line"),
            (Lesson00.CheckAverage(values => values[9]), "IndexOutOfRangeException"),
            (Lesson00.CheckAverage(_ => double.NaN), "NaN where 3 was expected"),
            (Lesson00.CheckAverage(_ => 3), "For [-4, 4, 1, 0]"),
            (Lesson00.CheckAverage(values => values.Sum()), "That is the sum"),
            (
                Lesson00.CheckFractionAbove(
                    (values, threshold) => values.Count(value => value > threshold) / values.Length
                ),
                "drops the remainder"
            ),
            (
                Lesson00.CheckFractionAbove((values, threshold) => values.Average(value => value >= threshold ? 1 : 0)),
                "rather than >="
            ),
        ];
        Assert.All(cases, wrong => Assert.Matches($"^Not yet: .*{Regex.Escape(wrong.Hint)}", wrong.Verdict.ToString()));
    }
}
