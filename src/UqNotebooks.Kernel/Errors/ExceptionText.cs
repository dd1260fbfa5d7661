using System.Globalization;
using System.Text.RegularExpressions;

namespace UqNotebooks.Kernel.Errors;

/// <summary>
/// Shortens an exception, which arrives as the text of its <c>ToString</c>, to its message, its causes, and the lines
/// of the learner's own code that it passed through.
/// </summary>
internal static partial class ExceptionText
{
    private const int MostPlaces = 6;

    /// <param name="failure">The message with which the cell failed.</param>
    /// <param name="cell">The cell.</param>
    /// <param name="runningCode">The part of the cell, or the imported code, that was running.</param>
    public static CellError Describe(string failure, CellText cell, string runningCode)
    {
        string[] lines = failure.ReplaceLineEndings("\n").Split('\n');
        string words = string.Join('\n', lines.Where(line => !IsStackLine(line))).Trim();
        words = Origins().Replace(words, "");
        Match[] chain = [.. words.Split("\n ---> ").Select(part => Heading().Match(part))];
        if (!chain[0].Success)
        {
            return new CellError("Error", words);
        }

        var error = new CellError(chain[0].Groups["type"].Value, MessageOf(chain[0]));
        var text = new List<string> { $"{error.Name}: {error.Message}" };
        foreach (Match cause in chain.Skip(1).Where(cause => cause.Success))
        {
            // An outer exception often repeats the message of its cause.
            if (!text.Any(line => line.Contains(MessageOf(cause), StringComparison.Ordinal)))
            {
                text.Add($"Caused by {cause.Groups["type"].Value}: {MessageOf(cause)}");
            }
        }

        text.AddRange(Places(failure, cell, runningCode).Distinct().Take(MostPlaces));
        if (CastBetweenNamesakes().IsMatch(words))
        {
            text.Add($"Hint: {Hints.Redeclared}");
        }

        return error with
        {
            Text = string.Join('\n', text),
        };
    }

    public static bool IsStackLine(string line) => StackLine().IsMatch(line);

    private static string MessageOf(Match heading) => heading.Groups["message"].Value.Replace("<---", "").Trim();

    /// <summary>Where in the learner's code the exception was, from the innermost call outwards.</summary>
    private static IEnumerable<string> Places(string failure, CellText cell, string runningCode)
    {
        MatchCollection frames = CellFrame().Matches(failure);
        int? firstLine = cell.FirstLineOf(runningCode);
        foreach (Match frame in frames)
        {
            int line = int.Parse(frame.Groups["line"].Value, CultureInfo.InvariantCulture);

            // Each run of a cell is compiled as a submission, and the outermost frame is the running one's.
            if (frame.Groups["submission"].Value != frames[^1].Groups["submission"].Value)
            {
                Match function = FunctionName().Match(frame.Groups["method"].Value);
                yield return $"  at line {line} of an earlier cell{(function.Success ? $", in {function.Value}" : "")}";
            }
            else if (firstLine is { } first && cell.Lines.ElementAtOrDefault(first + line - 1) is { } source)
            {
                yield return $"  at line {first + line}: {source.Trim()}";
            }
            else
            {
                yield return $"  at line {line} of imported code";
            }
        }
    }

    [GeneratedRegex(@"^(   at |\s*--- End of |-{8}|Repeat(ed)? \d+ times)")]
    private static partial Regex StackLine();

    /// <summary>
    /// Such as "System.IO.IOException: Disk full", or "System.ComponentModel.Win32Exception (2): No file".
    /// </summary>
    [GeneratedRegex(
        @"^(\(Inner Exception #\d+\) )?(?:[\w#`]+[.+])+(?<type>\w+)\S*( \(\w+\))?(: (?<message>.*))?$",
        RegexOptions.Singleline
    )]
    private static partial Regex Heading();

    [GeneratedRegex(
        @"^   at Submission#(?<submission>\d+)[.+](?<method>.*?)\(.*:line (?<line>\d+)",
        RegexOptions.Multiline
    )]
    private static partial Regex CellFrame();

    /// <summary>
    /// A name that the learner wrote. The compiler's own, for lambdas and the like, hold angle brackets.
    /// </summary>
    [GeneratedRegex(@"^[\w.]+$")]
    private static partial Regex FunctionName();

    [GeneratedRegex(@" Type A originates from 'ℛ.*")]
    private static partial Regex Origins();

    [GeneratedRegex(@"\[A\].* cannot be cast to \[B\]")]
    private static partial Regex CastBetweenNamesakes();
}
